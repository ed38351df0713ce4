import { must } from '../nulls.ts';
import { text } from '../text.ts';
import { quoted, ValueError } from '../value-error.ts';
import { parseLenient } from './parse.ts';
import { scalar, toBoolean, toInt, toLong, toNumber } from './scalars.ts';

type Json = string | number | boolean | null | JSONObject | JSONArray;

/** JSON's null as a value, which a model can tell from a key that is missing. */
export class JSONNull {
  toString(): string {
    return 'null';
  }
}

const jsonNull = new JSONNull();

/** What objects and arrays share. Every typed getter gives null for a null or missing value. */
abstract class Container<Key> {
  protected abstract at(key: Key): Json | undefined;
  protected abstract entries(): [key: string | null, value: Json][];

  get(key: Key | null): unknown {
    const value = this.at(must(key));
    return value === null ? jsonNull : (value ?? null);
  }

  isNull(key: Key | null): boolean {
    return (this.at(must(key)) ?? null) === null;
  }

  getNullValue(key: Key | null): JSONNull | null {
    return this.at(must(key)) === null ? jsonNull : null;
  }

  getBoolean(key: Key | null): boolean | null {
    return this.typed(key, 'true or false', toBoolean);
  }

  getInt(key: Key | null): number | null {
    return this.typed(key, 'an Int', toInt);
  }

  getLong(key: Key | null): number | null {
    return this.typed(key, 'a Long', toLong);
  }

  getDouble(key: Key | null): number | null {
    return this.typed(key, 'a number', toNumber);
  }

  getString(key: Key | null): string | null {
    return this.typed(key, 'a string', text);
  }

  getJSONObject(key: Key | null): JSONObject | null {
    return this.typed(key, 'an object', (value) => (value instanceof JSONObject ? value : null));
  }

  getJSONArray(key: Key | null): JSONArray | null {
    return this.typed(key, 'an array', (value) => (value instanceof JSONArray ? value : null));
  }

  optBoolean(key: Key | null, fallback: boolean | null): boolean | null {
    return toBoolean(this.at(must(key))) ?? fallback;
  }

  optInt(key: Key | null, fallback: number | null): number | null {
    return toInt(this.at(must(key))) ?? fallback;
  }

  optLong(key: Key | null, fallback: number | null): number | null {
    return toLong(this.at(must(key))) ?? fallback;
  }

  optDouble(key: Key | null, fallback: number | null): number | null {
    return toNumber(this.at(must(key))) ?? fallback;
  }

  optString(key: Key | null, fallback: string | null): string | null {
    return this.getString(key) ?? fallback;
  }

  /** On one line, or with each level indented by `indent` spaces. */
  toString(indent: number | null = 0): string {
    return this.write(' '.repeat(Math.max(0, must(indent))), '\n');
  }

  private write(step: string, margin: string): string {
    const items = this.entries().map(([key, value]) => {
      const written = value instanceof Container ? value.write(step, margin + step) : scalar(value);
      return key === null ? written : `${scalar(key)}:${step && ' '}${written}`;
    });
    const body = step && items.length > 0 ? margin + step + items.join(`,${margin}${step}`) + margin : items.join(',');
    return this instanceof JSONArray ? `[${body}]` : `{${body}}`;
  }

  private typed<T>(key: Key | null, expected: string, convert: (value: Json) => T | null): T | null {
    const value = this.at(must(key)) ?? null;
    if (value === null) return null;
    const converted = convert(value);
    if (converted === null) throw new ValueError(`The JSON value at ${JSON.stringify(key)} is ${quoted(text(value))}, not ${expected}.`);
    return converted;
  }
}

/** Keeps its keys in the order of insertion. */
export class JSONObject extends Container<string> {
  private readonly members = new Map<string, Json>();

  constructor(source: string | null = '{}') {
    super();
    const parsed = source === '{}' ? null : parseLenient(must(source), '{');
    if (parsed instanceof Map) for (const [key, value] of parsed) this.put(key, value);
  }

  static nullValue(): JSONNull {
    return jsonNull;
  }

  static quote(value: string | null): string {
    return scalar(value ?? '');
  }

  length(): number {
    return this.members.size;
  }

  has(key: string | null): boolean {
    return key !== null && this.members.has(key);
  }

  keySet(): string[] {
    return [...this.members.keys()];
  }

  names(): JSONArray {
    return arrayOf(this.keySet());
  }

  put(key: string | null, value: unknown): JSONObject {
    this.members.set(must(key), toJson(value));
    return this;
  }

  remove(key: string | null): void {
    this.members.delete(must(key));
  }

  protected at(key: string): Json | undefined {
    return this.members.get(key);
  }

  protected entries(): [string, Json][] {
    return [...this.members];
  }
}

export class JSONArray extends Container<number> {
  private readonly items: Json[] = [];

  constructor(source: string | null = '[]') {
    super();
    const parsed = source === '[]' ? null : parseLenient(must(source), '[');
    if (Array.isArray(parsed)) for (const item of parsed) this.put(item);
  }

  length(): number {
    return this.items.length;
  }

  join(separator: string | null): string {
    return this.items.map((item) => (item instanceof Container ? item.toString() : scalar(item))).join(must(separator));
  }

  put(value: unknown): JSONArray {
    this.items.push(toJson(value));
    return this;
  }

  /** Fills any gap with nulls. */
  putAt(index: number | null, value: unknown): JSONArray {
    if (must(index) < 0) throw new ValueError(`A JSON array has no index ${index}.`);
    while (this.items.length < must(index)) this.items.push(null);
    this.items[must(index)] = toJson(value);
    return this;
  }

  remove(index: number | null): void {
    if (must(index) >= 0) this.items.splice(must(index), 1);
  }

  protected at(index: number): Json | undefined {
    return this.items[index];
  }

  protected entries(): [null, Json][] {
    return this.items.map((item) => [null, item]);
  }
}

function arrayOf(items: readonly unknown[]): JSONArray {
  return items.reduce((array: JSONArray, item) => array.put(item), new JSONArray());
}

function toJson(value: unknown): Json {
  if (value === null || value === undefined || value === jsonNull) return null;
  if (typeof value === 'number' && !Number.isFinite(value)) throw new ValueError(`JSON cannot hold the number ${value}.`);
  if (typeof value === 'number' || typeof value === 'boolean' || value instanceof JSONObject || value instanceof JSONArray) return value;
  if (value instanceof Map) return [...value].reduce((object: JSONObject, [key, item]) => object.put(text(key), item), new JSONObject());
  return Array.isArray(value) ? arrayOf(value) : text(value);
}
