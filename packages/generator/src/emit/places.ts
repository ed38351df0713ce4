import { typeName, type Entity, type Expression, type ExpressionOf, type Initializer, type Property } from '@modelwright/core';
import { arrow, awaited, block, isSure, quote, type Code } from '../code/text.ts';
import { expression, present, required } from './expressions.ts';
import type { Scope } from './scope.ts';
import { valueType } from './types.ts';

/** Whether a property is a `Reference` or `Collection` object, rather than a plain field or a method. */
export function isRelation({ type, derived, transient }: Property): boolean {
  return !derived && !transient && (type.kind === 'entity' || type.kind === 'list' || type.kind === 'set');
}

/** Whether a subtype marks another stored property with `(name)`, which `.name` then reads instead of this entity's. */
function isRenamedBelow({ program }: Scope, entity: string): boolean {
  const renames = ({ name, displayProperty = 'name' }: Entity): boolean =>
    displayProperty !== 'name' && !program.property(name, displayProperty)?.derived;
  const own = program.entities.get(entity);
  return own !== undefined && !renames(own) && program.descendants(entity).some(renames);
}

/** Whether this is a reference that the query of a loop has followed, from the loop's variable on. */
function isJoined(scope: Scope, node: Expression, below = ''): boolean {
  if (node.kind === 'property') return isJoined(scope, node.object, `${node.name}.${below}`);
  return node.kind === 'variable' && scope.pathsRead.get(node.variable)?.some((path) => path.startsWith(below)) === true;
}

/** For an expression that reads a stored reference: the `Reference` itself, which knows its entity's id without loading it. */
export function unloaded(scope: Scope, node: Expression): Code | undefined {
  if (node.kind !== 'property' || node.type.kind !== 'entity' || node.name === 'name') return undefined;
  const property = scope.program.property(node.entity, node.name);
  // A session may still hold an entity that has been deleted, which reads as null.
  if (!property || !isRelation(property) || scope.program.entities.get(node.entity)?.kind === 'session') return undefined;
  const owner = expression(scope, node.object);
  return { text: `${required(scope, owner)}.${scope.program.field(node.entity, node.name)}`, safe: isSure(owner) };
}

export function propertyRead(scope: Scope, node: ExpressionOf<'property'>): Code {
  const { object, entity, name } = node;
  const property = scope.program.property(entity, name);
  const isPrincipal = object.kind === 'session' && entity === 'SecurityContext' && name === 'principal';
  if (isPrincipal && scope.program.application.principal && property?.type.kind === 'entity')
    return awaited(`cx.principal<${scope.entity(property.type.name)}>()`);
  const ownerCode = expression(scope, object);
  const [owner, safe] = [required(scope, ownerCode), isSure(ownerCode)];
  if (!property)
    return name === 'name'
      ? awaited(`${owner}.$name()`, true)
      : { text: `${owner}.${name}`, nonNull: name === 'id' || name === 'version', safe };
  if (name === 'name' && isRenamedBelow(scope, entity)) return awaited(`${owner}.$name()`, true);
  const member = `${owner}.${scope.program.field(entity, name)}`;
  if (property.derived) return awaited(`${member}(cx)`);
  if (property.type.kind === 'entity' && isJoined(scope, node)) return { text: `${member}.joined`, safe };
  return { ...(isRelation(property) ? awaited(`${member}.get()`, property.type.kind !== 'entity') : { text: member }), safe };
}

function propertyWrite(scope: Scope, owner: string, entity: string, name: string, value: string): string {
  const property = scope.program.property(entity, name);
  if (!property)
    return name === 'id' ? `${owner}.id = ${scope.runtime('must')}(${value})` : `Object.assign(${owner}, { ${name}: ${value} })`;
  const member = `${owner}.${scope.program.field(entity, name)}`;
  if (isRelation(property)) return `await ${member}.set(${value})`;
  return property.hooks?.set ? `await ${owner}.$set(${quote(name)}, ${value})` : `${member} = ${value}`;
}

export function assignment(scope: Scope, target: Expression, value: string): string {
  if (target.kind === 'property') return propertyWrite(scope, present(scope, target.object), target.entity, target.name, value);
  if (target.kind === 'dereference') return `await ${present(scope, target.reference)}.set(${value})`;
  return `${expression(scope, target).text} = ${value}`;
}

export function reference(scope: Scope, target: Expression): Code {
  if (target.kind === 'dereference') return expression(scope, target.reference);
  const type = valueType(scope, target.type);
  if (target.kind === 'property' && scope.program.property(target.entity, target.name)) {
    const owner = expression(scope, target.object);
    return { text: `${scope.runtime('refs.property')}<${type}>(${owner.text}, ${quote(target.name)})`, nonNull: true, safe: isSure(owner) };
  }
  const name = target.kind === 'variable' ? target.variable.name : 'name' in target ? target.name : 'value';
  const assignable =
    target.kind === 'variable' || target.kind === 'requestVariable' || (target.kind === 'native' && target.member.form === 'property');
  const value = scope.local(reference, 'value');
  const accessors = [
    arrow('', expression(scope, target).text),
    ...(assignable ? [arrow(value, `(${assignment(scope, target, value)})`)] : []),
  ];
  return {
    text: `${scope.runtime('refs.variable')}<${type}>(${quote(name)}, ${quote(typeName(target.type))}, ${accessors.join(', ')})`,
    nonNull: true,
  };
}

export function initializers(scope: Scope, owner: string, entity: string, assignments: readonly Initializer[]): string[] {
  return assignments.map(
    ({ property, value }) => `${scope.at(value.span)}${propertyWrite(scope, owner, entity, property, expression(scope, value).text)};`,
  );
}

export function creation(scope: Scope, node: ExpressionOf<'new'>): Code {
  const { entity, assignments, bare } = node;
  const made = bare
    ? { text: `cx.work.blank(${scope.entity(entity)})`, nonNull: true }
    : awaited(`cx.work.create(${scope.entity(entity)})`, true);
  if (assignments.length === 0) return made;
  const name = scope.local(node, `new${entity}`);
  return awaited(`${scope.runtime('also')}(${made.text}, ${arrow(name, block(initializers(scope, name, entity, assignments)))})`, true);
}
