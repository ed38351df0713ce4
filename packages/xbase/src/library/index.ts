import type { Member } from '../scope.ts';
import { canonical, simpleName, type Type } from '../types.ts';
import { dateClasses } from './dates.ts';
import { numberClasses } from './numbers.ts';
import { stringClasses } from './strings.ts';
import { members, type JavaClass } from './table.ts';

const listClasses: Record<string, JavaClass> = {
  List: {
    instance: members({
      'size|length: int': '@.length',
      'isEmpty: boolean': '@.length === 0',
      'get(int): T': '$.item(@, #0)',
      'head: T': '$.itemOrNull(@, 0)',
      'last: T': '$.itemOrNull(@, -1)',
      'contains(Object): boolean': '$.indexOf(@, #0) >= 0',
      'indexOf(Object): int': '$.indexOf(@, #0)',
      'add(T): boolean': '@.push(#0) > 0',
      'join: String': "@.join('')",
      'join(String): String': '@.join(#0)',
      'toList: List<T>': '[...@]',
    }),
    statics: members({ 'new: List<T>': '[]', 'of(T...): List<T>': '#*' }),
  },
  Arrays: { statics: members({ 'asList(T...): List<T>': '#*' }) },
};

const classes = new Map(Object.entries({ ...stringClasses, ...numberClasses, ...dateClasses, ...listClasses }));

const ofEveryValue = members({ 'equals(Object): boolean': '$.same(@, #0)', 'toString: String': '%@' });

/** Members that take null as their receiver. */
export const extensions = members({ 'isNullOrEmpty: boolean': '@ === null || @.length === 0' });

export const globalFunctions = members({ 'newArrayList|newLinkedList|newImmutableList(T...): List<T>': '#*' });

export const classNames: readonly string[] = [...classes.keys()];

export function isKnownType(type: Type): boolean {
  return classes.has(type) || type === 'Object';
}

export function instanceMembers(type: Type): readonly Member[] {
  const name = type.replace(/<.*/, '');
  return [...(classes.get(name)?.instance ?? []), ...ofEveryValue, ...(name === 'String' || name === 'List' ? extensions : [])];
}

export function staticMembers(qualifiedName: string): readonly Member[] | undefined {
  return classes.get(simpleName(qualifiedName))?.statics ?? classes.get(canonical(qualifiedName))?.statics;
}
