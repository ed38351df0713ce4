import type { Entity, EntityType, Property } from '../persistence/index.ts';
import { own, type Edit, type Fault, type Value } from './client/protocol.ts';
import { agrees, merged } from './merging.ts';
import type { Shape, Sharing } from './sharing.ts';

/** An edit that may go ahead. */
export interface Step {
  readonly action: Edit['action'];
  readonly entity: Entity;
  /** In the model's order, as in a form: what one property allows may depend on an earlier one. */
  readonly values: ReadonlyMap<Property, Value>;
}

/** Ends a change, of which nothing is then saved. */
export class Refusal extends Error {
  readonly faults: readonly Fault[];

  constructor(faults: readonly Fault[]) {
    super(faults.map(({ message }) => message).join(' '));
    this.faults = faults;
  }
}

/** Judges every edit by the objects as they are before any is made, so that none can give the right to make another. */
export async function review(sharing: Sharing, edits: readonly Edit[]): Promise<Step[]> {
  const { work } = sharing.cx;
  const ids = edits.map(({ id }) => id);
  // A client knows an object by its id alone, so that must be unique among all entities.
  const roots = new Set([...sharing.shapes.keys()].map(({ table }) => table.root));
  const found = new Map<string, Entity>();
  for (const root of roots) for (const entity of await work.getMany(root.class, ids)) found.set(entity.id, entity);

  const [steps, faults]: [Step[], Fault[]] = [[], []];
  for (const edit of edits) {
    const refuse = (fault: Omit<Fault, 'id'>): void => void faults.push({ id: edit.id, ...fault });
    const type = work.schema.find(edit.type);
    if (!type || !sharing.shapes.has(type)) refuse({ kind: 'invalid', message: `'${edit.type}' is not a synchronised entity.` });
    const entity = type && sharing.shapes.has(type) ? await subjectOf(sharing, edit, type, found.get(edit.id), refuse) : undefined;
    const shape = entity && sharing.shapes.get(entity.$type);
    if (entity && shape) steps.push({ action: edit.action, entity, values: await valuesOf(sharing, edit, entity, shape, refuse) });
  }
  if (faults.length > 0) throw new Refusal(faults);
  return steps;
}

type Refuse = (fault: Omit<Fault, 'id'>) => void;

async function subjectOf(
  sharing: Sharing,
  edit: Edit,
  type: EntityType,
  found: Entity | undefined,
  refuse: Refuse,
): Promise<Entity | undefined> {
  const isKnown = found !== undefined && found.$type.isA(type) && (await sharing.mayRead(found));
  if (edit.action === 'create') {
    if (found) refuse({ kind: 'conflict', message: 'An object with this id exists already.' });
    else if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(edit.id)) return sharing.cx.work.blank(type.class, edit.id);
    else refuse({ kind: 'invalid', message: 'The id of a new object must be a UUID in lower case.' });
  } else if (isKnown && (await sharing.may('write', found))) {
    return found;
  } else if (isKnown) {
    refuse({ kind: 'denied', message: `You may not ${edit.action === 'delete' ? 'delete' : 'change'} this ${type.name}.` });
  } else if (found || edit.action === 'update') {
    refuse({ kind: 'missing', message: `This ${type.name} was deleted, or you may no longer see it.` });
  }
  return undefined;
}

async function valuesOf(sharing: Sharing, edit: Edit, entity: Entity, { settable }: Shape, refuse: Refuse): Promise<Map<Property, Value>> {
  const { action, fields, base } = edit;
  for (const property of Object.keys(fields).filter((name) => !settable.some((each) => each.name === name))) {
    refuse({ kind: 'invalid', property, message: `'${property}' is not a property that a client can set.` });
  }
  const values = new Map<Property, Value>();
  for (const property of settable) {
    const { name } = property;
    const [was, mine] = [own(base, name), own(fields, name)];
    if (action === 'create' && mine !== undefined) values.set(property, mine);
    if (action === 'create' || (action === 'delete' ? was : mine) === undefined) continue;
    const theirs = await sharing.value(entity, property);
    const value = mine === undefined ? (agrees(property, was, theirs) ? theirs : undefined) : merged(property, was, mine, theirs);
    if (value === undefined)
      refuse({ kind: 'conflict', property: name, theirs, message: `Someone else has changed '${name}' in the meantime.` });
    else if (action === 'update' && !agrees(property, value, theirs)) values.set(property, value);
  }
  return values;
}
