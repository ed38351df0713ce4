import { typeName, type Declaration, type Span, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { findProperty, lineageOf, type Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { propertyChoices } from './choices.ts';

interface Alias {
  readonly alias: string;
  readonly type: Type;
  readonly span?: Span;
}

export function describeAlias({ alias, type, span }: Alias): Declaration {
  return { kind: 'variable', name: alias, span, detail: () => `(alias) ${alias} : ${typeName(type)}` };
}

/** The first name of a path; `named` is the alias that it is. */
export function notePathStart(node: ast.PathTerm, aliases: readonly Alias[], named: Alias | undefined, program: Program): void {
  const written = aliases.filter(({ span }) => span);
  const all = (): Declaration[] => [
    ...written.map(describeAlias),
    ...aliases.flatMap(({ type }) => propertyChoices(program.entityOf(type))),
  ];
  program.notes?.note(node.names[0] ?? '', spanOf(node, 'names', 0), named && describeAlias(named), all);
}

/** The property `name` of `owner`, which is the `fromEnd`th name of the path. It may be a subtype's, and be written as its column. */
export function notePathStep(node: ast.PathTerm, fromEnd: number, owner: Type, name: string, program: Program): void {
  const { file, end } = spanOf(node, 'names', node.names.length - fromEnd);
  const entity = program.entityOf(owner);
  const subtype = [...program.entities.values()].find((other) => entity && other.properties.has(name) && lineageOf(other).includes(entity));
  program.notes?.property(name, file.span(end - name.length, end), entity, findProperty(entity, name) ?? subtype?.properties.get(name));
}
