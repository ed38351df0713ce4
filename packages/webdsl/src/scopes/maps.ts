export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** The groups of items that share a key, where there is more than one. */
export function duplicates<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return [...groups.values()].filter((group) => group.length > 1);
}

export const capitalize = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
export const uncapitalize = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

export type Mutable<Value> = { -readonly [Key in keyof Value]: Value[Key] };
