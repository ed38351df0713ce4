import type { ExpressionOf } from '@modelwright/core';
import { awaited, type Code } from '../code/text.ts';
import { expression, present } from './expressions.ts';
import type { Scope } from './scope.ts';
import { searcherType } from './search.ts';

/** A class of the runtime's library, or one of the project's own. */
export function nativeClass(scope: Scope, name: string): string {
  if (isOwn(scope, name)) scope.program.neededNatives.add(name);
  return nativeType(scope, name);
}

/** The same as a type, for which the class itself need not exist. */
export function nativeType(scope: Scope, name: string): string {
  return isOwn(scope, name) ? scope.declared('natives', name) : (searcherType(scope, name) ?? scope.runtime(name));
}

const isOwn = (scope: Scope, name: string): boolean => scope.program.application.nativeClasses.some((each) => each.name === name);

export function nativeCall(scope: Scope, { member, receiver, arguments: given, type }: ExpressionOf<'native'>): Code {
  const first = member.needs === 'context' ? ['cx'] : member.needs === 'view' ? ['view'] : [];
  const onReceiver = receiver && member.form !== 'static';
  const object = onReceiver ? present(scope, receiver) : nativeClass(scope, member.owner);
  const args = [...first, ...[...(receiver && !onReceiver ? [receiver] : []), ...given].map((each) => expression(scope, each).text)].join(
    ', ',
  );
  if (member.form === 'constructor') return { text: `new ${object}(${args})`, nonNull: true };
  const text = `${object}.${member.name}${member.form === 'property' ? '' : `(${args})`}`;
  // TypeScript says `undefined` as often as `null`.
  if (member.async && type.kind !== 'void' && isOwn(scope, member.owner)) return { text: `(await ${text}) ?? null`, loose: true };
  return member.async ? awaited(text) : { text };
}
