// Checks the form of what a client sends. Whether a value fits its property is answered for each object.
import { isObject } from '../api/scalars.ts';
import { HttpError } from '../web/http-error.ts';
import { limits, type Change, type Edit, type Fields, type PullRequest } from './client/protocol.ts';

function expect(isRight: boolean, place: string, what: string): asserts isRight {
  if (!isRight) throw new HttpError(400, `${place} must be ${what}.`);
}

function objectAt(json: unknown, place: string): Record<string, unknown> {
  expect(isObject(json), place, 'an object');
  return json;
}

function nameAt(json: unknown, place: string): string {
  expect(typeof json === 'string' && /^[!-~]{1,255}$/.test(json), place, 'a string of 1 to 255 printable ASCII characters');
  return json;
}

function arrayAt<T>(json: unknown, place: string, most: number, read: (item: unknown, place: string) => T): T[] {
  expect(Array.isArray(json) && json.length <= most, place, `an array of at most ${most} items`);
  return json.map((item, index) => read(item, `${place}[${index}]`));
}

function fieldsAt(json: unknown, place: string): Fields {
  const fields = objectAt(json ?? {}, place);
  for (const [name, value] of Object.entries(fields)) {
    const isValue = Array.isArray(value) ? value.every((key) => typeof key === 'string') : !isObject(value);
    expect(isValue, `${place}.${nameAt(name, `Each key of ${place}`)}`, 'a string, a number, a boolean, null or an array of strings');
  }
  return fields as Fields;
}

function editAt(json: unknown, place: string): Edit {
  const { action, type, id, fields, base } = objectAt(json, place);
  expect(action === 'create' || action === 'update' || action === 'delete', `${place}.action`, 'create, update or delete');
  return {
    action,
    type: nameAt(type, `${place}.type`),
    id: nameAt(id, `${place}.id`),
    fields: action === 'delete' ? {} : fieldsAt(fields, `${place}.fields`),
    base: fieldsAt(base, `${place}.base`),
  };
}

export function readChanges(json: unknown): Change[] {
  return arrayAt(objectAt(json, 'The body').changes, 'changes', limits.changesInPush, (item, place) => {
    const change = objectAt(item, place);
    const edits = arrayAt(change.edits, `${place}.edits`, limits.editsInChange, editAt);
    expect(new Set(edits.map(({ id }) => id)).size === edits.length, `${place}.edits`, 'about different objects');
    return { id: nameAt(change.id, `${place}.id`), edits };
  });
}

export function readPull(json: unknown): PullRequest {
  const { device, partitions, since = null } = objectAt(json, 'The body');
  return {
    device: nameAt(device, 'device'),
    partitions: arrayAt(partitions, 'partitions', limits.partitions, nameAt),
    since: since === null ? null : nameAt(since, 'since'),
  };
}
