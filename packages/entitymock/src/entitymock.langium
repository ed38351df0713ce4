grammar Entitymock

import '../../xbase/src/xbase'

// The manual's dialect and the newer one, whose keywords are joined ('byEnum') or shorter. A file may mix them.

entry MockFile: (imports+=Import | mocks+=Mock | 'package' packages+=XQualifiedName '{' (imports+=Import | mocks+=Mock)* '}')*;

Import: 'import' (('ns' | 'static' 'extension'?) name=Wildcard | name=Wildcard) ';'?;

Wildcard returns string: ID ('.' (ID | '*'))*;

Mock:
    'mock' ('entitymodel' 'for' name=Wildcard | name=ID) '{'
        (('run' 'with')? 'priority' priorities+=NUMBER
        | imports+=Import
        | 'datainterchanges' '{' interchanges+=Interchange* '}'
        | 'resources' '{' resources+=Resource* '}'
        | 'objects' '{' objects+=MockObject* '}'
        | 'mock'? 'entities' '{' mockings+=Mocking* '}')*
    '}';

Interchange: 'datainterchange' ('import' name=XQualifiedName | name=XQualifiedName) ('for'? 'entity' entity=XQualifiedName)? ('from'? 'file' | 'fromFile') url=TEXT;

Resource: 'resource' name=ID '{' ('attributes' '(' (attributes+=ID ','?)* ')')? 'items' '{' (items+=Item ','?)* '}' '}';

Item: name=ID ('(' (values+=Literal ','?)* ')')?;

Literal: text=TEXT | number=Signed | word=('true' | 'false' | 'null');

Signed returns string: ('-' | '+')? NUMBER;

MockObject: 'object' name=ID '{' (members+=Variable | members+=Embed)* '}';

Embed: 'embed' name=ID ('defined' 'as' | 'definedAs') object=ID;

Mocking:
    'mocking' name=ID ('for'? 'entity' | 'forEntity') entity=XQualifiedName rows=Rows
    '{' (members+=Variable | members+=Template | members+=Ref | blobs+=BlobMapping)* '}';

Rows:
    {infer RowCount} 'rows' min=NUMBER ('to' max=NUMBER)?
    | {infer ByResource} ('by'? 'resource' | 'byResource') resource=ID
    | {infer Iterate} 'iterate' property=ID 'with'? range=Steps;

Steps:
    {infer IntegerSteps} 'integer' 'from' from=Signed 'until' until=Signed ('step' step=Signed)?
    | {infer DateSteps} 'date' 'from' from=Day 'until' until=Day ('every' step=NUMBER unit=Unit)?;

Day: relative=('yesterday' | 'today' | 'tomorrow') | year=NUMBER '-' month=NUMBER '-' day=NUMBER;

Unit returns string: 'days' | 'weeks' | 'months' | 'years' | 'day' | 'week' | 'month' | 'year';

BlobMapping: {infer BlobMapping} 'createBlobMapping';

Template: 'template' name=ID ('by' 'object' | 'byObject') object=ID;

Ref:
    'ref' name=ID ('to' 'existing' 'entities' | 'to' 'existingEntities' | 'toExistingEntities' | 'to' mocking=ID)
    ('rows' min=NUMBER ('to' max=NUMBER)?)? (Optional Empty? | Empty Optional?)?;

fragment Optional: ('optional' 'for' | 'optionalFor') optional=NUMBER 'percent';

fragment Empty: 'empty' 'for' empty=NUMBER 'percent';

Variable: 'var' name=ID value=Definition Empty?;

Definition:
    {infer Alias} ('as' | 'with') path=Path
    | {infer ByEnum} ('by' 'enum' | 'byEnum') resource=ID
    | {infer Switch} ('switch' 'on' | 'switchOn') subject=ID '{' cases+=When* '}'
    | ValueList
    | {infer Randomize} 'randomize' filler=Filler
    | {infer Calculate} ('calculate' ('as' type=XQualifiedName)? | 'calculateAs' type=XQualifiedName) ('based' 'on' | 'basedOn')
        '(' (parameters+=Parameter (',' parameters+=Parameter)*)? ')' body=XBlock;

Path: segments+=ID ('.' segments+=ID)*;

Parameter: type=XQualifiedName path=Path | path=Path;

When: 'when' item=ID list=ValueList;

ValueList: {infer ValueList} '(' (values+=Literal ','?)* ')';

Filler:
    {infer DateSpan} ((future?='future' | 'past') 'date' | future?='futureDate' | 'pastDate') amount=NUMBER unit=Unit
    | {infer DateRange} ('date' 'in' 'range' | 'dateRange') 'from'? from=Signed until=Until to=Signed unit=Unit
    | {infer Prose} unit=('paragraphs' | 'sentences' | 'words') count=NUMBER?
    | {infer Coin} ('boolean' | 'randomBoolean')
    | {infer Choice} kind=ChoiceKind list=ValueList
    | {infer NumberRange} kind=RangeKind (('from' min=Bound | min=Bound)? until=Until max=Bound)?
        (('with' decimals=NUMBER 'decimals' | ('withDecimals' | 'decimals') decimals=NUMBER))? (('round' 'to'? | 'roundTo') step=NUMBER)?
    | {infer FromDictionary} 'dictionary' text=TEXT
    | {infer FromPattern} 'pattern' text=TEXT;

Until returns string: 'up' 'to' 'and' 'including' | 'until' | 'upToAndIncluding';

Bound: number=Signed | path=Path;

ChoiceKind returns string:
    ('text' | ('signed' | 'unsigned') ('double' | 'integer')) 'from'
    | 'textFrom' | 'signedDoubleFrom' | 'signedIntegerFrom' | 'unsignedDoubleFrom' | 'unsignedIntegerFrom'
    | 'textPick' | 'signedDoublePick' | 'signedIntegerPick' | 'unsignedDoublePick' | 'unsignedIntegerPick';

RangeKind returns string:
    ('signed' | 'unsigned') ('double' | 'integer') 'in' 'range'
    | 'signedDoubleRange' | 'signedIntegerRange' | 'unsignedDoubleRange' | 'unsignedIntegerRange';
