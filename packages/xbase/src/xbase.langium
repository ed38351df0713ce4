// The Xbase subset. A language imports this file, uses XBlock or XExpression, and parses with XbaseTokenBuilder.

XBlock: {infer XBlock} '{' (statements+=XStatement ';'*)* '}';

XStatement infers XExpression: XVariable | XExpression;

XVariable: (mutable?='var' | 'val') (type=XType name=ID | name=ID) ('=' value=XExpression)?;

XType: name=XQualifiedName ('<' arguments+=XType (',' arguments+=XType)* '>')?;

XQualifiedName returns string: ID ('.' ID)*;

XExpression: XTernary ({infer XAssignment.target=current} operator=('=' | '+=' | '-=' | '*=' | '/=' | '%=') value=XExpression)?;

XTernary infers XExpression: XBinary ({infer XIf.condition=current} '?' then=XExpression ':' otherwise=XTernary)?;

infix XBinary on XOperand:
    '**' > '*' | '/' | '%' > '+' | '-' > '..' | '..<' | '?:' > '<' | '<=' | '>' | '>=' > '==' | '!=' | '===' | '!==' > '&&' > '||';

XOperand infers XExpression: {infer XUnary} operator=('!' | '-' | '+') operand=XOperand | XCasted;

XCasted infers XExpression: XPostfix ({infer XCast.operand=current} 'as' target=XQualifiedName)*;

XPostfix infers XExpression: XMembers ({infer XIncrement.target=current} operator=('++' | '--'))?;

XMembers infers XExpression:
    XPrimary ({infer XMember.receiver=current} ('.' | '::' | nullSafe?='?.') name=ID
        (called?='(' (arguments+=XExpression (',' arguments+=XExpression)*)? ')')? (arguments+=XLambda)?)*;

XPrimary infers XExpression:
    {infer XNumber} text=NUMBER
    | {infer XText} text=TEXT
    | {infer XConstant} word=('true' | 'false' | 'null')
    | {infer XName} name=ID (called?='(' (arguments+=XExpression (',' arguments+=XExpression)*)? ')')?
    | {infer XList} '#[' (items+=XExpression (',' items+=XExpression)*)? ']'
    | {infer XNew} 'new' type=XType ('(' (arguments+=XExpression (',' arguments+=XExpression)*)? ')')?
    | {infer XIf} 'if' '(' condition=XExpression ')' then=XExpression (';'? 'else' otherwise=XExpression)?
    | {infer XSwitch} 'switch' ('(' subject=XExpression ')' | subject=XExpression) '{' cases+=XCase* ('default' ':' otherwise=XExpression ';'?)? '}'
    | {infer XForEach} 'for' '(' (type=XType name=ID | name=ID) ':' source=XExpression ')' body=XExpression
    | {infer XLoop} 'for' '(' start=XStatement? ';' condition=XExpression? ';' update=XExpression? ')' body=XExpression
    | {infer XLoop} 'while' '(' condition=XExpression ')' body=XExpression
    | {infer XLoop} bodyFirst?='do' body=XExpression 'while' '(' condition=XExpression ')'
    | {infer XTry} 'try' body=XExpression ('catch' '(' (type=XType name=ID | name=ID) ')' handler=XExpression)? ('finally' always=XExpression)?
    | {infer XThrow} 'throw' value=XExpression
    | {infer XReturn} 'return' value=XExpression?
    | XBlock
    | XLambda
    | '(' XExpression ')';

XCase: 'case' values+=XBinary (',' 'case' values+=XBinary)* ':' then=XExpression ';'?;

XLambda: {infer XLambda} '[' (parameters+=ID (',' parameters+=ID)* '|' | '|')? (statements+=XStatement ';'*)* ']';

hidden terminal WS: /[\s\u001a]+/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal LINE_COMMENT: /\/\/[^\n\r]*/;
terminal NUMBER: /0[xX][\da-fA-F]+|\d[\d_]*(\.\d+)?([eE][+-]?\d+)?(([bB][dDiI]|[lLfFdD])(?!\w))?/;
terminal TEXT: /"[^"\\]*(\\[\s\S][^"\\]*)*"|'[^'\\]*(\\[\s\S][^'\\]*)*'/;
terminal ID: /\^?[A-Za-z_$\u00c0-\u024f][\w$\u00c0-\u024f]*/;
