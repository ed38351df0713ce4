import { defineAccessor } from '../entities/accessors.ts';
import { Entity } from '../entities/entity.ts';
import { codecOf, eagerDecoder } from './codecs.ts';
import type { EntityClass, EntityDefinition, InvariantDefinition, PropertyDefinition } from './definitions.ts';
import { layOut, qualifiedName } from './layout.ts';
import { longestKey, Names, type TableSpec } from './tables.ts';
import { isCollection, isStored, propertyOf, type EntityType, type Property, type Table } from './types.ts';

const shortTexts = ['String', 'Email', 'URL', 'Secret'];

function maximumLength(definition: PropertyDefinition): number | undefined {
  if (codecOf(definition).column !== 'text') return undefined;
  if (definition.identity) return Math.min(definition.length ?? 255, longestKey);
  return definition.length ?? (shortTexts.includes(definition.type) ? 255 : undefined);
}

class Type implements EntityType {
  readonly name: string;
  readonly kind: EntityType['kind'];
  readonly class: EntityClass;
  readonly definition: EntityDefinition;
  readonly parent?: Type;
  readonly display?: Property;
  readonly identity?: Property;
  readonly properties: Map<string, Property>;
  readonly invariants: readonly InvariantDefinition[];
  readonly table: { -readonly [K in keyof Table]: Table[K] } & { types: Map<string, EntityType> };
  readonly family: Type[] = [this];
  readonly stored: Property[];
  readonly relations: Property[];
  readonly blank: unknown[];
  columns: Property[] = [];
  plan: EntityType['plan'] = [];

  constructor(entityClass: EntityClass, parent: Type | undefined) {
    const definition = entityClass.$definition;
    this.name = definition.name;
    this.kind = definition.kind ?? parent?.kind ?? 'entity';
    this.class = entityClass;
    this.definition = definition;
    this.parent = parent;
    this.properties = new Map(parent?.properties);
    this.blank = [...(parent?.blank ?? [])];
    const own = Object.entries(definition.properties).map(([name, property]) => this.#declare(name, property));
    this.identity = own.find((property) => property.identity && isStored(property)) ?? parent?.identity;
    this.display = this.properties.get(definition.display ?? parent?.display?.name ?? (this.kind === 'enum' ? 'name' : ''));
    this.invariants = [...(parent?.invariants ?? []), ...(definition.invariants ?? [])];
    this.stored = [...(parent?.stored ?? []), ...own.filter(isStored)];
    this.relations = this.stored.filter((property) => property.type === 'Reference' || isCollection(property));
    this.table = parent?.table ?? { name: '', index: 0, root: this, types: new Map(), polymorphic: false, selected: [] };
    this.table.types.set(this.name, this);
    this.table.polymorphic = this.table.types.size > 1;
    for (let ancestor = parent; ancestor; ancestor = ancestor.parent) ancestor.family.push(this);
  }

  isA(other: EntityType): boolean {
    return this === other || (this.parent?.isA(other) ?? false);
  }

  #declare(name: string, definition: PropertyDefinition): Property {
    const property: Property = {
      ...definition,
      name,
      field: definition.field ?? name,
      owner: this,
      storage: { kind: 'none' },
      slot: this.blank.length,
      codec: codecOf(definition),
      maximumLength: maximumLength(definition),
    };
    this.properties.set(name, property);
    if (definition.derive) return property;
    this.blank.push(property.codec.blank);
    if (definition.type === 'Reference' && definition.inverse) this.blank.push(null);
    defineAccessor(this.class.prototype as object, property);
    return property;
  }
}

/** The entities of an application, and how they are stored. */
export class Schema {
  readonly types: readonly EntityType[];
  /** One for each entity that has no parent. */
  readonly tables: readonly Table[];
  /** The entities' tables and the link tables. */
  readonly layout: readonly TableSpec[];
  readonly #types = new Map<string | EntityClass, Type>();

  constructor(classes: readonly EntityClass[]) {
    for (const entityClass of classes) this.#add(entityClass);
    const types = [...new Set(this.#types.values())];
    this.types = types;
    for (const type of types) for (const property of type.properties.values()) if (property.owner === type) this.#resolve(property);

    const roots = types.filter((type) => !type.parent).sort((a, b) => (a.name < b.name ? -1 : 1));
    const names = new Names();
    roots.forEach((root, index) => Object.assign(root.table, { index, name: names.take(root.name, root.name) }));
    this.tables = roots.map((root) => root.table);
    this.layout = layOut(roots, names);
    for (const root of roots) planLoading(root);
  }

  type(nameOrClass: string | EntityClass): EntityType {
    const type = this.#types.get(nameOrClass);
    if (type) return type;
    throw new TypeError(`There is no entity '${typeof nameOrClass === 'string' ? nameOrClass : nameOrClass.$definition.name}'.`);
  }

  find(name: string): EntityType | undefined {
    return this.#types.get(name);
  }

  #add(entityClass: EntityClass): Type | undefined {
    if (entityClass === Entity) return undefined;
    let type = this.#types.get(entityClass);
    if (!type) {
      type = new Type(entityClass, this.#add(Object.getPrototypeOf(entityClass) as EntityClass));
      this.#types.set(entityClass, type).set(type.name, type);
    }
    return type;
  }

  #resolve(property: Property): void {
    property.targetType = property.target === undefined ? undefined : this.find(property.target);
    if (!isStored(property)) return;
    if (property.type === 'Other' || (property.owner.relations.includes(property) && !property.targetType)) {
      throw new TypeError(`${qualifiedName(property)} has a type that cannot be stored.`);
    }
    const { inverse, targetType } = property;
    if (!inverse || !targetType) return;
    const declaring = targetType.family.find((type) => type.properties.get(inverse)?.inverse === property.name);
    property.inverseProperty = propertyOf(declaring ?? targetType, inverse);
  }
}

function planLoading(root: Type): void {
  const selected = [...new Set(root.family.flatMap((type) => type.stored))].filter((property) => !isCollection(property));
  root.table.selected = selected;
  const first = root.table.polymorphic ? 5 : 4;
  for (const type of root.family) {
    type.columns = type.stored.filter((property) => property.storage.kind === 'column');
    type.plan = type.stored
      .filter((property) => !isCollection(property))
      .map((property) => ({ slot: property.slot, index: first + selected.indexOf(property), decode: eagerDecoder(property.codec) }));
  }
}
