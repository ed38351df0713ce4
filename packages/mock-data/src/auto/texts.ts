import { dictionaryNames } from '../dictionaries/builtin.ts';
import type { CalculationContext, Source, Value } from '../plan.ts';
import { patternMaker } from '../random/pattern.ts';
import { Random } from '../random/random.ts';
import type { Column } from '../values/columns.ts';
import type { Hints } from './hints.ts';
import { lookUp, nameKinds, textKinds } from './names.ts';

/** Adds a slot that others can read, and gives its name. */
export type Helper = (name: string, source: Source) => string;

/** The entity that a text is for. */
export interface Owner {
  readonly name: string;
  readonly hasSecret: boolean;
}

type Shaper = (text: string, end: string, random: Random) => string;

const demoSecret = 'Demo-pass-1';
const plain = (value: Value | undefined): string =>
  String(value)
    .toLowerCase()
    .replace(/[^a-z]/g, '');

export function textSource(entity: Owner, column: Column, hints: Hints, helper: Helper): Source {
  const shaped = shaper(hints, Math.min(hints.maxLength ?? Infinity, column.maxLength ?? Infinity));
  // One secret for all rows, since each different one takes a slow digest.
  if (column.type === 'Secret' && !column.unique) return { kind: 'constant', value: shaped(demoSecret, '', new Random().at(1, 0)) };
  const kind = kindOf(entity, column);
  const dictionary = (name: string, slot = `${column.name}.$text`): string => helper(slot, { kind: 'dictionary', name });
  const person = (): string[] => [dictionary('first_names', '$first'), dictionary('last_names', '$last')];
  const prose = (unit: 'words' | 'sentences' | 'paragraphs', count: number): string =>
    helper(`${column.name}.$text`, { kind: 'text', unit, count });
  const numbered = (serial: string): string => (column.unique ? ` ${serial}` : '');

  // `parts` gives the text, and an end that keeps it apart from the other rows' and is never cut off.
  const make = (inputs: string[], parts: (serial: string, ...values: string[]) => [string, string]): Source => ({
    kind: 'calculate',
    inputs: ['$row', ...inputs],
    random: true,
    distinct: hints.pattern === undefined && column.unique,
    run({ random, attempt }: CalculationContext, row: Value, ...values: Value[]): string {
      const serial = attempt > 0 && column.unique ? `${Number(row) + 1}-${attempt}` : String(Number(row) + 1);
      return shaped(...parts(serial, ...(values as string[])), random);
    },
  });
  switch (kind) {
    case 'email':
      return make(person(), (serial, first, last) => [
        `${plain(first)}.${plain(last)}`,
        `${serial}${hints.suffix?.includes('@') ? '' : '@example.com'}`,
      ]);
    case 'username':
      return make(person(), (serial, first) => [plain(first), serial]);
    case 'url':
      return make([dictionary('domain_words')], (serial, word) => [`https://example.com/${word}`, column.unique ? `/${serial}` : '']);
    case 'first':
    case 'last':
    case 'person':
      return make(person(), (serial, first = '', last = '') => [{ first, last, person: `${first} ${last}` }[kind], numbered(serial)]);
    case 'code':
      return make([], (serial) => [`${entity.name.slice(0, 3).toUpperCase()}-${'0'.repeat(Math.max(0, 5 - serial.length))}`, serial]);
    default: {
      const input = dictionaryNames.includes(kind)
        ? dictionary(kind)
        : kind === 'words'
          ? prose(kind, 3)
          : prose(kind === 'long' ? 'paragraphs' : 'sentences', 1);
      return make([input], (serial, text = '') => [text.charAt(0).toUpperCase() + text.slice(1), numbered(serial)]);
    }
  }
}

function kindOf(entity: Owner, { name, type }: Column): string {
  if (type === 'Email' || type === 'URL') return type.toLowerCase();
  // Whatever logs in is a person, unless its name says otherwise.
  const own = lookUp(nameKinds, entity.name) ?? (entity.hasSecret ? 'person' : undefined);
  const named = lookUp(textKinds, name) ?? (/^(name|title|label)$/i.test(name) ? own : undefined);
  if (type === 'Text' || type === 'WikiText') return named === undefined || named === 'sentence' ? 'long' : named;
  return named === 'person' && name === 'title' ? 'jobs' : (named ?? 'words');
}

/** Bends believable text to the rules. Where it cannot match a pattern, text is made from the pattern instead. */
function shaper({ prefix = '', suffix = '', contains = '', minLength = 0, pattern }: Hints, maxLength: number): Shaper {
  const matcher = matcherOf(pattern);
  return (text, end, random) => {
    const start = text.startsWith(prefix) ? '' : prefix;
    const rest = ((text + end).includes(contains) ? '' : contains) + end + ((text + end).endsWith(suffix) ? '' : suffix);
    const fixed = start.length + rest.length;
    const shaped =
      start +
      text
        .slice(0, Math.max(0, maxLength - fixed))
        .trimEnd()
        .padEnd(minLength - fixed, 'x') +
      rest;
    return !matcher || matcher.regex.test(shaped) ? shaped : matcher.make(random);
  };
}

function matcherOf(pattern: Hints['pattern']): { regex: RegExp; make: (random: Random) => string } | undefined {
  try {
    return pattern && { regex: new RegExp(pattern.whole ? `^(?:${pattern.text})$` : pattern.text), make: patternMaker(pattern.text) };
  } catch (error) {
    // Java's patterns can say more than JavaScript's. The rule itself still applies.
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
