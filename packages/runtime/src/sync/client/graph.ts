import { keysIn, mergeItems, own, type Edit, type SharedObject, type Value } from './protocol.ts';
import { describe, type Field, type Schema } from './schema.ts';

/** Objects with edits laid over them. It keeps both sides of a relation in step, as the server will. */
export class Graph {
  readonly schema: Schema;
  readonly objects: Map<string, SharedObject>;

  constructor(schema: Schema, objects: ReadonlyMap<string, SharedObject>) {
    this.schema = schema;
    this.objects = new Map(objects);
  }

  copy(): Graph {
    return new Graph(this.schema, this.objects);
  }

  /** The edits of one change, in the server's order. One of an object that is gone does nothing here, and the server reports it. */
  apply(edits: readonly Edit[]): void {
    for (const { action, type, id } of edits)
      if (action === 'create' && !this.objects.has(id)) this.objects.set(id, { type, id, fields: {} });
    for (const { id, fields, base } of edits) {
      for (const [name, value] of Object.entries(fields)) {
        const [was, now] = [own(base, name), this.#value(id, name)];
        this.#set(id, name, this.#field(id, name)?.many && was !== undefined ? mergeItems(keysIn(was), keysIn(value), keysIn(now)) : value);
      }
    }
    const deleted = new Set(edits.filter(({ action }) => action === 'delete').map(({ id }) => id));
    if (deleted.size > 0) this.#remove(deleted);
  }

  /** The object, and all that is deleted with it. */
  withParts(id: string): SharedObject[] {
    const ids = new Set([id]);
    for (const each of ids) {
      for (const [name, value] of Object.entries(this.objects.get(each)?.fields ?? {})) {
        if (this.#field(each, name)?.composite) for (const part of keysIn(value)) ids.add(part);
      }
    }
    return [...ids].flatMap((each) => this.objects.get(each) ?? []);
  }

  #field(id: string, name: string): Field | undefined {
    return own(describe(this.schema, this.objects.get(id)?.type ?? '').fields, name);
  }

  #value(id: string, name: string): Value | undefined {
    return own(this.objects.get(id)?.fields ?? {}, name);
  }

  #put(id: string, name: string, value: Value): void {
    const object = this.objects.get(id);
    if (object && this.#field(id, name)) this.objects.set(id, { ...object, fields: { ...object.fields, [name]: value } });
  }

  #set(id: string, name: string, value: Value): void {
    const inverse = this.#field(id, name)?.inverse;
    const [before, after] = [new Set(keysIn(this.#value(id, name))), new Set(keysIn(value))];
    if (inverse !== undefined) {
      for (const other of before) if (!after.has(other)) this.#drop(other, inverse, id);
      for (const other of after) if (!before.has(other)) this.#attach(other, inverse, id, name);
    }
    this.#put(id, name, value);
  }

  #attach(id: string, name: string, item: string, inverse: string): void {
    const held = keysIn(this.#value(id, name)).filter((each) => each !== item);
    if (this.#field(id, name)?.many) return this.#put(id, name, [...held, item]);
    for (const displaced of held) this.#drop(displaced, inverse, id);
    this.#put(id, name, item);
  }

  #drop(id: string, name: string, item: string): void {
    const held = keysIn(this.#value(id, name));
    if (held.includes(item)) this.#put(id, name, this.#field(id, name)?.many ? held.filter((each) => each !== item) : null);
  }

  /** A reference that clients set keeps its id: the server refuses to delete what it refers to. */
  #remove(ids: ReadonlySet<string>): void {
    for (const id of ids) this.objects.delete(id);
    for (const { type, id, fields } of this.objects.values()) {
      for (const [name, { relation, many, readOnly }] of Object.entries(describe(this.schema, type).fields)) {
        if (relation && (many || readOnly)) for (const item of keysIn(own(fields, name))) if (ids.has(item)) this.#drop(id, name, item);
      }
    }
  }
}
