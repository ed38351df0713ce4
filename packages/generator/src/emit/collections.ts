import type { CollectionItem, ExpressionOf, Mutation } from '@modelwright/core';
import { arrow, awaited, block, quote, type Code } from '../code/text.ts';
import { argumentList, condition, expression, present } from './expressions.ts';
import { loopParts } from './loops.ts';
import { isRelation } from './places.ts';
import type { Scope } from './scope.ts';
import { presentType, valueType } from './types.ts';

export function collection(scope: Scope, node: ExpressionOf<'collection'>): Code {
  const { items, type } = node;
  const plain = items.filter((item) => item.kind !== 'each');
  const start = `[${plain.length === items.length ? argumentList(scope, plain) : ''}] as ${presentType(scope, type)}`;
  let list: Code = { text: start, nonNull: true, loose: true };
  if (plain.length < items.length) {
    const name = scope.local(node, 'items');
    list = awaited(`${scope.runtime('also')}(${start}, ${arrow(name, block(pushes(scope, name, items)))})`, true);
  }
  return type.kind === 'set' && items.length > 0 ? { text: `${scope.runtime('collections.unique')}(${list.text})`, nonNull: true } : list;
}

function pushes(scope: Scope, list: string, items: readonly CollectionItem[]): string[] {
  return items.map((item) => {
    if (item.kind !== 'each') return `${list}.push(${expression(scope, item).text});`;
    const { declaration, items: source } = loopParts(scope, item.loop);
    return `for (${declaration} of ${source}) ${block(pushes(scope, list, item.items))}`;
  });
}

export function quantifier(scope: Scope, node: ExpressionOf<'quantifier'>): Code {
  const { declaration, items } = loopParts(scope, node.loop);
  const all = node.quantifier === 'all';
  const test = all ? `!${present(scope, node.condition)}` : condition(scope, node.condition);
  return awaited(`(async () => ${block([`for (${declaration} of ${items}) if (${test}) return ${!all};`, `return ${all};`])})()`, true);
}

const forSets: Partial<Record<Mutation, string>> = { add: 'addUnique', addAll: 'addAllUnique' };

/** `wanted`: whether anything uses the collection that it gives. */
export function mutation(scope: Scope, node: ExpressionOf<'mutate'>, wanted: boolean): Code {
  const { collection: target, operation } = node;
  const property = target.kind === 'property' ? scope.program.property(target.entity, target.name) : undefined;
  if (target.kind === 'property' && property && isRelation(property)) {
    const relation = `${present(scope, target.object)}.${scope.program.field(target.entity, target.name)}`;
    const change = (owner: string): string =>
      `${owner}.${operation === 'set' ? 'setAt' : operation}(${argumentList(scope, node.arguments)})`;
    if (!wanted) return awaited(change(relation));
    const name = scope.local(node, 'collection');
    return awaited(`(await ${scope.runtime('also')}(${relation}, ${arrow(name, change(name))})).get()`, true);
  }

  const name = (target.type.kind === 'set' && forSets[operation]) || operation;
  if (target.kind === 'dereference') {
    // The place may be an entity's property, whose inverse and hooks must learn of the change.
    const args = argumentList(scope, node.arguments, present(scope, target.reference), quote(name));
    return awaited(`${scope.runtime('refs.change')}(${args})`, true);
  }
  const element = 'element' in target.type ? valueType(scope, target.type.element) : 'unknown';
  return {
    text: `${scope.runtime(`collections.${name}`)}<${element}>(${argumentList(scope, [target, ...node.arguments])})`,
    nonNull: true,
  };
}
