import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { commonType, isAssignable, isNumeric, simpleName } from '../types.ts';
import { compileSetter } from './calls.ts';
import { asText, failed, type Compiler, type Result } from './compiler.ts';

export function compileBinary(compiler: Compiler, node: ast.XBinary): Result {
  const { operator } = node;
  if (operator !== '&&' && operator !== '||' && operator !== '?:') {
    return operate(compiler, node, operator, [compiler.compile(node.left), node.left], [compiler.compile(node.right), node.right]);
  }
  const operand = (side: ast.XExpression): Result => (operator === '?:' ? compiler.compile(side) : compiler.expect(side, 'boolean'));
  const left = operand(node.left);
  const { name, set, result } = compiler.choice();
  set(left);
  compiler.emit(`if (${{ '&&': name, '||': `!${name}`, '?:': `${name} === null` }[operator]}) {`);
  const right = operand(node.right);
  set(right);
  compiler.emit('}');
  return result(commonType(left.type, right.type));
}

type Operand = readonly [Result, AstNode];

function operate(compiler: Compiler, node: AstNode, operator: string, [left, leftNode]: Operand, [right, rightNode]: Operand): Result {
  if (left.type === 'unknown' || right.type === 'unknown') return failed;
  const refuse = (): Result => compiler.report('xbase/operator', node, { operator, types: [left.type, right.type] });
  const type = commonType(left.type, right.type);
  if (left.type === 'void' || right.type === 'void') return refuse();
  if (operator === '+' && (left.type === 'String' || right.type === 'String'))
    return compiler.store('String', `${asText(left)} + ${asText(right)}`);
  if (/^[=!]=/.test(operator)) {
    return type === 'Object' && left.type !== type && right.type !== type
      ? refuse()
      : compiler.store('boolean', `${operator.startsWith('!') ? '!' : ''}$.same(${left.code}, ${right.code})`);
  }
  const [a, b] = [compiler.fit(compiler.present(left, leftNode), type), compiler.fit(compiler.present(right, rightNode), type)];
  if (/^[<>]/.test(operator))
    return isNumeric(type) || type === 'String' || type === 'Date' ? compiler.store('boolean', `${a} ${operator} ${b}`) : refuse();
  if (!isNumeric(left.type) || !isNumeric(right.type)) return refuse();
  if (operator.startsWith('..'))
    return type === 'int' ? compiler.store('List<int>', `$.range(${a}, ${b}, ${operator === '..'})`) : refuse();
  if (operator === '**') return compiler.store('double', `${a} ** ${b}`);
  if (type === 'double') return compiler.store(type, `${a} ${operator} ${b}`);
  const exact = `${a} ${operator} ${operator === '/' || operator === '%' ? `$.divisor(${b})` : b}`;
  if (type === 'int') return compiler.store(type, operator === '*' ? `Math.imul(${a}, ${b})` : `(${exact}) | 0`);
  return compiler.store(type, type === 'long' ? `Math.trunc(${exact}) + 0` : `$.decimal(${exact})`);
}

export function compileUnary(compiler: Compiler, node: ast.XUnary): Result {
  if (node.operator === '!') return compiler.store('boolean', `!${compiler.expect(node.operand, 'boolean').code}`);
  const operand = compiler.present(compiler.compile(node.operand), node.operand);
  if (operand.type === 'unknown') return failed;
  if (!isNumeric(operand.type)) return compiler.report('xbase/operator', node, { operator: node.operator, types: [operand.type] });
  return compiler.store(operand.type, `0 ${node.operator} ${operand.code}`);
}

export function compileCast(compiler: Compiler, node: ast.XCast): Result {
  const operand = compiler.compile(node.operand);
  const type = compiler.typeNamed(node.target, node, 'target');
  if (isNumeric(operand.type) && simpleName(node.target) === 'char')
    return compiler.store('String', `String.fromCharCode(${operand.code})`);
  if (isNumeric(operand.type) && isNumeric(type) && !isAssignable(operand.type, type)) {
    const { code } = compiler.present(operand, node.operand);
    return compiler.store(
      type,
      type === 'int' ? (operand.type === 'long' ? `${code} | 0` : `$.toInt(${code})`) : type === 'long' ? `Math.trunc(${code})` : code,
    );
  }
  if (isAssignable(operand.type, type) || operand.type === 'Object') return { ...operand, type, code: compiler.fit(operand, type) };
  return compiler.report('xbase/cast', node, { from: operand.type, to: type });
}

export function compileAssignment(compiler: Compiler, node: ast.XAssignment | ast.XIncrement): Result {
  const { target } = node;
  if (target.$type === 'XMember' && !target.called && node.$type === 'XAssignment' && node.operator === '=')
    return compileSetter(compiler, target, node.value);
  const before = node.operator === '=' ? undefined : compiler.compile(target);
  const given = node.$type === 'XAssignment' ? compiler.compile(node.value) : { type: 'int', code: '1' };
  const variable = target.$type === 'XName' && !target.called ? compiler.variable(target.name) : undefined;
  if (target.$type === 'XName') compiler.noteName(target);
  if (!variable?.mutable) {
    if (!variable && (before ?? compiler.compile(target)).type === 'unknown') return failed;
    return compiler.report('xbase/not-assignable', target, { name: target.$cstNode?.text ?? '' });
  }
  const valueNode = node.$type === 'XAssignment' ? node.value : node;
  const value = before ? operate(compiler, node, node.operator.charAt(0), [before, target], [given, valueNode]) : given;
  if (!isAssignable(value.type, variable.type))
    return compiler.report('xbase/type', valueNode, { expected: variable.type, found: value.type });
  const code = compiler.fit(value, variable.type);
  compiler.emit(`${variable.code} = ${code};`);
  return node.$type === 'XIncrement' && before ? before : { ...value, type: variable.type, code };
}
