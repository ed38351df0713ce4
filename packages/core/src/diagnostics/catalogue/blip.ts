import { didYouMean, error, info, warning } from '../definition.ts';

type Unknown = { name: string; suggestion?: string };

export const blipMessages = {
  'blip/repeated-option': error('An option is given twice.', ({ option }: { option: string }) => `'${option}' is given twice. Remove one.`),
  'blip/misplaced-option': error(
    'An option does not belong to this kind of step.',
    ({ option, owner }: { option: string; owner: string }) => `'${option}' cannot be used with '${owner}'. Remove it.`,
  ),
  'blip/missing-option': error(
    'A process, step or case lacks a part that it needs.',
    ({ owner, name, option }: { owner: string; name: string; option: string }) => `The ${owner} '${name}' is incomplete. Add '${option}'.`,
  ),
  'blip/invalid-timeout': error(
    'A timeout is out of range.',
    ({ limit }: { limit: number }) => `A timeout is at least 1 second and at most ${limit}. Change it, or leave it out.`,
  ),
  'blip/duplicate-name': error(
    'Two processes, steps or cases have one name.',
    ({ what, name, first }: { what: string; name: string; first: string }) =>
      `There is already a ${what} named '${name}', at ${first}. Rename one of them.`,
  ),
  'blip/unknown-icon': warning(
    'An icon is not in the list.',
    ({ name, suggestion }: Unknown) => `There is no icon '${name}', so none is shown.${didYouMean(suggestion)}`,
  ),

  'blip/unknown-process': error(
    'No diagram holds the process after `bpmn`.',
    ({ name, file, suggestion }: Unknown & { file?: string }) =>
      `No ${file ? `diagram named '${file}'` : '.bpmn or .bpmn2 file in the checked folder'} has a process with the id '${name}'.` +
      (didYouMean(suggestion) || " Write the id of the diagram's <process> element."),
  ),
  'blip/ambiguous-process': error(
    'Several diagrams hold the process after `bpmn`.',
    ({ name, files }: { name: string; files: string[] }) =>
      `The process '${name}' is in ${files.join(' and ')}. Change one id, or name the file: bpmn ${name} ("file name").`,
  ),
  'blip/unknown-element': error(
    'A binding names an id that its process does not have.',
    ({ name, process, file, suggestion }: Unknown & { process: string; file: string }) =>
      `The process '${process}' in ${file} has no element with the id '${name}'.${didYouMean(suggestion) || ' Correct the id, or remove the binding.'}`,
  ),
  'blip/wrong-kind': error(
    'A binding does not fit the kind of its element.',
    ({ keyword, element, instead }: { keyword: string; element: string; instead?: string }) =>
      `'${keyword}' cannot bind the ${element}. ${instead ? `Use '${instead}', or change the diagram.` : 'That element takes no binding.'}`,
  ),
  'blip/unbound': error(
    'A task, call activity or deciding gateway has no binding.',
    ({ element, process, at, binding }: { element: string; process: string; at: string; binding: string }) =>
      `The ${element} is not bound. Add to the process '${process}' at ${at}: ${binding}`,
  ),
  'blip/bound-twice': error(
    'An element or flow has two bindings.',
    ({ element, first }: { element: string; first: string }) => `The ${element} is already bound at ${first}. Remove one binding.`,
  ),
  'blip/foreign-flow': error(
    'A case is on a flow that does not leave its gateway.',
    ({ element, gateway, flows }: { element: string; gateway: string; flows: string }) =>
      `The ${element} does not leave the ${gateway}. Use one of its flows: ${flows}.`,
  ),
  'blip/flow-without-case': error(
    'A flow leaves a deciding gateway and has no case.',
    ({ flow, target, binding }: { flow: string; target: string; binding: string }) =>
      `The ${flow} to the ${target} has no case, so it is never taken. Add: ${binding}`,
  ),
  'blip/default-not-last': error(
    '`default` is not the last case.',
    ({ name }: { name: string }) =>
      `The default '${name}' must come last, and a gateway has only one. Move it to the end, or make it a case.`,
  ),
  'blip/missing-default': error(
    'An exclusive split has no `default`.',
    ({ name }: { name: string }) => `The gateway '${name}' has no way on when no case holds. Make its last case the 'default'.`,
  ),
  'blip/default-mismatch': error(
    "`default` is not the diagram's default flow.",
    ({ drawn, bound }: { drawn: string; bound?: string }) =>
      `The diagram's default is the ${drawn}, but here it is ${bound ? `the ${bound}` : 'a case'}. Make the two agree.`,
  ),
  'blip/end-mismatch': warning(
    'An end event is drawn as terminating but bound as `ends token path`.',
    ({ element }: { element: string }) =>
      `The ${element} is drawn as terminating, but this binding lets other tokens go on. Write 'terminates process', or change the diagram.`,
  ),
  'blip/unknown-called-process': error(
    'A call activity does not lead to exactly one bound process.',
    ({ element, problem, suggestion }: { element: string; problem: string; suggestion?: string }) =>
      `The ${element} ${problem}.${didYouMean(suggestion)}`,
  ),
  'blip/endless-recursion': error(
    'A process cannot finish without calling itself.',
    ({ chain }: { chain: string[] }) =>
      `Endless recursion: ${chain.join(' → ')}, and no path avoids these calls. Put one of them behind an exclusive gateway.`,
  ),

  'blip/start-events': error(
    'A bound process or sub-process does not have exactly one start event.',
    ({ scope, count }: { scope: string; count: number }) =>
      `The ${scope} has ${count || 'no'} start events, but must have exactly one. ${count ? 'Remove the others.' : 'Add one.'}`,
  ),
  'blip/no-end-event': error(
    'A bound process or sub-process has no end event.',
    ({ scope }: { scope: string }) => `The ${scope} has no end event, but must have at least one. Add one.`,
  ),
  'blip/called-end-events': error(
    'A called process has several end events.',
    ({ scope, count, caller }: { scope: string; count: number; caller: string }) =>
      `The ${scope} has ${count} end events, but '${caller}' calls it, so it must have exactly one. Join its paths before the end.`,
  ),
  'blip/mixed-gateway': error(
    'A gateway both joins and splits.',
    ({ element }: { element: string }) =>
      `The ${element} is mixed: it both joins and splits. Draw a converging gateway and then a diverging one.`,
  ),
  'blip/unpaired-join': error(
    'A converging gateway has no diverging one of its kind before it.',
    ({ element, kind }: { element: string; kind: string }) =>
      `The ${element} joins branches that no ${kind} split has opened. Pair it with a diverging gateway of its kind.`,
  ),
  'blip/unpaired-split': error(
    'A parallel split has no parallel join; a warning if its branches end apart.',
    ({ element, meeting }: { element: string; meeting?: string }) =>
      `The branches of the ${element} ${meeting ? `meet at the ${meeting} without a join` : 'are never joined'}. ` +
      'Pair it with a converging parallel gateway.',
  ),
  'blip/inclusive-join': error(
    'An inclusive gateway converges.',
    ({ element }: { element: string }) =>
      `The ${element} converges, which an inclusive gateway may not. Give each branch its own end event, or use exclusive and parallel gateways.`,
  ),
  'blip/unsupported-element': error(
    'The engine cannot run an element of a bound process.',
    ({ element, because, instead }: { element: string; because?: string; instead: string }) =>
      `The engine cannot run the ${element}${because ? `, because ${because}` : ''}. ${instead}`,
  ),
  'blip/invalid-timer': error(
    'A timer has no time that can be read.',
    ({ element, text, example }: { element: string; text: string; example: string }) =>
      `The ${element} has ${text ? `the time '${text}', which cannot be read` : 'no time'}. Write it in ISO 8601, such as ${example}.`,
  ),
  'blip/unnamed-trigger': error(
    'A message or signal event has no name to be sent by.',
    ({ element, kind }: { element: string; kind: string }) =>
      `The ${element} waits for a ${kind} without a name. Name the ${kind} or the event.`,
  ),

  'blip/not-checked': info(
    'Workloads and functions were not checked, as there is no application.',
    () => 'Workloads and functions are not checked, because no application (.app) was read with these processes.',
  ),
  'blip/unknown-entity': error(
    'A workload or `operatesOn` names no entity.',
    ({ name, suggestion }: Unknown) =>
      `The application has no entity '${name}'.${didYouMean(suggestion) || ' Declare it, or correct the name.'}`,
  ),
  'blip/not-in-workload': error(
    'A step or called process needs an entity that the workload does not lead to.',
    ({ entity, workload }: { entity: string; workload?: string }) =>
      workload
        ? `This step needs a '${entity}', but the workload '${workload}' is none and has no property that leads to one. Add such a property.`
        : `This step needs a '${entity}', but its process has no workload. Add 'workload using dto ${entity}'.`,
  ),
  'blip/unknown-group': error(
    'A `functiongroup` names no module.',
    ({ name, suggestion }: Unknown) =>
      `The application has no module '${name}' with definitions in it.${didYouMean(suggestion) || ' Name the .app file that holds the functions.'}`,
  ),
  'blip/unknown-function': error(
    'A binding names no function.',
    ({ name, expected, suggestion }: Unknown & { expected: string }) =>
      `The application has no function '${name}' for this process.${didYouMean(suggestion) || ` Declare ${expected}.`}`,
  ),
  'blip/function-type': error(
    'A function has the wrong parameters or result.',
    ({ found, expected }: { found: string; expected: string }) => `The function ${found} does not fit here. Declare ${expected}.`,
  ),
  'blip/function-outside-group': error(
    "A function is not in the process's `functiongroup`.",
    ({ name, group, module }: { name: string; group: string; module: string }) =>
      `The function '${name}' is in the module '${module}', not in '${group}'. Move it, or write ${module}.${name}.`,
  ),
  'blip/unused-result': warning(
    'A step runs a function and drops its result.',
    ({ found }: { found: string }) => `The result of ${found} is not used. Only 'when' reads a result; store it in the workload instead.`,
  ),
};
