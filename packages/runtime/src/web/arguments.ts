import type { Context } from '../context.ts';
import { property, type Ref } from '../library/refs.ts';
import { Entity, type Schema } from '../persistence/index.ts';
import { searchCodec } from '../search/arguments.ts';
import { floatText, must } from '../values/index.ts';
import { memo } from '../values/memo.ts';

/** How a value of one type is written in an address. `read` gives undefined for text that names no value. */
export interface ArgumentCodec {
  write(cx: Context, value: unknown): string;
  read(cx: Context, text: string, joins?: readonly string[]): unknown;
}

const unreserved = /^[\w-]*$/;

const plain: ArgumentCodec = { write: (_, value) => String(value), read: (_, text) => text };

const integer = (limit: number): ArgumentCodec => ({
  ...plain,
  read: (_, text) => (/^-?\d+$/.test(text) && Number(text) < limit && Number(text) >= -limit ? Number(text) : undefined),
});

const decimal =
  (round: (value: number) => number): ArgumentCodec['read'] =>
  (_, text) =>
    text.trim() !== '' && Number.isFinite(Number(text)) ? round(Number(text)) : undefined;

const instant: ArgumentCodec = {
  write: (_, value) => String((value as Date).getTime()),
  read: (_, text) => (/^-?\d{1,15}$/.test(text) ? new Date(Number(text)) : undefined),
};

/** Signed, or a visitor could aim the page at any property of any row. */
const reference: ArgumentCodec = {
  write(cx, value) {
    const { owner, property } = value as Ref<unknown>;
    return cx.app.signer.sign('ref', [must(owner).$type.name, must(owner).id, must(property).name].join());
  },
  async read(cx, text) {
    const [name = '', id = null, propertyName = ''] = cx.app.signer.verify('ref', text)?.split(',') ?? [];
    const type = cx.app.schema.find(name);
    const owner = type && (await cx.work.get(type.class, id));
    return owner ? property(owner, propertyName) : undefined;
  },
};

const codecs = new Map<string, ArgumentCodec>([
  ['Int', integer(2 ** 31)],
  ['Long', integer(Number.MAX_SAFE_INTEGER)],
  ['Float', { write: (_, value) => floatText(value as number), read: decimal(Math.fround) }],
  ['Double', { ...plain, read: decimal(Number) }],
  ['Bool', { ...plain, read: (_, text) => (text === 'true' || text === 'false' ? text === 'true' : undefined) }],
  ['Date', instant],
  ['DateTime', instant],
  ['Time', instant],
  ['Entity', { write: (_, value) => (value as Entity).id, read: async (cx, id) => (await cx.work.get(Entity, id)) ?? undefined }],
]);

const codecsBySchema = new WeakMap<Schema, (type: string) => ArgumentCodec>();

function codecFor({ app: { schema } }: Context, type: string): ArgumentCodec {
  let known = codecsBySchema.get(schema);
  if (!known) codecsBySchema.set(schema, (known = memo((each) => makeCodec(schema, each), Infinity)));
  return known(type);
}

function makeCodec(schema: Schema, type: string): ArgumentCodec {
  const [, container, inner = ''] = /^(List|Set|Ref)<(.*)>$/.exec(type) ?? [];
  if (container) return container === 'Ref' ? reference : collectionCodec(inner);
  const entityType = codecs.has(type) ? undefined : schema.find(type);
  if (!entityType) return codecs.get(type) ?? searchCodec(type) ?? plain;
  return {
    write: (_, value) => (value as Entity).$key(),
    read: async (cx, key, joins) => (await cx.work.getByKey(entityType.class, key, joins)) ?? undefined,
  };
}

function collectionCodec(element: string): ArgumentCodec {
  return {
    write: (cx, value) => (value as unknown[]).map((item) => `${writeArgument(cx, element, item)},`).join(''),
    async read(cx, text) {
      const items: unknown[] = [];
      for (const item of text.replace(/,$/, '').split(',')) if (text !== '') items.push(await readArgument(cx, element, item));
      return items.includes(undefined) ? undefined : items;
    },
  };
}

/** One segment of a path. `~` marks null, and shields `.` and `..`, which browsers would resolve. */
export function writeArgument(cx: Context, type: string, value: unknown): string {
  if (value === null) return '~null';
  const text = codecFor(cx, type).write(cx, value);
  if (unreserved.test(text)) return text;
  return (/^(~|\.\.?$)/.test(text) ? '~~' : '') + encodeURIComponent(Buffer.from(text).toString());
}

export async function readArgument(cx: Context, type: string, segment: string, joins?: readonly string[]): Promise<unknown> {
  if (segment === '~null') return null;
  let text: string;
  try {
    text = decodeURIComponent(segment.replace(/^~~/, ''));
  } catch {
    return undefined;
  }
  return text.includes('\0') ? undefined : codecFor(cx, type).read(cx, text, joins);
}

/** Whether a page cannot do without a value of this type. */
export function isRequired(cx: Context, type: string): boolean {
  return type === 'Entity' || type.startsWith('Ref<') || cx.app.schema.find(type) !== undefined;
}
