import { idOf } from '../api/represent.ts';
import { scalars } from '../api/scalars.ts';
import type { Context } from '../context.ts';
import { inverseOf, isCollection, itemsOf } from '../crud/derived.ts';
import { violationsOf } from '../library/validation.ts';
import type { Entity, EntityType, Property, ValueType } from '../persistence/index.ts';
import { keysIn, type Edit, type Fault, type Value } from './client/protocol.ts';
import { Refusal, review, type Step } from './review.ts';
import { Sharing } from './sharing.ts';

/** Makes the edits of one change in the unit of work, or throws a Refusal. Gives the new objects. */
export async function applyEdits(cx: Context, edits: readonly Edit[]): Promise<Entity[]> {
  const sharing = new Sharing(cx);
  return new Editing(sharing, await review(sharing, edits)).run();
}

class Editing {
  readonly #sharing: Sharing;
  readonly #steps: readonly Step[];
  readonly #created: ReadonlyMap<string, Entity>;
  readonly #faults: Fault[] = [];

  constructor(sharing: Sharing, steps: readonly Step[]) {
    this.#sharing = sharing;
    this.#steps = steps;
    this.#created = new Map(steps.filter(({ action }) => action === 'create').map(({ entity }) => [entity.id, entity]));
  }

  async run(): Promise<Entity[]> {
    const { work } = this.#sharing.cx;
    const assignments: [Entity, Property, unknown][] = [];
    for (const { entity, values } of this.#steps) {
      for (const [property, value] of values) assignments.push([entity, property, await this.#read(entity, property, value)]);
    }
    this.#stopIfRefused();

    for (const entity of this.#created.values()) await work.initialize(entity);
    for (const [entity, property, value] of assignments) await this.#assign(entity, property, value);
    // Also as it has become, or an object could be moved to where its author may not write.
    for (const { action, entity } of this.#steps.filter((step) => step.action !== 'delete')) {
      if (await this.#sharing.may(action === 'create' ? 'create' : 'write', entity)) continue;
      const what = action === 'create' ? `create this ${entity.$type.name}` : `give this ${entity.$type.name} these values`;
      this.#faults.push({ kind: 'denied', id: entity.id, message: `You may not ${what}.` });
    }
    const doomed = new Set(this.#steps.filter(({ action }) => action === 'delete').map(({ entity }) => entity));
    await this.#checkParts(doomed);
    this.#stopIfRefused();

    for (const entity of this.#created.values()) work.save(entity);
    for (const entity of doomed) await work.delete(entity);
    return [...this.#created.values()];
  }

  #stopIfRefused(): void {
    const denials = this.#faults.filter(({ kind }) => kind === 'denied');
    if (this.#faults.length > 0) throw new Refusal(denials.length > 0 ? denials : this.#faults);
  }

  #refuse({ id }: Entity, { name }: Property, message: string, kind: Fault['kind'] = 'invalid'): void {
    this.#faults.push({ kind, id, property: name, message });
  }

  /** The value as the entity holds it. Reading changes nothing. */
  async #read(entity: Entity, property: Property, value: Value): Promise<unknown> {
    const { targetType, type } = property;
    if (!targetType) {
      const parsed = value === null ? { value } : scalars[type as ValueType].read(value);
      return 'problem' in parsed ? this.#refuse(entity, property, parsed.problem) : parsed.value;
    }
    const isMany = isCollection(property);
    if (isMany ? !Array.isArray(value) : value !== null && typeof value !== 'string') {
      return this.#refuse(entity, property, isMany ? 'Expected an array.' : 'Expected a string or null.');
    }
    const chosen = await this.#targets(targetType, keysIn(value));
    if (!chosen) return this.#refuse(entity, property, `It refers to a ${targetType.name} that does not exist, or that you may not see.`);
    const held = this.#created.has(entity.id) ? [] : await itemsOf(entity, property);
    const shown = new Set(await this.#sharing.readable(held));
    await this.#checkOthers(entity, property, [...shown], chosen);
    return isMany ? [...chosen, ...held.filter((item) => !shown.has(item))] : (chosen[0] ?? null);
  }

  async #targets(type: EntityType, keys: readonly string[]): Promise<Entity[] | undefined> {
    const { cx } = this.#sharing;
    const ids: string[] = [];
    for (const key of keys) ids.push(await idOf(cx, type, key));
    const stored = new Map((await this.#sharing.readable(await cx.work.getMany(type.class, ids))).map((entity) => [entity.id, entity]));
    const found = ids.flatMap((id) => stored.get(id) ?? this.#created.get(id) ?? []).filter((entity) => entity.$type.isA(type));
    return found.length === keys.length ? found : undefined;
  }

  /** A relation that is its own inverse changes the objects at its other end, and a one-to-one takes its target from another. */
  async #checkOthers(entity: Entity, property: Property, before: readonly Entity[], after: readonly Entity[]): Promise<void> {
    const inverse = inverseOf(property);
    if (!inverse) return;
    const [had, has] = [new Set(before), new Set(after)];
    const added = after.filter((other) => !had.has(other) && !this.#created.has(other.id));
    const others = inverse === property ? [...added, ...before.filter((other) => !has.has(other))] : [];
    if (!isCollection(inverse)) for (const target of added) others.push(...(await itemsOf(target, inverse)));
    for (const other of others) {
      if (await this.#sharing.may('write', other)) continue;
      return this.#refuse(entity, property, `This would change a ${other.$type.name} that you may not change.`, 'denied');
    }
  }

  /** With the checks that a form makes. */
  async #assign(entity: Entity, property: Property, value: unknown): Promise<void> {
    const { cx } = this.#sharing;
    if (property.allowed) {
      const allowed = new Set<unknown>([null, ...((await property.allowed(cx, entity)) ?? []), ...(await itemsOf(entity, property))]);
      if (![value].flat().every((item) => allowed.has(item)))
        return this.#refuse(entity, property, 'This is not one of the allowed values.');
    }
    await entity.$set(property.name, value);
    const check = cx.app.definition.types?.[property.type]?.check;
    for (const { message } of await violationsOf(() => check?.(cx, value))) this.#refuse(entity, property, message);
  }

  /** A client lists the parts that it knows of. One that it could see and did not list was added by someone else. */
  async #checkParts(doomed: ReadonlySet<Entity>): Promise<void> {
    for (const entity of doomed) {
      const shared = this.#sharing.shapes.get(entity.$type)?.shared ?? [];
      for (const property of shared.filter(({ composite, targetType }) => composite && targetType?.kind === 'entity')) {
        const unlisted = await this.#sharing.readable((await itemsOf(entity, property)).filter((part) => !doomed.has(part)));
        if (unlisted.length > 0)
          this.#refuse(entity, property, `Someone else has added to '${property.name}' in the meantime.`, 'conflict');
      }
    }
  }
}
