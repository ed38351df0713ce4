import type { Graph } from './graph.ts';
import { keysIn, mergeItems, own, sameValue, type Edit, type Fields, type SharedObject, type Value } from './protocol.ts';
import { describe, type Model, type Schema, type Values } from './schema.ts';
import { newId } from './store.ts';

/** What a batch can do. */
export interface Editor<M extends Model> {
  /** Gives the new object's id. What is left out gets its default on the server. */
  create<Name extends keyof M & string>(type: Name, values: Values<M, Name>): string;
  update<Name extends keyof M & string>(type: Name, id: string, values: Values<M, Name>): void;
  /** With its composite parts. */
  delete(type: keyof M & string, id: string): void;
}

/** Gathers the edits of one change, one for each object. */
export class Draft<M extends Model> implements Editor<M> {
  readonly #before: Graph;
  readonly #after: Graph;
  readonly #edits = new Map<string, Edit>();

  constructor(graph: Graph) {
    this.#before = graph;
    this.#after = graph.copy();
  }

  get edits(): Edit[] {
    return [...this.#edits.values()];
  }

  create(type: string, values: object, id = newId()): string {
    if (!own(this.#after.schema, type)) throw new TypeError(`${type} is not a synchronised entity.`);
    const edit: Edit = { action: 'create', type, id, fields: this.#checked(type, values), base: {} };
    this.#edits.set(id, edit);
    this.#after.apply([edit]);
    return id;
  }

  update(type: string, id: string, values: object): void {
    const object = this.#find(type, id);
    const given = Object.entries(this.#checked(object.type, values));
    const fields = Object.fromEntries(
      given.filter(([name, value]) => !Object.hasOwn(object.fields, name) || !sameValue(value, object.fields[name])),
    );
    if (Object.keys(fields).length === 0) return;
    const edit: Edit = { action: 'update', type: object.type, id, fields, base: this.#base(id, Object.keys(fields)) };
    const earlier = this.#edits.get(id);
    this.#edits.set(id, earlier ? combined(earlier, edit) : edit);
    this.#after.apply([{ ...edit, base: {} }]);
  }

  delete(type: string, id: string): void {
    const edits = this.#after.withParts(this.#find(type, id).id).map((object): Edit => {
      return { ...object, action: 'delete', fields: {}, base: this.#base(object.id, settableOf(this.#after.schema, object.type)) };
    });
    for (const edit of edits) {
      if (this.#edits.get(edit.id)?.action === 'create') this.#edits.delete(edit.id);
      else this.#edits.set(edit.id, edit);
    }
    this.#after.apply(edits);
  }

  /** Makes refused edits again, on the objects as they are now. */
  redo(edits: readonly Edit[]): void {
    for (const { action, type, id } of edits) if (action === 'create' && !this.#after.objects.has(id)) this.create(type, {}, id);
    for (const { type, id, fields, base } of edits.filter(({ action }) => action !== 'delete')) {
      const now = this.#find(type, id).fields;
      const merged = ([name, value]: [string, Value]): [string, Value] => {
        const isSet = own(describe(this.#after.schema, type).fields, name)?.many === 'set';
        return [name, isSet ? mergeItems(keysIn(own(base, name)), keysIn(value), keysIn(own(now, name))) : value];
      };
      this.update(type, id, Object.fromEntries(Object.entries(fields).map(merged)));
    }
    for (const { action, type, id } of edits) if (action === 'delete' && this.#after.objects.has(id)) this.delete(type, id);
  }

  #find(type: string, id: string): SharedObject {
    const object = this.#after.objects.get(id);
    if (!object || !describe(this.#after.schema, object.type).kinds.includes(type)) throw new Error(`This client has no ${type} ${id}.`);
    return object;
  }

  /** Of an object that the server has not had yet, the fields with defaults are not known. */
  #base(id: string, names: readonly string[]): Fields {
    return Object.fromEntries(Object.entries(this.#before.objects.get(id)?.fields ?? {}).filter(([name]) => names.includes(name)));
  }

  /** Refuses what JSON would silently change. The server checks the rest. */
  #checked(type: string, values: object): Fields {
    const entries = Object.entries(values).filter(([, value]) => value !== undefined);
    return Object.fromEntries(
      entries.map(([name, value]: [string, unknown]): [string, Value] => {
        const field = own(describe(this.#after.schema, type).fields, name);
        if (!field || field.readOnly)
          throw new TypeError(`${type}.${name} cannot be set${field?.inverse ? `. Set its inverse, ${field.inverse}` : ''}.`);
        if (field.many && Array.isArray(value) && value.every((key) => typeof key === 'string')) {
          return [name, field.many === 'set' ? [...new Set(value)] : [...value]];
        }
        if (!field.many && (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))) {
          return [name, value as Value];
        }
        throw new TypeError(
          `${type}.${name} takes ${field.many ? 'an array of strings' : 'a string, a finite number, a boolean or null'}.`,
        );
      }),
    );
  }
}

export function settableOf(schema: Schema, type: string): string[] {
  return Object.entries(describe(schema, type).fields).flatMap(([name, { readOnly }]) => (readOnly ? [] : [name]));
}

/** An update as part of the creation or update before it. */
export function combined(earlier: Edit, later: Edit): Edit {
  const added = earlier.action === 'create' ? [] : Object.entries(later.base).filter(([name]) => !Object.hasOwn(earlier.fields, name));
  return { ...earlier, fields: { ...earlier.fields, ...later.fields }, base: { ...earlier.base, ...Object.fromEntries(added) } };
}
