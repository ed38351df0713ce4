import type { Truth } from '../access/row-rule.ts';
import type { Context } from '../context.ts';
import type { Awaitable } from '../definition.ts';
import type { Entity } from '../persistence/index.ts';
import type { Graph } from './graph.ts';

/** What the generator makes of a process. `W` is its workload, or null if it has none. */
export interface ProcessDefinition<W extends Entity | null = Entity | null> {
  readonly graph: Graph;
  /** Every function that fits the workload, as older versions of the graph may name others than this one. */
  readonly functions: Readonly<Record<string, StepFunction<W>>>;
  /** Absent where the application has no access control. */
  readonly access?: {
    readonly start: Guard<W>;
    readonly administer?: Guard<W>;
    /** By the user task's name; `*` stands for any other. */
    readonly tasks: Readonly<Record<string, Guard<W>>>;
  };
}

/** Taken from a method, whose parameters TypeScript compares both ways. */
export type StepFunction<W> = { call(cx: Context, workload: W): Promise<unknown> }['call'];

export interface Guard<W extends Entity | null = Entity | null> {
  /** Absent: everyone may. */
  rule?(cx: Context, workload: W | null): Awaitable<boolean | null>;
  /** `rule` as a condition on the workloads under `alias`, where it can be said in SQL. */
  rows?(cx: Context, alias: string): Promise<Truth>;
}
