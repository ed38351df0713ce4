import { Entity } from '../../persistence/index.ts';
import { unlessNull } from '../../values/nulls.ts';
import { canonical, hasWords, orderKey, textOf, type Field } from '../fields.ts';
import type { Mapping } from '../mapping.ts';
import { inRow, longestKey, spell } from '../words.ts';

/** What the index holds of one entity. */
export interface Document {
  readonly id: string;
  readonly type: string;
  readonly words: string;
  /** Order keys, by the tags of their fields. */
  readonly values: ReadonlyMap<string, ReadonlySet<string>>;
  readonly vocabulary: ReadonlySet<string>;
}

/** PostgreSQL takes a megabyte of different words for one row. */
const mostCharacters = 900_000;

export async function documentOf(entity: Entity, mapping: Mapping): Promise<Document> {
  const parts: string[] = [];
  const values = new Map<string, Set<string>>();
  const vocabulary = new Set<string>();
  let room = mostCharacters;

  function wordFor(field: Field, term: string): string[] {
    const word = field.tag + spell(term);
    if (!hasWords(field) || vocabulary.has(word)) return [word];
    room -= word.length + 8;
    if (room < 0) return [];
    vocabulary.add(word);
    // Engines split at a bar, and so index the short form. Nothing else sees it.
    if (word.length > longestKey) parts.push(`|${word.slice(0, longestKey)}`);
    return [word];
  }

  function add(field: Field, text: string): void {
    const key = orderKey(field, text);
    if (!key) return;
    values.set(field.tag, (values.get(field.tag) ?? new Set<string>()).add(key));
    const tokens = field.analyzer.index(hasWords(field) ? text : (canonical(field, text) ?? ''));
    parts.push(inRow(tokens.flatMap(({ term }) => wordFor(field, term))));
    for (const { also = [] } of tokens) for (const term of also) parts.push(inRow(wordFor(field, term)));
  }

  for (const field of mapping.fields) {
    for (const value of await valuesAt(entity, field.steps)) add(field, value instanceof Entity ? await value.$name() : textOf(value));
  }
  const dynamic = await unlessNull(async () => mapping.definition.dynamicFields?.(entity.$work.context, entity));
  for (const field of dynamic ?? []) if (field) add(mapping.field(field.name), field.value);
  if (room < 0)
    entity.$work.context.app.log('warning', `${entity.$type.name} ${entity.id} has too many different words, so the last are not indexed.`);
  // The bar also keeps a phrase from running from one value into the next.
  return { id: entity.id, type: entity.$type.name, words: parts.join('|'), values, vocabulary };
}

async function valuesAt(entity: Entity, steps: Field['steps']): Promise<unknown[]> {
  let values: unknown[] = [entity];
  for (const { property, subclass } of steps) {
    const next: unknown[] = [];
    for (const owner of new Set(values)) {
      if (!(owner instanceof Entity)) continue;
      // A derived property that meets a null has no value. That must not keep its entity from being saved.
      next.push(
        await unlessNull(() => (property === 'name' && !owner.$type.properties.has(property) ? owner.$name() : owner.$get(property))),
      );
    }
    const only = subclass === undefined ? undefined : entity.$work.schema.type(subclass);
    values = next.flat().filter((value) => value !== null && (!only || value instanceof only.class));
  }
  return values;
}
