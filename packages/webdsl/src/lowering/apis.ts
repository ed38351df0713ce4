import type { Api } from '@modelwright/core';
import { requireEntity } from '../declarations/entities.ts';
import { reportUnknownProperty } from '../declarations/properties.ts';
import type * as ast from '../generated/ast.ts';
import { duplicates, uncapitalize } from '../scopes/maps.ts';
import { findProperty, lineageOf, type EntitySymbol, type Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';

export function lowerApis(program: Program): Api[] {
  const { diagnostics } = program;
  const nodes = program.all('DeriveApi');
  for (const node of duplicates(nodes, ({ entity }) => entity).flat()) {
    diagnostics.report('webdsl/duplicate', spanOf(node, 'entity'), { what: `The API of ${node.entity}`, fix: 'Remove one.' });
  }
  const rival = nodes.length > 0 ? program.pages.get('api') : undefined;
  if (rival)
    diagnostics.report('webdsl/duplicate', rival.span, { what: 'The address /api', fix: "'derive API' uses it; rename this one." });
  return nodes.flatMap((node) => lowerApi(node, program) ?? []);
}

function lowerApi(node: ast.DeriveApi, program: Program): Api | undefined {
  const span = spanOf(node, 'entity');
  const entity = requireEntity(node.entity, span, 'given an API', program);
  if (!entity) return undefined;
  const refuse = (rule: string): void => program.diagnostics.report('webdsl/setting', span, { what: `The API of ${entity.name}`, rule });
  if (entity.kind !== 'entity') refuse(`cannot be derived, as it is ${entity.kind === 'enum' ? 'an enum' : 'a session'}. Name an entity`);
  // Rows without a view page are visible to all, and access control denies by default.
  else if (program.principal && !lineageOf(entity).some((each) => hasViewPage(each, program))) {
    refuse(
      `takes its access rules from the page ${uncapitalize(entity.name)}(${entity.name}). Write that page, or 'derive CRUD ${entity.name}'`,
    );
  }
  node.properties.forEach((name, index) => {
    if (!findProperty(entity, name)) reportUnknownProperty(entity, name, spanOf(node, 'properties', index), program);
  });
  return { entity: entity.name, properties: node.properties.length > 0 ? [...new Set(node.properties)] : undefined };
}

function hasViewPage({ name }: EntitySymbol, program: Program): boolean {
  const page = program.pages.get(uncapitalize(name));
  const [only, ...others] = page?.kind === 'page' ? page.parameters : [];
  return only?.kind === 'entity' && only.name === name && others.length === 0;
}
