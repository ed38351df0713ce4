import type { Column } from '../source/database.ts';
import { quoted, type Entity, type Enum, type Property } from './model.ts';
import { wordsOf } from './names.ts';
import type { Survey } from './survey.ts';
import { candidatesFor, convert, textTypes, type ValueType } from './values.ts';

const shortText = 255;
const prose = /^(description|notes?|body|comments?|content|remarks?|summary|bio|message|text)$/;
const password = /^(password|passwd|pwd|passhash)$/;

export interface ColumnContext {
  readonly survey: Survey;
  readonly enum: Enum | undefined;
  note(sentence: string): void;
}

/** The property for a column that is no reference. */
export function propertyFor(column: Column, { table, names }: Entity, context: ColumnContext): Property {
  const words = wordsOf(column.name);
  const isKey = table.primaryKey.length === 1 && table.primaryKey[0] === column.name;
  const name =
    isKey && words.join() === 'id' ? names.property([column.counts ? 'number' : 'key'], ['source', 'id']) : names.property(words);
  const declared = Number(/char.*\((\d+)\)/.exec(column.type)?.[1] ?? 0);
  const type = typeFor(column, declared, context);
  const annotations = column.notNull && type !== 'Bool' ? ['not null'] : [];
  if (column.computed) context.note('is computed by the database. Here it is a plain property; write its formula after :=.');

  if (type === 'String' && !isKey && words.some((word) => password.test(word))) {
    context.note('became a Secret, and is empty: passwords are stored as digests of another kind.');
    return { name, type: 'Secret', annotations: [] };
  }
  const length = Math.max(declared, context.survey.longest);
  if (
    !context.enum &&
    (declared > 0 || (type === 'String' && length > shortText)) &&
    length !== shortText &&
    (type === 'String' || type === 'Text')
  ) {
    annotations.push(`length = ${length}`);
  }
  const decimals = Number(/^(?:decimal|numeric|number)\(\d+, ?(\d+)\)/.exec(column.type)?.[1] ?? 0);
  if (type === 'Float' && decimals > 0) annotations.push(`format = "0.${'0'.repeat(decimals)}"`);
  if (column.default !== undefined && !column.counts && !/^null\b/i.test(column.default)) {
    const initial = defaultOf(column.default, column, type, context.enum);
    if (initial) annotations.push(`default = ${initial}`);
    else context.note(`has the default ${column.default}, which is left out.`);
  }
  return context.enum
    ? { name, type: context.enum.name, annotations, origin: { kind: 'choice', column, enum: context.enum } }
    : { name, type, annotations, origin: { kind: 'value', column, type } };
}

function typeFor(column: Column, declared: number, { survey, note, enum: choices }: ColumnContext): ValueType {
  const [type = 'File'] = survey.types;
  const [natural] = candidatesFor(column);
  const isText = type === 'String' || type === 'Text';
  if (choices) return 'String';
  if (natural !== 'String' && natural !== type && type !== 'Long')
    note(`became ${isText ? 'text' : `a ${type}`}, since not all its values fit in the type ${natural}.`);
  else if (natural === 'String' && isText && !textTypes.test(column.type)) note(`has the type ${column.type}, and became text.`);
  else if (type === 'Float' && survey.rounded > 0) note(`became a Float, which rounds ${survey.rounded} of its values to about 7 digits.`);
  else if (type === 'Float' && !/^(real|float$)/.test(column.type) && !(Number(/\((\d+)/.exec(column.type)?.[1]) < 8))
    note('became a Float, which holds about 7 digits.');
  const isLong = Math.max(declared, survey.longest) > shortText || (declared === 0 && prose.test(wordsOf(column.name).at(-1) ?? ''));
  return type === 'String' && isLong ? 'Text' : type;
}

function defaultOf(sql: string, column: Column, type: ValueType, choices: Enum | undefined): string | undefined {
  const plain = sql.replace(/^\((.*)\)$/s, '$1').replace(/::[\w ".]+(\([\d,]+\))?$/, '');
  if (/^(current_(timestamp|date)|localtimestamp|now|curdate|(datetime|date)\('now'.*\))(\(\d?\))?$/i.test(plain)) {
    return type === 'Date' ? 'today()' : type === 'DateTime' ? 'now()' : undefined;
  }
  if (/^(gen_random_uuid|uuid_generate_v\d|uuid)\(\)$/.test(plain) && type === 'String') return 'randomUUID().toString()';
  const text = /^b?'((?:''|[^'])*)'$/.exec(plain)?.[1]?.replaceAll("''", "'") ?? /^(-?[\d.]+|true|false)$/i.exec(plain)?.[0];
  if (text === undefined) return undefined;
  if (choices) return choices.values.get(text);
  const value = convert(text, type, column);
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'boolean') return String(value);
  if (typeof value !== 'number' || String(value).includes('e')) return undefined;
  return type === 'Long' ? `${value}L` : type === 'Float' && Number.isInteger(value) ? `${value}.0` : String(value);
}
