import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import { closest, type Entity } from '@modelwright/core';
import { entityNamed, isPlainFile, loadImporter, looseName, type TablePlan } from '@modelwright/mock-data';
import { textOf } from '@modelwright/xbase';
import type * as ast from '../generated/ast.ts';
import type { Context } from './context.ts';
import { findEntity } from './mockings.ts';

export async function lowerInterchange(context: Context, node: ast.Interchange, table: string): Promise<TablePlan | undefined> {
  const span = context.span(node, 'url');
  // Doubled backslashes are escapes; single ones, as in a Windows path, are meant as they stand.
  const url = node.url.includes('\\\\') ? textOf(node.url) : node.url.slice(1, -1);
  const folder = dirname(context.file.path);
  const path = locate(url, folder);
  const entity =
    node.entity === undefined ? guessEntity(context, node, url) : findEntity(context, node.entity, context.span(node, 'entity'));
  if (path === undefined) return context.report('entitymock/missing-file', span, { path: url, folder });
  if (!entity) return undefined;
  const importPlan = await loadImporter();
  return importPlan(context.application, { name: table, entity: entity.name, priority: context.priority, path, span }, context.diagnostics);
}

/** Models often name a path on their author's machine. Then the longest end of it that exists beside the model is taken. */
function locate(url: string, folder: string): string | undefined {
  if (/^(https?|ftp):/i.test(url)) return undefined;
  const written = url.replace(/^(file|platform):(\/\/)?/i, '').replaceAll('\\', '/');
  const spellings = [written, written.replace(/(%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll('%', ''), 'hex').toString())];
  return spellings
    .flatMap((path) => {
      if (path === url && !isAbsolute(path) && !/^[A-Za-z]:/.test(path)) return [join(folder, path)];
      const segments = path.split('/');
      return [...(isAbsolute(path) ? [path] : []), ...segments.map((_, start) => join(folder, ...segments.slice(start)))];
    })
    .find(isPlainFile);
}

/** `Warehouses`, `ImportWarehouse` and `warehouses.xml` all mean the entity `Warehouse`. */
function guessEntity(context: Context, node: ast.Interchange, url: string): Entity | undefined {
  const entities = context.application.entities.filter(({ kind }) => kind === 'entity');
  const exact = entityNamed({ entities }, node.name);
  context.notes?.entity(context.span(node, 'name'), exact);
  if (exact) return exact;
  for (const name of [node.name.replace(/.*\./, ''), basename(url, extname(url))].map(looseName)) {
    const stems = [name, name.replace(/^import|(import|data|list|interchange)$/g, '')];
    const forms = stems.flatMap((stem) => [
      stem,
      stem.replace(/s$/, ''),
      stem.replace(/es$/, ''),
      stem.replace(/ies$/, 'y'),
      stem.replace('people', 'person'),
    ]);
    const [found] = forms.flatMap((form) => entities.filter((entity) => looseName(entity.name) === form));
    if (found) return found;
  }
  const near =
    closest(
      node.name,
      entities.map(({ name }) => name),
    ) ?? 'Name';
  return context.report('entitymock/misuse', context.span(node, 'name'), {
    name: node.name,
    is: 'is not the name of an entity',
    fix: `Add 'for entity ${near}' after it.`,
  });
}
