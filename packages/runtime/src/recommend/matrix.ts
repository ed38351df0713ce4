export type Preference = readonly [user: string, item: string, value: number];

/** A user's items or an item's users, by their numbers. */
export interface Vector {
  readonly indexes: number[];
  readonly values: number[];
}

/** Who likes what, in both directions. Users and items are numbered in the order of their ids, so the order of rows changes nothing. */
export class Matrix {
  readonly users: readonly string[];
  readonly items: readonly string[];
  readonly byUser: readonly Vector[];
  readonly byItem: readonly Vector[];
  readonly itemNumbers: ReadonlyMap<string, number>;

  /** Several preferences of one user for one item count as their mean. */
  constructor(preferences: readonly Preference[]) {
    const given = new Map<string, Preference[]>();
    for (const preference of preferences) {
      const own = given.get(preference[0]);
      if (own) own.push(preference);
      else given.set(preference[0], [preference]);
    }
    this.users = [...given.keys()].sort();
    this.items = [...new Set(preferences.map(([, item]) => item))].sort();
    this.itemNumbers = new Map(this.items.map((item, index) => [item, index]));
    this.byItem = this.items.map(() => ({ indexes: [], values: [] }));
    this.byUser = this.users.map((id, user) => {
      const vector: Vector = { indexes: [], values: [] };
      for (const [itemId, value] of [...meansByItem(given.get(id) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1))) {
        const item = this.itemNumbers.get(itemId) ?? 0;
        vector.indexes.push(item);
        vector.values.push(value);
        this.byItem[item]?.indexes.push(user);
        this.byItem[item]?.values.push(value);
      }
      return vector;
    });
  }
}

export function meansByItem(preferences: readonly Preference[]): Map<string, number> {
  const totals = new Map<string, readonly [sum: number, count: number]>();
  for (const [, item, value] of preferences) {
    const [sum, count] = totals.get(item) ?? [0, 0];
    totals.set(item, [sum + value, count + 1]);
  }
  return new Map([...totals].map(([item, [sum, count]]) => [item, sum / count]));
}
