import { closest, type Span } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { decodeString } from '../lowering/expressions/literals.ts';
import { capitalize, duplicates, uncapitalize } from '../scopes/maps.ts';
import type { EntitySymbol, Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, entityType, stringType } from '../types/relations.ts';
import { builtInTypes } from '../types/resolve.ts';
import { declareGlobalName } from './globals.ts';
import { declareRequestLog, entityBehind } from './hosting.ts';
import { declareMailQueue } from './mail.ts';
import { addImpliedProperty } from './properties.ts';

const nameOf = (node: ast.EntityDefinition | ast.EnumDefinition): string =>
  node.$type === 'EntityDefinition' && node.kind === 'session' ? capitalize(node.name) : node.name;

/** Declares every entity with its parent, and gathers its members. */
export function declareEntities(program: Program): void {
  const { diagnostics } = program;
  const definitions = program.definitions.flatMap((node) =>
    (node.$type === 'EntityDefinition' && !node.extend) || node.$type === 'EnumDefinition' ? [node] : [],
  );
  for (const node of duplicates(definitions, ({ name }) => name.toLowerCase()).flat()) {
    diagnostics.report('webdsl/duplicate', spanOf(node, 'name'), {
      what: `The entity '${nameOf(node)}'`,
      fix: "Rename one, or write 'extend entity'.",
    });
  }
  for (const node of definitions) declareEntity(node, program);
  declareSecurityContext(program);
  declareRequestLog(program);
  program.sendsMail = declareMailQueue(program);
  for (const node of program.all('EntityDefinition')) {
    const entity = node.extend
      ? requireEntity(nameOf(node), spanOf(node, 'name'), 'extended', program)
      : program.entities.get(nameOf(node));
    if (!entity) continue;
    entity.members.push(...node.members);
    if (node.former) entity.renamedFrom = capitalize(node.former.name);
    if (node.parent && node.parent !== 'Entity') declareParent(entity, node.parent, spanOf(node, 'parent'), program);
  }
  for (const entity of [...program.entities.values()].filter(inheritsFromItself)) {
    diagnostics.report('webdsl/inheritance-cycle', entity.span, { name: entity.name });
    entity.parent = undefined;
  }
}

function declareParent(entity: EntitySymbol, name: string, span: Span, program: Program): void {
  const parent = requireEntity(name, span, `the super entity of ${entity.name}`, program);
  if (parent && entity.parent && entity.parent !== parent)
    program.diagnostics.report('webdsl/duplicate', span, { what: `The super entity of ${entity.name}`, fix: 'Remove one.' });
  else entity.parent = parent;
}

export function requireEntity(name: string, span: Span, use: string, program: Program): EntitySymbol | undefined {
  const entity = program.entities.get(entityBehind(name, program));
  program.notes?.entity(name, span, entity);
  if (!entity) program.diagnostics.report('webdsl/unknown-entity', span, { name, use, suggestion: closest(name, program.entities.keys()) });
  return entity;
}

function declareEntity(node: ast.EntityDefinition | ast.EnumDefinition, program: Program): void {
  const [name, span] = [nameOf(node), spanOf(node, 'name')];
  if (builtInTypes.has(name) || ['List', 'Set', 'Ref'].includes(name))
    return program.diagnostics.report('webdsl/reserved-name', span, { name, what: 'an entity' });
  if (!/^[A-Z]/.test(name)) program.diagnostics.report('webdsl/entity-name', span, { name });
  if (program.entities.has(name)) return;
  const entity = addEntity(name, node.$type === 'EnumDefinition' ? 'enum' : node.kind, span, program);
  const type = () => entityType(name);
  if (node.$type === 'EnumDefinition') {
    addImpliedProperty(entity, { name: 'name', type: stringType, span });
    entity.renamedFrom = node.former?.name;
    entity.values = node.values.map((value) => ({
      name: value.name,
      label: decodeString(value.label).join(''),
      renamedFrom: value.former?.name,
      span: spanOf(value, 'name'),
    }));
    for (const value of node.values) declareGlobalName(value.name, { kind: 'global', span: spanOf(value, 'name'), type }, program);
  } else if (node.kind === 'session') {
    for (const alias of new Set([node.name, uncapitalize(name)])) declareGlobalName(alias, { kind: 'session', span, type }, program);
  }
}

function addEntity(name: string, kind: EntitySymbol['kind'], span: Span, program: Program): EntitySymbol {
  const entity: EntitySymbol = { name, kind, span, members: [], properties: new Map(), functions: new Map() };
  program.entities.set(name, entity);
  return entity;
}

function declareSecurityContext(program: Program): void {
  const [node, ...others] = program.all('Principal');
  if (!node) return;
  for (const other of others)
    program.diagnostics.report('webdsl/duplicate', spanOf(other), {
      what: 'The principal',
      fix: 'Only one access control principal can be defined.',
    });
  const span = spanOf(node);
  program.principal = requireEntity(node.entity, spanOf(node, 'entity'), 'the principal for access control', program);
  const rival = program.entities.get('SecurityContext');
  if (rival)
    program.diagnostics.report('webdsl/duplicate', rival.span, {
      what: "The session 'securityContext'",
      fix: "The principal declares it; write 'extend session'.",
    });
  const context = addEntity('SecurityContext', 'session', span, program);
  const [self, type] = [entityType(context.name), entityType(program.principal?.name ?? 'Entity')];
  const left = {
    kind: 'property',
    object: { kind: 'this', type: self, span },
    entity: context.name,
    name: 'principal',
    type,
    span,
  } as const;
  const value = {
    kind: 'binary',
    operator: '!=',
    left,
    right: { kind: 'literal', value: null, type, span },
    type: boolType,
    span,
  } as const;
  addImpliedProperty(context, { name: 'principal', type, span });
  addImpliedProperty(context, { name: 'loggedIn', type: boolType, derived: { value, cached: false }, span });
  program.globals.set('securityContext', { kind: 'session', span, type: () => self });
}

function inheritsFromItself(entity: EntitySymbol): boolean {
  const seen = new Set<EntitySymbol>();
  for (let next = entity.parent; next && !seen.has(next); next = next.parent) seen.add(next);
  return seen.has(entity);
}
