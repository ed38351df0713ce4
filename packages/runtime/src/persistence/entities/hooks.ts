import type { Property } from '../model/types.ts';
import type { Entity } from './entity.ts';

type Hook = 'onSet' | 'onAdd' | 'onRemove';

export async function runHook(entity: Entity, property: Property, hook: Hook, argument: unknown): Promise<void> {
  if (!property[hook]) return;
  const running = (entity.$state.hooks ??= []);
  if (running.some((other) => other.property === property && other.hook === hook)) return;
  const entry = { property, hook, argument };
  running.push(entry);
  try {
    await property[hook](entity.$work.context, entity, argument as Entity);
  } finally {
    running.splice(running.indexOf(entry), 1);
  }
}

/** Whether this very change is already under way, and will be made when its hook returns. */
export function isAnnounced(entity: Entity, property: Property, hook: Hook, argument: unknown): boolean {
  return entity.$state.hooks?.some((other) => other.property === property && other.hook === hook && other.argument === argument) ?? false;
}
