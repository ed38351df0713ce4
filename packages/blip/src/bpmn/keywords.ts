import type { FlowNode, NodeKind } from './diagram.ts';

export type Keyword =
  | 'startevent'
  | 'endevent'
  | 'usertask'
  | 'scripttask'
  | 'servicetask'
  | 'persisttask'
  | 'callActivity'
  | 'exclusivesplitgateway'
  | 'inclusivesplitgateway';

/** BPMN has no persist task, so one is drawn as a script or service task. A task without a type gets it from its binding. */
const keywords: Partial<Record<NodeKind, readonly Keyword[]>> = {
  startEvent: ['startevent'],
  endEvent: ['endevent'],
  task: ['usertask', 'scripttask', 'servicetask', 'persisttask'],
  userTask: ['usertask'],
  scriptTask: ['scripttask', 'persisttask'],
  serviceTask: ['servicetask', 'persisttask'],
  callActivity: ['callActivity'],
  exclusiveGateway: ['exclusivesplitgateway'],
  inclusiveGateway: ['inclusivesplitgateway'],
};

/** The keywords that can bind an element, the usual one first. */
export function keywordsFor(node: FlowNode): readonly Keyword[] {
  const converges = isChoiceGateway(node) && node.incoming.length > 1 && node.outgoing.length <= 1;
  return converges ? [] : (keywords[node.kind] ?? []);
}

export function needsBinding(node: FlowNode): boolean {
  if (isChoiceGateway(node)) return node.outgoing.length > 1;
  return node.kind !== 'startEvent' && node.kind !== 'endEvent' && node.kind in keywords;
}

function isChoiceGateway({ kind }: FlowNode): boolean {
  return kind === 'exclusiveGateway' || kind === 'inclusiveGateway';
}
