import './code'
import './expressions'
import './search'
import './terminals'

EntityDefinition: extend?='extend'? kind=('entity' | 'session') name=ID
    ('(' former=Renaming ')' (':' parent=ID)? | ':' parent=ID ('(' former=Renaming ')')?)?
    '{' (members+=EntityMember | 'cache')* '}';

EnumDefinition: 'enum' name=ID ('(' former=Renaming ')')? '{' (values+=EnumValue ','?)* '}';

EnumValue: name=ID '(' label=StringLiteral ')' ('(' former=Renaming ')')?;

Renaming: 'renamed' 'from' name=ID;

EntityMember: FunctionDefinition | Predicate | SearchMapping | Synchronization | Validation | Property | PropertyExtension;

Property: name=ID kind=(':' | '::' | '->' | '<>') type=TypeSyntax Annotations? (':=' value=Expression)? ';'?;

PropertyExtension: name=ID Annotations;

fragment Annotations: '(' (annotations+=Annotation (',' annotations+=Annotation)*)? ')';

Annotation: Validation | Renaming | InverseAnnotation | NotAnnotation | SearchableAnnotation | NamedAnnotation;

Validation: when=('validate' | 'validatecreate' | 'validateupdate' | 'validatedelete') '(' condition=Expression ',' message=Expression ')' ';'?;

InverseAnnotation: 'inverse' '=' (entity=ID '.')? property=ID;

NotAnnotation: 'not' what=('null' | 'empty');

NamedAnnotation: name=DashedName ('=' value=Expression | '(' (arguments+=DashedName (',' arguments+=DashedName)*)? ')')?;

Synchronization: {infer Synchronization} 'synchronization' 'configuration' '{' settings+=SynchronizationSetting* '}';

SynchronizationSetting:
    kind='toplevel' 'name' 'property' ':' properties+=ID
    | kind='restricted' 'properties' ':' properties+=ID (',' properties+=ID)*
    | 'access' kind=('read' | 'write' | 'create') ':' condition=Expression;

Recommend: 'recommend' entity=ID '{' settings+=RecommendSetting* '}';

RecommendSetting:
    name=ID '=' ((amounts+=INT units+=('weeks' | 'days' | 'hours' | 'minutes' | 'seconds' | 'milliseconds'))+ | value=(ID | NUMBER));
