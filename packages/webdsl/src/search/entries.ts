import { closest, type Span } from '@modelwright/core';
import { requireEntity } from '../declarations/entities.ts';
import type * as ast from '../generated/ast.ts';
import { decodeString } from '../lowering/expressions/literals.ts';
import type { EntitySymbol, Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';

/** A line of a search mapping, or a `searchable` annotation, which say the same things. */
export interface Entry {
  readonly property: string;
  readonly name?: string;
  readonly analyzer?: string;
  readonly boost?: string;
  readonly subclass?: string;
  readonly depth?: string;
  readonly isDefault: boolean;
  readonly span: Span;
}

/** Every field serves suggestions, and numbers are always numeric, so the first three change nothing. */
const flags = ['autocomplete', 'spellcheck', 'numeric', 'default'];
const settings = ['name', 'analyzer', 'boost', 'subclass', 'depth'];

export function optionValue({ value }: ast.SearchOption): string | undefined {
  return value?.startsWith('"') ? decodeString({ texts: [value] }).join('') : value;
}

export function mappingsOf(entity: EntitySymbol, program: Program): ast.SearchMapping[] {
  const inside = entity.members.filter((member) => member.$type === 'SearchMapping');
  return [...inside, ...program.all('SearchMapping').filter((mapping) => mapping.entity === entity.name)];
}

export function checkMappedEntities(program: Program): void {
  for (const node of program.all('SearchMapping')) requireEntity(node.entity ?? '', spanOf(node, 'entity'), 'searched', program);
}

/** Its own, not the inherited ones. */
export function entriesOf(entity: EntitySymbol, program: Program): Entry[] {
  const check = (name: string, known: readonly string[], span: Span): void => {
    if (known.includes(name)) return;
    program.diagnostics.report('webdsl/search-mapping', span, {
      what: `'${name}'`,
      rule: 'is no option of a search field',
      suggestion: closest(name, known),
    });
  };
  const annotated = (property: string, node: ast.SearchableAnnotation): Entry => {
    for (const option of node.options) check(option.name, [...flags, ...settings], spanOf(option, 'name'));
    const given = Object.fromEntries(node.options.map((option) => [option.name, optionValue(option)]));
    const { name, analyzer, boost = node.boost, subclass, depth } = given;
    return { property, name, analyzer, boost, subclass, depth, isDefault: 'default' in given, span: spanOf(node) };
  };
  const mapped = (node: ast.MappedField): Entry => {
    node.flags.forEach((flag, index) => check(flag, flags, spanOf(node, 'flags', index)));
    const [name, analyzer, boost, subclass, depth] = [node.names, node.analyzers, node.boosts, node.subclasses, node.depths].map((all) =>
      all.at(-1),
    );
    const isDefault = node.isDefault || node.flags.includes('default');
    return { property: node.property, name, analyzer, boost, subclass, depth, isDefault, span: spanOf(node, 'property') };
  };
  return [
    ...entity.members.flatMap((member) =>
      'annotations' in member
        ? member.annotations.flatMap((node) => (node.$type === 'SearchableAnnotation' ? [annotated(member.name, node)] : []))
        : [],
    ),
    ...mappingsOf(entity, program).flatMap(({ entries }) =>
      entries.flatMap((node) => (node.$type === 'MappedField' ? [mapped(node)] : [])),
    ),
  ];
}
