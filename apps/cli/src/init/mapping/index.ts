import type { Column, SourceDatabase, Table } from '../source/database.ts';
import { propertyFor } from './columns.ts';
import { addKeys, addNames } from './keys.ts';
import { addPairs, inverseFor, isJoinTable, isUnique, linkOf, referenceFor } from './links.ts';
import type { Entity, Enum, Link, Mapping } from './model.ts';
import { camelCase, capitalized, Namespace, refusedEntityNames, singular, typeName, wordsOf } from './names.ts';
import type { Survey } from './survey.ts';

/** Where migration tools keep their own history. */
const bookkeeping =
  /^(_+\w*migrations?\w*|(schema|django|knex)_migrations\w*|ar_internal_metadata|alembic_version|flyway_schema_history|databasechangelog\w*)$/i;

export function mapTables(source: SourceDatabase, surveys: ReadonlyMap<Column, Survey>): Mapping {
  const notes = source.others.map((what) => `${capitalized(what)}${what.includes(', which') ? ',' : ''} is left out.`);
  const tables = source.tables.filter(({ name, columns }) => !bookkeeping.test(name) && columns.length > 0);
  for (const { name } of source.tables.filter((table) => !tables.includes(table)))
    notes.push(`The table ${name} holds no data of the application, and is left out.`);

  const links = new Map(tables.map((table) => [table, linksOf(table, tables, notes)]));
  const referred = new Set([...links.values()].flat().map(({ target }) => target));
  const joins = tables.filter((table) => !referred.has(table) && isJoinTable(table, links.get(table) ?? []));
  const types = new Namespace();
  const entities = entitiesFor(
    tables.filter((table) => !joins.includes(table)),
    types,
  );
  const entityOf = ({ target }: Link): Entity => entities.find(({ table }) => table === target) ?? unmapped(target);
  const enums = new Enums(types);

  for (const entity of entities) {
    const own = links.get(entity.table) ?? [];
    for (const column of entity.table.columns) {
      for (const link of own.filter(({ columns }) => columns[0] === column))
        entity.properties.push(referenceFor(link, entity, entityOf(link)));
      const survey = surveys.get(column);
      if (!survey || own.some(({ columns }) => columns.includes(column))) continue;
      const note = (sentence: string): void => void notes.push(`${entity.table.name}.${column.name} ${sentence}`);
      entity.properties.push(propertyFor(column, entity, { survey, enum: enums.of(column, entity), note }));
    }
    addKeys(entity, surveys, (sentence) => notes.push(sentence));
  }
  addNames(entities);
  for (const entity of entities) {
    for (const property of [...entity.properties]) {
      const link = property.origin?.kind === 'reference' ? property.origin.link : undefined;
      if (!link) continue;
      if (!isUnique(entity.table, link.columns)) entityOf(link).properties.push(inverseFor(property, entity, entityOf(link)));
      if (link.cascades)
        notes.push(`The "on delete" rule of ${entity.name}.${property.name} is left out: a row that others refer to cannot be deleted.`);
    }
  }
  for (const table of joins) {
    const [owner, item] = links.get(table) ?? [];
    if (owner && item) addPairs(table, [owner, item], [entityOf(owner), entityOf(item)]);
  }
  return { entities, enums: enums.all, notes };
}

function linksOf(table: Table, tables: readonly Table[], notes: string[]): Link[] {
  const keys = new Map(table.foreignKeys.map((key) => [JSON.stringify([key.columns, key.schema, key.table]), key]));
  const place = ({ columns }: Link): number => table.columns.findIndex((column) => column === columns[0]);
  const links = [...keys.values()].flatMap((key) => {
    const link = linkOf(key, table, tables);
    if (!link)
      notes.push(`${table.name} (${key.columns.join(', ')}) refers to no unique key of a table that is mapped, so it stays a plain value.`);
    return link ?? [];
  });
  return links.sort((a, b) => place(a) - place(b));
}

function entitiesFor(tables: readonly Table[], types: Namespace): Entity[] {
  const wanted = tables.map(({ name }) => typeName(singular(wordsOf(name))));
  const refused = refusedEntityNames(wanted);
  return tables.map((table, index) => {
    const plain = wanted[index] ?? '';
    const name = refused.has(plain) ? `${plain}Record` : plain;
    const unique = types.take(name, ...(table.schema ? [typeName(wordsOf(table.schema)) + name] : []));
    // These are the names of its other pages.
    for (const page of ['Manage', 'Create', 'Edit']) types.take(page + unique);
    return { name: unique, table, names: new Namespace(), properties: [], validations: [] };
  });
}

function unmapped({ name }: Table): never {
  throw new Error(`The table ${name} has no entity.`);
}

/** An enum's values are global names, so each starts with the enum's. */
class Enums {
  readonly #types: Namespace;
  readonly #values = new Namespace();
  readonly #known = new Map<unknown, Enum>();

  constructor(types: Namespace) {
    this.#types = types;
  }

  get all(): Enum[] {
    return [...this.#known.values()];
  }

  of(column: Column, entity: Entity): Enum | undefined {
    const { choices } = column;
    if (!choices) return undefined;
    const key = choices.name === undefined ? column : JSON.stringify(choices);
    const known = this.#known.get(key);
    if (known) return known;
    const plain = typeName(choices.name === undefined ? [...wordsOf(entity.name), ...wordsOf(column.name)] : wordsOf(choices.name));
    const name = this.#types.take(...(refusedEntityNames([plain]).has(plain) ? [] : [plain]), `${plain}Kind`);
    const valueName = (label: string): string =>
      camelCase([...wordsOf(name), ...(wordsOf(label).length > 0 ? wordsOf(label) : ['value'])], 'value');
    const made = { name, values: new Map(choices.values.map((label) => [label, this.#values.take(valueName(label))])) };
    this.#known.set(key, made);
    return made;
  }
}
