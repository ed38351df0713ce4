import type { Element, Expression, Loop, Type } from '@modelwright/core';
import { pathsRead } from '../analysis/reads.ts';
import { arrow, awaited, tight, type Code } from '../code/text.ts';
import { cast } from './conversions.ts';
import { argumentList, condition, expression, required } from './expressions.ts';
import { loopQuery } from './loop-queries.ts';
import { isRelation } from './places.ts';
import { queryExpression } from './queries.ts';
import type { Scope } from './scope.ts';
import { binding, presentType, valueType } from './types.ts';

export interface LoopParts {
  /** Filtered and sorted. */
  readonly items: string;
  /** Finding them cannot meet a null. */
  readonly safe?: boolean;
  /** Of the loop's variable. */
  readonly declaration: string;
}

/** Given the page elements that the loop shows, its query fetches only what they read. */
export function loopParts(scope: Scope, loop: Loop, shown?: readonly Element[]): LoopParts {
  const { variable, where, orderBy, limit, offset } = loop;
  const reads = (entity: string, judged = loop): string[] | undefined => {
    const paths = shown && pathsRead(scope.program, entity, judged, shown);
    scope.pathsRead.set(variable, paths);
    return paths;
  };
  scope.pathsRead.delete(variable);
  const { code, hasNulls } = source(scope, loop, reads);
  const changes = scope.program.facts.changing.has(variable);
  const parameter = binding(scope, variable, !hasNulls);
  const declaration = `${changes ? 'let' : 'const'} ${scope.local(variable, variable.name)}`;
  const item = scope.nonNull.has(variable) ? presentType(scope, variable.type) : valueType(scope, variable.type);

  const queried = loopQuery(scope, loop, item, (entity) => reads(entity, { ...loop, where: undefined, orderBy: [] }));
  if (queried) return { items: queried, declaration };

  let items = code;
  if (where)
    items = awaited(`${scope.runtime('collections.filter')}<${item}>(${items.text}, ${arrow(parameter, condition(scope, where))})`, true);
  if (orderBy.length > 0) {
    const keys = arrow(
      parameter,
      `[${argumentList(
        scope,
        orderBy.map(({ key }) => key),
      )}]`,
    );
    items = awaited(
      `${scope.runtime('collections.sort')}<${item}>(${items.text}, ${keys}, [${orderBy.map(({ descending }) => descending).join(', ')}])`,
      true,
    );
  }
  if (limit || offset) {
    const bounds = [offset, limit].map((bound) => (bound ? expression(scope, bound).text : 'null')).join(', ');
    items = { text: `${scope.runtime('collections.slice')}<${item}>(${items.text}, ${bounds})`, nonNull: true };
  }
  return { items: changes ? `${tight(items)} as (${item})[]` : items.text, safe: items.safe, declaration };
}

/** The entity whose rows a query gives, each as it is. */
function rowsOf(node: Expression): string | undefined {
  if (node.kind !== 'query') return undefined;
  const {
    from: [first],
    select: [selected, ...more],
    distinct,
    groupBy,
  } = node.query;
  const isFirst = !selected || (selected.kind === 'path' && selected.alias === first?.alias && selected.properties.length === 0);
  // After a right join, the first source may be null.
  if (node.query.joins.some(({ side }) => side === 'right')) return undefined;
  return isFirst && more.length === 0 && !distinct && groupBy.length === 0 ? first?.entity : undefined;
}

function source(
  scope: Scope,
  { source, variable }: Loop,
  reads: (entity: string) => string[] | undefined,
): { code: Code; hasNulls: boolean } {
  if (source.kind === 'entities')
    return { code: { ...awaited(`cx.work.all(${scope.entity(source.entity)})`, true), safe: true }, hasNulls: false };
  if (source.kind === 'range') {
    return {
      code: { text: `${scope.runtime('collections.range')}(${argumentList(scope, [source.from, source.to])})`, nonNull: true },
      hasNulls: false,
    };
  }
  const { collection } = source;
  const element: Type = 'element' in collection.type ? collection.type.element : variable.type;
  const converted = cast(scope, element, variable.type, { text: 'item' }).text;
  const entity = converted === 'item' && variable.type.kind === 'entity' ? rowsOf(collection) : undefined;
  if (entity && collection.kind === 'query')
    return { code: queryExpression(scope, collection, { entity, reads: reads(entity) }), hasNulls: false };
  const items = required(scope, expression(scope, collection));
  if (converted !== 'item') return { code: { text: `${items}.map((item) => ${converted})`, nonNull: true }, hasNulls: true };
  const property = collection.kind === 'property' ? scope.program.property(collection.entity, collection.name) : undefined;
  // A copy, as the body may change the collection.
  return { code: { text: `[...${items}]`, nonNull: true }, hasNulls: !(property && isRelation(property)) };
}
