import type { Span } from '../source/source-file.ts';
import type { Expression, Variable } from './expressions.ts';

/** The names in a `.blip` process that an application may use. `workload` is as written, without its package. */
export interface ProcessOutline {
  readonly name: string;
  readonly workload?: string;
  readonly userTasks: readonly { readonly name: string; readonly span: Span }[];
  readonly span: Span;
}

/** The access rules of a process, as conditions on `workload`. */
export interface ProcessAccess {
  readonly process: string;
  readonly workload?: Variable;
  readonly start: Expression;
  readonly administer?: Expression;
  /** Also for names that only older versions of the process have; `*` stands for any other. */
  readonly tasks: readonly { readonly name: string; readonly rule: Expression }[];
}
