import type { Span } from '@modelwright/core';
import { fail, keyOf, maxRows, mix, Random, type Dictionaries } from '@modelwright/mock-data';
import { Entity, Instance, type Field } from './entity.ts';
import { idsOf, type IdKind } from './ids.ts';
import { expected, Ids, maxLength, wholeNumber, type Value } from './values.ts';

export interface Settings {
  readonly seed: number | string;
  readonly now: number;
  readonly dictionaries: Dictionaries;
  /** Of the custom dictionaries. */
  readonly folder: string;
  readonly smallIntegers?: boolean;
  /** Changes how many a `generate` makes. */
  readonly count?: (wanted: number) => number;
  /** The most values that a field gets. */
  readonly longest?: number;
  /** Gets each instance when it is complete, so those in fields come before their holder. */
  emit(instance: Instance): void;
  /** Called now and then during a `generate` at the top level. What it throws ends the run. */
  progress?(type: string, done: number, total: number): void | Promise<void>;
}

interface KeySetting {
  readonly name: string;
  readonly kind: IdKind;
}

const maxDepth = 100;
const batch = 512;

/** What a compiled script runs on. */
export class Machine {
  readonly settings: Settings;
  readonly random = new Random();
  keySetting: KeySetting = { name: '$id', kind: '$uid' };
  /** Set while a field is drawn again, which must not make instances. */
  sealed = false;
  readonly #uses = new Map<string, number>();
  #depth = 0;

  constructor(settings: Settings) {
    this.settings = settings;
    this.random.at(this.nextKey('script'), 0);
  }

  /** A key for the next use of a name. */
  nextKey(name: string): number {
    return keyOf(this.settings.seed, name, this.#use(name));
  }

  key(name: Value, kind: IdKind, span: Span): KeySetting {
    return typeof name === 'string' && name !== '' ? { name, kind } : expected(span, "text as the key's name", name);
  }

  declare(name: string | undefined, parent: Value | undefined, setting: KeySetting | undefined, span: Span): Entity {
    if (parent !== undefined && !(parent instanceof Entity)) return expected(span, 'an entity to extend', parent);
    const type = name ?? parent?.type ?? `$${this.#use('$')}`;
    if (parent && !setting) return new Entity(type, parent, parent.primaryKey, span);
    const { name: keyName, kind } = setting ?? this.keySetting;
    return new Entity(
      type,
      parent,
      { name: keyName, idOf: idsOf(kind, this.nextKey(`entity ${type}`), this.settings.smallIntegers ?? false), next: 0 },
      span,
    );
  }

  count(min: Value, max: Value, span: Span): Field['count'] {
    const low = wholeNumber(min, span, 'the count', 0, maxLength);
    return { min: low, max: wholeNumber(max, span, 'the largest count', low, maxLength) };
  }

  /** Within a lambda or a field, where the script cannot pause. */
  generate(count: Value, entity: Value, span: Span): Ids {
    const steps = this.#generation(count, entity, span);
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }

  async generateWithPauses(count: Value, entity: Value, span: Span): Promise<Ids> {
    const steps = this.#generation(count, entity, span);
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      await this.settings.progress?.(...step.value);
    }
  }

  /** Each field has a stream of its own, so that a new field leaves the others as they were. */
  valueOf(instance: Instance, field: Field, attempt = 0): Value {
    const key = mix(instance.key ^ field.key);
    this.random.at(key, instance.row, attempt);
    if (!field.count) return this.#settled(field.make(instance), instance, field, key);
    const values: Value[] = [];
    const count = Math.min(this.random.between(field.count.min, field.count.max), this.settings.longest ?? Infinity);
    for (let index = 1; index <= count; index++) {
      this.random.at(mix(key + index), instance.row, attempt);
      values.push(this.#settled(field.make(instance), instance, field, mix(key + index)));
    }
    return values;
  }

  *#generation(wanted: Value, entity: Value, span: Span): Generator<[string, number, number], Ids> {
    if (!(entity instanceof Entity)) return expected(span, 'an entity to generate', entity);
    const given = wholeNumber(wanted, span, 'the count', 1, maxRows);
    const count = this.sealed ? 0 : (this.settings.count?.(given) ?? given);
    const ids = new Ids(entity.primaryKey.idOf);
    const key = this.nextKey(`generate ${entity.type}`);
    for (let row = 0; row < count; row++) {
      ids.push(entity.primaryKey.next);
      this.#make(entity, undefined, key, row);
      if ((row + 1) % batch === 0) yield [entity.type, row + 1, count];
    }
    // What the script draws next must not depend on which field came last.
    this.random.at(key, count);
    return ids;
  }

  #make(entity: Entity, parent: Instance | undefined, key: number, row: number): Instance {
    if (++this.#depth > maxDepth) fail('bobcat/endless', entity.span, { what: `The entity ${entity.type} contains itself` });
    const instance = new Instance(entity, parent, key, row);
    for (const field of entity.fields) instance.values.push(this.valueOf(instance, field));
    this.#depth--;
    this.settings.emit(instance);
    return instance;
  }

  /** An entity as a field's value stands for an instance of it. */
  #settled(value: Value, holder: Instance, field: Field, key: number): Value {
    if (typeof value === 'function') return expected(field.span, 'a value; call the lambda with (…)', value);
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Entity) return this.sealed ? null : this.#make(value, holder, key, holder.row);
    if (value instanceof Ids) return value.toArray();
    return Array.isArray(value) ? value.map((item: Value, index) => this.#settled(item, holder, field, mix(key - index))) : value;
  }

  #use(name: string): number {
    const use = (this.#uses.get(name) ?? 0) + 1;
    this.#uses.set(name, use);
    return use;
  }
}
