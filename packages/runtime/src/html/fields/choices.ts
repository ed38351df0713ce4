import { all, any, asTerm, type Condition } from '../../access/row-rule.ts';
import { onlyVisible, visibleRows } from '../../access/visibility.ts';
import type { Context } from '../../context.ts';
import { targetName, type Ref } from '../../library/refs.ts';
import { q, type Entity, type EntityType, type Property, type Term } from '../../persistence/index.ts';

/** The entities that an input offers. Nothing else can be chosen. */
export interface Choices {
  keyOf(entity: Entity): string;
  /** Those of the keys that are on offer, in the keys' order. */
  find(keys: readonly string[]): Promise<Entity[]>;
  /** The first `limit` that match `search`; all of them match the empty one. */
  first(search: string, limit: number, onlyForNames?: boolean): Promise<Entity[]>;
  /** Of the entities that a place holds, those that the visitor may know of. */
  known(held: readonly Entity[]): Promise<Entity[]>;
}

export async function choicesFor(cx: Context, place: Ref<unknown>, given: readonly (Entity | null)[] | null | undefined): Promise<Choices> {
  const { owner, property } = place;
  if (given !== undefined) return listedChoices(given ?? [], async (held) => [...held]);
  const known = (held: readonly Entity[]): Promise<Entity[]> => onlyVisible(cx, held);
  if (!owner || !property?.allowed) return storedChoices(cx, cx.app.schema.type(targetName(place)));
  return listedChoices(await known(((await property.allowed(cx, owner)) ?? []).filter((entity) => entity !== null)), known);
}

function listedChoices(given: readonly (Entity | null)[], known: Choices['known']): Choices {
  // An entity that is not stored has another id in the next request, but the same position.
  const keys = new Map(
    given.filter((entity) => entity !== null).map((entity, index) => [entity, entity.$stored ? entity.id : `new${index}`]),
  );
  const byKey = new Map([...keys].map(([entity, key]) => [key, entity]));
  return {
    known,
    keyOf: (entity) => keys.get(entity) ?? entity.id,
    find: async (wanted) => wanted.flatMap((key) => byKey.get(key) ?? []),
    async first(search, limit) {
      if (search === '') return [...keys.keys()].slice(0, limit);
      const found: [Entity, number][] = [];
      for (const entity of keys.keys()) {
        const name = (await entity.$name()).toLowerCase();
        if (searchWords(search).every((word) => name.includes(word.toLowerCase()))) found.push([entity, name.length]);
      }
      return found
        .sort((a, b) => a[1] - b[1])
        .slice(0, limit)
        .map(([entity]) => entity);
    },
  };
}

/** Every visible row of an entity. */
export function storedChoices(cx: Context, type: EntityType): Choices {
  const known = (held: readonly Entity[]): Promise<Entity[]> => onlyVisible(cx, held);
  const name = sortableName(type);
  return {
    known,
    keyOf: (entity) => entity.id,
    find: async (keys) => known(await cx.work.getMany(type.class, keys)),
    async first(search, limit, onlyForNames) {
      if (type.kind === 'enum') return listedChoices(await known(await cx.work.all(type.class)), known).first(search, limit);
      const texts = searchedTexts(type, 'e');
      const where = all(await visibleRows(cx, type, 'e'), matchesSearch(search, texts, q.path('e.id')));
      // The shortest match comes first, so a name that is typed in full is never crowded out by longer ones.
      const byName = name
        ? [...(search && isText(name) ? [q.call('length', [q.path(`e.${name.name}`)])] : []), q.path(`e.${name.name}`)]
        : [];
      const reads = onlyForNames && name && isText(name) && type.family.length === 1 ? [name.name] : undefined;
      return cx.work.select({
        from: { e: type.class },
        where: asTerm(where),
        orderBy: [...byName, q.path('e.id')].map((term) => ({ term })),
        limit,
        reads,
      });
    },
  };
}

/** The display property, if SQL can read it. */
export function sortableName({ display }: EntityType): Property | undefined {
  return display && !display.derive && !display.transient && !display.target && display.type !== 'Secret' ? display : undefined;
}

/** What a search reads: every text, and a number that names the row. */
export function searchedTexts(type: EntityType, alias: string): Term[] {
  return [...type.properties.values()].flatMap((property) => {
    const path = q.path(`${alias}.${property.name}`);
    const namesRow = (property.identity || property === sortableName(type)) && (property.type === 'Int' || property.type === 'Long');
    return isText(property) ? [path] : namesRow ? [q.call('str', [path])] : [];
  });
}

export function isText(property: Property): boolean {
  return !property.derive && !property.transient && ['String', 'Text', 'WikiText', 'Email', 'URL'].includes(property.type);
}

const maxSearchWords = 8;

function searchWords(search: string): string[] {
  return search.slice(0, 200).split(/\s+/).filter(Boolean).slice(0, maxSearchWords);
}

/** Each word is in one of the texts, or is the row's id. */
export function matchesSearch(search: string, texts: readonly Term[], id: Term): Condition {
  const isId = (word: string): Condition => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(word) && q.binary(id, '=', q.value(word));
  return all(...searchWords(search).map((word) => any(isId(word), ...texts.map((text) => q.contains(text, word)))));
}
