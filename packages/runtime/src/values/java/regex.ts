import { must } from '../nulls.ts';
import { compile, type Compiled, groupOf, Regex } from '../regex/regex.ts';
import { ValueError } from '../value-error.ts';

export class JavaPattern {
  private readonly source: string;

  private constructor(source: string) {
    compile(source);
    this.source = source;
  }

  static compile(pattern: string | null): JavaPattern {
    return new JavaPattern(must(pattern));
  }

  static quote(text: string | null): string {
    return `\\Q${must(text).replaceAll('\\E', '\\E\\\\E\\Q')}\\E`;
  }

  static matches(pattern: string | null, text: string | null): boolean {
    return new Regex(pattern).match(text);
  }

  matcher(text: string | null): JavaMatcher {
    return new JavaMatcher(this.source, must(text));
  }

  pattern(): string {
    return this.source;
  }
}

export class JavaMatcher {
  private readonly regex: Regex;
  private readonly compiled: Compiled;
  private readonly text: string;
  private readonly remaining: Iterator<RegExpExecArray, undefined>;
  private latest: RegExpExecArray | undefined;

  constructor(pattern: string, text: string) {
    this.regex = new Regex(pattern);
    this.compiled = compile(pattern);
    this.text = text;
    this.remaining = text.matchAll(this.compiled.anywhere);
  }

  static quoteReplacement(text: string | null): string {
    return must(text).replace(/[\\$]/g, '\\$&');
  }

  find(): boolean {
    this.latest = this.remaining.next().value;
    return this.latest !== undefined;
  }

  matches(): boolean {
    this.latest = this.compiled.whole.exec(this.text) ?? undefined;
    return this.latest !== undefined;
  }

  group(group: number | string | null = 0): string | null {
    return groupOf(this.compiled, this.match(), must(group));
  }

  groupCount(): number {
    return this.compiled.groupCount;
  }

  start(): number {
    return this.match().index;
  }

  end(): number {
    return this.start() + this.match()[0].length;
  }

  replaceAll(replacement: string | null): string {
    return this.regex.replaceAll(replacement, this.text);
  }

  replaceFirst(replacement: string | null): string {
    return this.regex.replaceFirst(replacement, this.text);
  }

  private match(): RegExpExecArray {
    if (!this.latest) throw new ValueError('There is no match to ask about. Call find() or matches() first, and check that it gives true.');
    return this.latest;
  }
}
