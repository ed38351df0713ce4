import type { Span } from '@modelwright/core';
import type { Value } from './values.ts';

export interface Field {
  readonly name: string;
  /** Of its random stream. */
  readonly key: number;
  readonly count?: { readonly min: number; readonly max: number };
  /** The names in its expression that may be other fields. */
  readonly mentions: readonly string[];
  readonly span: Span;
  make(instance: Instance): Value;
}

/** An extension shares its parent's key, and so counts on from it. */
export interface PrimaryKey {
  readonly name: string;
  readonly idOf: (serial: number) => Value;
  next: number;
}

export class Entity {
  /** `$type`. */
  readonly type: string;
  /** `$extends`. */
  readonly parentType: string | undefined;
  readonly primaryKey: PrimaryKey;
  readonly span: Span;
  readonly fields: Field[] = [];
  readonly places = new Map<string, number>();

  constructor(type: string, parent: Entity | undefined, primaryKey: PrimaryKey, span: Span) {
    this.type = type;
    this.parentType = parent?.type;
    this.primaryKey = primaryKey;
    this.span = span;
    for (const field of parent?.fields ?? []) this.add(field);
  }

  /** A field that overrides another takes its place in the order. The primary key cannot be overridden. */
  add(field: Field): void {
    if (field.name === this.primaryKey.name) return;
    const place = this.places.get(field.name) ?? this.fields.length;
    this.places.set(field.name, place);
    this.fields[place] = field;
  }
}

export class Instance {
  readonly entity: Entity;
  readonly id: Value;
  /** The instance that holds this one in a field. */
  readonly parent: Instance | undefined;
  /** With `row`, where its random values come from. */
  readonly key: number;
  readonly row: number;
  readonly values: Value[] = [];

  constructor(entity: Entity, parent: Instance | undefined, key: number, row: number) {
    this.entity = entity;
    this.id = entity.primaryKey.idOf(entity.primaryKey.next++);
    this.parent = parent;
    this.key = key;
    this.row = row;
  }

  /** A field that has its value already: its own, or else that of an instance around it. */
  find(name: string): Value | undefined {
    const value = this.own(name);
    return value === undefined ? this.parent?.find(name) : value;
  }

  own(name: string): Value | undefined {
    const place = this.entity.places.get(name);
    if (place === undefined) return name === this.entity.primaryKey.name ? this.id : undefined;
    return this.values[place];
  }
}
