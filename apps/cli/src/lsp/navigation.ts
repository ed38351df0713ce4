import type { Span } from '@modelwright/core';
import type { DocumentHighlight, Location } from 'vscode-languageserver';
import type { Request } from './request.ts';
import { keyOf, type Occurrence } from './symbol-index.ts';

const distinct = (spans: readonly Span[]): Span[] => [...new Map(spans.map((span) => [keyOf(span), span])).values()];

/** From a declaration, it leads to what that extends or fills; from a generated name, to what it is made from. */
export async function definition(request: Request): Promise<Location[]> {
  const found = (await request.project.readable()).index.at(request);
  const targets = (role: Occurrence['role']): Span[] => found.flatMap((each) => (each.role === role && each.declaration.span) || []);
  const spans = [targets('use'), targets('declaration'), targets('part')].find((some) => some.length > 0) ?? [];
  return distinct(spans).map((span) => request.documents.locationOf(span));
}

async function occurrences(request: Request, withDeclarations: boolean): Promise<Span[]> {
  const { index } = await request.project.readable();
  const found = index.at(request);
  const target = found.find(({ declaration }) => declaration.span) ?? found[0] ?? elementAt(request, index.all);
  const family = target ? index.family(target.id) : [];
  const declared = new Set(family.filter(({ role }) => role === 'declaration' && !withDeclarations).map(({ span }) => keyOf(span)));
  const spans = distinct(family.map(({ span }) => span)).filter((span) => !declared.has(keyOf(span)));
  return spans.sort((a, b) => a.file.path.localeCompare(b.file.path) || a.start - b.start);
}

/** A diagram declares no names, but its start tags are what bindings refer to. */
function elementAt({ path, offset }: Request, all: readonly Occurrence[]): Occurrence | undefined {
  return all.find(
    ({ declaration: { kind, span } }) => kind === 'element' && span?.file.path === path && span.start <= offset && offset < span.end,
  );
}

export async function references(request: Request, withDeclarations: boolean): Promise<Location[]> {
  return (await occurrences(request, withDeclarations)).map((span) => request.documents.locationOf(span));
}

export async function highlights(request: Request): Promise<DocumentHighlight[]> {
  const spans = (await occurrences(request, true)).filter(({ file }) => file.path === request.path);
  return spans.map((span) => ({ range: request.documents.rangeOf(span) }));
}
