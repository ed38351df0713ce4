// The parts of a migration that SQL cannot do: converting values, and computing the model's defaults.
import { unlessNull } from '../../values/nulls.ts';
import { digest } from '../../values/secrets.ts';
import { Entity } from '../entities/entity.ts';
import type { SqlValue } from '../model/codecs.ts';
import { isFile, propertyOf } from '../model/types.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { blankOf, cellsOf, type Cell, type Moves } from './cells.ts';
import type { Matching, Survivor } from './matching.ts';
import type { OldRows } from './old-rows.ts';
import { typeText, type PropertyRecord } from './record.ts';
import { becomesRequired, isLacking } from './review.ts';

export interface Computation {
  readonly description: string;
  run(work: UnitOfWork, old: OldRows): Promise<void>;
}

/** Sets a column without a new version or time of modification: nobody edited these rows. */
async function write(work: UnitOfWork, table: string, column: string, values: readonly (readonly [string, SqlValue])[]): Promise<void> {
  const { transaction } = work;
  const byValue = new Map<SqlValue, string[]>();
  for (const [id, value] of values)
    byValue
      .set(value, byValue.get(value) ?? [])
      .get(value)
      ?.push(id);
  for (const [value, ids] of byValue)
    await transaction.run(transaction.statements.fill(table, column), [value, transaction.statements.dialect.list(ids)]);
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
    async run(work, old) {
      for await (const rows of old.values(await work.transaction.begin(), survivor, cell.from)) {
        await write(work, survivor.after.table, cell.column, await Promise.all(rows.map(convert)));
      }
    },
  };
}

/** With `column`, only rows that lack a value in it get the default. */
function defaults(survivor: Survivor, record: PropertyRecord, column: string | undefined): Computation {
  return {
    description: `Fill ${survivor.after.name}.${record.name} with its default`,
    async run(work, { ddl }) {
      const type = work.schema.type(survivor.after.name);
      const property = propertyOf(type, record.name);
      const { storage } = property;
      const direct = storage.kind === 'column' && !property.inverse && property.type !== 'Secret' && !isFile(property);
      const conditions = [
        type.table.polymorphic ? `_type = ${ddl.value(type.name)}` : '1 = 1',
        ...(column ? [isLacking(ddl.name(column), record)] : []),
      ];
      // All ids first, or a default that makes an entity of this type would never end.
      const ids = (
        await work.transaction.rows(`select id from ${ddl.name(type.table.name)} where ${conditions.join(' and ')} order by id`, [])
      ).map(([id]) => String(id));
      for (let start = 0; start < ids.length; start += 1000) {
        const values: [string, SqlValue][] = [];
        for (const entity of await work.getMany(type.class, ids.slice(start, start + 1000))) {
          const value = await unlessNull(async () => property.initial?.(work.context, entity));
          if (value === null && record.required) throw new Error(`the default of ${type.name}.${record.name} is null`);
          if (value instanceof Entity) work.save(value);
          if (direct) values.push([entity.id, property.codec.encode(value)]);
          else await entity.$set(property.name, value);
          // The defaults of later properties may read it.
          if (direct) entity.$state.values[property.slot] = value;
        }
        await work.flush();
        if (direct) await write(work, type.table.name, storage.column, values);
      }
    },
  };
}

export function computations(matching: Matching, moves: Moves): Computation[] {
  const conversions: Computation[] = [];
  const fills: Computation[] = [];
  for (const survivor of matching.survivors) {
    const cells = cellsOf(matching, moves, survivor);
    for (const property of matching.after.properties(survivor.after)) {
      const cell = cells.find((other) => other.property === property);
      if (cell?.kind === 'convert') conversions.push(conversion(survivor, property, cell));
      if (!property.hasDefault) continue;
      const source = survivor.sources.get(property);
      const move = moves.get(property) ?? [...moves.values()].find((other) => other.inverse === property);
      const isNew = cell ? cell.kind === 'constant' : !source && !move?.feeds.length;
      if (isNew) fills.push(defaults(survivor, property, undefined));
      else if (cell && (becomesRequired(property, source) || (property.required && cell.kind !== 'copy')))
        fills.push(defaults(survivor, property, cell.column));
    }
  }
  return [...conversions, ...fills];
}
