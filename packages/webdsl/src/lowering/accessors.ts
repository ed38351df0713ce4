import type { Expression, Span, Statement } from '@modelwright/core';
import { capitalize } from '../scopes/maps.ts';
import { allProperties, type EntitySymbol, type FunctionSymbol } from '../scopes/program.ts';
import { readVariable, type Scope } from '../scopes/scope.ts';
import { elementOf, voidType } from '../types/relations.ts';
import type { Candidate } from './expressions/calls.ts';
import { requireProperty } from './expressions/members.ts';

/** `extend function setX` only adds to a change. A call of `setX` makes the change, which then runs it. */
export function isHook({ key, entity }: FunctionSymbol): boolean {
  return allProperties(entity).some(({ model }) => Object.values(model.hooks ?? {}).includes(key));
}

/** `getX()`, `setX(value)`, `addToX(item)` and `removeFromX(item)`. */
export function accessorsOf(entity: EntitySymbol | undefined, object: Expression, name: string, scope: Scope): Candidate[] {
  const [, verb, suffix] = /^(get|set|addTo|removeFrom)(.+)$/.exec(name) ?? [];
  const property = verb ? allProperties(entity).find(({ model }) => capitalize(model.name) === suffix) : undefined;
  const read = (owner: Expression, span: Span): Expression =>
    requireProperty(owner, property?.model.name ?? 'name', span, () => span, scope);
  if (verb === 'get' && (property || suffix === 'Name')) return [{ name, parameters: [], build: (_, span) => read(object, span) }];
  if (!property || property.derived) return [];
  const { type } = property.model;
  if (verb === 'set') {
    const build: Candidate['build'] = (values, span) => {
      const [owner, value] = [
        { name: 'owner', type: object.type },
        { name: 'value', type },
      ];
      const body: Statement[] = [{ kind: 'assign', target: read(readVariable(owner, span), span), value: readVariable(value, span), span }];
      const callee: Expression = {
        kind: 'lambda',
        parameters: [owner, value],
        body,
        type: { kind: 'function', parameters: [object.type, type], result: voidType },
        span,
      };
      return { kind: 'invoke', callee, arguments: [object, ...values], type: voidType, span };
    };
    return [{ name, parameters: [type], build }];
  }
  const element = elementOf(type);
  const operation = verb === 'addTo' ? 'add' : 'remove';
  const build: Candidate['build'] = (values, span) => ({
    kind: 'mutate',
    operation,
    collection: read(object, span),
    arguments: values,
    type,
    span,
  });
  return element ? [{ name, parameters: [element], build }] : [];
}
