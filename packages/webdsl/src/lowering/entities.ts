import { closest, type Entity, type Expression, type Invariant, type Property } from '@modelwright/core';
import { AstUtils } from 'langium';
import { isConstructor } from '../declarations/functions.ts';
import { annotationNamed } from '../declarations/properties.ts';
import type * as ast from '../generated/ast.ts';
import { findProperty, type EntitySymbol, type Program, type PropertySymbol } from '../scopes/program.ts';
import type { Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, elementOf, intType, isText, isUnknown, listOf, stringType, voidType } from '../types/relations.ts';
import { expectType, lowerAs, lowerExpression } from './expression.ts';
import { entityScope, isolate, lowerFunction, lowerFunctionBody } from './functions.ts';

const flags = ['id', 'name', 'transient', 'cache', 'inverse-reference-only'];
/** Hints to Hibernate and to old page derivation, which change nothing here. */
const hints = ['optional', 'index', 'inline', 'select', 'collation', 'lazy'];
const settings = ['default', 'length', 'format', 'allowed', 'iderror', 'idemptyerror'];

export function lowerEntity(symbol: EntitySymbol, program: Program): Entity {
  const { kind, name, renamedFrom, span, members, displayProperty, values } = symbol;
  const scope = entityScope(symbol, program);
  const properties = [...symbol.properties.values()];
  const checks = (nodes: readonly (ast.Annotation | ast.EntityMember)[], at?: string): Invariant[] =>
    nodes.flatMap((node) => (node.$type === 'Validation' ? [lowerInvariant(node, at, symbol, scope)] : []));
  const invariants = members.flatMap((node) =>
    node.$type === 'Property' || node.$type === 'PropertyExtension' ? checks(node.annotations, node.name) : checks([node]),
  );
  const construct = members.flatMap((node) =>
    node.$type === 'FunctionDefinition' && isConstructor(node, symbol)
      ? [isolate(node.body, lowerFunctionBody(node.body, name, voidType, span, scope))]
      : [],
  );
  const functions = [...symbol.functions.values()]
    .flat()
    .filter(({ isStatic }) => !isStatic)
    .map((each) => lowerFunction(each, program));
  const parent = symbol.parent?.name;
  return {
    kind,
    name,
    renamedFrom,
    parent,
    properties: properties.map((each) => lowerProperty(each, scope)),
    displayProperty,
    invariants,
    functions,
    construct,
    values,
    span,
  };
}

function lowerInvariant(node: ast.Validation, property: string | undefined, entity: EntitySymbol, scope: Scope): Invariant {
  const when = ({ validate: 'save', validatecreate: 'create', validateupdate: 'update', validatedelete: 'delete' } as const)[node.when];
  const read = AstUtils.streamAst(node.condition)
    .toArray()
    .flatMap((each) => {
      const part = each as ast.Expression;
      const isOwn = part.$type === 'Name' || (part.$type === 'Member' && part.object.$type === 'Name' && part.object.name === 'this');
      return isOwn && findProperty(entity, part.name) ? [part.name] : [];
    });
  const [condition, message] = [
    lowerAs(node.condition, boolType, 'A condition', scope),
    lowerAs(node.message, stringType, 'A message', scope),
  ];
  return { when, condition, message, properties: property ? [property] : [...new Set(read)], span: spanOf(node) };
}

function lowerProperty({ model, node, annotations }: PropertySymbol, scope: Scope): Property {
  const { name, type } = model;
  const given = new Map<string, ast.Expression | undefined>();
  for (const annotation of annotations) {
    if (annotation.$type === 'NotAnnotation') model[annotation.what === 'null' ? 'notNull' : 'notEmpty'] = true;
    if (annotation.$type === 'Renaming') model.renamedFrom = annotation.name;
    if (annotation.$type !== 'NamedAnnotation') continue;
    const refuse = (rule: string, suggestion?: string, severity?: 'warning'): void =>
      scope.diagnostics.report('webdsl/annotation', spanOf(annotation), { name: annotation.name, rule, suggestion }, severity);
    const known = [...flags, ...hints, ...settings];
    if (!known.includes(annotation.name)) {
      const suggestion = closest(annotation.name, [...known, 'inverse', 'validate', 'searchable']);
      // Applications have bare words here that mean nothing to WebDSL. Only what looks like a slip is refused.
      const isHarmless = !suggestion && !annotation.value && annotation.arguments.length === 0;
      refuse(
        `is not a valid property annotation${isHarmless ? ', and changes nothing' : ''}`,
        suggestion,
        isHarmless ? 'warning' : undefined,
      );
    } else if (settings.includes(annotation.name) && !annotation.value) refuse("needs a value after '='");
    else if (annotation.name === 'cache' && !node?.value) refuse('is only allowed on a derived property');
    else if (
      ['length', 'format'].includes(annotation.name) &&
      annotation.value &&
      lowerExpression(annotation.value, scope).kind !== 'literal'
    )
      refuse('needs a literal value');
    else if (annotation.name === 'length' && !isText(type) && !isUnknown(type)) refuse('is only allowed on a property of a string type');
    else if (annotation.name === 'allowed' && (elementOf(type) ?? type).kind !== 'entity')
      refuse('is only allowed on a reference to entities');
    else if (annotation.name === 'length' && annotation.value?.$type === 'Unary') refuse('cannot be negative');
    else if (annotation.name === 'default' && node?.value) refuse('changes nothing on a derived property', undefined, 'warning');
    else if (/^id\w/.test(annotation.name) && !annotationNamed({ annotations }, 'id'))
      refuse("changes nothing without 'id'", undefined, 'warning');
    else given.set(annotation.name, annotation.value);
  }
  const valueOf = (key: string, expected = type): Expression | undefined => {
    const value = given.get(key);
    return value && lowerAs(value, expected, `The ${key} of '${name}'`, scope);
  };
  const [length, format, allowed] = [valueOf('length', intType), valueOf('format', stringType), given.get('allowed')];
  if (node?.value)
    model.derived = {
      value: lowerAs(node.value, type, `The expression of the derived property '${name}'`, scope),
      cached: given.has('cache'),
    };
  if (given.has('default')) model.defaultValue = valueOf('default');
  if (given.has('id')) model.identity = { takenMessage: valueOf('iderror', stringType), emptyMessage: valueOf('idemptyerror', stringType) };
  if (given.has('inverse-reference-only')) model.referenceOnly = true;
  if (length?.kind === 'literal') model.length = Number(length.value);
  if (format?.kind === 'literal') model.format = String(format.value);
  if (allowed) {
    const element = elementOf(type) ?? type;
    const choices = lowerExpression(allowed, scope);
    model.allowed = expectType(
      choices,
      choices.type.kind === 'set' ? { kind: 'set', element } : listOf(element),
      `The allowed values of '${name}'`,
      scope,
    );
  }
  return model;
}
