import { typeName } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { findProperty, type Program, type PropertySymbol } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { elementOf, entityType, fits, isUnknown } from '../types/relations.ts';

const inverseOf = ({ annotations }: PropertySymbol): ast.InverseAnnotation | undefined =>
  annotations.find((each) => each.$type === 'InverseAnnotation');

/** Links both sides of each relation. */
export function declareInverses(program: Program): void {
  for (const { properties } of program.entities.values()) {
    for (const property of properties.values()) {
      const node = inverseOf(property);
      const rule = node && link(property, node, program);
      if (node && rule)
        program.diagnostics.report('webdsl/inverse', spanOf(node), { name: `${property.owner.name}.${property.model.name}`, rule });
    }
  }
}

/** Gives the rule that the annotation breaks, if any. */
function link(property: PropertySymbol, node: ast.InverseAnnotation, program: Program): string | undefined {
  const { model, owner } = property;
  const target = elementOf(model.type) ?? model.type;
  if (target.kind !== 'entity')
    return `only a reference to a defined entity type can have one${isUnknown(target) ? '' : `, and its type is ${typeName(model.type)}`}`;
  const otherName = `${node.entity ?? target.name}.${node.property}`;
  const other = findProperty(program.entities.get(node.entity ?? target.name), node.property);
  if (!other) return `${otherName} does not exist`;
  if (other.derived || property.derived) return `${other.derived ? otherName : 'it'} is a derived property`;
  if (other.model.transient || model.transient) return `${other.model.transient ? otherName : 'it'} is transient`;
  if (property.annotations.filter(({ $type }) => $type === 'InverseAnnotation').length > 1) return 'a property can have only one';
  const back = elementOf(other.model.type) ?? other.model.type;
  const related = (a: string, b: typeof back): boolean => fits(entityType(a), b, program) || fits(b, entityType(a), program);
  if (!related(owner.name, back) || !related(other.owner.name, target)) {
    return `the types ${typeName(model.type)} and ${typeName(other.model.type)} do not refer to each other's entities`;
  }
  if (model.type.kind === 'list' && other.model.type.kind === 'list') return 'both sides are lists, so make one a set';
  if (other !== property && inverseOf(other)) return 'inverse annotations cannot be declared on both sides, so remove one';
  if (other.model.inverse) return `${otherName} is already the inverse of '${other.model.inverse.property}'`;
  other.model.inverse = { property: model.name, declared: false };
  model.inverse = { property: other.model.name, declared: true };
  return undefined;
}
