import type { Declaration } from '@modelwright/core';
import type { Binding, Member } from '../scope.ts';

// Variables and members, as an editor's recorder is told of them.

export function describeVariable(name: string, { type, declaration }: Binding): Declaration {
  return { kind: 'variable', name, detail: () => `${type} ${name}`, ...declaration };
}

/** `written` is how the model spells it: `time` for `getTime()`. */
export function describeMember({ name, parameters, result, declaration }: Member, written = name): Declaration {
  const own: Declaration = { kind: 'method', name: written, detail: () => `${result} ${name}(${parameters.join(', ')})` };
  if (!declaration) return own;
  const offset = written.length - declaration.name.length;
  return written === declaration.name ? declaration : { ...own, parts: [{ of: declaration, offset, letter: 'capital' }] };
}

/** A getter is offered as a field too, and a setter only as that. */
export function memberChoices(members: readonly Member[]): Declaration[] {
  return members.flatMap((member) => {
    const field = member.name.replace(/^[gs]et([A-Z])/, (_, first: string) => first.toLowerCase());
    const isAccessor = field !== member.name && member.parameters.length === (member.name.startsWith('set') ? 1 : 0);
    if (member.name === 'new' || (isAccessor && member.declaration)) return [];
    return isAccessor ? { ...describeMember(member, field), kind: 'property' } : describeMember(member);
  });
}
