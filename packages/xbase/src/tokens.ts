import { DefaultTokenBuilder, type Grammar, type TokenBuilderOptions } from 'langium';

type Vocabulary = ReturnType<DefaultTokenBuilder['buildTokens']>;

const reserved = new Set(
  'as case catch default do else false finally for if new null return switch throw true try val var while'.split(' '),
);

/** Lets every keyword but Xbase's own be a name too, since properties are often called `date`, `text` or `items`. */
export class XbaseTokenBuilder extends DefaultTokenBuilder {
  override buildTokens(grammar: Grammar, options?: TokenBuilderOptions): Vocabulary {
    const tokens = super.buildTokens(grammar, options);
    if (!Array.isArray(tokens)) return tokens;
    const name = tokens.find((token) => token.name === 'ID');
    for (const token of tokens) {
      if (name && token.PATTERN === token.name && /^\w+$/.test(token.name) && !reserved.has(token.name)) token.CATEGORIES = [name];
    }
    return tokens;
  }
}

const escapes: Readonly<Record<string, string | undefined>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

/** The value of a TEXT token. A backslash that starts no escape stays, as in a Windows path or a pattern. */
export function textOf(token: string): string {
  return token
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|.)/gs, (whole, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (escapes[code] ?? whole),
    );
}

/** The value of a NUMBER token. */
export function numberOf(token: string): number {
  return /^0x/i.test(token) ? Number(token) : Number(token.replace(/_|(b[di]|[lfd])$/gi, ''));
}
