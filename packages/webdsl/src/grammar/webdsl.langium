grammar Webdsl

// Alternatives are ordered: the first that matches wins, and a repetition takes all that it can (syntax/recognizer.ts).
// Every keyword but `as`, `define`, `for`, `function` and `return` is also an ID. `expand` is gone by now (syntax/expand.ts).

import './access'
import './code'
import './entities'
import './search'
import './templates'
import './terminals'

entry Unit: definitions+=Definition*;

Definition:
    Header | Import | Section | EntityDefinition | EnumDefinition | FunctionDefinition | Predicate | GlobalVariable | Globals | GlobalInit
    | TestDefinition | ServiceDefinition | AttributeCollection | HtmlWrappers | TemplateDefinition | DeriveCrud | NativeClass | NativeFunction
    | TypeDefinition | Invoke | RuleSetHeader | Policy | Principal | Rule | Pointcut | SearchMapping | Analyzer | Recommend | Routing
    | DeriveApi | ActionDefinition;

Header: kind=('application' | 'module') name=PATH;

Import: 'imports' path=PATH;

Section: text=(SECTION | DESCRIPTION);

GlobalVariable: perRequest?='request'? 'var' name=ID (':' type=TypeSyntax)? (':=' value=Expression)? ';'?;

Globals: {infer Globals} 'globals' '{' definitions+=Definition* '}';

GlobalInit: 'init' body=Block;

TestDefinition: 'test' name=DashedName? body=Block;

ServiceDefinition: 'define'? override?='override'? 'service' name=DashedName Parameters? body=Block;

DeriveCrud: 'derive' ('CRUD' | 'crud') entity=ID;

DeriveApi: 'derive' ('API' | 'api') entity=ID ('for' '(' properties+=ID (',' properties+=ID)* ')')?;

NativeClass: 'native' 'class' qualifiedName=QualifiedName ('as' alias=ID)? (':' parent=ID)? '{' members+=NativeMember* '}';

NativeFunction: 'native' 'function' name=ID Parameters (':' result=TypeSyntax)? ';'?;

NativeMember:
    isStatic?='static'? (implementation=QualifiedName 'as')? name=ID
    (callable?='(' (parameters+=TypeSyntax (',' parameters+=TypeSyntax)*)? ')')? ((':' | '::' | '->') result=TypeSyntax)? ';'?;

TypeDefinition: 'type' name=ID '{' (checks+=Validation | 'format' '=' formats+=StringLiteral | members+=NativeMember)* '}';

Invoke: 'invoke' call=Expression ('every' interval+=Duration+ | 'on' 'application' 'start');

Duration: amount=Expression unit=('weeks' | 'days' | 'hours' | 'minutes' | 'seconds' | 'milliseconds');

Routing: {infer Routing} 'routing' '{' parts+=RoutingPart* '}';

RoutingPart: name=('receive' | 'construct') Parameters (':' result=TypeSyntax)? body=Block;
