grammar Bobcat

entry Script: (statements+=Statement (',' | ';')*)*;

Statement: Import | PrimaryKey | Expression;

Import: 'import' path=TEXT;

PrimaryKey: 'pk' '(' name=Expression ',' kind=BUILTIN ')';

Expression: {infer Assignment} name=ID '=' value=Expression | Binary;

infix Binary on Operand: '*' | '/' > '+' | '-';

Operand infers Expression:
    {infer Negation} '-' operand=Operand
    | {infer NumberLiteral} text=NUMBER
    | {infer TextLiteral} text=TEXT
    | {infer DateLiteral} text=DATE
    | {infer Constant} word=('true' | 'false' | 'null')
    | {infer Collection} '[' (items+=Expression (',' items+=Expression)* ','?)? ']'
    | {infer Let} 'let' declarations+=Declaration (',' declarations+=Declaration)*
    | {infer Lambda} 'lambda' name=ID? '(' (parameters+=ID (',' parameters+=ID)*)? ')' '{' (body+=Expression (',' | ';')*)* '}'
    | {infer Generate} 'generate' '(' count=Expression ',' entity=Expression ')'
    | Entity
    | Callable ({infer Call.callee=current} '(' (arguments+=Expression (',' arguments+=Expression)*)? ')')?;

Callable infers Expression: {infer Builtin} name=BUILTIN | Name | {infer Group} '(' body+=Expression ((',' | ';')? body+=Expression)* ')';

Name: name=ID;

Declaration: name=ID ('=' value=Expression)?;

Entity: ('entity' (name=ID ('<<' parent=Name)?)? | parent=Name '<<') '{' (key=PrimaryKey ','?)? (fields+=Field (',' fields+=Field)* ','?)? '}';

Field: name=ID ':' (distribution=Distribution | value=Expression) count=Count?;

Count: {infer Count} '<' (min=Expression ('..' max=Expression)?)? '>';

Distribution: '*' name=ID '~' '[' shares+=Share (',' shares+=Share)* ','? ']';

Share: first=Expression ('=>' second=Expression)?;

hidden terminal WS: /[\s\u001a]+/;
hidden terminal COMMENT: /#[^\n\r]*/;
terminal DATE: /\d{4}-\d\d-\d\d([Tt]\d\d:\d\d:\d\d([Zz]?[+-]\d\d:?\d\d|[Zz])?)?/;
terminal NUMBER: /\d+(\.\d+)?(?!\w)/;
terminal TEXT: /"[^"\\\n]*(\\.[^"\\\n]*)*"/;
terminal BUILTIN: /\$[A-Za-z_]\w*/;
terminal ID: /[A-Za-z_]\w*/;
