import { isPrimitive, type Expression, type ExpressionOf, type Type } from '@modelwright/core';
import { arrow, escapeTemplate, quote, tight, type Code } from '../code/text.ts';
import { expression } from './expressions.ts';
import { nativeClass } from './natives.ts';
import type { Scope } from './scope.ts';
import { isNumber, isText, presentType, valueType } from './types.ts';

function textFunction(scope: Scope, type: Type): string {
  return scope.runtime(isPrimitive(type, ['Float']) ? 'floatText' : isPrimitive(type, ['Double']) ? 'doubleText' : 'text');
}

/** A value as text, and null for null. */
export function asText(scope: Scope, node: Expression): Code {
  const code = expression(scope, node);
  if (isText(node.type)) return code;
  const convert = textFunction(scope, node.type);
  const { nonNull, safe } = code;
  return { text: nonNull ? `${convert}(${code.text})` : `${scope.runtime('ifPresent')}(${code.text}, ${convert})`, nonNull, safe };
}

/** A `~` escape: text, and empty where it is null or meets one. */
export function interpolation(scope: Scope, node: Expression): string {
  const code = asText(scope, node);
  if (!code.safe) return `await ${scope.runtime('orEmpty')}(${arrow('', code.text)})`;
  return code.nonNull ? code.text : `${tight(code)} ?? ''`;
}

export function concatenation(scope: Scope, { parts, interpolated }: ExpressionOf<'concat'>): Code {
  let safe = true;
  const pieces = parts.map((part) => {
    if (part.kind === 'literal' && typeof part.value === 'string') return escapeTemplate(part.value);
    if (interpolated) return `\${${interpolation(scope, part)}}`;
    const { text, safe: partIsSafe = false } = expression(scope, part);
    safe &&= partIsSafe;
    return isText(part.type) || isPrimitive(part.type, ['Int', 'Long', 'Bool'])
      ? `\${${text}}`
      : `\${${textFunction(scope, part.type)}(${text})}`;
  });
  return { text: `\`${pieces.join('')}\``, nonNull: true, safe };
}

export function cast(scope: Scope, from: Type, to: Type, code: Code): Code {
  if (to.kind === 'entity' && from.kind !== 'null') {
    return from.kind === 'entity' && scope.program.isA(from.name, to.name)
      ? code
      : { text: `${scope.runtime('cast')}(${code.text}, ${scope.entity(to.name)})` };
  }
  if (isNumber(from) && isNumber(to)) {
    const convert = isPrimitive(to, ['Float']) ? 'Math.fround' : isPrimitive(to, ['Double']) ? undefined : 'Math.trunc';
    return convert ? { text: `${scope.runtime('ifPresent')}(${code.text}, ${convert})` } : code;
  }
  const target = valueType(scope, to);
  if (target === valueType(scope, from)) return code;
  return { text: `${tight(code)} as ${from.kind === 'object' || from.kind === 'null' ? '' : 'unknown as '}${target}`, loose: true };
}

/** What `isA` and `caught` test a value against. */
export function runtimeClass(scope: Scope, type: Type): string {
  if (type.kind === 'native') return nativeClass(scope, type.name);
  if (type.kind === 'entity') return presentType(scope, type);
  if (isPrimitive(type, ['File', 'Image'])) return scope.runtime('StoredFile');
  if (type.kind !== 'primitive') return type.kind === 'list' || type.kind === 'set' ? 'globalThis.Array' : 'Object';
  const name = presentType(scope, type);
  return name === 'Date' ? name : quote(name);
}

export function instanceTest(scope: Scope, { operand, tested }: ExpressionOf<'isA'>): Code {
  return { text: `${scope.runtime('isA')}(${expression(scope, operand).text}, ${runtimeClass(scope, tested)})`, nonNull: true };
}
