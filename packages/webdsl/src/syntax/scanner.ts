import type { TokenType } from 'chevrotain';
import { capitalKeywords, patterns, voidElements } from './patterns.ts';
import { is, isWord, makeToken, type Token, type Vocabulary } from './tokens.ts';

export type ScanFault = { readonly start: number; readonly end: number } & (
  { readonly kind: 'character' } | { readonly kind: 'unclosed'; readonly what: string; readonly closer: string }
);

const beforeNames = ['define', 'template', 'page', 'function', 'var', 'entity', 'session', 'test', ':=', ':', '.', ','];
const beforeOperands = [':=', '(', ',', '!', '&&', '||', '+', 'return'];
/** These are common, and never the start of a longer one. */
const punctuation = new Set('()[]{},;.');
const operandEnds = ['ID', 'CAPITAL_ID', 'INT', 'NUMBER', 'STRING', ']'];

/** WebDSL has no lexical grammar of its own, so a token's kind may depend on the brackets around it and the token before. */
export class Scanner {
  readonly tokens: Token[] = [];
  readonly faults: ScanFault[] = [];
  readonly #text: string;
  readonly #vocabulary: Vocabulary;
  /** The open brackets; `<name` for a start tag. */
  readonly #open: string[] = [];
  #at = 0;
  #startsLine = true;

  constructor(text: string, vocabulary: Vocabulary) {
    this.#text = text;
    this.#vocabulary = vocabulary;
    while (this.#skipLayout()) this.#next();
  }

  #next(): void {
    const character = this.#text.charAt(this.#at);
    if (character === '"') return this.#string();
    if (this.#open.length === 0 && this.#topLevelText()) return;
    if (punctuation.has(character)) return this.#symbol(character);
    const word = this.#match(patterns.word);
    if (word) return this.#word(word);
    const number = this.#match(patterns.number);
    if (number) return this.#emit(/^\d+$/.test(number) ? 'INT' : 'NUMBER', number);
    if (character === "'" && this.#take(patterns.queryString, 'QUERY_STRING')) return;
    if (character === '<' && (this.#take(patterns.markup, 'MARKUP') || this.#startTag())) return;
    if (character === '/' && this.#text[this.#at + 1] === '*') return this.#unclosed('comment', '*/', this.#at);
    if (character === '/' && !is(this.tokens.at(-1), ...operandEnds) && !this.#inTagEnd() && this.#take(patterns.regex, 'REGEX')) return;
    if (character === '/' && is(this.tokens.at(-1), ...beforeOperands) && this.#take(patterns.regexWithSlashes, 'REGEX')) return;
    if (this.#inTagEnd()) return this.#endTag();
    const symbol = this.#match(patterns.symbol);
    if (symbol) return this.#symbol(symbol);
    const start = this.#at;
    this.#at += String.fromCodePoint(this.#text.codePointAt(start) ?? 0).length;
    this.faults.push({ kind: 'character', start, end: this.#at });
  }

  /** Free text and paths, which only stand between definitions. */
  #topLevelText(): boolean {
    const previous = this.tokens.at(-1);
    const before = this.tokens.at(-2);
    if (is(previous, 'application', 'module', 'imports') && !is(before, 'on', ...beforeNames)) return this.#take(patterns.path, 'PATH');
    if (is(previous, 'rules') && is(before, 'control') && this.#take(patterns.ruleSetName, 'PATH')) return true;
    if (is(previous, ...beforeNames) || (!this.#startsLine && (isWord(previous) || is(previous, ')')))) return false;
    return this.#take(patterns.section, 'SECTION') || this.#takeWithBlock(patterns.description, 'DESCRIPTION');
  }

  #word(word: string): void {
    const vocabulary = this.#vocabulary;
    if (is(this.tokens.at(-1), '.')) return this.#emit(vocabulary.nameType(word), word);
    if (word === 'prefetch' && this.#takeWithBlock(patterns.prefetch, 'PREFETCH')) return;
    const dashed = this.#text[this.#at + word.length] === '-' && this.#match(patterns.dashedWord);
    if (dashed && vocabulary.keyword(dashed)) return this.#emit(dashed, dashed);
    if (word.startsWith('else') && /^else\d+$/.test(word) && is(this.tokens.at(-1), ...operandEnds, ')')) return this.#emit('else', 'else');
    if (word === 'NULL' && is(this.tokens.at(-1), 'is', 'not')) return this.#emit('null', 'null');
    this.#emit(capitalKeywords.has(word) ? word.toLowerCase() : vocabulary.wordType(word), word);
  }

  #symbol(symbol: string): void {
    if ('([{'.includes(symbol)) this.#open.push(symbol);
    else if (')]}'.includes(symbol)) this.#open.pop();
    const joinsWords = symbol === '-' && /\w-\w/.test(this.#text.slice(this.#at - 1, this.#at + 2));
    this.#emit(joinsWords ? 'DASH' : symbol, symbol);
  }

  #startTag(): boolean {
    if (this.#open.at(-1) !== '{' || is(this.tokens.at(-1), 'List', 'Set', 'Ref')) return false;
    const tag = this.#match(patterns.tag);
    if (!tag) return false;
    this.#emit('TAG_OPEN', '<');
    this.#open.push(tag.toLowerCase());
    return true;
  }

  #inTagEnd(): boolean {
    return this.#open.at(-1)?.[0] === '<' && (this.#text[this.#at] === '>' || this.#text.startsWith('/>', this.#at));
  }

  #endTag(): void {
    const name = this.#open.pop()?.slice(1) ?? '';
    if (this.#text[this.#at] === '/') return this.#emit('/>', '/>');
    const start = this.#at;
    this.#emit(voidElements.has(name) && !this.#isClosedLater(name) ? '/>' : 'TAG_END', '>');
    if (name !== 'script' && name !== 'style') return;
    for (;;) {
      this.#emit('RAW_TEXT', this.#run(patterns.rawText, this.#at));
      if (this.#text[this.#at] !== '~') break;
      this.#escape();
    }
    if (this.#at >= this.#text.length) this.#unclosed(name, `</${name}>`, start);
  }

  #isClosedLater(name: string): boolean {
    const next = new RegExp(`<(/?)${name}\\b`, 'g');
    next.lastIndex = this.#at;
    return next.exec(this.#text)?.[1] === '/';
  }

  #string(): void {
    const start = this.#at;
    let image = `"${this.#run(patterns.stringText, start + 1)}`;
    for (let first = true; ; first = false) {
      const after = this.#text[this.#at + image.length];
      if (after === '"') return this.#emit(first ? 'STRING' : 'STRING_PART', `${image}"`);
      if (after !== '~') return this.#unclosed('string', '"', start);
      this.#emit(first ? 'STRING_START' : 'STRING_PART', image);
      this.#escape();
      image = this.#run(patterns.stringText, this.#at);
    }
  }

  /** `~(…)`, or `~name` with the properties and calls that follow it without a space. */
  #escape(): void {
    this.#emit('~', '~');
    if (this.#text[this.#at] === '(') return this.#parenthesized();
    for (let word = this.#match(patterns.word); word; word = this.#match(patterns.word)) {
      this.#emit(['navigate', 'true', 'false', 'null'].includes(word) ? word : this.#vocabulary.nameType(word), word);
      if (this.#text[this.#at] === '(') this.#parenthesized();
      if (!/^\.[\p{L}_]/u.test(this.#text.slice(this.#at, this.#at + 2))) return;
      this.#emit('.', '.');
    }
  }

  #parenthesized(): void {
    const depth = this.#open.length;
    do this.#next();
    while (this.#open.length > depth && this.#skipLayout());
  }

  #unclosed(what: string, closer: string, start: number): void {
    this.faults.push({ kind: 'unclosed', what, closer, start, end: start + 1 });
    this.#at = this.#text.length;
  }

  #skipLayout(): boolean {
    // A file is scanned whole at every edit, and most layout is a space or a line break that needs no pattern.
    let next = this.#text.charAt(this.#at);
    for (; next === ' ' || next === '\n'; next = this.#text.charAt(++this.#at)) this.#startsLine ||= next === '\n';
    if (next > ' ' && next <= '~' && next !== '/') return true;
    const layout = this.#run(patterns.layout, this.#at);
    this.#at += layout.length;
    this.#startsLine ||= layout.includes('\n');
    return this.#at < this.#text.length;
  }

  /** The longest run of `pattern`. Repeating it here keeps long texts off the regular expression's stack. */
  #run(pattern: RegExp, start: number): string {
    let end = start;
    for (pattern.lastIndex = start; pattern.test(this.#text);) end = pattern.lastIndex;
    return this.#text.slice(start, end);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text) ? this.#text.slice(this.#at, pattern.lastIndex) : undefined;
  }

  #take(pattern: RegExp, type: string): boolean {
    const image = this.#match(pattern);
    if (image) this.#emit(type, image);
    return Boolean(image);
  }

  /** Takes `head` and the balanced braces after it as one token. */
  #takeWithBlock(head: RegExp, type: string): boolean {
    const image = this.#match(head);
    if (!image || (isWord(this.tokens.at(-1)) && !this.#startsLine)) return false;
    let end = this.#at + image.length;
    for (let depth = 0; end < this.#text.length;) {
      const character = this.#text[end++];
      if (character === '{') depth++;
      if (character === '}' && --depth === 0) {
        this.#emit(type, this.#text.slice(this.#at, end));
        return true;
      }
    }
    this.#unclosed('block', '}', this.#at);
    return true;
  }

  #emit(type: string | TokenType, image: string): void {
    const tokenType = typeof type === 'string' ? this.#vocabulary.type(type) : type;
    this.tokens.push(makeToken(tokenType, image, this.#at, this.#at + image.length, this.#startsLine));
    this.#at += image.length;
    this.#startsLine = false;
  }
}
