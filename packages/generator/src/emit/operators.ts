import { isPrimitive, type Expression, type ExpressionOf, type Type } from '@modelwright/core';
import { mayHaveEffects } from '../analysis/walk.ts';
import { listed, type Code } from '../code/text.ts';
import { expression, present } from './expressions.ts';
import { unloaded } from './places.ts';
import type { Scope } from './scope.ts';
import { isNumber } from './types.ts';

const operation = (text: string): Code => ({ text, nonNull: true, loose: true });
const call = (text: string): Code => ({ text, nonNull: true });

export const isNullLiteral = (node: Expression): boolean =>
  (node.kind === 'literal' && node.value === null) || (node.kind === 'cast' && isNullLiteral(node.operand));

/** Whether `==` compares two entities that may both be null; see the runtime's `sameEntity`. */
export const comparesEntities = (left: Expression, right: Expression): boolean =>
  left.type.kind === 'entity' && right.type.kind === 'entity' && !isNullLiteral(left) && !isNullLiteral(right);

export function binary(scope: Scope, { operator, left, right, type }: ExpressionOf<'binary'>): Code {
  const operands = (): Code =>
    listed([expression(scope, left), isNullLiteral(right) ? { text: 'null', safe: true } : expression(scope, right)]);
  const values = (): string => operands().text;
  const equal = left.type.kind === 'set' && right.type.kind === 'set' ? 'collections.sameItems' : 'equal';
  switch (operator) {
    // Always a call: with `===`, TypeScript would narrow types and then reject code that WebDSL allows.
    case '==':
    case '!=': {
      if (operator === '==' && comparesEntities(left, right)) return sameEntity(scope, left, right);
      const { text, safe } = operands();
      const same = `${scope.runtime(equal)}(${text})`;
      return { ...(operator === '!=' ? operation(`!${same}`) : call(same)), safe: safe && equal === 'equal' };
    }
    case 'in':
      return call(`${scope.runtime('collections.contains')}(${expression(scope, right).text}, ${expression(scope, left).text})`);
    case '&&':
    case '||':
      return operation(`${present(scope, left)} ${operator} ${present(scope, right)}`);
    case '<':
    case '<=':
    case '>':
    case '>=':
      if (isNumber(left.type)) return operation(`${present(scope, left)} ${operator} ${present(scope, right)}`);
      return operation(`${scope.runtime('compare')}(${values()}) ${operator} 0`);
    default:
      return arithmetic(scope, type, present(scope, left), operator, present(scope, right));
  }
}

function sameEntity(scope: Scope, left: Expression, right: Expression): Code {
  // An unloaded reference is read last, so what comes after it must not be able to change it.
  const first = mayHaveEffects(right) ? undefined : unloaded(scope, left);
  const { text, safe } = listed([first ?? expression(scope, left), unloaded(scope, right) ?? expression(scope, right)]);
  return { ...call(`${scope.runtime('sameEntity')}(cx, ${text})`), safe };
}

export function negation(scope: Scope, { operand, type }: ExpressionOf<'not' | 'negate'>): Code {
  return operand.kind === 'literal' ? operation(`-${present(scope, operand)}`) : arithmetic(scope, type, '0', '-', present(scope, operand));
}

function arithmetic(scope: Scope, type: Type, left: string, operator: string, right: string): Code {
  if (isPrimitive(type, ['Double'])) return operation(`${left} ${operator} ${right}`);
  if (isPrimitive(type, ['Float'])) return call(`Math.fround(${left} ${operator} ${right})`);
  if (operator === '/' || operator === '%')
    return call(`${scope.runtime(operator === '/' ? 'numbers.divide' : 'numbers.remainder')}(${left}, ${right})`);
  if (isPrimitive(type, ['Long'])) return call(`${scope.runtime('numbers.long')}(${left} ${operator} ${right})`);
  return operator === '*' ? call(`Math.imul(${left}, ${right})`) : operation(`(${left} ${operator} ${right}) | 0`);
}
