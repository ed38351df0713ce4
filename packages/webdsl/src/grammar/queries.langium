import './expressions'
import './terminals'

Query:
    (delete?='delete' | 'select' distinct?='distinct'? select+=Selection (',' select+=Selection)*)?
    'from' sources+=QuerySource (',' sources+=QuerySource | joins+=Join)*
    ('where' where=Term)? ('group' 'by' groupBy+=Term (',' groupBy+=Term)*)? ('having' having=Term)?
    ('order' 'by' orderBy+=QueryOrder (',' orderBy+=QueryOrder)*)?
    ('limit' limits+=QueryCount (',' limits+=QueryCount)?)? ('offset' offset=QueryCount)?;

/** `~` may start it, or any of its operands. */
QueryCount infers Expression: CountProduct ({infer CountBinary.left=current} operator=('+' | '-') right=CountProduct)*;

CountProduct infers Expression: CountOperand ({infer CountBinary.left=current} operator=('*' | '/' | '%') right=CountOperand)*;

CountOperand infers Expression: IndexedEscape | Operand;

Selection: term=Term ('as' alias=ID)?;

QuerySource: entity=CAPITAL_ID ('as' alias=ID | alias=BareAlias)?;

/** An alias without `as`. syntax/recognizer.ts says which words can be one. */
BareAlias returns string: ID;

Join:
    (',' 'in' '(' path=PathTerm ')' | (side=('left' | 'right' | 'full') 'outer'? | 'inner')? 'join' 'fetch'? path=PathTerm)
    ('as' alias=ID | alias=BareAlias)? (('with' | 'on') on=Term)?;

QueryOrder: term=Term direction=('asc' | 'desc' | 'ascending' | 'descending')? ('nulls' nulls=('first' | 'last'))?;

Term: AndTerm ({infer BinaryTerm.left=current} operator='or' right=AndTerm)*;

AndTerm infers Term: NotTerm ({infer BinaryTerm.left=current} operator='and' right=NotTerm)*;

NotTerm infers Term: {infer UnaryTerm} operator=('not' | 'exists') operand=NotTerm | Comparison;

Comparison infers Term:
    SumTerm (
        {infer QuantifiedTerm.left=current} operator=('=' | '==' | '!=' | '<>' | '<' | '<=' | '>' | '>=') quantifier=('all' | 'any' | 'some') '(' query=Query ')'
        | {infer LikeTerm.left=current} negated?='not'? 'like' right=SumTerm ('escape' escape=QUERY_STRING)?
        | {infer BinaryTerm.left=current} (
            operator=('=' | '==' | '!=' | '<>' | '<' | '<=' | '>' | '>=') | negated?='not'? (operator='in' | operator='member' 'of'?)
        ) right=SumTerm
        | {infer IsTerm.operand=current} 'is' negated?='not'? what=('null' | 'empty' | 'true' | 'false')
        | {infer BetweenTerm.operand=current} negated?='not'? 'between' low=SumTerm 'and' high=SumTerm
    )?;

SumTerm infers Term: ProductTerm ({infer BinaryTerm.left=current} operator=('+' | '-' | '||') right=ProductTerm)*;

ProductTerm infers Term: SimpleTerm ({infer BinaryTerm.left=current} operator=('*' | '/' | '%') right=SimpleTerm)*;

SimpleTerm infers Term:
    {infer ValueTerm} value=(IndexedEscape | Literal | StringLiteral)
    | {infer TextTerm} text=QUERY_STRING
    | {infer UnaryTerm} operator='-' operand=SimpleTerm
    | {infer CaseTerm} 'case' (alternatives+=WhenTerm+ | subject=SumTerm alternatives+=WhenTerm+) ('else' otherwise=Term)? 'end'
    | {infer SubqueryTerm} '(' query=Query ')'
    | {infer ListTerm} '(' items+=Term (',' items+=Term)* ')'
    | {infer CastTerm} 'cast' '(' operand=Term 'as' target=ID ')'
    | {infer FunctionTerm} name=ID '(' distinct?='distinct'? ('*' | arguments+=Term (',' arguments+=Term)*)? ')'
    | PathTerm;

PathTerm: names+=ID ('.' names+=ID)*;

WhenTerm: 'when' condition=Term 'then' result=Term;
