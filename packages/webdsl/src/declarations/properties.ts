import { closest, isPrimitive, primitive, typeName, type Property, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { duplicates } from '../scopes/maps.ts';
import { allProperties, findProperty, type EntitySymbol, type Program, type PropertySymbol } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { elementOf, fits, intType, isNumber, isText, isUnknown } from '../types/relations.ts';
import { resolveType } from '../types/resolve.ts';
import { declareInverses } from './inverses.ts';

export const implicitProperties = new Map<string, Type>([
  ['id', primitive('UUID')],
  ['version', intType],
  ['created', primitive('DateTime')],
  ['modified', primitive('DateTime')],
]);

export function addImpliedProperty(owner: EntitySymbol, model: Property): void {
  owner.properties.set(model.name, { owner, model, annotations: [], derived: model.derived !== undefined });
}

export function annotationNamed({ annotations }: Pick<PropertySymbol, 'annotations'>, name: string): ast.NamedAnnotation | undefined {
  return annotations.find(
    (annotation): annotation is ast.NamedAnnotation => annotation.$type === 'NamedAnnotation' && annotation.name === name,
  );
}

export const identityOf = (entity: EntitySymbol): PropertySymbol | undefined =>
  allProperties(entity).find((property) => annotationNamed(property, 'id'));

export function declareProperties(program: Program): void {
  const entities = [...program.entities.values()];
  for (const entity of entities) {
    const nodes = entity.members.filter((member) => member.$type === 'Property');
    for (const node of duplicates(nodes, ({ name }) => name.toLowerCase()).flat()) reportDuplicate(node, entity, program);
    for (const node of nodes) declareProperty(node, entity, program);
  }
  for (const entity of entities) {
    for (const node of entity.members) {
      if (node.$type === 'Property' && !mayHide(entity, node.name, program)) reportDuplicate(node, entity, program);
      if (node.$type !== 'PropertyExtension') continue;
      const property = findProperty(entity, node.name);
      if (property) property.annotations.push(...node.annotations);
      else reportUnknownProperty(entity, node.name, spanOf(node, 'name'), program);
    }
  }
  for (const entity of entities) checkNaming(entity, program);
  declareInverses(program);
}

/** A derived property may be derived anew in a subtype. Any other is declared once. */
function mayHide(entity: EntitySymbol, name: string, program: Program): boolean {
  const [own, inherited] = [entity.properties.get(name), findProperty(entity.parent, name)];
  return !own || !inherited || (own.derived && inherited.derived && fits(own.model.type, inherited.model.type, program));
}

export function reportUnknownProperty(entity: EntitySymbol, name: string, span: Property['span'], program: Program): void {
  const suggestion = closest(name, [...allProperties(entity).map(({ model }) => model.name), ...implicitProperties.keys()]);
  program.diagnostics.report('webdsl/unknown-property', span, { type: entity.name, name, suggestion });
}

function reportDuplicate(node: ast.Property, entity: EntitySymbol, program: Program): void {
  program.diagnostics.report('webdsl/duplicate', spanOf(node, 'name'), {
    what: `The property '${node.name}' of the entity ${entity.name}`,
  });
}

function declareProperty(node: ast.Property, owner: EntitySymbol, program: Program): void {
  const { name } = node;
  const type = resolveType(node.type, program);
  const transient = annotationNamed(node, 'transient') !== undefined;
  if (implicitProperties.has(name) || name === owner.name) {
    program.diagnostics.report('webdsl/reserved-name', spanOf(node, 'name'), { name, what: `a property of ${owner.name}` });
  }
  const rule = isUnknown(type) ? undefined : typeRule(node, type, transient || node.value !== undefined);
  if (rule) program.diagnostics.report('webdsl/property-type', spanOf(node.type), { name, type: typeName(type), rule });
  const model: Property = {
    name,
    type,
    span: spanOf(node),
    ...(transient && { transient }),
    ...(node.kind === '<>' && { composite: true }),
  };
  if (!owner.properties.has(name))
    owner.properties.set(name, { owner, model, node, annotations: [...node.annotations], derived: node.value !== undefined });
}

function typeRule({ kind }: ast.Property, type: Type, unstored: boolean): string | undefined {
  const target = elementOf(type) ?? type;
  if (target.kind === 'void' || target.kind === 'null') return 'it has no values';
  if (unstored) return undefined;
  if (target !== type && target.kind !== 'entity') return 'a stored collection must hold entities';
  if (target.kind === 'entity' && target.name === 'Entity') return 'a stored reference must name a defined entity';
  if (target.kind !== 'entity' && (target.kind !== 'primitive' || isPrimitive(type, ['Double', 'Placeholder']))) {
    return "only primitive and entity types are stored, so mark it 'transient'";
  }
  if (kind === '::' && target.kind === 'entity') return "'::' expects a simple type, so write ':' or '->'";
  return (kind === '->' || kind === '<>') && target.kind !== 'entity'
    ? `'${kind}' expects a reference to an entity, so write ':' or '::'`
    : undefined;
}

/** The `name` and `id` annotations. */
function checkNaming(entity: EntitySymbol, program: Program): void {
  const refuse = (property: PropertySymbol, name: string, rule: string): void =>
    program.diagnostics.report('webdsl/annotation', spanOf(annotationNamed(property, name) ?? property.node ?? { $type: '' }), {
      name,
      rule,
    });
  const own = [...entity.properties.values()];
  const [named, ...alsoNamed] = own.filter((property) => annotationNamed(property, 'name'));
  const plain = entity.properties.get('name');
  for (const property of alsoNamed) refuse(property, 'name', `is allowed only once in the entity ${entity.name}`);
  if (named && plain && named !== plain)
    refuse(named, 'name', `clashes with the name property of ${entity.name}: an entity cannot have both`);
  entity.displayProperty = (named ?? plain)?.model.name;
  for (const property of own.filter((each) => annotationNamed(each, 'id'))) {
    const { type } = property.model;
    if (entity.kind === 'session') refuse(property, 'id', 'is not allowed in a session entity');
    else if (allProperties(entity).filter((each) => annotationNamed(each, 'id')).length > 1)
      refuse(property, 'id', 'is allowed only once in an entity and its ancestors');
    else if (!isText(type) && !isNumber(type) && !isUnknown(type))
      refuse(property, 'id', `needs a property of a string type or a number, not ${typeName(type)}`);
    else if (property.derived || property.model.transient) refuse(property, 'id', 'needs a stored property');
  }
}
