import type { Column } from '../source/database.ts';
import { columnsNamed } from './links.ts';
import { columnsOf, quoted, type Entity, type Property } from './model.ts';
import { wordsOf } from './names.ts';
import type { Survey } from './survey.ts';

const namingWords = ['name', 'title', 'label', 'username', 'subject', 'email', 'code'];

/** One key of a single column becomes the entity's `id`, and every other a validation. */
export function addKeys(entity: Entity, surveys: ReadonlyMap<Column, Survey>, note: (sentence: string) => void): void {
  const { table, properties } = entity;
  const keys = new Map([table.primaryKey, ...table.uniques].filter((key) => key.length > 0).map((key) => [key.toSorted().join('\0'), key]));
  for (const key of keys.values()) {
    const columns = columnsNamed(table, key);
    const parts = properties.filter(
      (property) => columnsOf(property).length > 0 && columnsOf(property).every((column) => columns.includes(column)),
    );
    const [only] = columns.length === 1 && columns[0]?.notNull && !surveys.get(columns[0])?.hasEmpty ? parts : [];
    if (!columns.every((column) => parts.some((part) => columnsOf(part).includes(column))) || parts.some(({ type }) => type === 'File')) {
      note(`The unique key (${key.join(', ')}) of ${table.name} is left out.`);
    } else if (only && ['String', 'Int', 'Long'].includes(only.type) && !identityOf(entity)) {
      only.annotations.splice(0, 1, 'id');
    } else {
      entity.validations.push(uniqueness(entity, parts));
    }
  }
  for (const { name, type, annotations, origin } of properties) {
    if (origin?.kind !== 'value' || !origin.column.counts || !['Int', 'Long'].includes(type)) continue;
    annotations.push(`default = (select coalesce(max(e.${name}), 0) from ${entity.name} as e) + 1`);
  }
}

/** Chooses what stands for a row in lists and pickers. */
export function addNames(entities: readonly Entity[]): void {
  const unnamed = entities.filter((entity) => {
    if (entity.properties.some(({ name }) => name === 'name')) return false;
    const texts = entity.properties.filter(
      ({ type, origin }) => type === 'String' && origin?.kind === 'value' && origin.column.type !== 'uuid',
    );
    // As `city` in the table of cities.
    const namesakes = texts.filter(({ name }) => name.toLowerCase() === entity.name.toLowerCase());
    const telling = [...namesakes, ...namingWords.flatMap((word) => texts.filter(({ name }) => wordsOf(name).at(-1) === word))];
    const required = texts.find(({ annotations }) => annotations.includes('id'));
    const surname = telling.find(({ name }) => /^(last|family)Name$/.test(name));
    const chosen = (telling[0]?.name === 'firstName' ? surname : undefined) ?? telling[0] ?? required ?? identityOf(entity) ?? texts[0];
    chosen?.annotations.splice(chosen.annotations[0] === 'id' ? 1 : 0, 0, 'name');
    return !chosen;
  });
  for (const entity of unnamed) {
    const isNamed = ({ type }: Property): boolean => !unnamed.some(({ name }) => name === type);
    const parts = entity.properties.filter(
      (each) => each.origin?.kind === 'reference' && each.annotations.includes('not null') && isNamed(each),
    );
    const derived = `"${parts.map(({ name }) => `~this.${name}.name`).join(', ')}"`;
    if (parts.length > 0) entity.properties.unshift({ name: 'name', type: 'String', annotations: [], derived });
  }
}

function identityOf({ properties }: Entity): Property | undefined {
  return properties.find(({ annotations }) => annotations.includes('id'));
}

/** As in SQL, a row that lacks part of the key clashes with no other. A form leaves an empty text where SQL has null. */
function uniqueness({ name: entity }: Entity, parts: readonly Property[]): string {
  const absent = parts
    .filter(({ annotations }) => !annotations.includes('not null'))
    .flatMap(({ name, type }) => [`this.${name} == null || `, type === 'String' || type === 'Text' ? `this.${name} == "" || ` : '']);
  const same = parts.map(({ name }) => `e.${name} = ~this.${name}`).join(' and ');
  const message = `Another ${wordsOf(entity).join(' ')} has this ${parts.map(({ name }) => wordsOf(name).join(' ')).join(' and ')}.`;
  return `validate(\n${absent.join('')}(select count(*) from ${entity} as e where ${same} and e != ~this) == 0,\n${quoted(message)}\n)`;
}
