import { Instance } from '../machine/entity.ts';
import type { Machine } from '../machine/machine.ts';
import type { Value } from '../machine/values.ts';

/**
 * Gives a field's value for an attempt. Where the application refuses a row, the field is evaluated again, and so are the
 * fields that are calculated from it. Instances in fields stay, since they are rows of their own.
 */
export function redrawer(machine: Machine): (instance: Instance | undefined, name: string, attempt: number) => Value | undefined {
  const changes = new Map<Instance, Map<string, { attempt: number; time: number }>>();
  let clock = 0;
  return (instance, name, attempt) => {
    const place = instance?.entity.places.get(name);
    const field = instance?.entity.fields[place ?? -1];
    if (!instance || place === undefined || !field) return undefined;
    const value = instance.values[place];
    const changed = changes.get(instance);
    const last = changed?.get(name) ?? { attempt: 0, time: 0 };
    const stale = attempt !== last.attempt || field.mentions.some((other) => (changed?.get(other)?.time ?? 0) > last.time);
    if (!stale || [value].flat().some((item) => item instanceof Instance)) return value;
    changes.set(instance, (changed ?? new Map()).set(name, { attempt, time: ++clock }));
    return (instance.values[place] = machine.valueOf(instance, field, attempt));
  };
}
