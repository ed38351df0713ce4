import { primitiveNames, type Diagnostics, type SourceFile, closest } from '@modelwright/core';
import { closingIndex, is, isWord, makeToken, type Token, type Vocabulary } from './tokens.ts';

/** `expandtemplate name to A B { … }`. */
export interface Macro {
  readonly file: SourceFile;
  readonly holes: readonly string[];
  readonly body: readonly Token[];
}

const maxExpandedTokens = 2_000_000;
const maxDepth = 20;
const textTypes = ['STRING', 'STRING_START', 'STRING_PART', 'RAW_TEXT'];
const fixedNames = new Set<string>([...primitiveNames, 'expand', 'elements', 'output', 'input']);

/** Moves a file's `expandtemplate` definitions to `macros`, and gives the other tokens. */
export function collectMacros(file: SourceFile, tokens: readonly Token[], macros: Map<string, Macro>): Token[] {
  const rest: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const head = token?.image === 'expandtemplate' ? readHead(tokens, index) : undefined;
    const close = head && is(tokens[head.end], '{') ? closingIndex(tokens, head.end) : -1;
    if (head && close >= 0) {
      macros.set(head.values.join(' '), { file, holes: head.holes, body: tokens.slice(head.end + 1, close) });
      index = close;
    } else if (token) {
      rest.push(token);
    }
  }
  return rest;
}

/** `expand a b to x`: the words on both sides of `to`, and the index after them. */
function readHead(tokens: readonly Token[], start: number): { values: string[]; holes: string[]; end: number } | undefined {
  if (!isWord(tokens[start])) return undefined;
  const words: string[] = [];
  for (let index = start + 1; isWord(tokens[index]) || is(tokens[index], 'INT'); index++) {
    const word = tokens[index]?.image ?? '';
    if (word === 'expand') break;
    words.push(word);
  }
  const to = words.indexOf('to', 1);
  if (to < 0 || to === words.length - 1) return undefined;
  return { values: words.slice(0, to), holes: words.slice(to + 1), end: start + 1 + words.length };
}

/** `expand` repeats text with a word replaced, inside names and strings too, wherever a list may stand. So it works on tokens. */
export class Expander {
  readonly #file: SourceFile;
  readonly #macros: ReadonlyMap<string, Macro>;
  readonly #vocabulary: Vocabulary;
  readonly #diagnostics: Diagnostics;
  readonly #output: Token[] = [];
  /** For each open bracket, whether commas separate what it holds. */
  readonly #commas: boolean[] = [];
  #budget = maxExpandedTokens;

  constructor(file: SourceFile, macros: ReadonlyMap<string, Macro>, vocabulary: Vocabulary, diagnostics: Diagnostics) {
    this.#file = file;
    this.#macros = macros;
    this.#vocabulary = vocabulary;
    this.#diagnostics = diagnostics;
  }

  expand(tokens: readonly Token[], depth = 0): Token[] {
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      const last = token?.image === 'expand' ? this.#expansion(tokens, index, token, depth) : undefined;
      if (last !== undefined) index = last;
      else if (token) this.#push(token);
    }
    return this.#output;
  }

  /** Gives the index of the expansion's last token, if one starts at `start`. */
  #expansion(tokens: readonly Token[], start: number, keyword: Token, depth: number): number | undefined {
    const head = readHead(tokens, start);
    if (!head) return undefined;
    const span = this.#file.span(keyword.startOffset, keyword.endOffset + 1);
    const [name = ''] = head.holes;
    const inline = is(tokens[head.end], '{') && !this.#macros.has(name);
    const last = inline ? closingIndex(tokens, head.end) : start + head.values.length + 2;
    if (last < 0) return undefined;
    const macro = inline ? { file: this.#file, holes: head.holes, body: tokens.slice(head.end + 1, last) } : this.#macros.get(name);
    if (!macro) {
      this.#diagnostics.report('webdsl/unknown-expansion', span, { name, suggestion: closest(name, this.#macros.keys()) });
    } else if (head.values.length % macro.holes.length !== 0) {
      this.#diagnostics.report('webdsl/expansion-count', span, { values: head.values.length, holes: macro.holes.length });
    } else if (depth > maxDepth || (this.#budget -= (macro.body.length + 1) * head.values.length) < 0) {
      this.#diagnostics.report('webdsl/expansion-too-large', span, {});
      this.#budget = -1;
    } else {
      for (let first = 0; first < head.values.length; first += macro.holes.length) {
        if (first > 0 && this.#commas.at(-1)) this.#push({ ...keyword, ...this.#typed(',') });
        const replace = replacer(macro.holes, head.values.slice(first));
        this.expand(
          macro.body.map((token) => this.#substitute(token, replace, macro, keyword)),
          depth + 1,
        );
      }
    }
    return last;
  }

  #substitute(token: Token, replace: (text: string) => string, macro: Macro, keyword: Token): Token {
    const isName = is(token, 'ID', 'CAPITAL_ID') && !fixedNames.has(token.image);
    const isHole = isWord(token) && macro.holes.includes(token.image);
    const image = isName || isHole || is(token, ...textTypes) ? replace(token.image) : token.image;
    const renamed = image !== token.image && !is(token, ...textTypes);
    const type = !renamed ? token.tokenType : /^\d+$/.test(image) ? this.#vocabulary.type('INT') : this.#vocabulary.wordType(image);
    // What comes from another file is reported where it is used.
    const place = macro.file === this.#file ? token : keyword;
    return makeToken(type, image, place.startOffset, place.endOffset + 1, token.startsLine);
  }

  #typed(symbol: string): Pick<Token, 'image' | 'tokenType' | 'tokenTypeIdx'> {
    const tokenType = this.#vocabulary.type(symbol);
    return { image: symbol, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0 };
  }

  #push(token: Token): void {
    const name = token.tokenType.name;
    if (name === '(' || name === '[') this.#commas.push(true);
    else if (name === '{') this.#commas.push(is(this.#output.at(-1), ':=', 'return', 'in', '==', '!=', '(', ','));
    else if (name === ')' || name === ']' || name === '}') this.#commas.pop();
    token.index = this.#output.push(token) - 1;
  }
}

/** A hole with a capital also stands, with a small letter, for the value with a small letter. */
function replacer(holes: readonly string[], values: readonly string[]): (text: string) => string {
  const small = (word: string): string => word.charAt(0).toLowerCase() + word.slice(1);
  const pairs = holes.map((hole, index): [string, string] => [hole, values[index] ?? '']);
  const replacements = new Map([...pairs.map(([hole, value]): [string, string] => [small(hole), small(value)]), ...pairs]);
  const pattern = new RegExp([...replacements.keys()].sort((a, b) => b.length - a.length).join('|'), 'g');
  return (text) => text.replace(pattern, (hole) => replacements.get(hole) ?? hole);
}
