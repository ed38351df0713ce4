grammar Blip

entry BlipFile:
    (imports+=Import | packages+=BlipPackage)*;

// Java's imports name nothing here: entities and functions are found by the last part of their names.
Import:
    'import' 'static'? 'extension'? 'ns'? name=ID '*'? ';'?;

BlipPackage:
    'package' name=Name ('{' (imports+=Import | processes+=BlipProcess)* '}')?;

BlipProcess:
    'process' name=Name options+=ProcessOption* '{' steps+=Step* '}';

ProcessOption:
    key=('describedBy' | 'icon' | 'image' | 'functiongroup') value=Reference
    | key='workload' 'using' 'dto' value=Name
    | key='logging'
    | key='bpmn' value=Reference ('(' file=Reference ')')?;

// Which options suit which step is checked afterwards, where the message can say so.
Step:
    keyword=('startevent' | 'endevent' | 'usertask' | 'scripttask' | 'servicetask' | 'persisttask' | 'callActivity')
    name=Name 'for' element=Reference options+=StepOption*
    | keyword=('exclusivesplitgateway' | 'inclusivesplitgateway') name=Name 'for' element=Reference '{' cases+=Case* '}';

StepOption:
    key=('onentry' | 'onexit' | 'function' | 'operatesOn') value=Name
    | key='ends' 'token' 'path'
    | key='terminates' 'process'
    | key='run' (mode=('oneway' | 'synchron') | mode='asynchron' (timeout=INT 'secsTimeout')?) 'as' target=('function' | 'webservice') value=Name;

Case:
    keyword=('case' | 'default') name=Name 'for' flow=Reference ('when' test=Name)?;

Reference returns string:
    Name | STRING;

// Ids come from modellers and functions from the application, so no word is reserved.
Name returns string:
    ID | 'import' | 'static' | 'extension' | 'ns' | 'package' | 'process' | 'describedBy' | 'icon' | 'image' | 'functiongroup'
    | 'workload' | 'using' | 'dto' | 'logging' | 'bpmn' | 'startevent' | 'endevent' | 'usertask' | 'scripttask' | 'servicetask'
    | 'persisttask' | 'callActivity' | 'exclusivesplitgateway' | 'inclusivesplitgateway' | 'for' | 'onentry' | 'onexit' | 'function'
    | 'operatesOn' | 'ends' | 'token' | 'path' | 'terminates' | 'run' | 'oneway' | 'synchron' | 'asynchron' | 'secsTimeout' | 'as'
    | 'webservice' | 'case' | 'default' | 'when';

// As in XML, a name may hold dots and hyphens. Xtext's caret before a keyword is allowed.
terminal ID: /\^?[A-Za-z_$\u00C0-\u1FFF\u3001-\uD7FF][\w$.^\u00B7\u00C0-\u1FFF\u3001-\uD7FF-]*/;
terminal INT returns number: /[0-9]+/;
terminal STRING: /"(\\[\s\S]|[^"\\])*"|'(\\[\s\S]|[^'\\])*'|“[^”]*”/;

hidden terminal WS: /\s+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;
