import type { FlowNode } from '../bpmn/diagram.ts';

/** A scope as the token game sees it: tokens lie on edges, and each junction has one rule to take them and one to pass them on. */
export interface Net {
  /** Holds the first token. */
  readonly entry: Edge;
  readonly junctions: Set<Junction>;
}

export interface Junction {
  /** `any` fires for each token, `all` needs one on every input, `inclusive` waits for those that may still come. */
  readonly join: 'any' | 'all' | 'inclusive';
  /** `some` is any choice of at least one output. `end` takes the token away; `terminate` finishes the scope. */
  readonly split: 'one' | 'all' | 'some' | 'end' | 'terminate';
  readonly inputs: Set<Edge>;
  readonly outputs: Set<Edge>;
  /** The element that it stands for, or helps to express. */
  readonly node?: FlowNode;
  /** What firing it adds to a path: nothing, for a helper. */
  readonly trail: Trail;
}

export interface Edge {
  readonly id: number;
  readonly from?: Junction;
  to: Junction;
  /** The shortest way through the elements that reduction has folded into this edge. */
  trail: Trail;
  /** The element just before `to`. */
  last?: FlowNode;
}

/** A list of steps that can be joined in constant time. */
export interface Trail {
  readonly length: number;
  readonly node?: FlowNode;
  readonly parts?: readonly Trail[];
}

export const noTrail: Trail = { length: 0 };

export function joinTrails(parts: readonly Trail[]): Trail {
  return { length: parts.reduce((sum, { length }) => sum + length, 0), parts };
}

export function stepsOf(trail: Trail): FlowNode[] {
  const steps: FlowNode[] = [];
  const pending = [trail];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.node) steps.push(next.node);
    for (const part of next.parts?.toReversed() ?? []) pending.push(part);
  }
  return steps;
}

export function nextJunctions({ outputs }: Junction): Junction[] {
  return Array.from(outputs, ({ to }) => to);
}
