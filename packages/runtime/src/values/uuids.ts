import { randomUUID } from 'node:crypto';
import { must } from './nulls.ts';
import { quoted, ValueError } from './value-error.ts';

export function random(): string {
  return randomUUID();
}

export function parse(text: string | null): string | null {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(must(text)) ? must(text).toLowerCase() : null;
}

export function fromString(text: string | null): string {
  const uuid = parse(text);
  if (uuid === null) throw new ValueError(`${quoted(must(text))} is not a UUID. Use parseUUID() to get null for such text.`);
  return uuid;
}
