import { primitive, type Expression } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import type { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { boolType, nativeType, nullType, stringType } from '../../types/relations.ts';
import { literal, text } from '../build.ts';
import { lowerValue } from '../expression.ts';

const escapes = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' }));

export function lowerLiteral(node: ast.Literal, scope: Scope): Expression {
  const span = spanOf(node);
  if (node.word) return node.word === 'null' ? literal(null, nullType, span) : literal(node.word === 'true', boolType, span);
  if (node.regex) {
    const member = { form: 'constructor', owner: 'Regex', name: 'constructor', async: false } as const;
    // Spaces are layout, unless they are escaped or in a class.
    const pattern = node.regex.slice(1, -1).replace(/(\\.|\[(?:\\.|[^\]\\])*\])|\s+/g, '$1');
    return { kind: 'native', member, arguments: [text(pattern, span)], type: nativeType('Regex'), span };
  }
  const digits = node.number ?? '';
  const value = Number.parseFloat(digits);
  const name = /l$/i.test(digits) ? 'Long' : /[.ef]/i.test(digits) ? 'Float' : 'Int';
  const negated = node.$container.$type === 'Unary';
  const limit = { Int: 2 ** 31 - (negated ? 0 : 1), Long: 2 ** 63, Float: 3.4028235e38 }[name];
  if (value > limit || (name === 'Long' && !Number.isInteger(value))) {
    scope.diagnostics.report('webdsl/literal', span, {
      text: digits,
      rule: `does not fit the type ${name}${name === 'Int' ? ". End it with 'L' to make it a Long" : ''}`,
    });
  }
  return literal(value, primitive(name), span);
}

/** The texts around a string's `~` escapes. */
export function decodeString({ texts }: Pick<ast.StringLiteral, 'texts'>): string[] {
  return texts.map((part, index) =>
    part
      .slice(index === 0 ? 1 : 0, index === texts.length - 1 ? -1 : undefined)
      .replace(/\\(?:u([\da-fA-F]{4})|([nrtbf"'\\~]))/g, (_, code?: string, letter: string = '') =>
        code ? String.fromCharCode(Number.parseInt(code, 16)) : (escapes.get(letter) ?? letter),
      ),
  );
}

export function lowerString(node: ast.StringLiteral, scope: Scope): Expression {
  const span = spanOf(node);
  const texts = decodeString(node);
  if (node.values.length === 0) return text(texts.join(''), span);
  const parts = texts.flatMap((part, index) => {
    const value = node.values[index];
    return [...(part ? [text(part, span)] : []), ...(value ? [lowerValue(value, scope)] : [])];
  });
  return { kind: 'concat', parts, interpolated: true, type: stringType, span };
}
