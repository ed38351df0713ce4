import * as collections from '../collections.ts';
import { compare, Keys } from '../equality.ts';
import { must } from '../nulls.ts';
import { randomInt } from '../numbers.ts';
import { text } from '../text.ts';
import { ValueError } from '../value-error.ts';

// A model states the types of keys and items in its own declaration of the class, so each result takes the type that its place needs.

export class JavaMap {
  private keys = new Keys();
  private readonly entries = new Map<unknown, unknown>();

  size(): number {
    return this.entries.size;
  }

  isEmpty(): boolean {
    return this.entries.size === 0;
  }

  clear(): void {
    this.entries.clear();
    this.keys = new Keys();
  }

  get<T>(key: unknown): T | null {
    return this.getOrDefault<T>(key, null);
  }

  getOrDefault<T>(key: unknown, fallback: T | null): T | null {
    return this.containsKey(key) ? (this.entries.get(this.keys.of(key)) as T) : fallback;
  }

  /** Gives the value that was there. */
  put<T>(key: unknown, value: T | null): T | null {
    const previous = this.get<T>(key);
    this.entries.set(this.keys.of(key), value);
    return previous;
  }

  remove<T>(key: unknown): T | null {
    const previous = this.get<T>(key);
    this.entries.delete(this.keys.of(key));
    return previous;
  }

  containsKey(key: unknown): boolean {
    return this.entries.has(this.keys.of(key));
  }

  containsValue(value: unknown): boolean {
    return collections.contains(this.values(), value);
  }

  keySet<T>(): T[] {
    return [...this.entries.keys()] as T[];
  }

  values<T>(): T[] {
    return [...this.entries.values()] as T[];
  }

  toString(): string {
    return `{${[...this.entries].map(([key, value]) => `${text(key)}=${text(value)}`).join(', ')}}`;
  }
}

export class JavaSet {
  private readonly members = new JavaMap();

  size(): number {
    return this.members.size();
  }

  isEmpty(): boolean {
    return this.members.isEmpty();
  }

  clear(): void {
    this.members.clear();
  }

  add(item: unknown): boolean {
    return this.members.put(item, true) === null;
  }

  contains(item: unknown): boolean {
    return this.members.containsKey(item);
  }

  remove(item: unknown): boolean {
    return this.members.remove(item) !== null;
  }

  toString(): string {
    return text(this.members.keySet());
  }
}

export class JavaList {
  private readonly items: unknown[] = [];

  size(): number {
    return this.items.length;
  }

  isEmpty(): boolean {
    return this.items.length === 0;
  }

  clear(): void {
    this.items.length = 0;
  }

  add(item: unknown): boolean {
    return this.items.push(item) > 0;
  }

  contains(item: unknown): boolean {
    return this.indexOf(item) >= 0;
  }

  indexOf(item: unknown): number {
    return collections.indexOf(this.items, item);
  }

  get<T>(index: number | null): T | null {
    return this.items[within(this.items, index)] as T;
  }

  set<T>(index: number | null, item: T | null): T | null {
    return this.items.splice(within(this.items, index), 1, item)[0] as T;
  }

  removeAt<T>(index: number | null): T | null {
    return this.items.splice(within(this.items, index), 1)[0] as T;
  }

  remove(item: unknown): boolean {
    return this.size() > collections.remove(this.items, item).length;
  }

  toString(): string {
    return text(this.items);
  }
}

export const JavaCollections = {
  reverse: (items: unknown[] | null): void => void must(items).reverse(),
  sort: (items: unknown[] | null): void => void must(items).sort(compare),
  swap,
  shuffle(items: unknown[] | null): void {
    for (let index = must(items).length - 1; index > 0; index--) swap(items, index, randomInt(index + 1));
  },
};

function swap(list: unknown[] | null, first: number | null, second: number | null): void {
  const items = must(list);
  const [a, b] = [within(items, first), within(items, second)];
  [items[a], items[b]] = [items[b], items[a]];
}

function within(items: readonly unknown[], index: number | null): number {
  if (must(index) < 0 || must(index) >= items.length) throw new ValueError(`A list of ${items.length} has no index ${index}.`);
  return must(index);
}
