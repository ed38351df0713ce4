import './code'
import './queries'
import './search'
import './templates'
import './terminals'

Expression: Binary;

infix Binary on Operand: '*' | '/' | '%' > '+' | '-' > '<' | '<=' | '>' | '>=' | 'in' > '==' | '!=' > '&&' > '||';

Operand infers Expression:
    {infer Unary} operator=('!' | '-') operand=Operand
    | Primary (
        {infer Member.object=current} '.' name=ID Arguments?
        | {infer Index.object=current} '[' index=Expression ']'
        | {infer Cast.operand=current} 'as' type=TypeSyntax
        | {infer IsA.operand=current} ('is' 'a' | 'isa') type=TypeSyntax
    )*;

/** An operand that leaves a following `as` alone. */
PathExpression infers Expression:
    Primary ({infer Member.object=current} '.' name=ID Arguments? | {infer Index.object=current} '[' index=Expression ']')*;

/** What may follow a `~`. */
Escape infers Expression: '~' (Parenthesized | Literal | StringLiteral | Navigation | Call | Name) ({infer Member.object=current} '.' name=ID Arguments?)*;

/** Outside a string, an index may follow too. */
IndexedEscape infers Expression:
    Escape ({infer Index.object=current} '[' index=Expression ']' | {infer Member.object=current} '.' name=ID Arguments?)*;

Primary infers Expression:
    Literal | StringLiteral | Parenthesized | Conditional | Comprehension | CollectionLiteral | TypedCollection | ElementsValue | Creation
    | InlineAction | FunctionReference | Lambda | Query | SearchExpression | Navigation | Call | TemplateUse | Name;

Literal: number=NUMBER | word=('true' | 'false' | 'null') | regex=REGEX;

StringLiteral: texts+=STRING | texts+=STRING_START (values+=Escape texts+=STRING_PART)+;

/** With several items, a tuple. */
Parenthesized: '(' items+=Expression (',' items+=Expression)* ')';

Conditional: 'if' '(' condition=Expression ')' then=Expression 'else' otherwise=Expression;

Comprehension: quantifier=('And' | 'Or')? '[' item=Expression '|' loop=LoopHeader ']';

CollectionLiteral: open='[' Items? ']' | open='{' Items '}';

TypedCollection: kind=('List' | 'Set') '<' element=TypeSyntax '>' (open='(' Items? ')' | open='{' '}');

fragment Items: items+=(EachItem | Expression) (',' items+=(EachItem | Expression))* ','?;

EachItem: 'for' '(' loop=LoopHeader ')' '{' Items '}';

ElementsValue: body=Elements;

Creation: entity=CAPITAL_ID '{' (initializers+=Initializer ','?)* '}';

Initializer: name=ID ':=' value=Expression;

InlineAction: 'action' modifiers+=ActionModifier* body=Block;

/** `function.f(Int, Bool) : String`, perhaps with arguments, of which `*` leaves one open. */
FunctionReference:
    'function' '.' name=ID '(' (parameters+=TypeSyntax (',' parameters+=TypeSyntax)*)? ')' (':' result=TypeSyntax)?
    (called?='(' (arguments+=(Hole | Expression) (',' arguments+=(Hole | Expression))*)? ')')?;

Hole: {infer Hole} '*';

Lambda: 'function' Parameters (':' result=TypeSyntax)? body=Block;

Navigation: 'navigate' '(' target=PageCall ')';

PageCall: name=DashedName Arguments?;

Call: name=ID Arguments;

/** A call such as `replace` or `rendertemplate`, whose last argument has attributes or children. */
TemplateUse: name=('replace' | 'append' | 'rendertemplate' | 'validatetemplate' | 'renderemail') '(' (target=Expression ',')? call=TemplateCall ')';

Name: name=ID;

fragment Arguments: called?='(' (arguments+=Expression (',' arguments+=Expression)*)? ')';

LoopHeader:
    name=ID (':' type=TypeSyntax)? ('in' collection=Expression | 'from' from=Expression 'to' to=Expression)?
    ('where' where=Expression)? ('order' 'by' orderBy+=SortKey (',' orderBy+=SortKey)*)? ('limit' limit=Expression)? ('offset' offset=Expression)?;

SortKey: key=Expression direction=('asc' | 'desc')?;
