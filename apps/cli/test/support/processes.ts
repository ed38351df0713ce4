import { body, diagram, timer } from '../../../../packages/blip/test/support.ts';

export { body, timer };

/** A process's two files. The diagram is as `body` takes it; `steps` are the bindings, where `Name!` is short for `Name for Name`. */
export function processFiles(name: string, inside: string, steps: string, options = 'workload using dto Item') {
  const events =
    '<error id="Bad" errorCode="Bad"/><error id="Late" errorCode="timeout"/><message id="Paid" name="Paid"/><signal id="Stop" name="Stop"/>';
  return {
    [`${name}.bpmn`]: diagram(inside, name, events),
    [`${name}.blip`]: `package test {\nprocess ${name} ${options} bpmn ${name} {\n${steps.replace(/(\w+)!/g, '$1 for $1')}\n}\n}\n`,
  };
}

export const on = (activity: string, definition: string, interrupting = true) =>
  `attachedToRef="${activity}" cancelActivity="${interrupting}"|${definition}`;
export const error = (id?: string) => `<errorEventDefinition${id ? ` errorRef="${id}"` : ''}/>`;
export const message = '<messageEventDefinition messageRef="Paid"/>';
export const signal = '<signalEventDefinition signalRef="Stop"/>';

/** An entity whose functions `a` to `e` note that they ran. */
export const item = `
entity Item {
  name : String
  trace : Text
  amount : Int
  part : Part
  ${[...'abcde'].map((name) => `function ${name}() { trace := trace + "${name}"; }`).join('\n  ')}
  function isBig(): Bool { return amount > 10; }
  function isOdd(): Bool { return amount % 2 == 1; }
  function count() { amount := amount + 1; }
  function refuse() { trace := trace + "!"; raiseError("Bad"); }
  function crash() { trace := trace + "?"; part.note := "x"; }
}
entity Part { note : String  function mark() { note := "marked"; } }
`;
