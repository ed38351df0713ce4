import * as dates from '../dates/index.ts';
import { must } from '../nulls.ts';
import { random, randomInt } from '../numbers.ts';
import { escapeHtml } from '../strings.ts';
import * as uuids from '../uuids.ts';
import { quoted, ValueError } from '../value-error.ts';
import { defaults } from '../wiki-text/index.ts';

export type JavaUUID = string;
export const JavaUUID = { randomUUID: uuids.random, fromString: uuids.fromString };

export class JavaRandom {
  nextInt(bound?: number | null): number {
    return bound === undefined ? randomInt(-(2 ** 31), 2 ** 31) : randomInt(bound);
  }

  nextBoolean(): boolean {
    return randomInt(2) === 1;
  }

  nextFloat(): number {
    return random();
  }

  nextDouble(): number {
    return randomInt(2 ** 47) / 2 ** 47;
  }
}

export class JavaDate extends Date {
  constructor(milliseconds: number | null = Date.now()) {
    super(must(milliseconds));
  }

  before(other: Date | null): boolean {
    return dates.before(this, other);
  }

  after(other: Date | null): boolean {
    return dates.after(this, other);
  }
}

export class JavaDateFormat {
  private readonly pattern: string;

  constructor(pattern: string | null) {
    this.pattern = must(pattern);
  }

  format(date: Date | null): string {
    return dates.format(date, this.pattern);
  }

  parse(text: string | null): Date {
    const date = dates.fromText(must(text), this.pattern);
    if (!date) throw new ValueError(`${quoted(must(text))} is not a date of the form ${this.pattern}.`);
    return date;
  }

  toPattern(): string {
    return this.pattern;
  }
}

export const JavaURLEncoder = {
  encode(text: string | null, charset: string | null = 'UTF-8'): string {
    requireUtf8(charset);
    return new URLSearchParams([['', must(text)]]).toString().slice(1);
  },
};

export const JavaURLDecoder = {
  decode(text: string | null, charset: string | null = 'UTF-8'): string {
    requireUtf8(charset);
    return new URLSearchParams(`=${must(text).replaceAll('&', '%26')}`).get('') ?? '';
  },
};

export const JavaHTMLFilter = { filter: (text: string | null): string | null => (text === null ? null : escapeHtml(text)) };

export const JavaBuildProperties = {
  isWikitextHardwrapsEnabled: (): boolean => defaults.hardWraps,
  isUnicodeSupported: (): boolean => true,
};

function requireUtf8(charset: string | null): void {
  if (!/^utf-?8$/i.test(must(charset))) throw new ValueError(`The character set ${quoted(must(charset))} is not supported. Use "UTF-8".`);
}
