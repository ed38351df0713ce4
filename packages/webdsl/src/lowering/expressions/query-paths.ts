import { closest, typeName, type QueryPath, type Span, type Type } from '@modelwright/core';
import { isOwnContext } from '../../declarations/hosting.ts';
import { implicitProperties, reportUnknownProperty } from '../../declarations/properties.ts';
import { notePathStart, notePathStep } from '../../editor/queries.ts';
import type * as ast from '../../generated/ast.ts';
import { findProperty, lineageOf, type Program } from '../../scopes/program.ts';
import { spanOf } from '../../syntax/spans.ts';
import { elementOf, intType, stringType, unknownType } from '../../types/relations.ts';

/** The aliases that a query can see, its own first. */
export type Aliases = readonly { readonly alias: string; readonly type: Type; readonly span?: Span }[];

/** Old queries name a property by its column: `_title`. */
const plain = (name: string): string => name.replace(/^_/, '');

/** Gives nothing if the first name is neither an alias nor a property of a source. */
export function resolvePath(node: ast.PathTerm, aliases: Aliases, program: Program): { term: QueryPath; type: Type } | undefined {
  const names = node.names.filter((name) => !aliases.some(({ type }) => isOwnContext(program.entityOf(type), plain(name))));
  const [first = ''] = names;
  const has = (type: Type): boolean =>
    type === unknownType || implicitProperties.has(plain(first)) || findProperty(program.entityOf(type), plain(first)) !== undefined;
  const named = aliases.find(({ alias }) => alias === first);
  const root = named ?? aliases.find(({ type }) => has(type));
  if (program.notes) notePathStart(node, aliases, named, program);
  if (!root) return undefined;
  const properties = names.slice(named ? 1 : 0).map(plain);
  const type = properties.reduce((owner, name, index) => {
    if (program.notes) notePathStep(node, properties.length - index, owner, name, program);
    return step(owner, name, spanOf(node), program);
  }, root.type);
  return { term: { kind: 'path', alias: root.alias, properties }, type };
}

export function reportUnknownPath(node: ast.PathTerm, aliases: Aliases, program: Program): void {
  const [name = ''] = node.names;
  const entity = aliases[0] && program.entityOf(aliases[0].type);
  if (entity && node.names.length === 1) reportUnknownProperty(entity, name, spanOf(node), program);
  else
    program.diagnostics.report('webdsl/unknown-variable', spanOf(node), {
      name,
      suggestion: closest(
        name,
        aliases.map(({ alias }) => alias),
      ),
    });
}

function step(owner: Type, name: string, span: Span, program: Program): Type {
  const { diagnostics } = program;
  if (elementOf(owner) && name === 'size') return intType;
  const entity = program.entityOf(elementOf(owner) ?? owner);
  if (!entity) {
    if (owner !== unknownType) diagnostics.report('webdsl/unknown-property', span, { type: typeName(owner), name });
    return unknownType;
  }
  const implicit = implicitProperties.get(name);
  if (implicit) return implicit;
  const own = findProperty(entity, name);
  if (!own && name === 'class') return stringType;
  const property =
    own ??
    [...program.entities.values()].find((other) => other.properties.has(name) && lineageOf(other).includes(entity))?.properties.get(name);
  if (!property) reportUnknownProperty(entity, name, span, program);
  else if (property.derived || property.model.transient) {
    diagnostics.report('webdsl/query', span, {
      fault: `The ${property.derived ? 'derived' : 'transient'} property ${entity.name}.${name} is not stored, so it is not allowed in a query`,
    });
  } else if (!own) diagnostics.report('webdsl/subtype-property', span, { name, type: entity.name, subtype: property.owner.name });
  return property?.model.type ?? unknownType;
}
