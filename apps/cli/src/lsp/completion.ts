import type { EditorSyntax } from '@modelwright/core';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import { commentOn } from './hover.ts';
import { icons } from './kinds.ts';
import { languageOf, type Language } from './languages.ts';
import { firstFault, mend } from './mend.ts';
import type { Request } from './request.ts';

/** Makes a name of whatever is at the cursor, be it nothing or a keyword. Some places take only a capital. */
const marker = 'Zq';
const closers: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };

/** Finishes the half-typed line so that it parses, checks the project, and lists what the checker would have accepted at the cursor. */
export async function complete({ file, path, offset, project, documents }: Request): Promise<CompletionItem[]> {
  const language = languageOf(path);
  if (!language) return [];
  const syntax = (await language.syntax()).editorSyntax;
  const lineStart = file.text.slice(0, offset).lastIndexOf('\n') + 1;
  const isNamePart = language.id === 'blip' ? /[\p{L}\w-]/u : /[\p{L}\w$]/u;
  let start = offset;
  while (start > lineStart && isNamePart.test(file.text.charAt(start - 1))) start--;

  const text = mend(file.text, syntax, file.text.slice(0, lineStart).trimEnd().length);
  const finished = finish(text, lineStart, offset, language, syntax);
  const texts = finished === undefined ? undefined : new Map([...(await project.mends()), [path, finished]]);
  const index = texts && (await project.analyse(texts, { path, offset: offset + 1 })).index;

  const items = new Map<string, CompletionItem>();
  for (const choice of index?.choices ?? []) {
    const declaration = index?.resolved(choice) ?? choice;
    const { name: label, kind } = choice;
    const detail = (declaration.name === label ? declaration : choice).detail?.();
    const isMarker = label === file.text.slice(start, offset) + marker + (/^\w*/.exec(file.text.slice(offset))?.[0] ?? '');
    if (!isMarker) items.set(`${label} ${detail}`, { label, kind: icons[kind][1], detail, documentation: commentOn(declaration) });
  }
  const names = new Set([...items.values()].map(({ label }) => label));
  const keywords = syntax.keywordsAfter(text.slice(0, start)).filter((word) => !names.has(word));
  const range = documents.rangeOf(file.span(start, offset));
  return [...items.values(), ...keywords.map((label) => ({ label, kind: CompletionItemKind.Keyword }))].map((item, place) => ({
    ...item,
    sortText: String(place).padStart(5, '0'),
    textEdit: { range, newText: item.label },
  }));
}

/** Gives nothing where no name can stand. */
function finish(text: string, lineStart: number, offset: number, language: Language, syntax: EditorSyntax): string | undefined {
  const lineEnd = (text + '\n').indexOf('\n', offset);
  let best: { text: string; fault: number } | undefined;
  const lines = [...endings(text.slice(lineStart, offset) + marker, text.slice(offset, lineEnd), language)];
  // The block that is being written may not be closed yet.
  const depthOf = (part: string): number => part.split('{').length - part.split('}').length;
  const around = depthOf(text.slice(0, lineStart) + text.slice(lineEnd));
  for (const line of new Set(lines.flatMap((each) => [each, each + '}'.repeat(Math.max(around + depthOf(each), 0))]))) {
    const candidate = text.slice(0, lineStart) + line + text.slice(lineEnd);
    const fault = firstFault(candidate, syntax);
    if (fault === Infinity) return candidate;
    const beyond = fault - lineStart - line.length;
    if (beyond > (best?.fault ?? -1)) best = { text: candidate, fault: beyond };
  }
  return best && mend(best.text, syntax);
}

/** The ways to finish a line, the least first. */
function endings(head: string, rest: string, { afterName, afterLine }: Language): Set<string> {
  const code = rest.replace(/\s(\/\/|#).*/, '');
  const bodies = [code, ''].flatMap((tail) => ['', ...afterName].map((extra) => head + extra + tail));
  const closed = bodies.flatMap((body) => [body + unclosedIn(body).replace(/\}+$/, ''), body + unclosedIn(body)]);
  return new Set([head + rest, ...closed.flatMap((body) => ['', ...afterLine].map((end) => body + end))]);
}

/** What closes the line's open brackets and string. In a string, only `~(` opens one. */
function unclosedIn(line: string): string {
  const open: string[] = [];
  for (const [token] of line.matchAll(/\\.|~\(|["()[\]{}]/g)) {
    const isText = open.at(-1) === '"';
    if (token === open.at(-1)) open.pop();
    else if (token === '~(') open.push(')');
    else if (!isText && (token === '"' || closers[token])) open.push(closers[token] ?? token);
  }
  return open.reverse().join('');
}
