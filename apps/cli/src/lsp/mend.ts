import { Diagnostics, SourceFile, type Diagnostic, type EditorSyntax } from '@modelwright/core';

const maxRounds = 12;

const isSyntaxError = ({ code }: Diagnostic): boolean => code.startsWith('syntax/') || code === 'webdsl/unclosed';

/** After one of these, a language resolves no names. */
export const stopsChecking = (diagnostic: Diagnostic): boolean => isSyntaxError(diagnostic) || diagnostic.code.endsWith('/missing-import');

/** The offset of the first syntax error; `Infinity` without one. */
export function firstFault(text: string, syntax: EditorSyntax): number {
  const diagnostics = new Diagnostics();
  syntax.parse(new SourceFile('', text), diagnostics);
  return diagnostics.list().find(isSyntaxError)?.span.start ?? Infinity;
}

export function blanked(text: string, start: number, end: number, pattern = /[^\n]/g): string {
  return text.slice(0, start) + text.slice(start, end).replace(pattern, ' ') + text.slice(end);
}

/** Blanks lines and closes blocks until the text parses as far as `upTo`. What is left keeps its offsets. */
export function mend(broken: string, syntax: EditorSyntax, upTo = Infinity): string {
  let text = broken;
  let fault = firstFault(text, syntax);
  for (let round = 0; fault < upTo; round++) {
    const next = round < maxRounds ? improve(text, fault, syntax) : undefined;
    if (!next) return upTo === Infinity ? blanked(text, 0, text.length) : text;
    ({ text, fault } = next);
  }
  return text;
}

/** The least change after which the parser gets past the fault's line; one that mends everything comes before that. */
function improve(text: string, fault: number, syntax: EditorSyntax): { text: string; fault: number } | undefined {
  const file = new SourceFile('', text);
  const { line } = file.position(fault);
  const startOf = (number: number): number => file.offset({ line: number, column: 1 });
  const indentOf = (number: number): number => file.line(number).search(/\S/);
  const above = (number: number, deepest = Infinity): number => {
    let found = number - 1;
    while (found > 0 && (indentOf(found) < 0 || indentOf(found) > deepest)) found--;
    return found;
  };
  /** Braces may be what is wrong, so a block is known by its indentation. */
  const withoutBlock = (first: number): string => {
    let last = first + 1;
    while (startOf(last) < text.length && (indentOf(last) < 0 || indentOf(last) > indentOf(first))) last++;
    const isClosed = indentOf(last) === indentOf(first) && /^\s*\}/.test(file.line(last));
    return blanked(text, startOf(first), startOf(isClosed ? last + 1 : last));
  };

  const near = [line, above(line)].filter((number) => number > 0);
  const around: number[] = [];
  for (let number = above(line); number > 0; number = above(number, indentOf(number) - 1)) around.push(number);
  const small = [
    ...(fault >= text.trimEnd().length ? [1, 2, 3, 4, 5, 6].map((count) => `${text}\n${'}'.repeat(count)}`) : []),
    ...near.flatMap((number) => [blanked(text, startOf(number), startOf(number + 1), /[^\n{}]/g), withoutBlock(number)]),
  ];
  const lineEnd = startOf(line) + file.line(line).length;
  for (const candidates of [small, ...around.map((number) => [withoutBlock(number)])]) {
    let best: { text: string; fault: number } | undefined;
    for (const candidate of candidates) {
      const reached = firstFault(candidate, syntax);
      if (reached > (best?.fault ?? lineEnd)) best = { text: candidate, fault: reached };
      if (reached === Infinity) break;
    }
    if (best) return best;
  }
  return undefined;
}
