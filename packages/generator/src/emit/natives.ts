import type { ExpressionOf } from '@modelwright/core';
import { awaited, type Code } from '../code/text.ts';
import { expression, present } from './expressions.ts';
import type { Scope } from './scope.ts';

/** A class of the runtime's library, or one of the project's own. */
export function nativeClass(scope: Scope, name: string): string {
  const own = scope.program.application.nativeClasses.find((each) => each.name === name);
  if (!own) return scope.runtime(name);
  scope.program.diagnostics.report('general/unsupported', own.span, { what: `The native class ${name}`, instead: 'Write it as WebDSL functions.' });
  return name;
}

export function nativeCall(scope: Scope, { member, receiver, arguments: given }: ExpressionOf<'native'>): Code {
  const first = member.needs === 'context' ? ['cx'] : member.needs === 'view' ? ['view'] : [];
  const onReceiver = receiver && member.form !== 'static';
  const object = onReceiver ? present(scope, receiver) : nativeClass(scope, member.owner);
  const args = [...first, ...[...(receiver && !onReceiver ? [receiver] : []), ...given].map((each) => expression(scope, each).text)].join(', ');
  if (member.form === 'constructor') return { text: `new ${object}(${args})`, nonNull: true };
  const text = `${object}.${member.name}${member.form === 'property' ? '' : `(${args})`}`;
  return member.async ? awaited(text) : { text };
}
