import { memo } from '../memo.ts';
import { must } from '../nulls.ts';
import { quoted, ValueError } from '../value-error.ts';
import { translate, type Translation } from './translate.ts';

export interface Compiled extends Translation {
  readonly anywhere: RegExp;
  readonly whole: RegExp;
}

export const compile = memo((pattern): Compiled => {
  const translation = translate(pattern);
  try {
    return { ...translation, anywhere: new RegExp(translation.source, 'gu'), whole: new RegExp(`^(?:${translation.source})$`, 'u') };
  } catch (error) {
    const reason = error instanceof Error ? error.message.slice(error.message.lastIndexOf(': ') + 2).toLowerCase() : '';
    throw new ValueError(`The regular expression ${quoted(pattern)} is not valid: ${reason}.`, { cause: error });
  }
});

/** A group by its number or name. Null if it took no part in the match. */
export function groupOf(compiled: Compiled, match: RegExpMatchArray, group: number | string): string | null {
  const number = typeof group === 'string' ? compiled.groupNames.get(group) : group;
  if (number === undefined || number < 0 || number > compiled.groupCount)
    throw new ValueError(`The regular expression has no group ${group}.`);
  return number === 0 ? match[0] : (match.groups?.[`g${number}`] ?? null);
}

/** As Java splits: empty parts at the end are dropped, unless nothing was split. */
export function withoutTrailingBlanks(parts: string[]): string[] {
  return parts.length === 1 ? parts : parts.slice(0, parts.findLastIndex((part) => part !== '') + 1);
}

/** A regular expression in Java's syntax. */
export class Regex {
  private readonly pattern: string;
  private readonly compiled: Compiled;

  constructor(pattern: string | null) {
    this.pattern = must(pattern);
    this.compiled = compile(this.pattern);
  }

  /** Whether some part of the text matches. */
  find(text: string | null): boolean {
    return must(text).search(this.compiled.anywhere) >= 0;
  }

  /** Whether all of the text matches. */
  match(text: string | null): boolean {
    return this.compiled.whole.test(must(text));
  }

  split(text: string | null): string[] {
    const parts: string[] = [];
    let done = 0;
    for (const match of this.matches(text)) {
      const end = match.index + match[0].length;
      if (end > 0) parts.push(must(text).slice(done, match.index));
      done = end;
    }
    return withoutTrailingBlanks([...parts, must(text).slice(done)]);
  }

  replaceAll(replacement: string | null, text: string | null): string {
    return this.replace(must(replacement), must(text), true);
  }

  replaceFirst(replacement: string | null, text: string | null): string {
    return this.replace(must(replacement), must(text), false);
  }

  /** The first match followed by its groups, or nothing. */
  groups(text: string | null): (string | null)[] {
    const [first] = this.matches(text);
    return first ? this.groupsOf(first) : [];
  }

  allGroups(text: string | null): (string | null)[][] {
    return Array.from(this.matches(text), (match) => this.groupsOf(match));
  }

  toString(): string {
    return this.pattern;
  }

  private matches(text: string | null): Iterable<RegExpExecArray> {
    return must(text).matchAll(this.compiled.anywhere);
  }

  private groupsOf(match: RegExpMatchArray): (string | null)[] {
    return Array.from({ length: this.compiled.groupCount + 1 }, (_, group) => groupOf(this.compiled, match, group));
  }

  private replace(replacement: string, text: string, all: boolean): string {
    if (all && !/[$\\]/.test(replacement)) return text.replace(this.compiled.anywhere, replacement);
    let result = '';
    let done = 0;
    for (const match of this.matches(text)) {
      result += text.slice(done, match.index) + this.expand(replacement, match);
      done = match.index + match[0].length;
      if (!all) break;
    }
    return result + text.slice(done);
  }

  /** `$1` and `${name}` are groups, and a backslash makes the next character literal. */
  private expand(replacement: string, match: RegExpMatchArray): string {
    return replacement.replace(/\\([^])|\$\{(\w+)\}|\$(\d+)/g, (_, escaped?: string, name?: string, digits: string = '') => {
      if (escaped !== undefined) return escaped;
      let used = digits.length;
      while (used > 1 && Number(digits.slice(0, used)) > this.compiled.groupCount) used--;
      return (groupOf(this.compiled, match, name ?? Number(digits.slice(0, used))) ?? '') + digits.slice(used);
    });
  }
}
