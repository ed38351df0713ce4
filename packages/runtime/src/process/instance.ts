import type { Release } from './release.ts';
import type { Schedule } from './timers.ts';

/** A stored entity, by the name of its type and its id. */
export interface WorkloadId {
  readonly type: string;
  readonly id: string;
}

/**
 * What a token rests for. `scope`: the tokens inside its sub-process or called process. `call`: its service task's answer.
 * `oneway`: a call that nothing waits for. `enter` and `leave`: a job that does that half of its step.
 */
export type Wait = 'task' | 'join' | 'scope' | 'timer' | 'message' | 'signal' | 'call' | 'oneway' | Phase;

export type Phase = 'enter' | 'leave';

export type Transients = Readonly<Record<string, unknown>>;

export interface Token {
  readonly id: string;
  readonly wait: Wait;
  /** Absent in the instance's own process. */
  readonly process?: string;
  readonly step: string;
  /** The token of the sub-process or call activity that it is in. */
  readonly scope?: string;
  /** For a `scope` token, what the steps inside work on. */
  readonly workload?: WorkloadId | null;
  /** For a `scope` token, whether a boundary event on it or further out catches every error. */
  readonly catchesAll?: boolean;
  /** For a boundary event, the token of its activity. */
  readonly host?: string;
  /** The flow that it came by. */
  readonly flow?: string;
  readonly schedule?: Schedule;
  /** How many transactions in a row have reached the limit of steps on the way here. */
  readonly bursts?: number;
  /** For a step that was left to a job: who set it off, and the workload's transient values, which no table holds. */
  readonly by?: Actor;
  readonly transients?: Transients;
  /** Why its job was given up on. */
  incident?: string;
}

export interface Entry {
  readonly at: number;
  readonly event: 'done' | 'interrupted' | 'error' | 'incident' | 'retried' | 'claimed' | 'released' | 'cancelled';
  readonly process?: string;
  readonly step: string;
  /** Those that a split took. */
  readonly flows?: readonly string[];
  readonly by?: Actor;
  readonly note?: string;
}

export interface Actor {
  readonly id: string;
  readonly name: string;
}

export type InstanceState = 'running' | 'completed' | 'terminated' | 'failed' | 'cancelled';

export interface Instance {
  readonly id: string;
  readonly release: Release;
  readonly workload: WorkloadId | null;
  readonly started: number;
  /** How often it has been stored. */
  revision: number;
  state: InstanceState;
  readonly tokens: Map<string, Token>;
  /** The newest entries. Older ones are in a table of their own. */
  history: Entry[];
  /** The tokens that the database knows of. */
  stored: readonly Token[];
}

export const needsJob = ({ wait }: Token): boolean =>
  wait === 'timer' || wait === 'call' || wait === 'oneway' || wait === 'enter' || wait === 'leave';
