import type { Entity, Expression, Invariant, ModelFunction, Property } from '@modelwright/core';
import { arrayLiteral, block, key, objectLiteral, quote } from '../code/text.ts';
import { expression } from './expressions.ts';
import { contextParameter, signatureAndBody } from './functions.ts';
import { initializers, isRelation } from './places.ts';
import type { Scope } from './scope.ts';
import { statements } from './statements.ts';
import { presentType, resultType, valueType } from './types.ts';

export function entityClass(scope: Scope, entity: Entity): string {
  const { name, parent, properties, functions } = entity;
  const fields = properties.filter(({ derived }) => !derived).map((property) => field(scope, entity, property));
  const sections = [
    fields.join('\n'),
    ...properties.map((property) => property.derived && scope.declaration(() => derivedMethod(scope, entity, property))),
    ...functions.map((each) => scope.declaration(() => method(scope, entity, each))),
    `static override readonly $definition: ${scope.runtimeType('EntityDefinition')} = ${definition(scope, entity)};`,
  ];
  return `${scope.at(entity.span)}export class ${scope.entity(name)} extends ${scope.entity(parent ?? 'Entity')} ${block([sections.filter(Boolean).join('\n\n')])}`;
}

function field(scope: Scope, entity: Entity, property: Property): string {
  const { type } = property;
  const name = scope.program.field(entity.name, property.name);
  if (!isRelation(property)) return `${scope.at(property.span)}declare ${name}: ${valueType(scope, type)};`;
  const [holder, target] = 'element' in type ? ['Collection', type.element] : ['Reference', type];
  return `${scope.at(property.span)}declare readonly ${name}: ${scope.runtimeType(holder)}<${presentType(scope, target)}>;`;
}

const cachedCall = (scope: Scope, member: string, compute: string): string =>
  `${scope.runtime('entities.cached')}(cx, this, ${quote(member)}, ${compute})`;

function derivedMethod(scope: Scope, entity: Entity, { name, type, derived, span }: Property): string {
  const value = derived ? expression(scope, derived.value).text : 'null';
  const result = derived?.cached ? cachedCall(scope, name, `async () => ${value}`) : value;
  const overrides = entity.parent && scope.program.property(entity.parent, name);
  return `${scope.at(span)}${overrides ? 'override ' : ''}async ${scope.program.field(entity.name, name)}(${contextParameter(scope)}): ${resultType(scope, type)} ${block([`return ${result};`])}`;
}

function method(scope: Scope, entity: Entity, declared: ModelFunction): string {
  const overrides = scope.program
    .lineage(entity.name)
    .slice(1)
    .some(({ functions }) => functions.some((each) => each.key === declared.key));
  const rest = signatureAndBody(scope, declared, (compute) => cachedCall(scope, `${entity.name}.${declared.key}`, compute));
  return `${scope.at(declared.span)}${overrides ? 'override ' : ''}async ${scope.program.method(entity.name, declared.key)}${rest}`;
}

/** A member of the definition that the runtime calls with an instance. */
function callback(scope: Scope, entity: Entity, name: string, body: () => string, extra = ''): string {
  return scope.declaration(() => `${name}: async (cx, self: ${scope.entity(entity.name)}${extra}) => ${body()}`, 'self');
}

function computed(scope: Scope, entity: Entity, name: string, value: Expression | undefined): string | undefined {
  return value && scope.at(value.span) + callback(scope, entity, name, () => expression(scope, value).text);
}

function definition(scope: Scope, entity: Entity): string {
  const { name, kind, displayProperty, properties, invariants, values, construct } = entity;
  const defaults = properties.flatMap((property) =>
    property.defaultValue ? [{ property: property.name, value: property.defaultValue }] : [],
  );
  const indexes = scope.program.facts.indexes.of(name).map((names) => `[${names.map(quote).join(', ')}]`);
  const renamedValues = (values ?? []).flatMap((value) => (value.renamedFrom ? [`${key(value.name)}: ${quote(value.renamedFrom)}`] : []));
  return objectLiteral([
    `name: ${quote(name)}`,
    entity.renamedFrom !== undefined && `renamedFrom: ${quote(entity.renamedFrom)}`,
    kind !== 'entity' && `kind: ${quote(kind)}`,
    displayProperty !== undefined && `display: ${quote(displayProperty)}`,
    `properties: ${block(properties.map((property) => `${key(property.name)}: ${propertyDefinition(scope, entity, property)},`))}`,
    indexes.length > 0 && `indexes: ${arrayLiteral(indexes)}`,
    invariants.length > 0 && `invariants: ${arrayLiteral(invariants.map((each) => invariant(scope, entity, each)))}`,
    values && `values: ${objectLiteral(values.map((value) => `${key(value.name)}: ${quote(value.label)}`))}`,
    renamedValues.length > 0 && `valuesRenamedFrom: ${objectLiteral(renamedValues)}`,
    defaults.length > 0 && callback(scope, entity, 'defaults', () => block(initializers(scope, 'self', name, defaults))),
    construct.length > 0 && callback(scope, entity, 'construct', () => block(statements(scope, construct))),
  ]);
}

function invariant(scope: Scope, entity: Entity, { when, properties, condition, message }: Invariant): string {
  return objectLiteral([
    when !== 'save' && `when: ${quote(when)}`,
    `properties: [${properties.map(quote).join(', ')}]`,
    computed(scope, entity, 'check', condition),
    computed(scope, entity, 'message', message),
  ]);
}

function propertyDefinition(scope: Scope, entity: Entity, property: Property): string {
  const { name, type, inverse, identity, hooks } = property;
  const member = scope.program.field(entity.name, name);
  const target = 'element' in type ? type.element : type;
  const kind =
    target.kind === 'entity'
      ? ({ list: 'List', set: 'Set' }[type.kind as string] ?? 'Reference')
      : type.kind === 'primitive'
        ? type.name
        : 'Other';
  const hook = (event: string, functionKey: string | undefined, value = target): string | undefined =>
    functionKey &&
    callback(
      scope,
      entity,
      event,
      () => `self.${scope.program.method(entity.name, functionKey)}(cx, value as ${valueType(scope, value)})`,
      ', value',
    );
  return objectLiteral([
    // Under the key `constructor`, TypeScript would widen the type's name to a string.
    `type: ${quote(kind === 'Placeholder' ? 'String' : kind)}${name in Object.prototype ? ' as const' : ''}`,
    target.kind === 'entity' && `target: ${quote(target.name)}`,
    member !== name && `field: ${quote(member)}`,
    property.renamedFrom !== undefined && `renamedFrom: ${quote(property.renamedFrom)}`,
    !property.transient && computed(scope, entity, 'initial', property.defaultValue),
    property.derived && callback(scope, entity, 'derive', () => `self.${member}(cx)`),
    inverse && `inverse: ${quote(inverse.property)}`,
    inverse?.declared && 'mirror: true',
    identity && 'identity: true',
    computed(scope, entity, 'takenMessage', identity?.takenMessage),
    computed(scope, entity, 'emptyMessage', identity?.emptyMessage),
    kind === 'Other' && 'element' in type && 'many: true',
    ...(['transient', 'referenceOnly', 'composite', 'notNull', 'notEmpty'] as const).map((flag) => property[flag] && `${flag}: true`),
    property.length !== undefined && `length: ${property.length}`,
    property.format !== undefined && `format: ${quote(property.format)}`,
    computed(scope, entity, 'allowed', property.allowed),
    hook('onSet', hooks?.set, type),
    hook('onAdd', hooks?.add),
    hook('onRemove', hooks?.remove),
  ]);
}
