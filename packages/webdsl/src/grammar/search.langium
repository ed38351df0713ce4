import './expressions'
import './terminals'

SearchableAnnotation: {infer SearchableAnnotation} 'searchable' ('(' (options+=SearchOption ','?)* ')')? ('^' boost=NUMBER)?;

SearchOption: name=ID ('=' value=(ID | NUMBER | STRING))?;

SearchMapping:
    {infer SearchMapping} ('search' 'mapping' | 'searchmapping') entity=ID? '{' (entries+=(MappedNamespace | MappedField) ';'?)* '}';

MappedNamespace: 'namespace' 'by' property=ID;

MappedField:
    isDefault?='+'? property=ID (
        'as' names+=ID | 'using' analyzers+=ID | ('boosted' 'to' | '^') boosts+=NUMBER | 'for' 'subclass' subclasses+=ID
        | 'with'? 'depth' depths+=INT | '(' flags+=ID (',' flags+=ID)* ')'
    )*;

Analyzer: (isDefault?='default' | isDefault?='default_builtin_analyzer')? 'analyzer' name=ID '{' (stages+=AnalyzerStage | steps+=AnalyzerStep)* '}';

AnalyzerStage: stage=('index' | 'query') '{' steps+=AnalyzerStep* '}';

AnalyzerStep:
    (kind=('tokenizer' | 'tokenfilter' | 'charfilter') | kind=('token' | 'char') 'filter') '=' name=ID ('(' (options+=SearchOption ','?)* ')')?;

SearchExpression: Search | SearchResult | Highlight | Suggestions;

Search: 'search' entity=CAPITAL_ID clauses+=SearchClause* | searcher=Escape clauses+=SearchClause+;

SearchResult:
    (what=('results' | 'count' | 'searchtime') | field=SearchField what='facets') 'from' searcher=SearcherOperand;

SearcherOperand infers Expression: PathExpression;

Highlight:
    'highlight' field=SearchField ':' text=Expression 'from' searcher=SearcherOperand
    ('with' 'tags' '(' before=Expression ',' after=Expression ')')? ('as' html?='HTML')?;

Suggestions:
    entity=CAPITAL_ID what=('completions' | 'corrections') 'matching' fields+=SearchField (',' fields+=SearchField)* ':' text=PathExpression
    (('in' settings+='namespace' | settings+='limit') values+=PathExpression
        | settings+='similarity' values+=PathExpression ('/' divisors+=PathExpression)?)*;

SearchClause:
    {infer MatchingClause} ('matching' | 'on') terms+=SearchTerm (',' terms+=SearchTerm | terms+=FollowingTerm)*
    | {infer FilterClause} 'with' ('filter' | 'filters') filters+=SearchFilter (',' filters+=SearchFilter)*
    | {infer FacetClause} 'with' ('facet' | 'facets') facets+=SearchFacet (',' facets+=SearchFacet)*
    | {infer OrderClause} 'order' 'by' keys+=SearchOrder (',' keys+=SearchOrder)*
    | {infer ValueClause} (kind=('limit' | 'offset' | 'start') | 'in' kind='namespace') value=PathExpression
    | {infer OptionsClause} '[' (options+=SearcherOption ','?)+ ']';

SearcherOption returns string: 'no'? 'lucene' | ('strict' | 'loose') 'matching';

/** The fields of one term also hold for the terms after it that name none. */
SearchTerm:
    occurs+=('+' | '-')? (fields+=SearchField (',' fields+=SearchField)* ':' occurs+=('+' | '-')?)?
    ('(' (group+=SearchTerm ','?)+ ')' | range=SearchRange | value=PathExpression ('~' slop=PathExpression | 'to' upTo=PathExpression)?);

/** Without a comma before it. syntax/recognizer.ts says which words cannot start one. */
FollowingTerm infers SearchTerm: SearchTerm;

SearchField: (name=QualifiedName | computed=Escape) ('^' boost=PathExpression)?;

SearchRange: open=('[' | '{') ('*' | low=Expression) 'to' ('*' | high=Expression) close=(']' | '}');

SearchFilter: (field=SearchField ':')? occurs=('+' | '-')? value=PathExpression;

SearchFacet:
    '(' field=SearchField ',' count=Expression ')'
    | field=SearchField '(' (ranges+=SearchRange (',' ranges+=SearchRange)* | count=Expression) ')';

SearchOrder: field=SearchField direction=('asc' | 'desc')?;
