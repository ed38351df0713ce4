import type { Loop, Type } from '@modelwright/core';
import { arrow, awaited, tight, type Code } from '../code/text.ts';
import { cast } from './conversions.ts';
import { argumentList, condition, expression, required } from './expressions.ts';
import { loopQuery } from './loop-queries.ts';
import { isRelation } from './places.ts';
import type { Scope } from './scope.ts';
import { binding, presentType, valueType } from './types.ts';

/** The items that a loop goes over, filtered and sorted, and the declaration of its variable. */
export function loopParts(scope: Scope, loop: Loop): { readonly items: string; readonly declaration: string } {
  const { variable, where, orderBy, limit, offset } = loop;
  const { code, hasNulls } = source(scope, loop);
  const changes = scope.program.facts.changing.has(variable);
  const parameter = binding(scope, variable, !hasNulls);
  const declaration = `${changes ? 'let' : 'const'} ${scope.local(variable, variable.name)}`;
  const item = scope.nonNull.has(variable) ? presentType(scope, variable.type) : valueType(scope, variable.type);

  const queried = loopQuery(scope, loop, item);
  if (queried) return { items: queried, declaration };

  let items = code;
  if (where) items = awaited(`${scope.runtime('collections.filter')}<${item}>(${items.text}, ${arrow(parameter, condition(scope, where))})`, true);
  if (orderBy.length > 0) {
    const keys = arrow(parameter, `[${argumentList(scope, orderBy.map(({ key }) => key))}]`);
    items = awaited(`${scope.runtime('collections.sort')}<${item}>(${items.text}, ${keys}, [${orderBy.map(({ descending }) => descending).join(', ')}])`, true);
  }
  if (limit || offset) {
    const bounds = [offset, limit].map((bound) => (bound ? expression(scope, bound).text : 'null')).join(', ');
    items = { text: `${scope.runtime('collections.slice')}<${item}>(${items.text}, ${bounds})`, nonNull: true };
  }
  return { items: changes ? `${tight(items)} as (${item})[]` : items.text, declaration };
}

function source(scope: Scope, { source, variable }: Loop): { code: Code; hasNulls: boolean } {
  if (source.kind === 'entities') return { code: awaited(`cx.work.all(${scope.entity(source.entity)})`, true), hasNulls: false };
  if (source.kind === 'range') {
    return { code: { text: `${scope.runtime('collections.range')}(${argumentList(scope, [source.from, source.to])})`, nonNull: true }, hasNulls: false };
  }
  const { collection } = source;
  const element: Type = 'element' in collection.type ? collection.type.element : variable.type;
  const items = required(scope, expression(scope, collection));
  const converted = cast(scope, element, variable.type, { text: 'item' }).text;
  if (converted !== 'item') return { code: { text: `${items}.map((item) => ${converted})`, nonNull: true }, hasNulls: true };
  const property = collection.kind === 'property' ? scope.program.property(collection.entity, collection.name) : undefined;
  // A copy, as the body may change the collection.
  return { code: { text: `[...${items}]`, nonNull: true }, hasNulls: !(property && isRelation(property)) };
}
