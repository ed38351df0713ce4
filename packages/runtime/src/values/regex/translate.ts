import { quoted, ValueError } from '../value-error.ts';
import { controls, lineBreaks, literal, otherCases, property, shorthands, unicodeShorthands } from './characters.ts';

export interface Translation {
  /** For the `u` flag. Java's group `n` is named `g<n>`, as atomic groups need groups of their own. */
  readonly source: string;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** One character, or what goes between brackets for several. */
type Member = { readonly character: string } | { readonly members: string; readonly negated: boolean };

const endOfInput = `(?=(?:\\r\\n|[${lineBreaks}])?$)(?!(?<=\\r)\\n)`;
const anchors: Readonly<Record<string, string>> = { b: '\\b', B: '\\B', A: '^', z: '$', Z: endOfInput, R: `\\r\\n|[\\v\\f${lineBreaks}]` };

/** Rewrites a java.util.regex pattern for JavaScript. Flags are spelled out, since Node.js 20 cannot switch them midway. */
export function translate(pattern: string): Translation {
  return new Translator(pattern).run();
}

class Translator {
  private readonly pattern: string;
  private rest: string;
  private flags = '';
  private groupCount = 0;
  private atomicCount = 0;
  private readonly groupNames = new Map<string, number>();

  constructor(pattern: string) {
    this.pattern = pattern;
    this.rest = pattern.replace(
      /\\Q([^]*?)(?:\\E|$)|\\[^]/g,
      (all, text?: string) => text?.replace(/[^a-z\d\u0080-\uffff]/gi, '\\$&') ?? all,
    );
  }

  run(): Translation {
    const source = this.alternatives();
    if (this.rest) this.fail("a ')' closes no group");
    return { source, groupCount: this.groupCount, groupNames: this.groupNames };
  }

  private alternatives(): string {
    let source = '';
    while (this.skipComments() && !this.rest.startsWith(')')) source += this.take(/^\|/) ? '|' : this.quantified(this.atom());
    return source;
  }

  private quantified(atom: string): string {
    this.skipComments();
    const [, count, mode] = this.take(/^([*+?]|\{\d+(?:,\d*)?\})([?+]?)/) ?? [];
    if (count === undefined) return atom;
    return mode === '+' ? this.atomic(`(?:${atom})${count}`) : `(?:${atom})${count}${mode}`;
  }

  /** A lookahead never backtracks, so matching what it captured is an atomic group. */
  private atomic(source: string): string {
    const name = `a${++this.atomicCount}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  private atom(): string {
    if (this.take(/^\(/)) return this.group();
    if (this.take(/^\[/)) return this.brackets();
    if (this.take(/^\./)) return this.flags.includes('s') ? '[^]' : `[^${lineBreaks}]`;
    if (this.take(/^\^/)) return this.flags.includes('m') ? `(?<![^${lineBreaks}])(?!(?<=\\r)\\n)(?!$)` : '^';
    if (this.take(/^\$/)) return this.flags.includes('m') ? `(?![^${lineBreaks}])(?!(?<=\\r)\\n)` : endOfInput;
    if (/^[*+?{]/.test(this.rest)) this.fail(`'${this.rest[0]}' repeats nothing; write \\${this.rest[0]} for the character`);
    const anchor = this.take(/^\\([bBAzZR])/)?.[1];
    if (anchor) return `(?:${anchors[anchor]})`;
    if (/^\\[1-9k]/.test(this.rest)) return this.backReference();
    const member = this.member();
    if ('members' in member) return `[${member.negated ? '^' : ''}${member.members}]`;
    const others = this.otherCases(member.character, member.character);
    return others ? `[${literal(member.character)}${others}]` : literal(member.character);
  }

  private backReference(): string {
    const twoDigits = Number(/^\\(\d\d)/.exec(this.rest)?.[1]) <= this.groupCount;
    const [, digits, name = ''] = this.take(twoDigits ? /^\\(\d\d)/ : /^\\(?:(\d)|k<(\w+)>)/) ?? [];
    const number = digits ? Number(digits) : this.groupNames.get(name);
    return number === undefined ? this.fail(`no group is named '${name}'`) : `\\k<g${number}>`;
  }

  private group(): string {
    const outer = this.flags;
    const switches = this.take(/^\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/);
    if (switches) this.flags = [...(outer + switches[1])].filter((flag) => !switches[2]?.includes(flag)).join('');
    if (switches?.[3] === ')') return '';
    const opening = switches ? '?:' : (this.take(/^\?(?:[=!>]|<[=!])/)?.[0] ?? this.capture());
    const body = this.alternatives();
    if (!this.take(/^\)/)) this.fail("a ')' is missing");
    this.flags = outer;
    return opening === '?>' ? this.atomic(body) : `(${opening}${body})`;
  }

  private capture(): string {
    const name = this.take(/^\?<([a-z][a-z\d]*)>/i)?.[1];
    this.groupCount++;
    if (name) this.groupNames.set(name, this.groupCount);
    return `?<g${this.groupCount}>`;
  }

  private brackets(): string {
    const negated = this.take(/^\^/) !== undefined;
    const parts = [this.union()];
    while (this.take(/^&&/)) if (!this.rest.startsWith(']')) parts.push(this.union());
    this.take(/^\]/);
    const [only] = parts;
    if (parts.length === 1 && only?.startsWith('[')) return negated ? `[^${only.slice(1)}` : only;
    const all = parts.map((part) => `(?=${part})`).join('');
    return negated ? `(?:(?!${all})[^])` : `(?:${all}[^])`;
  }

  /** Members up to `]` or `&&`. A `]` that comes first is a member. */
  private union(): string {
    let plain = '';
    const nested: string[] = [];
    do {
      if (!this.skipComments()) this.fail("a ']' is missing");
      if (this.take(/^\[/)) {
        nested.push(this.brackets());
        continue;
      }
      const from = this.member();
      if ('character' in from) plain += this.range(from.character);
      else if (from.negated) nested.push(`[^${from.members}]`);
      else plain += from.members;
    } while (!(this.skipComments() && /^(?:\]|&&)/.test(this.rest)));
    return nested.length > 0 ? `(?:${[`[${plain}]`, ...nested].join('|')})` : `[${plain}]`;
  }

  private range(from: string): string {
    if (!this.take(/^-(?![[\]]|$)/)) return literal(from) + this.otherCases(from, from);
    const to = this.member();
    if (!('character' in to) || to.character < from) return this.fail(`the range from '${from}' has no proper end`);
    return `${literal(from)}-${literal(to.character)}${this.otherCases(from, to.character)}`;
  }

  private member(): Member {
    const plain = this.take(/^(?:([^\\])|\\([^a-zA-Z\d]))/u);
    if (plain) return { character: plain[1] ?? plain[2] ?? '' };
    const pair = this.take(/^\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/i);
    if (pair) return { character: String.fromCharCode(...pair.slice(1).map((digits) => parseInt(digits, 16))) };
    const hex = this.take(/^\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|x\{((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\})/);
    if (hex) return { character: String.fromCodePoint(parseInt(hex[1] ?? hex[2] ?? hex[3] ?? '', 16)) };
    const octal = this.take(/^\\0([0-3]?[0-7]{1,2})/)?.[1];
    if (octal) return { character: String.fromCharCode(parseInt(octal, 8)) };
    const control = this.take(/^\\c([^])/)?.[1];
    if (control) return { character: String.fromCharCode(control.charCodeAt(0) ^ 64) };
    const [written = '\\', letter = '', name] = this.take(/^\\([pP])\{?((?<=\{)[\w=]+(?=\})|\w)\}?/) ?? this.take(/^\\(\w)/) ?? [];
    const character = controls[letter];
    if (character) return { character };
    const members = name ? property(name) : (this.flags.includes('U') ? unicodeShorthands : shorthands)[letter.toLowerCase()];
    return members ? { members, negated: letter !== letter.toLowerCase() } : this.fail(`${written} is not supported`);
  }

  private otherCases(from: string, to: string): string {
    return this.flags.includes('i') ? otherCases(from, to, /u/i.test(this.flags)) : '';
  }

  /** Whether anything is left. */
  private skipComments(): boolean {
    if (this.flags.includes('x')) this.take(/^(?:\s|#.*)+/);
    return this.rest !== '';
  }

  private take(token: RegExp): RegExpExecArray | undefined {
    const match = token.exec(this.rest) ?? undefined;
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private fail(problem: string): never {
    throw new ValueError(`In the regular expression ${quoted(this.pattern)}, ${problem}.`);
  }
}
