import { scalars } from '../api/scalars.ts';
import { isCollection } from '../crud/derived.ts';
import type { Property, ValueType } from '../persistence/index.ts';
import { keysIn, mergeItems, sameValue, type Value } from './client/protocol.ts';
import { writeScalar } from './sharing.ts';

/** Whether a value from a client is the server's, once it is stored: a Float is rounded, and an instant loses its zone. */
export function agrees(property: Property, given: Value | undefined, theirs: Value): boolean {
  if (property.type === 'Set') return sameValue([...new Set(keysIn(given))].sort(), keysIn(theirs).toSorted());
  if (property.type === 'List') return sameValue(keysIn(given), theirs);
  if (property.targetType || given === null || given === undefined || given === theirs) return sameValue(given, theirs);
  const parsed = scalars[property.type as ValueType].read(given);
  return 'value' in parsed && sameValue(writeScalar(property, parsed.value), theirs);
}

/** What a property becomes when a client changed it from `base` to `mine` and it is now `theirs`. Undefined is a conflict. */
export function merged(property: Property, base: Value | undefined, mine: Value, theirs: Value): Value | undefined {
  if (agrees(property, base, theirs) || agrees(property, mine, theirs)) return mine;
  if (!isCollection(property)) return undefined;
  const [before, after, now] = [keysIn(base), keysIn(mine), keysIn(theirs)];
  if (property.type === 'List') {
    // Taking items out and appending others can be merged. Any other change of order cannot.
    const [had, has] = [new Set(before), new Set(after)];
    const appended = [...before.filter((key) => has.has(key)), ...after.filter((key) => !had.has(key))];
    if (had.size < before.length || has.size < after.length || !sameValue(appended, after)) return undefined;
  }
  return mergeItems(before, after, now);
}
