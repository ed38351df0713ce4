import type { Span } from '../source/source-file.ts';

/** A `.blip` process joined with its diagram. Nodes, flows and lanes refer to each other by their ids in the diagram. */
export interface Process extends ProcessScope {
  readonly name: string;
  readonly package: string;
  readonly description?: string;
  readonly icon?: string;
  readonly image?: string;
  readonly logging: boolean;
  /** The entity that an instance works on. */
  readonly workload?: string;
  readonly lanes: readonly Lane[];
  readonly diagram: { readonly processId: string; readonly label?: string; readonly span: Span };
  readonly span: Span;
}

/** The inside of a process or sub-process. It has one start event, and is done when its last token has ended. */
export interface ProcessScope {
  readonly nodes: readonly ProcessNode[];
  readonly flows: readonly SequenceFlow[];
}

/**
 * A node runs once for each token that arrives, and then puts a token on each outgoing flow. Only `parallelGateway`
 * waits for several tokens, and only the two splits choose among their flows.
 */
export type ProcessNode = NodeCommon & NodeBehaviour;

export interface NodeCommon {
  readonly id: string;
  /** The name that its binding gives it. */
  readonly name?: string;
  /** Its text in the diagram. */
  readonly label?: string;
  readonly incoming: readonly string[];
  readonly outgoing: readonly string[];
  /** The innermost lane that holds it, or that holds its sub-process. */
  readonly lane?: string;
  readonly onEntry?: ProcessFunction;
  readonly onExit?: ProcessFunction;
  readonly bounds?: Bounds;
  readonly labelBounds?: Bounds;
  /** Its binding, or else its element in the diagram. */
  readonly span: Span;
}

export type NodeBehaviour =
  | { readonly kind: 'start'; readonly trigger?: Trigger }
  /** `terminate` and `error` end every token of the scope; an error then goes to the nearest boundary event for it. */
  | { readonly kind: 'end'; readonly result: { readonly kind: 'token' | 'terminate' } | ErrorTrigger }
  | { readonly kind: 'catch'; readonly trigger: Trigger }
  | { readonly kind: 'boundary'; readonly attachedTo: string; readonly interrupting: boolean; readonly trigger: Trigger | ErrorTrigger }
  | { readonly kind: 'userTask'; readonly operatesOn?: WorkloadPart }
  | { readonly kind: 'scriptTask'; readonly function: ProcessFunction }
  | { readonly kind: 'serviceTask'; readonly operatesOn?: WorkloadPart; readonly run?: ServiceCall }
  | { readonly kind: 'persistTask' }
  /** `process` is a `Process.name`; `workload` is what it gets, if it takes one. */
  | { readonly kind: 'call'; readonly process: string; readonly workload?: WorkloadPart }
  /** If it is not `expanded`, its nodes have coordinates of their own, or none. */
  | ({ readonly kind: 'subProcess'; readonly expanded: boolean } & ProcessScope)
  /** The exclusive split takes the first case that holds, the inclusive one all; both take `defaultFlow` if none does. */
  | { readonly kind: 'exclusiveSplit' | 'inclusiveSplit'; readonly cases: readonly GatewayCase[]; readonly defaultFlow?: string }
  /** An exclusive gateway that decides nothing. */
  | { readonly kind: 'merge' }
  | { readonly kind: 'parallelGateway' };

export interface SequenceFlow {
  readonly id: string;
  readonly label?: string;
  readonly source: string;
  readonly target: string;
  /** Empty if the diagram has no coordinates. */
  readonly waypoints: readonly Point[];
  readonly labelBounds?: Bounds;
}

export interface GatewayCase {
  readonly name: string;
  readonly flow: string;
  /** Absent: the case always holds. */
  readonly when?: ProcessFunction;
}

export type ProcessFunction =
  /** `key` is among the functions of `entity`: the workload or an ancestor. */
  | { readonly kind: 'method'; readonly name: string; readonly key: string; readonly entity: string }
  /** `key` is among `Application.functions`. It takes the workload, if the process has one. */
  | { readonly kind: 'global'; readonly name: string; readonly key: string }
  /** There was no application to look in. */
  | { readonly kind: 'unresolved'; readonly name: string };

export interface ServiceCall {
  readonly mode: 'oneway' | 'asynchron' | 'synchron';
  readonly timeoutSeconds?: number;
  /** A web service's address is the setting `webservice.<name>`. */
  readonly target: ProcessFunction | { readonly kind: 'webservice'; readonly name: string };
}

/** What the properties in `path` lead to from the workload; no properties mean the workload itself. */
export interface WorkloadPart {
  readonly path: readonly string[];
}

export type Trigger = { readonly kind: 'timer'; readonly timer: Timer } | { readonly kind: 'message' | 'signal'; readonly name: string };

/** A boundary event without a `code` catches every error. */
export interface ErrorTrigger {
  readonly kind: 'error';
  readonly code?: string;
}

/** Moments are ISO 8601 texts; one without an offset is in the server's time zone. */
export type Timer =
  | { readonly kind: 'date'; readonly at: string }
  | { readonly kind: 'duration'; readonly after: Duration }
  /** Fires first at `from`, or else after `every`; `times` in all, or else without end. */
  | { readonly kind: 'cycle'; readonly every: Duration; readonly times?: number; readonly from?: string };

/** Months and days are apart because their length depends on the calendar. */
export interface Duration {
  readonly months: number;
  readonly days: number;
  readonly milliseconds: number;
}

export interface Lane {
  readonly id: string;
  readonly label?: string;
  readonly parent?: string;
  readonly bounds?: Bounds;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Bounds extends Point {
  readonly width: number;
  readonly height: number;
}
