import { inRule } from '../access/rules.ts';
import { keyOf } from '../api/represent.ts';
import { scalars } from '../api/scalars.ts';
import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import { isCollection, itemsOf } from '../crud/derived.ts';
import type { Entity, EntityType, Property, ValueType } from '../persistence/index.ts';
import { holds, must } from '../values/index.ts';
import type { SharedObject, Value } from './client/protocol.ts';
import type { SyncedEntity } from './definition.ts';

export interface Shape {
  readonly definition: SyncedEntity;
  readonly shared: readonly Property[];
  readonly settable: readonly Property[];
}

const known = new WeakMap<App, ReadonlyMap<EntityType, Shape>>();

function shapesOf(app: App): ReadonlyMap<EntityType, Shape> {
  const shapes =
    known.get(app) ??
    new Map(
      app.definition.synchronized?.map((definition) => {
        const type = app.schema.type(definition.entity);
        const named = (names: readonly string[]): Property[] => names.map((name) => must(type.properties.get(name)));
        return [
          type,
          { definition, shared: named([...definition.settable, ...definition.readOnly]), settable: named(definition.settable) },
        ];
      }),
    );
  known.set(app, shapes);
  return shapes;
}

export function writeScalar({ type }: Property, value: unknown): Value {
  return (value === null ? null : (scalars[type as ValueType].write?.(value) ?? value)) as Value;
}

/** The objects as the principal may have them. It remembers who may read what, so make another after a change. */
export class Sharing {
  readonly cx: Context;
  readonly shapes: ReadonlyMap<EntityType, Shape>;
  readonly #readable = new Map<Entity, boolean>();

  constructor(cx: Context) {
    this.cx = cx;
    this.shapes = shapesOf(cx.app);
  }

  async may(what: 'read' | 'write' | 'create', entity: Entity): Promise<boolean> {
    const { cx } = this;
    const definition = this.shapes.get(entity.$type)?.definition;
    if (!definition || !cx.app.definition.principal) return definition !== undefined;
    return inRule(cx, () => holds(() => definition[what]?.(cx, entity) ?? false));
  }

  async mayRead(entity: Entity): Promise<boolean> {
    const readable = this.#readable.get(entity) ?? (entity.$type.kind === 'enum' || (await this.may('read', entity)));
    this.#readable.set(entity, readable);
    return readable;
  }

  async readable(entities: Iterable<Entity>): Promise<Entity[]> {
    const found: Entity[] = [];
    for (const entity of entities) if (await this.mayRead(entity)) found.push(entity);
    return found;
  }

  isTopLevel(type: EntityType): boolean {
    return this.shapes.get(type)?.definition.nameProperty !== undefined;
  }

  /** The top-level entities, without those that inherit from another. */
  topLevelTypes(): EntityType[] {
    return [...this.shapes.keys()].filter((type) => this.isTopLevel(type) && !(type.parent && this.isTopLevel(type.parent)));
  }

  /** What is hidden is left out of a relation. `met` is told the rest. */
  async value(entity: Entity, property: Property, met?: (other: Entity) => void): Promise<Value> {
    if (!property.targetType) return writeScalar(property, await entity.$get(property.name));
    const keys: string[] = [];
    for (const other of await this.readable(await itemsOf(entity, property))) {
      keys.push(await keyOf(this.cx, other));
      if (other.$type.kind !== 'enum') met?.(other);
    }
    return isCollection(property) ? keys : (keys[0] ?? null);
  }

  async object(entity: Entity, met?: (other: Entity) => void): Promise<SharedObject> {
    const fields: [string, Value][] = [];
    for (const property of this.shapes.get(entity.$type)?.shared ?? [])
      fields.push([property.name, await this.value(entity, property, met)]);
    return { type: entity.$type.name, id: entity.id, fields: Object.fromEntries(fields) };
  }
}
