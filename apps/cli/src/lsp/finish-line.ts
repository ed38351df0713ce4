import type { EditorSyntax } from '@modelwright/core';
import type { Language } from './languages.ts';
import { firstFault, mend } from './mend.ts';

/** Makes a name of whatever is at the cursor, be it nothing or a keyword. Some places take only a capital. */
export const marker = 'Zq';

const closers: Readonly<Record<string, string | undefined>> = { '(': ')', '~(': ')', '[': ']', '{': '}', '"': '"' };

/** The texts that parse, with the marker at `offset` and its line finished. There are none where no name can stand. */
export function* finishings(text: string, lineStart: number, offset: number, language: Language, syntax: EditorSyntax): Generator<string> {
  const lineEnd = (text + '\n').indexOf('\n', offset);
  let best: { text: string; fault: number } | undefined;
  const lines = [...endings(text.slice(lineStart, offset) + marker, text.slice(offset, lineEnd), language)];
  // The block that is being written may not be closed yet.
  const depthOf = (part: string): number => part.split('{').length - part.split('}').length;
  const around = depthOf(text.slice(0, lineStart) + text.slice(lineEnd));
  for (const line of new Set(lines.flatMap((each) => [each, each + '}'.repeat(Math.max(around + depthOf(each), 0))]))) {
    const candidate = text.slice(0, lineStart) + line + text.slice(lineEnd);
    const fault = firstFault(candidate, syntax);
    if (fault === Infinity) yield candidate;
    const beyond = fault - lineStart - line.length;
    if (beyond > (best?.fault ?? -1)) best = { text: candidate, fault: beyond };
  }
  // With a fault further on, the best is the one that got furthest.
  if (best && best.fault < Infinity) yield mend(best.text, syntax);
}

/** The ways to finish a line, the least first. */
function endings(head: string, rest: string, { afterName, afterLine }: Language): Set<string> {
  const code = rest.replace(/\s(\/\/|#).*/, '');
  const bodies = [code, ''].flatMap((tail) => ['', ...afterName].map((extra) => head + extra + tail));
  const closed = bodies.flatMap((body) => [body + unclosedIn(body).replace(/\}+$/, ''), body + unclosedIn(body)]);
  return new Set([head + rest, ...closed.flatMap((body) => ['', ...afterLine].map((end) => body + end))]);
}

/** What closes the line's open brackets, tags and string. In a string, only `~(` opens one. */
function unclosedIn(line: string): string {
  const open: string[] = [];
  for (const [token, tag] of line.matchAll(/\\.|~\(|["()[\]{}]|<\/\w+>|(?<!\w)<([a-z]\w*)[^<>]*(?<!\/)>/g)) {
    const isText = open.at(-1) === '"';
    const closer = tag ? `</${tag}>` : closers[token];
    if (token === open.at(-1)) open.pop();
    else if (closer && (!isText || token === '~(') && !/^(br|hr|img|input|link|meta)$/.test(tag ?? '')) open.push(closer);
  }
  return open.reverse().join('');
}
