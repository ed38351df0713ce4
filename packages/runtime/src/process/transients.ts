import type { Context } from '../context.ts';
import { Entity } from '../persistence/index.ts';
import type { Transients } from './instance.ts';

// A task's form may put a decision in a transient property. When the step that reads it is left to a job, it must go along.

export async function transientsOf(workload: Entity | null): Promise<Transients | undefined> {
  const entries: [string, unknown][] = [];
  for (const { name, transient, derive, type } of workload?.$type.properties.values() ?? []) {
    if (transient && !derive && !['Secret', 'File', 'Image', 'Other'].includes(type))
      entries.push([name, encode(await workload?.$get(name))]);
  }
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export async function restoreTransients(cx: Context, workload: Entity | null, transients: Transients): Promise<void> {
  for (const [name, value] of Object.entries(transients)) {
    if (workload?.$type.properties.get(name)?.transient) await workload.$set(name, await decode(cx, value));
  }
}

function encode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(encode);
  return value instanceof Entity ? { id: value.id } : value instanceof Date ? { time: value.getTime() } : value;
}

async function decode(cx: Context, value: unknown): Promise<unknown> {
  if (Array.isArray(value)) return (await Promise.all(value.map((item) => decode(cx, item)))).filter((item) => item !== null);
  if (typeof value !== 'object' || value === null) return value;
  return 'id' in value ? cx.work.get(Entity, String(value.id)) : new Date((value as { time: number }).time);
}
