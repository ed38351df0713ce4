import { isDeepStrictEqual } from 'node:util';
import { isCredential, passwordProblem } from '../access/passwords.ts';
import { onlyVisible } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import { mayDelete } from '../crud/delete-page.ts';
import { isCollection, isStored, itemsOf } from '../crud/derived.ts';
import { choicesFor } from '../html/fields/choices.ts';
import { property as placeOf } from '../library/refs.ts';
import { violationsOf } from '../library/validation.ts';
import { StaleEntity, ValidationFailure, type Entity, type EntityType, type Property, type ValueType } from '../persistence/index.ts';
import { HttpError } from '../web/http-error.ts';
import { InvalidBody, pointerTo, type Fault } from './problems.ts';
import { enumNames, fieldOf, fixedFields, idOf } from './represent.ts';
import type { Shape } from './resources.ts';
import { isObject, scalars } from './scalars.ts';

const maxItems = 1000;
const maxFaults = 100;

/** Writes a request's JSON to entities, with the checks that the derived form makes. */
export class Binding {
  readonly #cx: Context;
  readonly #faults: Fault[] = [];
  readonly #pointers = new Map<Entity | undefined, string>();

  constructor(cx: Context) {
    this.#cx = cx;
  }

  /** Sets the fields that `json` has, and commits. Throws an InvalidBody with everything that is wrong. */
  async save(shape: Shape, writable: readonly Property[], row: Entity, json: unknown): Promise<void> {
    try {
      await this.#object(shape, writable, row, json, '#');
      if (this.#faults.length === 0) {
        this.#cx.work.save(row);
        await this.#cx.commit();
      }
    } catch (error) {
      if (!(error instanceof ValidationFailure) || error instanceof StaleEntity) throw error;
      for (const { message, entity, properties } of error.violations) {
        const [at, name] = [this.#pointers.get(entity), properties[0]];
        this.#refuse(at && name ? pointerTo(at, name) : (at ?? '#'), message);
      }
    }
    if (this.#faults.length > 0) throw new InvalidBody(this.#faults);
  }

  #refuse(pointer: string, detail: string): void {
    if (this.#faults.length < maxFaults) this.#faults.push({ pointer, detail });
  }

  /** A field that comes back as it was given out is no change. So a hidden reference, which shows as null, is kept. */
  async #changes(shape: Shape, row: Entity, json: Record<string, unknown>): Promise<Set<string>> {
    const changed = new Set(Object.keys(json).filter((name) => !fixedFields.includes(name)));
    for (const property of shape.readable.filter(({ name }) => changed.has(name))) {
      const shown: unknown = isStored(property) && JSON.parse(JSON.stringify(await fieldOf(this.#cx, shape, row, property)));
      if (!isStored(property) || isDeepStrictEqual(shown, json[property.name])) changed.delete(property.name);
    }
    return changed;
  }

  async #object(shape: Shape, writable: readonly Property[], row: Entity, json: unknown, at: string): Promise<void> {
    if (!isObject(json)) return this.#refuse(at, 'Expected an object.');
    this.#pointers.set(row, at);
    const changed = await this.#changes(shape, row, json);
    // In the model's order, as in a form: what one field allows may depend on an earlier one.
    for (const property of writable) {
      if (!changed.delete(property.name)) continue;
      const [value, pointer] = [json[property.name], pointerTo(at, property.name)];
      const { targetType } = property;
      const inner = shape.inline.get(property);
      if (!targetType) await this.#scalar(row, property, value, pointer);
      else if (!isCollection(property)) await this.#related(row, property, targetType, value === null ? [] : [value], () => pointer);
      else if (!Array.isArray(value) || value.length > maxItems) this.#refuse(pointer, `Expected an array of at most ${maxItems} items.`);
      else if (inner) await this.#inline(row, property, inner, value, pointer);
      else await this.#related(row, property, targetType, value, (index) => pointerTo(pointer, index));
    }
    for (const name of changed) this.#refuse(pointerTo(at, name), `'${name.slice(0, 100)}' is not a field that can be set here.`);
  }

  async #scalar(row: Entity, { name, type }: Property, json: unknown, at: string): Promise<void> {
    if (type === 'Secret' && json === '' && row.$stored) return;
    const parsed = json === null && type !== 'Secret' ? { value: null } : scalars[type as ValueType].read(json);
    if ('problem' in parsed) return this.#refuse(at, parsed.problem);
    const { app } = this.#cx;
    const weakness = type === 'Secret' && isCredential(app, row, name) ? await passwordProblem(app, String(parsed.value)) : undefined;
    if (weakness) return this.#refuse(at, weakness);
    await row.$set(name, parsed.value);
    const check = this.#cx.app.definition.types?.[type]?.check;
    for (const { message } of await violationsOf(() => check?.(this.#cx, parsed.value))) this.#refuse(at, message);
  }

  async #related(row: Entity, property: Property, target: EntityType, keys: unknown[], at: (index: number) => string): Promise<void> {
    const cx = this.#cx;
    const ids: string[] = [];
    for (const key of keys) ids.push(typeof key === 'string' ? await idOf(cx, target, key) : '');
    const choices = await choicesFor(cx, placeOf(row, property.name), undefined);
    const held = await itemsOf(row, property);
    const shown = await choices.known(held);
    const offered = new Map([...shown, ...(await choices.find(ids))].map((entity) => [entity.id, entity]));

    const expected =
      target.kind === 'enum' ? `an allowed one of ${enumNames(target).join(', ')}` : `the id of a ${target.name} that you may choose`;
    ids.forEach((id, index) => offered.has(id) || this.#refuse(at(index), `Expected ${expected}.`));
    const chosen = ids.flatMap((id) => offered.get(id) ?? []);
    if (chosen.length < ids.length) return;
    await row.$set(
      property.name,
      isCollection(property) ? [...chosen, ...held.filter((item) => !shown.includes(item))] : (chosen[0] ?? null),
    );
  }

  /** An item with an id is changed, one without is new, and one that is left out is deleted. Hidden ones stay. */
  async #inline(owner: Entity, property: Property, shape: Shape, items: unknown[], at: string): Promise<void> {
    const cx = this.#cx;
    const held = await itemsOf(owner, property);
    const shown = await onlyVisible(cx, held);
    const left = new Map<unknown, Entity>(shown.map((item) => [item.id, item]));
    const guard = async (row: Entity): Promise<void> => {
      if (row.$stored && !(await mayDelete(cx, row))) throw new HttpError(403, `You may not change the ${shape.type.name} ${row.id}.`);
    };
    const rows: [Entity, unknown, string][] = [];
    for (const [index, item] of items.entries()) {
      const id = isObject(item) ? (item.id ?? null) : null;
      const row = id === null ? await cx.work.create(shape.type.class) : left.get(id);
      left.delete(id);
      if (!row)
        this.#refuse(pointerTo(pointerTo(at, index), 'id'), `Expected the id of one of these ${property.name}, once. A new one has none.`);
      else rows.push([row, item, pointerTo(at, index)]);
      if (row && id !== null && isObject(item) && (await this.#changes(shape, row, item)).size > 0) await guard(row);
    }
    for (const row of left.values()) await guard(row);

    await owner.$set(property.name, [...rows.map(([row]) => row), ...held.filter((item) => !shown.includes(item))]);
    for (const row of left.values()) if (row.$stored) await cx.work.delete(row);
    for (const [row, item, pointer] of rows) await this.#object(shape, shape.writable, row, item, pointer);
  }
}
