grammar Uimodel

import '../../xbase/src/xbase'

// All elements share one shape. Which options and members each takes is checked later, for better messages.

entry UiFile: ('package' package=XQualifiedName ('{' roots+=Root* '}' | ';')?)? roots+=Root*;

Root: Import | View | ViewSet | ValidatorAlias;

Import: 'import' ('ns' | 'static' 'extension'?)? name=Wildcard ';'?;

Wildcard returns string: ID ('.' (ID | '*'))*;

ViewSet:
    'viewset' name=ID '{' (members+=Datasource | members+=Alias | views+=View | 'beanslots' '{' members+=Datasource* '}')* '}';

View: kind=('ideview' | 'mobile') name=ID '{' (members+=Member | ';')* '}';

Element:
    kind=Kind ('(' (options+=Option ','?)* ')')? name=ID? ('{' (members+=Member | ';')* '}')?
    | kind='searchfield' ('(' (options+=Option ','?)* ')')? property=Path
    | kind='navButton' ('(' (options+=Option ','?)* ')')? name=ID? (members+=Element | 'alias' alias=XQualifiedName)
    | kind='tab' ('(' (options+=Option ','?)* ')')? name=ID? members+=Element;

Kind returns string:
    'gridlayout' | 'form' | 'verticalLayout' | 'horizontalLayout' | 'splitter' | 'panel' | 'tabsheet' | 'searchPanel' | 'dialog' | 'searchdialog'
    | 'textfield' | 'textarea' | 'numericField' | 'decimalField' | 'datefield' | 'checkbox' | 'combo' | 'listSelect' | 'optionsgroup'
    | 'referenceField' | 'table' | 'label' | 'image' | 'browser' | 'progressbar' | 'button'
    | 'navRoot' | 'navPage' | 'mobileVerticalLayout' | 'mobileHorizontalLayout' | 'horizontalButtonGroup' | 'verticalGroup'
    | 'mobileSearchPanel' | 'mobileTab' | 'switchIt';

Option infers Setting:
    key=('columns' | 'maxLength' | 'minLength' | 'precision') '=' number=NUMBER
    | key='regex' '=' text=TEXT
    | key=('i18n' | 'styles') text=TEXT
    | key=('readonly' | 'noGrouping' | 'noMarkNegative' | 'date' | 'datetime' | 'time' | 'undefined' | 'second' | 'minute' | 'hour' | 'day' | 'month' | 'year');

Member: Element | Slot | Setting | Columns | Actions | Autowire | Align | Datasource | Alias | Binding | Validator | FieldValidation | Processor;

Slot: key=('first' | 'second' | 'content' | 'search') ('{' (elements+=Element ';'?)* '}' | elements+=Element);

Setting:
    key=('type' | 'rootType' | 'inMemoryService') type=XType
    | key='refSource' type=XType ':' path=Path
    | key=('captionField' | 'descriptionField' | 'imageField') path=Path
    | key='selectionType' text=('single' | 'multi' | 'none')
    | key=('sharedStateGroup' | 'iconPath') text=TEXT
    | key=('category' | 'viewCategory') (text=TEXT | path=Path)
    | key=('splitPos' | 'pageLength') '='? number=NUMBER
    | key=('readonly' | 'useBeanService');

Path: names+=ID ('.' names+=ID)*;

Columns: key=('columns' | 'sort') '{' columns+=Column* '}';

Column: 'column' path=Path ('icon' icon=TEXT)? ('asc' | descending?='desc')? ';'?;

Actions: key=('exposedActions' | 'navbarActions') '{' actions+=Action* '}';

Action:
    name=(ID | 'new') ('{' parts+=ActionPart* '}' | parts+=ActionPart+) ';'?;

ActionPart: key=('icon' | 'id') text=TEXT | key=('id' | 'datasource') name=XQualifiedName | key='checkDirty';

Autowire: 'autowire' 'source' source=Endpoint;

Align: 'align' name=Alignment;

Alignment returns string: ID ('-' ID)?;

Datasource: ('datasource' | 'slot') name=ID ':' type=XType ('eventTopic' topic=TEXT)? ';'?;

Alias: key=('dataAlias' | 'fireOn' | 'ui') endpoint=Endpoint 'as' name=ID ';'?;

Binding: 'bind' (list?='list' left=Endpoint | left=Endpoint) arrow=('<-->' | '-->' | '<--' | '--') right=Endpoint;

Endpoint: Command | Reference;

Reference: '[' steps+=ID (separators+=('.' | '..') steps+=ID)* ']' ('.' names+=ID)* | names+=ID ('.' names+=ID)*;

Command:
    key=('navigateTo' | 'openDialog' | 'searchWith') element=Element
    | key=('addToTable' | 'removeFromTable') table=XQualifiedName
    | key='sendEvent' '(' manual?='noAutoTrigger'? topic=TEXT ')';

Validator:
    kind=('MinLengthValidator' | 'MaxLengthValidator') name=ID? '(' length=NUMBER ')' codes+=ErrorCode?
    | kind='RegexValidator' name=ID? '(' pattern=TEXT ')' codes+=ErrorCode?
    | kind='BeanValidationValidator' (name=ID? '(' ')')?
    | kind='Expression' name=ID '(' type=XType ')' codes+=ErrorCode* body=XBlock?;

ErrorCode: 'code' name=ID message=TEXT?;

ValidatorAlias: 'validatorAlias' validator=Validator 'as' name=ID ';'?;

FieldValidation: 'fieldValidation' field=XQualifiedName '+=' (validator=Validator | alias=XQualifiedName);

Processor: 'visibility' name=ID '{' aliases+=Alias* body=XBlock? '}';
