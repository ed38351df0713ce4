import type { Diagnostics } from '../diagnostics/diagnostics.ts';
import type { SourceFile } from './source-file.ts';

/** Well within what the parsers' stacks hold. A chain of operators is as deep a tree as it is long. */
const limits = { brackets: 64, operators: 2000 };

interface Token {
  readonly image: string;
  readonly startOffset: number;
}

const operators = new Set(['+', '-', '*', '%', '&&', '||', '.']);

/** Refuses a file that is nested past the limits, before a parser spends time on it. Without `tokens`, strings and comments are those of Xbase and bobcat. */
export function checkNesting(file: SourceFile, diagnostics: Diagnostics, tokens: Iterable<Token> = punctuation(file.text)): boolean {
  const outer: number[] = [];
  let chain = 0;
  for (const { image, startOffset } of tokens) {
    if (image === '(' || image === '[' || image === '{') outer.push(image === '{' ? (chain = 0) : chain);
    else if (image === ')' || image === ']' || image === '}') chain = outer.pop() ?? 0;
    else if (image === ';' || image === ',' || image === ':=') chain = outer.at(-1) ?? 0;
    else if (operators.has(image)) chain++;
    const what = outer.length > limits.brackets ? 'brackets' : chain > limits.operators ? 'operators' : undefined;
    if (!what) continue;
    diagnostics.report('syntax/nesting-limit', file.span(startOffset, startOffset + image.length), { what, limit: limits[what] });
    return false;
  }
  return true;
}

/** Dots and minus signs are left out: in these languages they are also in numbers, dates and the names in long lists. */
function* punctuation(text: string): Generator<Token> {
  const pieces = /"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|\/\/.*|#(?![[{]).*|\/\*[^]*?(?:\*\/|$)|[()[\]{};,+*%]|&&|\|\|/g;
  for (const { 0: image, index } of text.matchAll(pieces)) yield { image, startOffset: index };
}
