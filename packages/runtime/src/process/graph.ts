/** A process as data. It is stored with the instances that run on it, so it names functions instead of holding them. */
export interface Graph {
  readonly name: string;
  readonly title: string;
  readonly description?: string;
  readonly workload?: string;
  readonly logging?: boolean;
  /** Those of sub-processes too. */
  readonly steps: readonly Step[];
  readonly flows: readonly Flow[];
  readonly lanes?: readonly Lane[];
}

export type Bounds = readonly [x: number, y: number, width: number, height: number];

export type Step = Behaviour & {
  readonly id: string;
  /** The name that its binding gives it. */
  readonly name?: string;
  readonly label?: string;
  /** The sub-process that holds it. */
  readonly within?: string;
  readonly lane?: string;
  readonly onEntry?: string;
  readonly onExit?: string;
  readonly bounds?: Bounds;
  readonly labelBounds?: Bounds;
};

/** A `path` is the properties that lead from the workload to what the step works on. */
export type Behaviour =
  | { readonly kind: 'start'; readonly trigger?: Trigger }
  | { readonly kind: 'end'; readonly result: { readonly kind: 'token' | 'terminate' } | ErrorTrigger }
  | { readonly kind: 'catch'; readonly trigger: Trigger }
  | { readonly kind: 'boundary'; readonly attachedTo: string; readonly interrupting: boolean; readonly trigger: Trigger | ErrorTrigger }
  | { readonly kind: 'userTask'; readonly path?: readonly string[] }
  | { readonly kind: 'scriptTask'; readonly function: string }
  | { readonly kind: 'serviceTask'; readonly path?: readonly string[]; readonly run?: ServiceCall }
  | { readonly kind: 'call'; readonly process: string; readonly path?: readonly string[] }
  | { readonly kind: 'subProcess'; readonly expanded: boolean }
  | { readonly kind: 'exclusiveSplit' | 'inclusiveSplit'; readonly cases: readonly Case[]; readonly defaultFlow?: string }
  | { readonly kind: 'persistTask' | 'merge' | 'parallelGateway' };

export interface Case {
  readonly flow: string;
  readonly when?: string;
}

export interface ServiceCall {
  readonly mode: 'oneway' | 'asynchron' | 'synchron';
  readonly timeoutSeconds?: number;
  readonly as: 'function' | 'webservice';
  readonly name: string;
}

export interface Flow {
  readonly id: string;
  readonly source: string;
  readonly target: string;
  readonly label?: string;
  readonly waypoints?: readonly (readonly [x: number, y: number])[];
  readonly labelBounds?: Bounds;
}

export interface Lane {
  readonly id: string;
  readonly label?: string;
  readonly parent?: string;
  readonly bounds?: Bounds;
}

export type Trigger = { readonly kind: 'timer'; readonly timer: Timer } | { readonly kind: 'message' | 'signal'; readonly name: string };

/** A boundary event without a `code` catches every error. */
export interface ErrorTrigger {
  readonly kind: 'error';
  readonly code?: string;
}

export type Timer =
  | { readonly kind: 'date'; readonly at: string }
  | { readonly kind: 'duration'; readonly after: Duration }
  | { readonly kind: 'cycle'; readonly every: Duration; readonly times?: number; readonly from?: string };

export interface Duration {
  readonly months: number;
  readonly days: number;
  readonly milliseconds: number;
}
