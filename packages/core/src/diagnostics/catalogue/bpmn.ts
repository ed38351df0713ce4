import { error, warning } from '../definition.ts';

/** The warnings about a process become errors once a `.blip` binds it, except for `bpmn/not-decided`. */
export const bpmnMessages = {
  'bpmn/broken-xml': error(
    'A diagram is not well-formed XML.',
    ({ cause }: { cause: string }) => `This is not well-formed XML: ${cause}. Repair it, or export the diagram again.`,
  ),
  'bpmn/not-bpmn': error(
    'An XML file is not BPMN 2.0.',
    ({ root, namespace }: { root: string; namespace: string }) =>
      `The root element is <${root}> in ${namespace ? `the namespace ${namespace}` : 'no namespace'}, but a diagram starts with ` +
      '<definitions> in http://www.omg.org/spec/BPMN/20100524/MODEL. Export it as BPMN 2.0 XML.',
  ),
  'bpmn/unknown-encoding': error(
    'A diagram declares an encoding that is not known.',
    ({ declared }: { declared: string }) => `The encoding '${declared}' is not known. Save the diagram as UTF-8.`,
  ),
  'bpmn/wrong-encoding': warning(
    'A diagram is not in the encoding that it declares.',
    ({ declared, used }: { declared: string; used: string }) =>
      `This file declares the encoding ${declared}, but its bytes do not fit that, so it was read as ${used}. Correct the declaration.`,
  ),
  'bpmn/entities': error(
    'A diagram declares XML entities.',
    () => 'This DOCTYPE declares entities, which are never expanded or fetched. Remove it, and write their text in place.',
  ),
  'bpmn/too-deep': error(
    'XML elements are nested past the limit.',
    ({ limit }: { limit: number }) => `Elements are nested more than ${limit} deep here. Move inner parts into called processes.`,
  ),
  'bpmn/unknown-element': warning(
    'A process holds an element that BPMN 2.0 does not allow there.',
    ({ tag }: { tag: string }) => `BPMN 2.0 has no <${tag}> at this place, so it is left out. Correct or remove it.`,
  ),
  'bpmn/duplicate-id': warning(
    'Two elements have one id.',
    ({ id, line }: { id: string; line: number }) => `The id '${id}' is already used on line ${line}. Give each element its own.`,
  ),
  'bpmn/broken-reference': warning(
    'A flow, boundary event, link or default flow refers to nothing that fits.',
    ({ element, problem }: { element: string; problem: string }) => `The ${element} ${problem}. Connect it again in the modeller.`,
  ),
  'bpmn/misplaced-flow': warning(
    'A flow enters a start or boundary event, or leaves an end event.',
    ({ flow, problem }: { flow: string; problem: string }) => `The ${flow} ${problem}, which BPMN forbids. Connect it to another element.`,
  ),
  'bpmn/dead-end': warning(
    'A path stops short of an end event.',
    ({ element }: { element: string }) => `No flow leaves the ${element}. Connect it to the next step or to an end event.`,
  ),
  'bpmn/deadlock': warning(
    'A join can wait forever.',
    ({ element, missing, path }: { element: string; missing: string; path: string }) =>
      `Deadlock: the ${element} can wait forever for a token from ${missing}. Path: ${path}. ` +
      'Join branches with the kind of gateway that split them, and let none leave before the join.',
  ),
  'bpmn/missing-synchronisation': warning(
    'Two tokens can be on one flow.',
    ({ element, path }: { element: string; path: string }) =>
      `Missing synchronisation: two tokens can leave the ${element} on one flow, so what follows runs twice. Path: ${path}. ` +
      'Join concurrent branches with a parallel gateway, or let each have its own end event.',
  ),
  'bpmn/endless-loop': warning(
    'A loop has no exit.',
    ({ element, path }: { element: string; path: string }) =>
      `Loop without exit: once the loop through the ${element} is entered, the process can never finish. Path: ${path}. ` +
      'Add an exclusive gateway with a flow that leaves the loop.',
  ),
  'bpmn/dead-element': warning(
    'No token can reach an element.',
    ({ element, following }: { element: string; following: number }) =>
      `Dead element: the ${element} can never run${following > 0 ? `, nor can ${following} more after it` : ''}. ` +
      'Connect it to a path from the start event, or remove it.',
  ),
  'bpmn/not-decided': warning(
    'Soundness could not be decided.',
    ({ scope, reason }: { scope: string; reason: string }) => `Soundness of the ${scope} is not decided: ${reason}.`,
  ),
};
