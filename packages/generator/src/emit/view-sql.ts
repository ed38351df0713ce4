import { isPrimitive, type Expression, type ExpressionOf, type UiElement, type UiView } from '@modelwright/core';
import { substitute } from '../analysis/walk.ts';
import { key, objectLiteral, quote } from '../code/text.ts';
import { queryObject } from './queries.ts';
import { RowRule } from './row-rules.ts';
import type { Scope } from './scope.ts';
import { isNumber } from './types.ts';

// The derived properties that a view's tables sort, search or list by, as SQL where it can say the same.

const maxInlining = 8;

const sqlFunctions = new Map(
  Object.entries({
    'numbers.floatValue': 'toFloat',
    'numbers.doubleValue': 'toDouble',
    'numbers.round': 'round',
    'numbers.floor': 'floor',
    'numbers.ceil': 'ceil',
    'numbers.abs': 'abs',
    'strings.length': 'length',
    'strings.trim': 'trim',
    'strings.toLowerCase': 'lower',
    'strings.toUpperCase': 'upper',
    'collections.length': 'size',
  }),
);

function namesIn({ columns = [], sort = [], path = [], items, children = [], opens = [] }: UiElement): string[] {
  return [
    ...[...columns, ...sort].flatMap((each) => each.path),
    ...path,
    ...(items?.path?.slice(-1) ?? []),
    ...[...children, ...opens].flatMap(namesIn),
  ];
}

/** The members `formulas` and `queries` of a view's definition. */
export function sqlMembers(scope: Scope, { root }: UiView): (string | false)[] {
  const names = new Set(namesIn(root));
  const [formulas, queries]: [string[], string[]] = [[], []];
  for (const entity of names.size > 0 ? scope.program.application.entities : []) {
    for (const { name, type, derived } of entity.properties) {
      if (!derived || !(names.has(name) || name === entity.displayProperty)) continue;
      const { value } = derived;
      const member = key(`${entity.name}.${name}`);
      if (type.kind !== 'list' && type.kind !== 'set') {
        const row = { name: 'row', type: { kind: 'entity', name: entity.name } } as const;
        const onRow = substitute(value, (node) =>
          node.kind === 'this' ? { kind: 'variable', variable: row, type: row.type, span: node.span } : undefined,
        );
        const term = termOf(scope, new RowRule(scope, row, false), onRow, 0);
        if (term) formulas.push(`${member}: (row) => ${term}`);
      } else if (value.kind === 'query' && isPlain(value)) {
        const query = scope.declaration(() => queryObject(scope, value.query), 'self');
        queries.push(`${member}: async (cx, self: ${scope.entity(entity.name)}) => (${query})`);
      }
    }
  }
  return [formulas.length > 0 && `formulas: ${objectLiteral(formulas)}`, queries.length > 0 && `queries: ${objectLiteral(queries)}`];
}

/** Whether it gives each matching row of its one source, so that conditions and paging can be added. */
function isPlain({ query: { from, select, distinct, groupBy, having, limit, offset } }: ExpressionOf<'query'>): boolean {
  const selectsRow = select.every((term) => term.kind === 'path' && term.alias === from[0]?.alias && term.properties.length === 0);
  return from.length === 1 && selectsRow && !distinct && groupBy.length === 0 && !having && !limit && !offset;
}

function termOf(scope: Scope, rule: RowRule, node: Expression, depth: number): string | undefined {
  const term = (inner: Expression): string | undefined => termOf(scope, rule, inner, depth);
  const make = (name: string, ...args: (string | undefined)[]): string | undefined =>
    args.includes(undefined) ? undefined : `${scope.runtime('q')}.${name}(${args.join(', ')})`;
  const call = (name: string | undefined, ...args: (string | undefined)[]): string | undefined =>
    name && !args.includes(undefined) ? make('call', quote(name), `[${args.join(', ')}]`) : undefined;
  const isFraction = isPrimitive(node.type, ['Float', 'Double']);

  switch (node.kind) {
    case 'literal':
      return typeof node.value === 'string'
        ? make('value', quote(node.value))
        : isNumber(node.type)
          ? make('value', String(node.value))
          : undefined;
    case 'negate':
      return make('negate', term(node.operand));
    case 'binary': {
      if (!isNumber(node.type)) return undefined;
      // Two whole numbers would divide to a whole one.
      const left =
        isFraction && node.operator === '/'
          ? call(isPrimitive(node.type, ['Float']) ? 'toFloat' : 'toDouble', term(node.left))
          : term(node.left);
      return make('binary', left, quote(node.operator), term(node.right));
    }
    case 'concat': {
      if (!node.parts.every(({ type }) => isPrimitive(type, ['String', 'Text', 'WikiText', 'Email', 'URL', 'Int', 'Long'])))
        return undefined;
      const absent = make('value', quote(node.interpolated ? '' : 'null'));
      return call(
        'concat',
        ...node.parts.map((part) => (part.kind === 'literal' ? term(part) : call('coalesce', call('str', term(part)), absent))),
      );
    }
    case 'native':
      return node.receiver && node.arguments.length === 0
        ? call(sqlFunctions.get(`${node.member.owner}.${node.member.name}`), term(node.receiver))
        : undefined;
    default: {
      const path = isPrimitive(node.type, ['Secret', 'File', 'Image']) ? undefined : rule.path(node);
      if (path) return make('path', `\`\${row}${path.map((name) => `.${name}`).join('')}\``);
      const inlined = depth < maxInlining ? rule.inline(node) : undefined;
      return inlined && termOf(scope, rule, inlined, depth + 1);
    }
  }
}
