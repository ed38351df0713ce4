import { email, url, type Parsed } from '../html/fields/conversions.ts';
import { StoredFile, type ValueType } from '../persistence/index.ts';
import { dates, floatText, secrets } from '../values/index.ts';
import { checkUpload } from '../web/uploads.ts';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** How a value that is not null looks in JSON. */
export interface Scalar {
  readonly schema: JsonSchema;
  /** Where what is sent differs from what is given. */
  readonly inputSchema?: JsonSchema;
  write?(value: unknown): unknown;
  read(json: unknown): Parsed;
}

export const isObject = (json: unknown): json is Record<string, unknown> =>
  typeof json === 'object' && json !== null && !Array.isArray(json);

function text(
  expected = 'a string',
  schema: JsonSchema = {},
  parse: (value: string) => Parsed | undefined = (value) => ({ value }),
): Scalar {
  return {
    schema: { type: 'string', ...schema },
    read(json) {
      // PostgreSQL cannot store NUL, and no database half of a surrogate pair.
      if (typeof json === 'string' && /[\0\p{Cs}]/u.test(json)) return { problem: 'Text may hold neither NUL nor a lone surrogate.' };
      return (typeof json === 'string' && parse(json)) || { problem: `Expected ${expected}.` };
    },
  };
}

function whole(format: string, minimum: number, maximum: number): Scalar {
  return {
    schema: { type: 'integer', format, minimum, maximum },
    read: (json) =>
      typeof json === 'number' && Number.isInteger(json) && json >= minimum && json <= maximum
        ? { value: json || 0 }
        : { problem: `Expected a whole number from ${minimum} to ${maximum}.` },
  };
}

function decimal(format: string, round: (value: number) => number): Scalar {
  return {
    schema: { type: 'number', format },
    read: (json) =>
      typeof json === 'number' && Number.isFinite(round(json))
        ? { value: round(json) }
        : { problem: `Expected a number that fits a ${format}.` },
  };
}

/** Only what reads back the same, which rules out 30 February. */
function exactly(json: string, pattern: string): Date | undefined {
  const value = dates.parse(json, pattern);
  return value && dates.format(value, pattern) === json && value.getFullYear() >= 1000 && value.getFullYear() <= 9999 ? value : undefined;
}

function local(pattern: string, example: string, schema: JsonSchema): Scalar {
  const parse = (json: string): Parsed | undefined => {
    const value = exactly(json, pattern);
    return value && { value };
  };
  return { ...text(example, schema, parse), write: (value) => dates.format(value as Date, pattern) };
}

function instant(json: string): Parsed | undefined {
  const day = /^(.{10})T([01]\d|2[0-3]):\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i.exec(json)?.[1];
  return day && exactly(day, 'yyyy-MM-dd') && !Number.isNaN(Date.parse(json)) ? { value: new Date(json) } : undefined;
}

const string = { type: 'string' };

const file: Scalar = {
  schema: {
    type: 'object',
    required: ['id', 'name', 'contentType', 'size'],
    properties: { id: string, name: string, contentType: string, size: { type: 'integer' } },
  },
  inputSchema: {
    type: 'object',
    required: ['name', 'contentType', 'content'],
    properties: { name: string, contentType: string, content: { type: 'string', contentEncoding: 'base64' } },
  },
  async write(value) {
    const { name, contentType, size } = await (value as StoredFile).info();
    return { id: (value as StoredFile).id, name, contentType, size };
  },
  read(json) {
    const { name, contentType, content } = isObject(json) ? json : {};
    const isLabel = (value: unknown): value is string => typeof value === 'string' && /^[^\p{Cc}\p{Cs}]{1,255}$/u.test(value);
    if (!isLabel(name) || !isLabel(contentType) || typeof content !== 'string' || !/^[A-Za-z\d+/]*={0,2}$/.test(content))
      return { problem: 'Expected an object with name, contentType and content in base64.' };
    const checked = checkUpload({ name, contentType, content: Buffer.from(content, 'base64') });
    return 'problem' in checked ? checked : { value: new StoredFile(checked.file) };
  },
};

export const scalars: Readonly<Record<ValueType, Scalar>> = {
  String: text(),
  Text: text(),
  WikiText: text(),
  Patch: text(),
  // Rules about a secret are not applied to a digest.
  Secret: text('the secret itself, as a string', { format: 'password' }, (value) => (secrets.isDigest(value) ? undefined : { value })),
  // No `format`, since these may also be empty.
  Email: text('a string', { description: 'An email address.' }, email.parse),
  URL: text('a string', { description: 'An absolute URL.' }, url.parse),
  UUID: text('a UUID', { format: 'uuid' }, (value) =>
    /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value) ? { value: value.toLowerCase() } : undefined,
  ),
  Int: whole('int32', -(2 ** 31), 2 ** 31 - 1),
  Long: whole('int64', Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  Float: { ...decimal('float', Math.fround), write: (value) => Number(floatText(value as number)) },
  Double: decimal('double', Number),
  Bool: { schema: { type: 'boolean' }, read: (value) => (typeof value === 'boolean' ? { value } : { problem: 'Expected true or false.' }) },
  Date: local('yyyy-MM-dd', 'a date like 2031-12-24', { format: 'date' }),
  Time: local('HH:mm:ss', 'a time like 18:30:00', { pattern: '^\\d\\d:\\d\\d:\\d\\d$' }),
  DateTime: {
    ...text('an instant like 2031-12-24T18:30:00Z', { format: 'date-time' }, instant),
    write: (value) => (value as Date).toJSON(),
  },
  File: file,
  Image: file,
};
