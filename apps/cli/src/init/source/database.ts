/** What all three kinds of database are read into. */
export interface SourceDatabase {
  readonly tables: readonly Table[];
  /** Views, triggers and the like, each as a phrase: `the view top_sellers`. */
  readonly others: readonly string[];
  /** Whether a foreign key may differ in case from the key that it refers to. */
  readonly keysIgnoreCase: boolean;
  /** A table's rows in batches, by primary key unless there is a limit. All calls see the database as it was at one moment. */
  rows(table: Table, limit?: number): AsyncIterable<Row[]> | Iterable<Row[]>;
  close(): Promise<void> | void;
}

/** Values in the order of the table's columns: null, a Buffer, or something whose text is the value. */
export type Row = readonly unknown[];

export interface Table {
  readonly schema?: string;
  readonly name: string;
  readonly columns: readonly Column[];
  readonly primaryKey: readonly string[];
  readonly uniques: readonly (readonly string[])[];
  readonly foreignKeys: readonly ForeignKey[];
}

export interface Column {
  readonly name: string;
  /** As declared, in small letters: `varchar(40)`. */
  readonly type: string;
  readonly notNull: boolean;
  /** As SQL. */
  readonly default?: string | undefined;
  readonly counts?: boolean;
  readonly computed?: boolean;
  readonly choices?: { readonly name?: string; readonly values: readonly string[] } | undefined;
}

export interface ForeignKey {
  readonly columns: readonly string[];
  readonly schema?: string;
  readonly table: string;
  /** Empty for the primary key. */
  readonly targets: readonly string[];
  /** Whether the database deletes or changes this row when the other is deleted. */
  readonly cascades: boolean;
}

export const batchSize = 1000;

export function selectAll({ schema, name, columns, primaryKey }: Table, limit: number | undefined, quote = '"'): string {
  const quoted = (word: string): string => quote + word.replaceAll(quote, quote + quote) + quote;
  const order = primaryKey.length > 0 ? ` order by ${primaryKey.map(quoted).join(', ')}` : '';
  return `select ${columns.map((column) => quoted(column.name)).join(', ')} from ${schema ? `${quoted(schema)}.` : ''}${quoted(name)}${limit ? ` limit ${limit}` : order}`;
}

export function groupsOf<Item>(items: readonly Item[], key: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return [...groups.values()];
}
