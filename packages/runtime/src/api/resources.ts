import type { App } from '../app.ts';
import { inverseOf, isCollection, propertiesOf } from '../crud/derived.ts';
import { editableProperties } from '../crud/fields.ts';
import type { EntityClass, EntityType, Property } from '../persistence/index.ts';

/** What `derive API` in a model says. */
export interface Api {
  readonly entity: EntityClass;
  /** Absent: all of them. */
  readonly properties?: readonly string[];
}

/** The fields of an entity's JSON object. */
export interface Shape {
  readonly type: EntityType;
  readonly readable: readonly Property[];
  /** Composite collections, whose items are whole objects and not ids. */
  readonly inline: ReadonlyMap<Property, Shape>;
  /** The most that any request may set. */
  readonly writable: readonly Property[];
}

export interface Resource extends Shape {
  readonly offers: Readonly<Record<'list' | 'create' | 'edit' | 'delete', boolean>>;
}

const known = new WeakMap<App, ReadonlyMap<string, Resource>>();

export function resourcesOf(app: App): ReadonlyMap<string, Resource> {
  let resources = known.get(app);
  if (!resources) {
    resources = new Map(app.definition.apis?.map((api) => [app.schema.type(api.entity).name, resourceOf(app, api)]));
    known.set(app, resources);
  }
  return resources;
}

/** What the derived form with this role edits, of a row of `type`. */
export function formProperties(app: App, shape: Shape, role: 'create' | 'edit', type: EntityType = shape.type): Property[] {
  const inForm = editableProperties(type, app.directory.pageFor(role, type)?.derived?.properties);
  return shape.writable.filter(({ name }) => inForm.some((property) => property.name === name));
}

function resourceOf(app: App, { entity, properties }: Api): Resource {
  const type = app.schema.type(entity);
  const readable = shownProperties(app, type, properties);
  const inline = new Map<Property, Shape>();
  for (const property of readable) {
    const { targetType, composite } = property;
    if (!targetType || !composite || !isCollection(property)) continue;
    const isOwn = (each: Property): boolean => each.name !== inverseOf(property)?.name;
    const fields = shownProperties(app, targetType).filter(isOwn);
    const writable = editableProperties(targetType).filter((each) => isOwn(each) && !isCollection(each));
    inline.set(property, { type: targetType, readable: fields, inline: new Map(), writable });
  }

  // A page written by hand may check things in its actions that the API would pass by.
  const isOpen = app.definition.principal === undefined;
  const isDerived = (role: 'create' | 'edit' | 'manage'): boolean => isOpen || app.directory.pageFor(role, type)?.derived !== undefined;
  const list = isOpen || app.directory.pageFor('manage', type) !== undefined;
  const offers = { list, create: isDerived('create'), edit: isDerived('edit'), delete: isDerived('manage') };
  // Parts are written as objects or not at all: by their ids they could be taken from another owner.
  const isSettable = (property: Property): boolean => !property.composite || !isCollection(property) || inline.has(property);
  const writable = editableProperties(type, properties ?? [...type.properties.keys()]).filter(isSettable);
  return { type, readable, inline, writable, offers };
}

/** Those that the view page of every kind of row shows, and never a secret. */
function shownProperties(app: App, type: EntityType, names?: readonly string[]): Property[] {
  const limits = type.family.map((each) => app.directory.pageFor('view', each)?.derived?.properties);
  const isShown = ({ name }: Property): boolean => limits.every((limit) => limit?.includes(name) ?? true);
  return propertiesOf(type, names).filter((each) => !each.transient && each.type !== 'Secret' && each.type !== 'Other' && isShown(each));
}
