import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver';
import type { Documents } from './documents.ts';
import { icons } from './kinds.ts';
import type { Project } from './project.ts';
import type { Request } from './request.ts';

/** The file's definitions, each inside the one that encloses it. */
export async function outline({ path, project, documents }: Request): Promise<DocumentSymbol[]> {
  const entries = (await project.readable()).index.outline.filter(({ extent }) => extent.file.path === path);
  const top: DocumentSymbol[] = [];
  const open: { end: number; children: DocumentSymbol[] }[] = [];
  for (const { declaration, name, extent } of entries.sort((a, b) => a.extent.start - b.extent.start || b.extent.end - a.extent.end)) {
    while (open.length > 0 && (open.at(-1)?.end ?? 0) <= extent.start) open.pop();
    const children: DocumentSymbol[] = [];
    const whole = extent.file.span(Math.min(extent.start, name.start), Math.max(extent.end, name.end));
    (open.at(-1)?.children ?? top).push({
      name: declaration.name,
      detail: declaration.detail?.(),
      kind: icons[declaration.kind][0],
      range: documents.rangeOf(whole),
      selectionRange: documents.rangeOf(name),
      children,
    });
    // What `expand` repeats has one extent for all its copies, and these are siblings.
    if (!entries.some((other) => other.name !== name && other.name.start === name.start)) open.push({ end: extent.end, children });
  }
  return top;
}

/** The definitions whose names hold the query's letters in order. */
export async function search(query: string, project: Project, documents: Documents): Promise<SymbolInformation[]> {
  const matches = (name: string): boolean =>
    [...query.toLowerCase()].reduce((at, letter) => (at < 0 ? at : name.indexOf(letter, at) + 1 || -1), 0) >= 0;
  return (await project.readable()).index.outline
    .filter(({ declaration }) => matches(declaration.name.toLowerCase()))
    .map(({ declaration, name }) => ({ name: declaration.name, kind: icons[declaration.kind][0], location: documents.locationOf(name) }));
}
