import './code'
import './expressions'
import './terminals'
import './webdsl'

RuleSetHeader: {infer RuleSetHeader} 'access' 'control' 'rules' name=PATH? ('{' definitions+=Definition* '}')?;

Policy: 'access' 'control' 'policy' policy=PolicyTerm;

PolicyTerm: PolicyConjunction ({infer PolicyBinary.left=current} operator='or' right=PolicyConjunction)*;
PolicyConjunction infers PolicyTerm: PolicyOperand ({infer PolicyBinary.left=current} operator='and' right=PolicyOperand)*;
PolicyOperand infers PolicyTerm: '(' PolicyTerm ')' | {infer PolicyName} name=ID;

Principal: 'principal' 'is' entity=ID ('with' 'credentials' credentials+=ID (',' credentials+=ID)*)?;

Rule:
    ('rule' | 'rules') (kind='logsql' | kind=(ID | 'function') name=NamePattern ('(' (parameters+=Parameter ','?)* rest?='*'? ')')?)
    '{' condition=Expression rules+=Rule* '}';

Pointcut: 'pointcut' name=ID Parameters? '{' (elements+=PointcutElement ','?)* '}';

PointcutElement: kind=(ID | 'function') name=NamePattern ('(' (arguments+=ID ','?)* rest?='*'? ')')?;

NamePattern returns string: DashedName '*'? | '*';
