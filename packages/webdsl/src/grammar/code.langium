import './expressions'
import './terminals'

TypeSyntax:
    {infer GenericType} name=('List' | 'Set' | 'Ref') '<' argument=TypeSyntax '>'
    | {infer GenericType} name='ref' argument=TypeSyntax
    | {infer BracketType} open='[' TypeItems ']'
    | {infer BracketType} open='{' TypeItems '}'
    | {infer BracketType} open='(' TypeItems ')'
    | {infer FunctionType} 'function' '(' (parameters+=TypeSyntax (',' parameters+=TypeSyntax)*)? ')' (':' result=TypeSyntax)?
    | {infer NamedType} name=ID;

fragment TypeItems: items+=TypeItem (',' items+=TypeItem)*;

TypeItem: (name=ID ':')? type=TypeSyntax;

fragment Parameters: '(' (parameters+=Parameter (',' parameters+=Parameter)*)? ')';

/** `with` makes an entity-derive template: `show(x : e with p(label : String))`. */
Parameter: name=ID ':' type=TypeSyntax ('with' each=PropertyParameter)?;

PropertyParameter: name=ID Parameters?;

FunctionDefinition:
    modifiers+=('extend' | 'override')? modifiers+=('static' | 'cached' | 'cache')* 'function' name=ID Parameters? (':' result=TypeSyntax)? body=Block;

Predicate: 'predicate' name=ID Parameters? '{' condition=Expression '}';

Block: {infer Block} '{' (statements+=Statement | ';' | PREFETCH)* '}';

Statement:
    Block | VarStatement | ReturnStatement | IfStatement | ForStatement | WhileStatement | CaseStatement | TypecaseStatement | TryStatement
    | ThrowStatement | GotoStatement | EmailStatement | SimpleStatement;

VarStatement: 'var' name=ID (':' type=TypeSyntax)? (':=' value=Expression)? ';';

ReturnStatement: {infer ReturnStatement} 'return' value=Expression? ';';

IfStatement: 'if' '(' condition=Expression ')' then=Block ('else' otherwise=(Block | IfStatement))?;

ForStatement: 'for' '(' loop=LoopHeader ')' body=Block;

WhileStatement: 'while' '(' condition=Expression ')' body=Block;

CaseStatement: 'case' '(' subjects+=Expression (',' subjects+=Expression)* ')' '{' branches+=CaseBranch* '}';

/** The last form keeps `RED { }` from being read as a new entity. */
CaseBranch: 'default' body=Block | 'case'? values+=Expression (',' values+=Expression)* body=Block | 'case'? values+=Name (',' values+=Name)* body=Block;

TypecaseStatement: 'typecase' '(' subject=PathExpression ('as' alias=ID)? ')' '{' branches+=TypecaseBranch* '}';

TypecaseBranch: ('default' | type=TypeSyntax) body=Block;

TryStatement: 'try' body=Block handlers+=Handler+;

Handler: 'catch' '(' parameter=Parameter ')' body=Block;

ThrowStatement: 'throw' value=Expression ';';

GotoStatement: 'goto' target=PageCall ';';

EmailStatement: 'email' call=Call ';';

/** A validation may have a label, which only names it. */
SimpleStatement: (label=ID ':')? expression=Expression (':=' value=Expression)? ';';
