// Every change to a reference or a collection passes through here, which keeps the two sides of a relation in step.
import { nextPosition } from '../ids.ts';
import { isCollection, targetOf, type Property } from '../model/types.ts';
import type { Changes } from '../work/changes.ts';
import type { Entity } from './entity.ts';
import { isAnnounced, runHook } from './hooks.ts';
import { membersOf } from './members.ts';
import { assign, touch } from './state.ts';

export async function setReference(owner: Entity, property: Property, value: Entity | null): Promise<void> {
  if (value) checkFits(owner, property, value);
  if (property.onSet) await runHook(owner, property, 'onSet', value);
  if (!property.inverseProperty) return assign(owner, property.slot, value);
  if (owner.$work.changes.edited.size > 0) await absorbEdits(owner.$work.changes);
  const old = await owner.$work.loader.reference(owner, property);
  if (old === value) return;
  if (value) await connect(owner, property, value);
  else if (old) await disconnect(owner, property, old);
}

export async function addItem(owner: Entity, property: Property, item: Entity): Promise<void> {
  checkFits(owner, property, item);
  if (isAnnounced(owner, property, 'onAdd', item)) return;
  const members = membersOf(owner, property);
  if (owner.$work.changes.edited.size > 0) await absorbEdits(owner.$work.changes);
  if (!members.allowsDuplicates && (await holds(owner, property, item))) return;
  if (property.onAdd) await runHook(owner, property, 'onAdd', item);
  if (members.allowsDuplicates && (members.added?.has(item) || (property.inverseProperty && (await holds(owner, property, item))))) {
    await itemsOf(owner, property);
    members.repeat(item);
  } else if (members.allowsDuplicates && !property.inverseProperty) {
    members.append(item, nextPosition());
  } else {
    await connect(owner, property, item);
  }
  members.changedHere = true;
}

/** Removes every occurrence. */
export async function removeItem(owner: Entity, property: Property, item: Entity): Promise<void> {
  const members = membersOf(owner, property);
  if (owner.$work.changes.edited.size > 0) await absorbEdits(owner.$work.changes);
  if (!(await holds(owner, property, item))) return;
  if (property.onRemove) await runHook(owner, property, 'onRemove', item);
  await disconnect(owner, property, item);
  members.changedHere = true;
}

export async function replaceItems(owner: Entity, property: Property, given: readonly (Entity | null | undefined)[]): Promise<void> {
  const wanted = given.filter((item) => item !== null && item !== undefined);
  const before = new Set(await itemsOf(owner, property));
  const after = new Set(wanted);
  for (const item of before) if (!after.has(item)) await removeItem(owner, property, item);
  for (const item of after) if (!before.has(item)) await addItem(owner, property, item);

  // Hooks may have added or removed items of their own.
  const items = await itemsOf(owner, property);
  const members = membersOf(owner, property);
  const ordered = [...wanted.filter((item) => members.has(item)), ...items.filter((item) => !after.has(item))];
  if (ordered.length === items.length && ordered.every((item, index) => item === items[index])) return;
  touch(owner);
  members.overwrite(ordered);
  members.reordered = members.changedHere = true;
}

/** The loaded items, for reading only. */
export async function itemsOf(owner: Entity, property: Property): Promise<readonly Entity[]> {
  const members = membersOf(owner, property);
  if (owner.$work.changes.edited.size > 0) await absorbEdits(owner.$work.changes);
  while (!members.items) await owner.$work.loader.collection(members);
  return members.current();
}

/** What a reference or a collection holds. */
export async function related(owner: Entity, property: Property): Promise<Entity[]> {
  if (isCollection(property)) return [...(await itemsOf(owner, property))];
  const target = await owner.$work.loader.reference(owner, property);
  return target ? [target] : [];
}

/** Takes back the changes made directly to live arrays, and makes them again properly: with hooks and inverses. */
export async function absorbEdits({ edited }: Changes): Promise<void> {
  for (const members of edited) while (!members.items) await members.owner.$work.loader.collection(members);
  const edits = [...edited].map((members) => ({ members, ...members.takeEdit() }));
  edited.clear();
  for (const { members, before, after } of edits) {
    // An earlier edit may have changed this collection from the inverse side.
    const [had, has] = [new Set(before), new Set(members.current())];
    const wanted = [
      ...after.filter((item) => has.has(item) || !had.has(item)),
      ...[...has].filter((item) => !had.has(item) && !after.includes(item)),
    ];
    await replaceItems(members.owner, members.property, wanted);
  }
}

/** Makes the other sides agree with an entity again, after a rollback or a deletion took it out of them. */
export async function reconnect(entity: Entity): Promise<void> {
  for (const property of entity.$type.relations) {
    for (const other of property.inverseProperty ? await related(entity, property) : []) {
      const inverse = inverseBetween(entity, property, other);
      if (!inverse || (await sideHolds(other, inverse, entity))) continue;
      if (!isCollection(inverse)) await release(other, inverse, entity);
      attach(other, inverse, entity, nextPosition());
    }
  }
}

/** The caller has run the hook of `property`; those of the other sides run here. */
async function connect(owner: Entity, property: Property, other: Entity): Promise<void> {
  const inverse = inverseBetween(owner, property, other);
  if (inverse?.onAdd ?? inverse?.onSet) await runHook(other, inverse, isCollection(inverse) ? 'onAdd' : 'onSet', owner);
  if (!isCollection(property)) await release(owner, property, other);
  if (inverse && !isCollection(inverse)) await release(other, inverse, owner);
  // A hook may have made the connection since the caller looked.
  if (hasHooks(property) && (await holds(owner, property, other))) return;
  const position = nextPosition();
  attach(owner, property, other, position);
  if (inverse && (inverse !== property || other !== owner)) attach(other, inverse, owner, position);
}

/** One side of a relation may be declared for a subtype, and then does not exist for every pair. */
export function inverseBetween(owner: Entity, property: Property, other: Entity): Property | undefined {
  const inverse = property.inverseProperty;
  return inverse && other.$type.isA(inverse.owner) && owner.$type.isA(targetOf(inverse)) ? inverse : undefined;
}

function hasHooks(property: Property): boolean {
  return [property, property.inverseProperty].some((side) => side?.onSet ?? side?.onAdd ?? side?.onRemove);
}

/** Empties a reference that is about to hold `next`. */
async function release(owner: Entity, property: Property, next: Entity): Promise<void> {
  const old = await owner.$work.loader.reference(owner, property);
  if (old && old !== next) await disconnect(owner, property, old);
}

async function disconnect(owner: Entity, property: Property, other: Entity): Promise<void> {
  const inverse = inverseBetween(owner, property, other);
  if (inverse) {
    const many = isCollection(inverse);
    if (many ? inverse.onRemove : inverse.onSet) await runHook(other, inverse, many ? 'onRemove' : 'onSet', many ? owner : null);
  }
  if (hasHooks(property) && !(await holds(owner, property, other))) return;
  detach(owner, property, other);
  if (inverse && (inverse !== property || other !== owner)) detach(other, inverse, owner);
}

function attach(owner: Entity, property: Property, other: Entity, position: number): void {
  if (isCollection(property)) return membersOf(owner, property).append(other, position);
  assign(owner, property.slot, other);
  if (property.storage.kind === 'column' && property.storage.position) assign(owner, property.slot + 1, position);
}

export function detach(owner: Entity, property: Property, other: Entity): void {
  if (isCollection(property)) membersOf(owner, property).drop(other);
  else if (refersTo(owner, property, other)) assign(owner, property.slot, null);
}

function refersTo(owner: Entity, property: Property, other: Entity): boolean {
  const held = owner.$state.values[property.slot];
  return held === other || held === other.id;
}

/** Asks whichever side of the relation can answer without the database. */
function holds(owner: Entity, property: Property, other: Entity): boolean | Promise<boolean> {
  const inverse = inverseBetween(owner, property, other);
  const askInverse = inverse && isCollection(property) && !membersOf(owner, property).items && other.$state.inDatabase;
  if (askInverse && (!isCollection(inverse) || membersOf(other, inverse).items)) return sideHolds(other, inverse, owner);
  return sideHolds(owner, property, other);
}

function sideHolds(owner: Entity, property: Property, other: Entity): boolean | Promise<boolean> {
  if (!isCollection(property)) return refersTo(owner, property, other);
  const members = membersOf(owner, property);
  if (members.items) return members.has(other);
  if (members.added?.has(other)) return true;
  if (members.removed?.has(other) || !other.$state.inDatabase) return false;
  return owner.$work.loader.isMember(members, other);
}

function checkFits(owner: Entity, property: Property, value: Entity): void {
  const subject = `${property.owner.name}.${property.name}`;
  if (value.$work !== owner.$work) throw new TypeError(`${subject} cannot hold an entity from another unit of work.`);
  const expected = targetOf(property);
  if (!value.$type.isA(expected)) throw new TypeError(`${subject} holds ${expected.name}, not ${value.$type.name}.`);
}
