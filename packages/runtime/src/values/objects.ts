import { equal } from './equality.ts';
import { must } from './nulls.ts';
import { text } from './text.ts';

export function toString(value: unknown): string {
  return text(must(value));
}

export function equals(value: unknown, other: unknown): boolean {
  return equal(must(value), other);
}
