// The model as the database remembers it: the starting point of the next migration.
import type { PropertyDefinition } from '../model/definitions.ts';
import type { Schema } from '../model/schema.ts';
import { systemTables } from '../model/system-tables.ts';
import type { TableSpec } from '../model/tables.ts';
import type { EntityType, Storage } from '../model/types.ts';

export interface Renamable {
  readonly name: string;
  readonly renamedFrom?: string;
}

export interface PropertyRecord extends Renamable {
  readonly owner: string;
  readonly type: PropertyDefinition['type'];
  readonly target?: string;
  readonly inverse?: string;
  readonly storage: Storage;
  /** `filled` also rules out blank text and an empty collection. */
  readonly required?: 'present' | 'filled';
  readonly identity?: boolean;
  readonly hasDefault?: boolean;
}

export interface EntityRecord extends Renamable {
  readonly parent?: string;
  readonly kind: EntityType['kind'];
  readonly table: string;
  readonly values: readonly (Renamable & { readonly label: string })[];
  /** Its own stored properties. */
  readonly properties: readonly PropertyRecord[];
}

export interface ModelRecord {
  readonly entities: readonly EntityRecord[];
  readonly tables: readonly TableSpec[];
}

export function recordOf(schema: Schema): ModelRecord {
  const entities = schema.types.map((type): EntityRecord => {
    const { renamedFrom, values = {}, valuesRenamedFrom = {} } = type.definition;
    const formerNames = new Map(Object.entries(valuesRenamedFrom));
    return {
      name: type.name,
      renamedFrom,
      parent: type.parent?.name,
      kind: type.kind,
      table: type.table.name,
      values: Object.entries(values).map(([name, label]) => ({ name, label, renamedFrom: formerNames.get(name) })),
      properties: type.stored
        .filter((property) => property.owner === type)
        .map((property) => ({
          name: property.name,
          renamedFrom: property.renamedFrom,
          owner: type.name,
          type: property.type,
          target: property.targetType?.name,
          inverse: property.inverseProperty?.name,
          storage: property.storage,
          required:
            property.identity || property.notEmpty
              ? 'filled'
              : property.notNull && property.codec.blank !== undefined
                ? 'present'
                : undefined,
          identity: property.identity || undefined,
          hasDefault: property.initial && true,
        })),
    };
  });
  // Through JSON, so that it compares equal with one that was read back.
  return JSON.parse(JSON.stringify({ entities, tables: [...systemTables, ...schema.layout] })) as ModelRecord;
}

/** Answers questions about a record. */
export class Model {
  readonly entities: readonly EntityRecord[];
  readonly tables: readonly TableSpec[];
  readonly #byName: Map<string | undefined, EntityRecord>;

  constructor(record: ModelRecord) {
    this.entities = record.entities;
    this.tables = record.tables;
    this.#byName = new Map(record.entities.map((entity) => [entity.name, entity]));
  }

  entity(name: string | undefined): EntityRecord | undefined {
    return this.#byName.get(name);
  }

  table(name: string): TableSpec | undefined {
    return this.tables.find((table) => table.name === name);
  }

  /** Inherited ones first. */
  properties(entity: EntityRecord | undefined): PropertyRecord[] {
    return entity ? [...this.properties(this.entity(entity.parent)), ...entity.properties] : [];
  }

  isA(entity: EntityRecord | undefined, ancestor: string | undefined): boolean {
    return entity !== undefined && (entity.name === ancestor || this.isA(this.entity(entity.parent), ancestor));
  }

  /** An entity and all that inherit from it. */
  family(name: string | undefined): EntityRecord[] {
    return this.entities.filter((entity) => this.isA(entity, name));
  }

  inTable(table: string): EntityRecord[] {
    return this.entities.filter((entity) => entity.table === table);
  }

  inverse(property: PropertyRecord): PropertyRecord | undefined {
    return this.family(property.target)
      .flatMap((entity) => this.properties(entity))
      .find((other) => other.name === property.inverse && other.inverse === property.name);
  }
}

export const nameOf = (property: PropertyRecord): string => `${property.owner}.${property.name}`;

export function typeText({ type, target }: PropertyRecord): string {
  return target === undefined ? type : type === 'Reference' ? target : `${type}<${target}>`;
}
