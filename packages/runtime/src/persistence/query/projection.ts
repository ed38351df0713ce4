import type { Row } from '../dialects/dialect.ts';
import type { Entity } from '../entities/entity.ts';
import { EntityState, instantiate } from '../entities/state.ts';
import { eagerDecoder } from '../model/codecs.ts';
import { propertyOf, targetOf, type EntityType } from '../model/types.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';

/** Makes entities that hold only some of their values, from one row with those of the entities that they refer to; see `Query.reads`. */
export class Projection {
  readonly #type: EntityType;
  readonly #idIndex: number;
  readonly #values: EntityType['plan'][number][] = [];
  readonly #joined: { readonly slot: number; readonly projection: Projection }[] = [];

  /** Adds the paths that the query must select to `columns`. `from` is the path of the entity itself. */
  constructor(type: EntityType, from: string, reads: readonly string[], columns: string[]) {
    this.#type = type;
    this.#idIndex = columns.push(`${from}.id`) - 1;
    for (const name of new Set(reads.map((path) => path.replace(/\..*/, '')))) {
      const property = propertyOf(type, name);
      const { slot, codec, targetType } = property;
      const inner = reads.filter((path) => path.startsWith(`${name}.`)).map((path) => path.slice(name.length + 1));
      if (inner.length > 0) this.#joined.push({ slot, projection: new Projection(targetOf(property), `${from}.${name}`, inner, columns) });
      else this.#values.push({ slot, index: columns.push(`${from}.${name}${targetType ? '.id' : ''}`) - 1, decode: eagerDecoder(codec) });
    }
  }

  /** The query has flushed, so the rows hold what the unit's own entities do. */
  entities(work: UnitOfWork, rows: readonly Row[]): (Entity | null)[] {
    const type = this.#type;
    const joined = this.#joined.map(({ slot, projection }) => ({ slot, targets: projection.entities(work, rows) }));
    const siblings: Entity[] = [];
    return rows.map((row, at) => {
      const id = row[this.#idIndex] as string | null;
      if (id === null) return null;
      const state = new EntityState(type, work, type.blank.slice());
      for (const { slot, index, decode } of this.#values) state.values[slot] = decode ? decode(row[index]) : row[index];
      for (const { slot, targets } of joined) state.values[slot] = targets[at];
      state.tracked = state.inDatabase = true;
      state.siblings = siblings;
      const entity = instantiate(id, state);
      siblings.push(entity);
      return entity;
    });
  }
}
