import { isVisible, openablePage } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import { Entity, newId, q, StoredFile, type EntityType } from '../persistence/index.ts';
import { unlessNull } from '../values/index.ts';
import { shortHash } from '../web/signer.ts';

export type Encoded = null | string | number | boolean | { readonly entity: string } | { readonly date: number } | readonly Encoded[];

export const isNew = (entity: Entity): boolean => !entity.$state.inDatabase;

export const listOf = (value: unknown): unknown[] => [value ?? []].flat().filter((item) => item !== null);

/**
 * The entities that a view reaches, under keys that mean the same in its next request: `Order:<id>` is stored, `+Order:<id>` is
 * new, `@Cart` is the session's, and `<key>/lines/0` is a new one that a default or a derived property has made.
 */
export class Graph {
  readonly #cx: Context;
  readonly #keys = new Map<Entity, string>();
  readonly #entities = new Map<string, Entity>();
  // Decided once, before the view's own unsaved changes can sway the rule.
  readonly #visible = new Map<Entity, boolean>();
  readonly #editable = new Map<Entity, boolean>();

  /** `granted` may be seen and changed whatever its pages' rules say. */
  constructor(cx: Context, granted?: Entity | null) {
    this.#cx = cx;
    if (granted) for (const decisions of [this.#visible, this.#editable]) decisions.set(granted, true);
  }

  keyOf(entity: Entity): string {
    const { name, kind } = entity.$type;
    return kind === 'session' ? `@${name}` : ((isNew(entity) ? this.#keys.get(entity) : undefined) ?? `${name}:${entity.id}`);
  }

  /** Null if it is gone, or may not be seen. */
  async find(key: string): Promise<Entity | null> {
    const entity = this.#entities.get(key) ?? (await this.#fetch(key));
    return entity && (await this.shows(entity)) ? entity : null;
  }

  async #fetch(key: string): Promise<Entity | null | undefined> {
    const [, ownerKey, property] = /^(.*)\/(.*)\/\d+$/.exec(key) ?? [];
    if (ownerKey !== undefined && property !== undefined) {
      const owner = await this.find(ownerKey);
      if (owner?.$type.properties.has(property)) await this.held(owner, property);
      return this.#entities.get(key);
    }
    const [, mark, name = '', id = ''] = /^([+@]?)([^:]*):?(.*)$/.exec(key) ?? [];
    const type = this.#cx.app.schema.find(name);
    if (!type) return null;
    if (mark === '@') return this.#cx.session(type.class);
    return (await this.#cx.work.get(type.class, id)) ?? (mark === '+' ? this.create(type, id) : null);
  }

  async create(type: EntityType, id: string = newId()): Promise<Entity> {
    const entity = this.#cx.work.blank(type.class, id);
    this.#name(entity, `+${type.name}:${id}`);
    await this.#cx.work.initialize(entity);
    return entity;
  }

  #name(entity: Entity, key: string): Entity {
    this.#keys.set(entity, key);
    this.#entities.set(key, entity);
    return entity;
  }

  /** A property's value, with what may not be seen. */
  async held(owner: Entity, name: string): Promise<unknown> {
    const property = owner.$type.properties.get(name);
    const value = (!property && name === 'name' ? await owner.$name() : await unlessNull(() => owner.$get(name))) ?? null;
    const named = (item: unknown, index: number): unknown => {
      if (!(item instanceof Entity) || !isNew(item) || this.#keys.has(item)) return item;
      const keyAt = (place: number): string => `${this.keyOf(owner)}/${name}/${place}`;
      // A derived property makes its new entities again at each reading.
      if (property?.derive) return this.#entities.get(keyAt(index)) ?? this.#name(item, keyAt(index));
      let free = index;
      while (this.#entities.has(keyAt(free))) free++;
      return this.#name(item, keyAt(free));
    };
    return Array.isArray(value) ? value.map(named) : named(value, 0);
  }

  /** The value without the entities that are deleted, or may not be seen. */
  async shown(value: unknown): Promise<unknown> {
    if (!Array.isArray(value)) return value instanceof Entity && !(await this.shows(value)) ? null : (value ?? null);
    const kept: unknown[] = [];
    for (const item of value) if ((await this.shown(item)) !== null) kept.push(item);
    return kept;
  }

  async shows(entity: Entity): Promise<boolean> {
    if (!this.#visible.has(entity)) this.#visible.set(entity, isNew(entity) || (await isVisible(this.#cx, entity)));
    return this.#visible.get(entity) === true && !entity.$state.deleted;
  }

  /** Where an entity has an edit page, or a create page for a new one, that page's rule decides. A part without one is as its owner. */
  async mayEdit(entity: Entity): Promise<boolean> {
    if (!this.#editable.has(entity)) {
      const { $type } = entity;
      const hasPage = this.#cx.app.directory.pageFor('edit', $type) !== undefined;
      // Parts may form a ring.
      this.#editable.set(entity, false);
      const open = isNew(entity)
        ? this.mayCreate($type)
        : hasPage
          ? openablePage(this.#cx, 'edit', $type, entity)
          : this.#mayEditOwners(entity);
      this.#editable.set(entity, $type.kind !== 'enum' && Boolean(await open));
    }
    return this.#editable.get(entity) === true;
  }

  async #mayEditOwners(part: Entity): Promise<boolean> {
    for (const type of this.#cx.app.schema.types) {
      for (const { name, type: kind, composite, owner, targetType } of type.relations) {
        if (!composite || owner !== type || !targetType || !part.$type.isA(targetType)) continue;
        const where = q.binary(q.value(part), kind === 'Reference' ? '=' : 'in', q.path(`o.${name}`));
        for (const whole of await this.#cx.work.select<Entity>({ from: { o: type.class }, where }))
          if (!(await this.mayEdit(whole))) return false;
      }
    }
    return true;
  }

  async mayCreate(type: EntityType): Promise<boolean> {
    return (
      type.kind !== 'enum' &&
      (!this.#cx.app.directory.pageFor('create', type) || (await openablePage(this.#cx, 'create', type)) !== undefined)
    );
  }

  encode(value: unknown): Encoded {
    if (Array.isArray(value)) return value.map((item) => this.encode(item));
    if (value instanceof Entity) return { entity: this.keyOf(value) };
    if (value instanceof Date) return { date: value.getTime() };
    return value === undefined || value instanceof StoredFile ? null : (value as Encoded);
  }

  async decode(value: Encoded): Promise<unknown> {
    if (typeof value !== 'object' || value === null) return value;
    if ('entity' in value) return this.find(value.entity);
    if ('date' in value) return new Date(value.date);
    const items: unknown[] = [];
    for (const item of value) items.push(await this.decode(item));
    return listOf(items);
  }

  /** The same for equal values. */
  fingerprint(value: unknown): string {
    return shortHash(JSON.stringify(value instanceof StoredFile ? value.id : this.encode(value)));
  }
}
