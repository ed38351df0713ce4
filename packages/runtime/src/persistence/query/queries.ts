import type { Row } from '../dialects/dialect.ts';
import { Cache, type Statements } from '../dialects/statements.ts';
import { enumId } from '../ids.ts';
import { codecs } from '../model/codecs.ts';
import type { Schema } from '../model/schema.ts';
import { isFile, type EntityType } from '../model/types.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { compileSelect, type CompiledSelect } from './compile-select.ts';
import type { Binding } from './compile-terms.ts';
import { Projection } from './projection.ts';
import { Shape } from './shape.ts';
import { q, type Query } from './terms.ts';

interface Prepared {
  readonly text: string;
  readonly bindings: readonly Binding[];
  readonly outputs: CompiledSelect['outputs'];
  readonly projection?: Projection;
}

/** Runs queries. Each shape of query is compiled once for the whole application. */
export class Queries {
  readonly #schema: Schema;
  readonly #statements: Statements;
  readonly #prepared = new Cache<Prepared>();
  readonly #enumIds = new Cache<ReadonlyMap<string, string>>();

  constructor(schema: Schema, statements: Statements) {
    this.#schema = schema;
    this.#statements = statements;
  }

  enumIds(type: EntityType): ReadonlyMap<string, string> {
    return this.#enumIds.get(
      type.name,
      () => new Map(Object.keys(type.definition.values ?? {}).map((name) => [name, enumId(type.name, name)])),
    );
  }

  async run(work: UnitOfWork, query: Query): Promise<unknown[]> {
    const shape = new Shape(query);
    const { text, bindings, outputs, projection } = this.#prepared.get(shape.key, () => this.#prepare(query, shape));
    const rows = await work.transaction.rows(
      text,
      bindings.map((binding) => binding.read(shape.holders)),
    );
    if (projection) return projection.entities(work, rows);
    const columns: unknown[][] = [];
    for (const output of outputs) {
      const { source } = output.term;
      columns.push(source ? work.loader.entities(source.type.table, rows, output.offset) : await valuesOf(work, rows, output));
    }
    return columns.length === 1 && columns[0] ? columns[0] : rows.map((_, index) => columns.map((column) => column[index]));
  }

  /** How many rows the query has, without fetching them. With a limit, the database stops there. */
  async count(work: UnitOfWork, query: Query): Promise<number> {
    const counted = { ...query, select: [q.value(1)] };
    const shape = new Shape(counted);
    const { text, bindings } = this.#prepared.get(shape.key, () => this.#prepare(counted, shape));
    const values = bindings.map((binding) => binding.read(shape.holders));
    return Number((await work.transaction.rows(`select count(*) from (${text}) as counted`, values))[0]?.[0]);
  }

  #prepare(query: Query, shape: Shape): Prepared {
    const [first] = Object.entries(query.from);
    const paths: string[] = [];
    const projection = first && query.reads && new Projection(this.#schema.type(first[1]), first[0], query.reads, paths);
    const select = compileSelect(
      query,
      { schema: this.#schema, dialect: this.#statements.dialect, shape },
      undefined,
      projection && paths.map(q.path),
    );
    const compiled = this.#statements.compile(select.sql);
    return { ...shareParameters(compiled.sql, compiled.parameters as Binding[]), outputs: select.outputs, projection };
  }
}

/** Where parameters are numbered, those with the same value get the same number. */
function shareParameters(text: string, all: readonly Binding[]): Pick<Prepared, 'text' | 'bindings'> {
  if (!text.includes('$1')) return { text, bindings: all };
  const bindings = [...new Map(all.map((binding) => [binding.key, binding])).values()];
  const numbers = all.map(({ key }) => bindings.findIndex((binding) => binding.key === key) + 1);
  return { text: text.replace(/\$(\d+)/g, (_, number: string) => `$${numbers[Number(number) - 1]}`), bindings };
}

async function valuesOf(work: UnitOfWork, rows: readonly Row[], { term, offset }: Prepared['outputs'][number]): Promise<unknown[]> {
  const stored = rows.map((row) => row[offset]);
  if (isFile(term)) return stored.map((id) => work.files.handle(id as string | null));
  if (!term.entity) return stored.map(codecs[term.type].decode);
  const { table } = term.entity;
  await work.loader.load(
    table,
    stored.filter((id) => typeof id === 'string'),
  );
  return stored.map((id) => work.loader.known(table).get(id as string) ?? null);
}
