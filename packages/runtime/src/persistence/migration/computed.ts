// The parts of a migration that SQL cannot do: converting values, and computing the model's defaults.
import { unlessNull } from '../../values/nulls.ts';
import { digest } from '../../values/secrets.ts';
import { Entity } from '../entities/entity.ts';
import type { SqlValue } from '../model/codecs.ts';
import { isFile, propertyOf, type Property } from '../model/types.ts';
import type { Transaction } from '../work/transaction.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { blankOf, cellsOf, type Cell, type Moves } from './cells.ts';
import type { Matching, Survivor } from './matching.ts';
import type { OldRows } from './old-rows.ts';
import { typeText, type PropertyRecord } from './record.ts';
import { becomesRequired, isLacking } from './review.ts';

export interface Computation {
  readonly description: string;
  /** Does what needs no model code, and returns the rest, if there is any. */
  start(transaction: Transaction, old: OldRows): Promise<((work: UnitOfWork) => Promise<void>) | undefined>;
}

/** Sets a column without a new version or time of modification: nobody edited these rows. */
async function write(transaction: Transaction, table: string, column: string, values: readonly [string, SqlValue][]): Promise<void> {
  const { statements } = transaction;
  const byValue = new Map<SqlValue, string[]>(values.map(([, value]) => [value, []]));
  for (const [id, value] of values) byValue.get(value)?.push(id);
  for (const [value, ids] of byValue) await transaction.run(statements.fill(table, column), [value, statements.dialect.list(ids)]);
}

function conversion(survivor: Survivor, property: PropertyRecord, cell: Extract<Cell, { kind: 'convert' }>): Computation {
  // A required property's default comes in afterwards, wherever this leaves null.
  const fallback = property.required ? null : blankOf(property);
  async function convert([id, stored]: readonly unknown[]): Promise<[string, SqlValue]> {
    const converted = stored === null ? null : cell.convert(stored);
    const value = converted === undefined ? fallback : converted;
    const secret = property.type === 'Secret' && value ? await digest(String(value)) : value;
    return [survivor.ids.get(id as string) ?? (id as string), property.identity && secret === '' ? null : secret];
  }
  return {
    description: `Convert ${survivor.after.name}.${property.name} to ${typeText(property)}`,
    async start(transaction, old) {
      for await (const rows of old.values(await transaction.begin(), survivor, cell.from)) {
        await write(transaction, survivor.after.table, cell.column, await Promise.all(rows.map(convert)));
      }
      return undefined;
    },
  };
}

async function fill(work: UnitOfWork, entities: readonly Entity[], property: Property, required: boolean): Promise<void> {
  const { storage } = property;
  const direct = storage.kind === 'column' && !property.inverse && property.type !== 'Secret' && !isFile(property);
  const values: [string, SqlValue][] = [];
  for (const entity of entities) {
    const value = await unlessNull(async () => property.initial?.(work.context, entity));
    if (value === null && required) throw new Error(`the default of ${entity.$type.name}.${property.name} is null`);
    if (value instanceof Entity) work.save(value);
    // It is set in memory too, since the defaults of later properties may read it.
    if (direct) values.push([entity.id, property.codec.encode((entity.$state.values[property.slot] = value))]);
    else await entity.$set(property.name, value);
  }
  await work.flush();
  if (direct) await write(work.transaction, property.owner.table.name, storage.column, values);
}

/** With `column`, only rows that lack a value in it get the default. */
function defaults({ after }: Survivor, record: PropertyRecord, polymorphic: boolean, column?: string): Computation {
  return {
    description: `Fill ${after.name}.${record.name} with its default`,
    // The rows are listed before any model code runs, as that may add rows which have their values already.
    async start(transaction, { ddl }) {
      const ofType = polymorphic ? `_type = ${ddl.value(after.name)}` : '1 = 1';
      const lacking = column ? ` and ${isLacking(ddl.name(column), record)}` : '';
      const rows = await transaction.rows(`select id from ${ddl.name(after.table)} where ${ofType}${lacking} order by id`, []);
      if (rows.length === 0) return undefined;
      return async (work) => {
        const type = work.schema.type(after.name);
        for (let start = 0; start < rows.length; start += 1000) {
          const ids = rows.slice(start, start + 1000).map(([id]) => String(id));
          await fill(work, await work.getMany(type.class, ids), propertyOf(type, record.name), record.required !== undefined);
        }
      };
    },
  };
}

export function computations(matching: Matching, moves: Moves): Computation[] {
  const conversions: Computation[] = [];
  const fills: Computation[] = [];
  for (const survivor of matching.survivors) {
    const cells = cellsOf(matching, moves, survivor);
    const polymorphic = matching.after.inTable(survivor.after.table).length > 1;
    for (const property of matching.after.properties(survivor.after)) {
      const cell = cells.find((other) => other.property === property);
      if (cell?.kind === 'convert') conversions.push(conversion(survivor, property, cell));
      if (!property.hasDefault) continue;
      const source = survivor.sources.get(property);
      const move = moves.get(property) ?? [...moves.values()].find((other) => other.inverse === property);
      const isNew = cell ? cell.kind === 'constant' : !source && !move?.feeds.length;
      if (isNew) fills.push(defaults(survivor, property, polymorphic));
      else if (cell && (becomesRequired(property, source) || (property.required && cell.kind !== 'copy')))
        fills.push(defaults(survivor, property, polymorphic, cell.column));
    }
  }
  return [...conversions, ...fills];
}
