import { ValueError } from '../mock-data-error.ts';
import type { Random } from '../random/random.ts';
import type { WordLists } from './builtin.ts';

export interface Dictionary {
  draw(random: Random): string;
  /** Absent where entries are made from formats. */
  readonly words?: readonly string[];
}

type Part = (random: Random) => string;

const suffix = '_format';

/** Looks names up in several sets of word lists. The first that has a name wins. */
export class Dictionaries {
  readonly #lists: readonly WordLists[];
  readonly #found = new Map<string, Dictionary | undefined>();
  readonly #open: string[] = [];

  constructor(...lists: WordLists[]) {
    this.#lists = lists;
  }

  /** Throws a ValueError if the dictionary is there but of no use. */
  find(name: string): Dictionary | undefined {
    if (!this.#found.has(name)) this.#found.set(name, this.#load(name));
    return this.#found.get(name);
  }

  #load(name: string): Dictionary | undefined {
    for (const list of this.#lists) {
      const words = name.endsWith(suffix) ? undefined : list(name);
      if (words) return { words, draw: (random) => random.pick(words) };
      const formats = list(name.endsWith(suffix) ? name : name + suffix);
      if (formats) return this.#formats(name, formats);
    }
    return undefined;
  }

  #formats(name: string, formats: readonly string[]): Dictionary {
    if (this.#open.includes(name)) throw new ValueError(`the format '${name}' contains itself (${[...this.#open, name].join(' > ')})`);
    this.#open.push(name);
    try {
      const compiled = formats.map((format) => format.split('|').flatMap((part) => this.#parts(part, name)));
      return {
        draw(random) {
          let text = '';
          for (const part of random.pick(compiled)) text += part(random);
          return text;
        },
      };
    } finally {
      this.#open.pop();
    }
  }

  /** In a format `#` is a digit, the name of a dictionary one of its entries, and anything else itself. */
  #parts(part: string, within: string): Part[] {
    if (part.includes('#'))
      return part
        .split(/(#{1,4})/)
        .filter(Boolean)
        .map((piece) => (piece.startsWith('#') ? digits(piece.length) : () => piece));
    const dictionary = part === within && !part.endsWith(suffix) ? undefined : this.find(part);
    return [dictionary ? dictionary.draw : () => part];
  }
}

const digitRuns: string[][] = [];

function digits(length: number): Part {
  const runs = (digitRuns[length] ??= Array.from({ length: 10 ** length }, (_, number) => String(number).padStart(length, '0')));
  return (random) => random.pick(runs);
}
