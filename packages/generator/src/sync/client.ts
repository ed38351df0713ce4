import {
  isPrimitive,
  lineage,
  numberTypeNames,
  propertiesOf,
  type Application,
  type Property,
  type SyncedEntity,
  type Type,
} from '@modelwright/core';
import { block, key, objectLiteral, quote } from '../code/text.ts';

type Shared = Property & { readonly settable: boolean };

const formats: Partial<Record<string, string>> = { Date: '2031-12-24', Time: '18:30:00', DateTime: '2031-12-24T18:30:00.000Z' };

/** The client's `model.ts`: the types of the objects, and what the client must know of their relations. Our own names start with `$`. */
export function clientModel(application: Application, synced: readonly SyncedEntity[]): string {
  const entities = synced.map(({ entity, properties, nameProperty }) => {
    const shared = propertiesOf(application, entity).flatMap((property): Shared[] => {
      const found = properties.find(({ name }) => name === property.name);
      return found ? [{ ...property, settable: found.settable }] : [];
    });
    return { name: entity, kinds: lineage(application, entity).map(({ name }) => name), shared, topLevel: nameProperty !== undefined };
  });
  const targets = new Set(entities.flatMap(({ shared }) => shared.map(({ type }) => targetOf(type))));
  const enums = application.entities.filter(({ kind, name }) => kind === 'enum' && targets.has(name));
  const enumNames = new Set<string | undefined>(enums.map(({ name }) => name));

  const member = ({ name, type }: Shared): string => {
    const target = targetOf(type);
    const plain = isPrimitive(type, numberTypeNames) ? 'number' : isPrimitive(type, ['Bool']) ? 'boolean' : 'string';
    const one = enumNames.has(target) ? target : plain;
    const format = type.kind === 'primitive' ? formats[type.name] : undefined;
    const note = format ? `Like ${format}.` : target && !enumNames.has(target) ? `${target}, by id.` : undefined;
    return `${note ? `/** ${note} */\n` : ''}readonly ${key(name)}: ${isMany(type) ? `readonly ${one}[]` : `${one} | null`};`;
  };
  const field = ({ name, type, settable, inverse, composite }: Shared): string => {
    const isRelation = targetOf(type) !== undefined && !enumNames.has(targetOf(type));
    return `${key(name)}: ${objectLiteral([
      isMany(type) && `many: ${quote(type.kind)}`,
      isRelation && 'relation: true',
      isRelation && composite && 'composite: true',
      isRelation && inverse && `inverse: ${quote(inverse.property)}`,
      !settable && 'readOnly: true',
    ])}`;
  };
  const entry = ({ name, shared }: (typeof entities)[number]): string => {
    const objects = entities.filter(({ kinds }) => kinds.includes(name)).map((each) => each.name);
    const settable = shared.filter((each) => each.settable).map((each) => quote(each.name));
    return `${name}: { object: ${objects.join(' | ')}; exact: ${name}; settable: ${union(settable)} };`;
  };
  const description = ({ name, kinds, shared, topLevel }: (typeof entities)[number]): string =>
    `${name}: ${objectLiteral([`kinds: [${kinds.map(quote).join(', ')}]`, topLevel && 'topLevel: true', `fields: ${objectLiteral(shared.map(field))}`])}`;
  const credentials = application.principal?.credentials.map((name) => `readonly ${key(name)}: string;`);

  const declarations = [
    "import type { Schema as $Schema } from './schema.ts';",
    ...enums.map(({ name, values = [] }) => `export type ${name} = ${union(values.map((value) => quote(value.name)))};`),
    ...entities.map(
      ({ name, shared }) =>
        `export interface ${name} ${block([`readonly _type: ${quote(name)};`, 'readonly id: string;', ...shared.map(member)])}`,
    ),
    `export type $Model = ${block(entities.map(entry))};`,
    `export type $Credentials = ${credentials ? block(credentials) : 'never'};`,
    `export const $schema: $Schema = ${objectLiteral(entities.map(description))};`,
  ];
  return `${declarations.join('\n\n')}\n`;
}

export const clientIndex = `import { SyncClient, type ClientOptions } from './client.ts';
import { $schema, type $Credentials, type $Model } from './model.ts';

export type { ClientOptions, SyncReport } from './client.ts';
export { SyncError } from './connection.ts';
export { indexedDbStore } from './indexeddb-store.ts';
export type * from './model.ts';
export type { Fault, Partition } from './protocol.ts';
export type { Problem } from './replica.ts';
export { memoryStore, type Store } from './store.ts';

export type AppClient = SyncClient<$Model, $Credentials>;

/** Reads the store. It needs no network. */
export function openClient(options: ClientOptions): Promise<AppClient> {
  return SyncClient.open($schema, options);
}
`;

function isMany({ kind }: Type): boolean {
  return kind === 'list' || kind === 'set';
}

function targetOf(type: Type): string | undefined {
  return type.kind === 'entity' ? type.name : type.kind === 'list' || type.kind === 'set' ? targetOf(type.element) : undefined;
}

function union(members: readonly string[]): string {
  return members.join(' | ') || 'never';
}
