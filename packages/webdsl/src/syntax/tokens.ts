import { createToken, type IToken, type TokenType } from 'chevrotain';
import { GrammarAST, isAstNode, type AstNode, type Grammar } from 'langium';

export interface Token extends IToken {
  /** Its place among the file's tokens, once `expand` is done. */
  index: number;
  readonly endOffset: number;
  readonly startsLine: boolean;
}

const reserved = new Set(['as', 'define', 'for', 'function', 'return']);
const narrowerTerminals: Readonly<Record<string, string | undefined>> = { CAPITAL_ID: 'ID', INT: 'NUMBER', DASH: '-' };

/** The grammar's token types. A keyword is also an ID, unless it is reserved. */
export class Vocabulary {
  readonly types: Record<string, TokenType> = Object.create(null) as Record<string, TokenType>;
  readonly #keywords = new Map<string, TokenType>();

  constructor(grammar: Grammar) {
    const terminals = grammar.rules.filter(GrammarAST.isTerminalRule).map(({ name }) => name);
    const keywords = keywordsIn(grammar, new Set());
    const widerOf = (name: string): string | undefined => {
      if (!keywords.has(name)) return narrowerTerminals[name];
      return /^\w/.test(name) && !reserved.has(name) ? nameKind(name) : undefined;
    };
    const create = (name: string): TokenType => {
      const wider = widerOf(name);
      const categories = wider ? [create(wider)] : [];
      // Chevrotain works out a category anew for each member that is created with it. The parser does that once for all keywords.
      return (this.types[name] ??= keywords.has(name)
        ? Object.assign(createToken({ name }), { CATEGORIES: categories })
        : createToken({ name, categories }));
    };
    terminals.forEach(create);
    for (const keyword of keywords) this.#keywords.set(keyword, create(keyword));
  }

  type(name: string): TokenType {
    const type = this.types[name];
    if (!type) throw new Error(`The grammar has no token ${name}.`);
    return type;
  }

  keyword(text: string): TokenType | undefined {
    return this.#keywords.get(text);
  }

  nameType(word: string): TokenType {
    return this.type(nameKind(word));
  }

  wordType(word: string): TokenType {
    return this.keyword(word) ?? this.nameType(word);
  }
}

/** Langium's streams take several times as long, which shows in a short `check`. */
function keywordsIn(node: AstNode, found: Set<string>): Set<string> {
  if (node.$type === 'Keyword') return found.add((node as GrammarAST.Keyword).value);
  for (const name in node) {
    const part: unknown = name.startsWith('$') ? undefined : node[name as keyof AstNode];
    if (Array.isArray(part)) {
      for (const item of part) if (isAstNode(item)) keywordsIn(item, found);
    } else if (isAstNode(part)) keywordsIn(part, found);
  }
  return found;
}

function nameKind(word: string): string {
  const first = word.charAt(0);
  return first >= 'A' && first <= 'Z' ? 'CAPITAL_ID' : 'ID';
}

export function makeToken(type: TokenType, image: string, start: number, end: number, startsLine: boolean): Token {
  return { image, startOffset: start, endOffset: end - 1, tokenType: type, tokenTypeIdx: type.tokenTypeIdx ?? 0, index: 0, startsLine };
}

export function isWord(token: Token | undefined): token is Token {
  return token !== undefined && /^[\p{L}_][\p{L}\w-]*$/u.test(token.image) && !/^(STRING|RAW_TEXT|PATH|SECTION)/.test(token.tokenType.name);
}

export function is(token: Token | undefined, ...types: string[]): boolean {
  return token !== undefined && types.includes(token.tokenType.name);
}

/** The index of the bracket that closes the one at `open`, or -1. */
export function closingIndex(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    const name = tokens[index]?.tokenType.name;
    if (name === '{') depth++;
    else if (name === '}' && --depth === 0) return index;
  }
  return -1;
}
