import type { Context } from '../context.ts';
import { Entity } from '../persistence/index.ts';
import type { WorkloadId } from './instance.ts';
import type { Node } from './release.ts';

export const idOf = (entity: Entity | null): WorkloadId | null => entity && { type: entity.$type.name, id: entity.id };

/** Null if it has been deleted. */
export async function loadWorkload(cx: Context, workload: WorkloadId | null): Promise<Entity | null> {
  const type = workload && cx.app.schema.find(workload.type);
  return type ? cx.work.get(type.class, workload.id) : null;
}

/** The entities that the properties in `path` lead to. */
export async function partsOf(workload: Entity | null, path: readonly string[] = []): Promise<Entity[]> {
  let parts = workload ? [workload] : [];
  for (const name of path) {
    const values: unknown[] = [];
    for (const part of parts) values.push(await part.$get(name));
    parts = [...new Set(values.flat())].filter((value) => value instanceof Entity);
  }
  return parts;
}

export function requireWorkload({ graph }: Node, workload: Entity | null): Entity | null {
  if (graph.workload !== undefined && !workload?.$stored)
    throw new Error(`The ${graph.workload} that this process works on has been deleted.`);
  return workload;
}

/** Calls a function as the application has it now, whichever version of the diagram names it. */
export function callFunction(cx: Context, node: Node, name: string, workload: Entity | null): Promise<unknown> {
  const found = cx.app.processes.definition(node.graph.name)?.functions[name];
  if (!found)
    throw new Error(
      `The process ${node.graph.name} no longer has the function ${name}, which this instance needs. Bring it back, then retry.`,
    );
  return found(cx, requireWorkload(node, workload));
}

/** Loads many workloads with a query for each type. */
export async function preload(cx: Context, workloads: readonly (WorkloadId | null)[]): Promise<void> {
  for (const name of new Set(workloads.map((each) => each?.type))) {
    const type = name === undefined ? undefined : cx.app.schema.find(name);
    if (type)
      await cx.work.getMany(
        type.class,
        workloads.flatMap((each) => (each && each.type === name ? each.id : [])),
      );
  }
}
