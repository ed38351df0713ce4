import type { Condition } from '../access/row-rule.ts';
import { inRule, permits } from '../access/rules.ts';
import type { Context } from '../context.ts';
import type { Entity } from '../persistence/index.ts';
import type { Guard, ProcessDefinition } from './definition.ts';

const everyone: Guard = {};
const nobody: Guard = { rule: () => false, rows: async () => ({ yes: false, no: true }) };

function guard(cx: Context, process: string, pick: (access: NonNullable<ProcessDefinition['access']>) => Guard | undefined): Guard {
  const access = cx.app.processes.definition(process)?.access;
  return cx.app.definition.principal ? ((access && pick(access)) ?? nobody) : everyone;
}

export const starters = (cx: Context, process: string): Guard => guard(cx, process, ({ start }) => start);

export const administrators = (cx: Context, process: string): Guard => guard(cx, process, ({ administer }) => administer);

/** `kind` is `Process/Task`. */
export function workers(cx: Context, kind: string): Guard {
  const slash = kind.indexOf('/');
  const name = kind.slice(slash + 1);
  return guard(cx, kind.slice(0, slash), ({ tasks }) => tasks[Object.hasOwn(tasks, name) ? name : '*']);
}

export async function allows(cx: Context, who: Guard, workload: Entity | null): Promise<boolean> {
  return permits(cx, who, [workload]);
}

/** The workloads under `alias` on which the principal passes the guard, or undefined if only its rule can tell. */
export async function allowedRows(cx: Context, { rule, rows }: Guard, alias: string): Promise<Condition | undefined> {
  return !rule || (rows && (await inRule(cx, () => rows(cx, alias))).yes);
}

/** Whether there can be a workload on which the principal passes the guard. */
export async function mightAllow(cx: Context, process: string, who: Guard): Promise<boolean> {
  if (cx.app.processes.definition(process)?.graph.workload === undefined) return allows(cx, who, null);
  return (await allowedRows(cx, who, 'w')) !== false;
}
