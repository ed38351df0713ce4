// Diagrams of any size. Each has 30 parallel branches inside a loop; flows count as elements.

const branches = 30;

/** A piece of a branch: its nodes as `tag:name`, and its flows as `from>to`. It is entered at `a` and left at `z`. */
const pieces = {
  // Nested choices, which reduction folds away.
  structured: { nodes: 'exclusiveGateway:a userTask:b userTask:c exclusiveGateway:z', flows: 'a>b a>c b>z c>z' },
  // Choices that overlap, which only the token game decides.
  tangled: { nodes: 'exclusiveGateway:a exclusiveGateway:b userTask:c exclusiveGateway:z', flows: 'a>b a>c b>c b>z c>z' },
};

export const shapes = ['structured', 'tangled', 'deadlocking'];

export function generate(shape, elements) {
  const piece = pieces[shape] ?? pieces.structured;
  const [nodes, flows] = [piece.nodes, piece.flows].map((list) => list.split(' '));
  const lines = [];
  const node = (tag, id) => lines.push(`<${tag} id="${id}"/>`);
  const flow = (from, to) => lines.push(`<sequenceFlow id="${from}_${to}" sourceRef="${from}" targetRef="${to}"/>`);
  node('startEvent', 'start');
  node('endEvent', 'end');
  for (const id of ['again', 'done']) node('exclusiveGateway', id);
  for (const id of ['fork', 'join']) node('parallelGateway', id);
  for (const pair of ['start>again', 'again>fork', 'join>done', 'done>again', 'done>end']) flow(...pair.split('>'));

  const last = Array(branches).fill('fork');
  for (let count = 0; lines.length + branches < elements || count < branches; count++) {
    for (const [tag, name] of nodes.map((each) => each.split(':'))) node(tag, name + count);
    for (const each of flows) flow(...each.split('>').map((name) => name + count));
    flow(last[count % branches], `a${count}`);
    last[count % branches] = `z${count}`;
  }
  for (const id of last) flow(id, 'join');
  if (shape === 'deadlocking') flow('a0', 'end');
  return `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process id="P">\n${lines.join('\n')}\n</process></definitions>\n`;
}
