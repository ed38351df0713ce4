import { createHash, randomUUID } from 'node:crypto';

let lastTime = 0;
let sequence = 0;
let prefix = '';

/** A version 7 UUID. Within a process each is greater than the last, so the order of ids is the order of creation. */
export function newId(): string {
  const now = Date.now();
  if (now > lastTime || sequence === 0xfff) {
    lastTime = Math.max(now, lastTime + 1);
    sequence = 0;
    const time = lastTime.toString(16).padStart(12, '0');
    prefix = `${time.slice(0, 8)}-${time.slice(8)}-`;
  } else {
    sequence++;
  }
  return prefix + (0x7000 + sequence).toString(16) + randomUUID().slice(18);
}

/** The id of an enum value: a version 8 UUID that is the same in every database. */
export function enumId(entity: string, value: string): string {
  const hex = createHash('sha256').update(`${entity}.${value}`).digest('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(12, 15)}-8${hex.slice(15, 18)}-${hex.slice(18, 30)}`;
}

export function isPossibleId(id: unknown): id is string {
  return typeof id === 'string' && /^[!-~]{1,64}$/.test(id);
}

let lastPosition = 0;

/** A place at the end of any collection. It comes from the clock, so that appending needs no look at the collection. */
export function nextPosition(): number {
  return (lastPosition = Math.max(lastPosition + 1, Date.now() * 1000));
}

/** Keeps appending right where another instance's clock runs ahead of ours. */
export function notePosition(position: unknown): void {
  if (typeof position === 'number' && position > lastPosition) lastPosition = position;
}
