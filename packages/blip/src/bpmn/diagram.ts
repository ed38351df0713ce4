import type { Bounds, Diagnostics, Lane, Point, Severity, SourceFile, Span } from '@modelwright/core';

export const taskKinds = [
  'task',
  'userTask',
  'scriptTask',
  'serviceTask',
  'manualTask',
  'sendTask',
  'receiveTask',
  'businessRuleTask',
] as const;
export const subProcessKinds = ['subProcess', 'transaction', 'adHocSubProcess'] as const;
export const gatewayKinds = ['exclusiveGateway', 'inclusiveGateway', 'parallelGateway', 'eventBasedGateway', 'complexGateway'] as const;
export const eventKinds = ['startEvent', 'endEvent', 'intermediateCatchEvent', 'intermediateThrowEvent', 'boundaryEvent'] as const;
export const nodeKinds = [...taskKinds, ...subProcessKinds, ...gatewayKinds, ...eventKinds, 'callActivity'] as const;
export const triggerKinds = [
  'timer',
  'message',
  'signal',
  'error',
  'escalation',
  'cancel',
  'compensate',
  'conditional',
  'link',
  'terminate',
] as const;

export type NodeKind = (typeof nodeKinds)[number];

/** A `.bpmn` or `.bpmn2` file. */
export interface Diagram {
  readonly file: SourceFile;
  readonly processes: readonly DiagramProcess[];
}

export interface DiagramElement {
  readonly id: string;
  /** Its `name`, as the file has it. */
  readonly label?: string;
  /** Its start tag. */
  readonly span: Span;
}

export interface DiagramProcess extends DiagramElement {
  readonly kind: 'process';
  readonly body: Scope;
  readonly lanes: readonly Lane[];
  /** What reading found wrong. How grave that is depends on whether the process is bound. */
  readonly faults: readonly ((diagnostics: Diagnostics, severity: Severity) => void)[];
}

export interface Scope {
  readonly nodes: readonly FlowNode[];
  readonly flows: readonly Flow[];
  /** False if a flow or link could not be connected: paths through the scope then prove nothing. */
  readonly intact: boolean;
}

export interface FlowNode extends DiagramElement {
  readonly kind: NodeKind;
  readonly incoming: Flow[];
  readonly outgoing: Flow[];
  readonly boundaries: FlowNode[];
  readonly triggers: readonly EventTrigger[];
  attachedTo?: FlowNode;
  defaultFlow?: Flow;
  /** Where a link throw event continues. */
  linkTarget?: FlowNode;
  /** Of a boundary event, or the start of an event sub-process. */
  readonly interrupting: boolean;
  /** An event sub-process or a compensation activity runs without a flow leading to it. */
  readonly detached?: 'event' | 'compensation';
  /** A receive task or event-based gateway that starts its process. */
  readonly instantiates: boolean;
  /** Whether an event-based gateway waits for all of its events. */
  readonly waitsForAll: boolean;
  /** It has a loop or multi-instance marker. */
  readonly repeats: boolean;
  readonly calledElement?: string;
  readonly body?: Scope;
  readonly lane?: string;
  readonly shape?: Shape;
}

export interface Flow extends DiagramElement {
  readonly kind: 'sequenceFlow';
  readonly source: FlowNode;
  readonly target: FlowNode;
  readonly conditional: boolean;
  readonly shape?: Shape;
}

export interface EventTrigger {
  readonly kind: (typeof triggerKinds)[number];
  /** Of the message, signal or link; an error's code. */
  readonly name?: string;
  readonly time?: { readonly kind: 'date' | 'duration' | 'cycle'; readonly text: string };
}

export interface Shape {
  readonly bounds?: Bounds;
  readonly labelBounds?: Bounds;
  readonly waypoints: readonly Point[];
  readonly expanded: boolean;
}

export function isKind(node: FlowNode, kinds: readonly NodeKind[]): boolean {
  return kinds.includes(node.kind);
}

export function hasTrigger(node: FlowNode, ...kinds: EventTrigger['kind'][]): boolean {
  return node.triggers.some(({ kind }) => kinds.includes(kind));
}

/** The nodes of a scope and of all sub-processes in it. */
export function allNodes(scope: Scope): FlowNode[] {
  return scope.nodes.flatMap((node) => (node.body ? [node, ...allNodes(node.body)] : node));
}

/** Where a token can go next. */
export function successors(node: FlowNode): FlowNode[] {
  return [...node.outgoing.map(({ target }) => target), ...node.boundaries, ...(node.linkTarget ? [node.linkTarget] : [])];
}

/** An id without the prefix that jBPM gives new processes. */
export function plainProcessId(id: string): string {
  return id.replace(/^defaultPackage\./, '');
}
