import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import type { Entity, EntityType, Property } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import type { Ref } from './refs.ts';

export function ofEntity(cx: Context, entity: Entity | null): ReflectionEntity {
  return new ReflectionEntity(cx.app, must(entity).$type);
}

/** Null for a variable. */
export function ofPlace(place: Ref<unknown> | null): ReflectionProperty | null {
  const { property } = must(place);
  return property ? new ReflectionProperty(property) : null;
}

export function named({ app }: Context, name: string | null): ReflectionEntity | null {
  const type = app.schema.find(must(name));
  return type ? new ReflectionEntity(app, type) : null;
}

export function all({ app }: Context): (ReflectionEntity | null)[] {
  return app.schema.types.map((type) => new ReflectionEntity(app, type));
}

export class ReflectionEntity {
  readonly #app: App;
  readonly #type: EntityType;

  constructor(app: App, type: EntityType) {
    this.#app = app;
    this.#type = type;
  }

  getName(): string {
    return this.#type.name;
  }

  getLoweredName(): string {
    return this.#type.name.replace(/^./, (letter) => letter.toLowerCase());
  }

  getProperties(): (ReflectionProperty | null)[] {
    return [...this.#type.properties.values()].map((property) => new ReflectionProperty(property));
  }

  getPropertyByName(name: string | null): ReflectionProperty | null {
    const property = this.#type.properties.get(must(name));
    return property ? new ReflectionProperty(property) : null;
  }

  hasViewPage(): boolean {
    return this.#app.directory.pageFor('view', this.#type) !== undefined;
  }
}

export class ReflectionProperty {
  readonly #property: Property;

  constructor(property: Property) {
    this.#property = property;
  }

  getName(): string {
    return this.#property.name;
  }

  hasNotNullAnnotation(): boolean {
    return this.#property.notNull === true;
  }

  getFormatAnnotation(): string | null {
    return this.#property.format ?? null;
  }
}
