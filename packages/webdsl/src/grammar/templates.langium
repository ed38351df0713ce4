import './code'
import './expressions'
import './terminals'

/** The last word is the name, and those before it are modifiers. */
TemplateDefinition:
    words+=('define' | 'page' | 'template' | 'ajax' | 'ajaxtemplate' | 'email' | 'override' | 'span' | 'no-span' | 'inline' | 'deprecated'
        | 'ignore-access-control' | 'secure' | 'not-secure')
    TemplateRest;

LocalTemplate infers TemplateDefinition:
    (words+=('define' | 'template' | 'ajaxtemplate') | words+=('ajax' | 'override' | 'ignore-access-control') words+='template') TemplateRest;

fragment TemplateRest:
    words+=TemplateWord+ Parameters? ('requires' requirements+=Requirement (',' requirements+=Requirement)*)?
    (body=Elements | '=' alias=TemplateAlias);

/** syntax/recognizer.ts keeps `requires` from being one. */
TemplateWord returns string: DashedName;

Requirement: name=ID '(' (parameters+=TypeSyntax (',' parameters+=TypeSyntax)*)? ')';

/** `define b(i : Int) = a(*, x)`. */
TemplateAlias: name=DashedName ('(' '*' (',' arguments+=Expression)* ')')?;

AttributeCollection: override?='override'? 'attributes' name=ID '{' (attributes+=Attribute ','?)* '}';

HtmlWrappers: 'htmlwrapper' ('{' wrappers+=HtmlWrapper* '}' | wrappers+=HtmlWrapper);

HtmlWrapper: name=DashedName Parameters? tag=MarkupName Attributes?;

Elements: {infer Elements} '{' (elements+=Element | PREFETCH)* '}';

Element:
    TextElement | OutputElement | Tag | Markup | RawText | VarElement | PhaseElement | ValidateElement | ActionDefinition | LocalTemplate
    | IfElement | ForElement | ForeachElement | CaseElement | TypecaseElement | NavigateElement | SubmitElement | PlaceholderElement
    | PlaceholderVariable | DeriveElement | ApplyRules | ElementsPath | TemplateCall;

TextElement: text=StringLiteral;

OutputElement: value=IndexedEscape;

Tag: TAG_OPEN name=MarkupName attributes+=Attribute* ('/>' | TAG_END children+=Element* '</' closing=MarkupName '>');

Markup: text=MARKUP;

RawText: texts+=RAW_TEXT (values+=Escape texts+=RAW_TEXT)*;

VarElement: perRequest?='request'? 'var' name=ID (':' type=TypeSyntax)? (':=' value=Expression)? ';'?;

PhaseElement: phase=('init' | 'databind' | 'validate' | 'render') body=Block;

ValidateElement: 'validate' '(' condition=Expression ',' message=Expression ')' ';'?;

ActionDefinition: 'action' modifiers+=ActionModifier* name=ID Parameters? body=Block;

ActionModifier returns string: 'ignore-validation' | 'ignore-access-control';

IfElement: 'if' '(' condition=Expression ')' then=Elements ('else' otherwise=(Elements | IfElement))?;

ForElement: 'for' '(' loop=LoopHeader ')' body=Elements ('separated-by' separator=Elements)?;

ForeachElement: 'foreach' name=ID body=Elements;

CaseElement: 'case' '(' subjects+=Expression (',' subjects+=Expression)* ')' '{' branches+=CaseElements* '}';

CaseElements:
    'default' body=Elements | values+=Expression (',' values+=Expression)* body=Elements | values+=Name (',' values+=Name)* body=Elements;

TypecaseElement: 'typecase' '(' subject=PathExpression ('as' alias=ID)? ')' '{' branches+=TypecaseElements* '}';

TypecaseElements: ('default' | type=TypeSyntax) body=Elements;

NavigateElement:
    style=('navigate' | 'navigatebutton')
    ('(' target=PageCall (',' label=Expression)? ')' | '(' label=StringLiteral ',' target=PageCall ')' | target=PageCall) Attributes? children=Elements?;

SubmitElement:
    style=('submit' | 'submitlink' | 'downloadlink' | 'outputimage')
    (action=(InlineAction | Call | Name) | '(' action=(InlineAction | Call) ')') Attributes? children=Elements?;

PlaceholderElement:
    'placeholder' (TAG_OPEN tag=MarkupName attributes+=Attribute* TAG_END)?
    (name=ID Attributes? (children=Elements | call=TemplateCall) | id=Expression Attributes? (children=Elements | call=SameLineCall)
        | shown=Call | id=Expression Attributes? call=TemplateCall);

/** Tells `placeholder idOf(x) details(x)` from `placeholder details(x)` with a call on the next line. */
SameLineCall infers TemplateCall: TemplateCall;

PlaceholderVariable: 'placeholdervar' name=ID;

DeriveElement: 'derive' form=ID 'from' subject=Expression ('for' '(' properties+=ID (',' properties+=ID)* ')')?;

ApplyRules: 'apply' 'ac' 'rules' target=PageCall;

/** A tuple's `TemplateElements`: `tab.content`. */
ElementsPath: object=Name '.' name=ID;

TemplateCall:
    name=DashedName Attributes?
    ('(' (arguments+=Expression (',' arguments+=Expression | froms+='from' arguments+=Expression)* ('with' (properties+=PageCall ','?)+)?)? ')' Attributes?)?
    ('with' '{' fillers+=Filler* '}')? children=Elements?;

Filler: name=ID Parameters? body=Elements;

fragment Attributes: '[' (attributes+=Attribute ','?)* ']';

Attribute:
    {infer ForwardAttributes} 'all' 'attributes' ('except' except=Expression)?
    | {infer IfAttributes} 'if' '(' condition=Expression ')' then=AttributeBlock ('else' (otherwise=AttributeBlock | next=Attribute))?
    | {infer ValueAttribute} name=(MarkupName | STRING) ('=' | ':=') value=Expression (';' then=Expression)?
    | {infer ForwardAttributes} 'attributes' only=Expression
    | {infer IgnoreDefault} 'ignore' 'default' name=MarkupName
    | {infer CollectionUse} ignore?='ignore'? name=ID 'attributes'
    | {infer ValueAttribute} name=NotNull
    | {infer ValueAttribute} name=MarkupName;

AttributeBlock: {infer AttributeBlock} '{' (attributes+=Attribute ','?)* '}';

NotNull returns string: 'not' 'null';
