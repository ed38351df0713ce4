import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import { finishings, marker } from './finish-line.ts';
import { commentOn } from './hover.ts';
import { icons } from './kinds.ts';
import { languageOf } from './languages.ts';
import { mend } from './mend.ts';
import type { Request } from './request.ts';
import type { SymbolIndex } from './symbol-index.ts';

/** A line may parse as something other than what is being written. */
const mostTries = 3;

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
  let index: SymbolIndex | undefined;
  let tries = 0;
  for (const finished of finishings(text, lineStart, offset, language, syntax)) {
    ({ index } = await project.analyse(new Map([...(await project.mends()), [path, finished]]), { path, offset: offset + 1 }));
    if (index.choices.length > 0 || ++tries === mostTries) break;
  }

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
