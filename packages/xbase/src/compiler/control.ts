import type * as ast from '../generated/ast.ts';
import { commonType, elementOf, isAssignable, isNumeric, type Type } from '../types.ts';
import { nothing, type Compiler, type Result } from './compiler.ts';

const step = 'if (++$steps > $.maxSteps) throw new $.Endless();';

export function compileBlock(compiler: Compiler, node: ast.XBlock): Result {
  return compiler.nested(() => node.statements.map(compiler.compile).at(-1) ?? nothing);
}

export function compileVariable(compiler: Compiler, node: ast.XVariable): Result {
  const declared = node.type && compiler.typeOf(node.type);
  const value = node.value && compiler.expect(node.value, declared ?? 'Object');
  const type = declared ?? (value === undefined || value.type === 'null' ? 'Object' : value.type);
  const initial = value?.code ?? (isNumeric(type) ? '0' : type === 'boolean' ? 'false' : compiler.fit(nothing, type));
  compiler.emit(`let ${compiler.typed(compiler.declare(node, node.name, type, node.mutable), type)} = ${initial};`);
  return nothing;
}

/** Collects the values of several branches in one variable. */
function branches(compiler: Compiler): { take(node: ast.XExpression | undefined): void; result(): Result } {
  const choice = compiler.choice();
  let type: Type = 'never';
  return {
    take(node) {
      const value = node ? compiler.nested(() => compiler.compile(node)) : { type: 'null', code: 'null' };
      type = commonType(type, value.type);
      choice.set(value);
    },
    result: () => choice.result(type),
  };
}

export function compileIf(compiler: Compiler, node: ast.XIf): Result {
  const condition = compiler.expect(node.condition, 'boolean');
  const { take, result } = branches(compiler);
  compiler.emit(`if (${condition.code}) {`);
  take(node.then);
  compiler.emit('} else {');
  take(node.otherwise);
  compiler.emit('}');
  return result();
}

export function compileSwitch(compiler: Compiler, node: ast.XSwitch): Result {
  const subject = compiler.compile(node.subject);
  const { take, result } = branches(compiler);
  const label = compiler.freshName();
  compiler.emit(`${label}: {`);
  for (const { values, then } of node.cases) {
    const tests = values.map((valueNode) => {
      const value = compiler.compile(valueNode);
      // A case that is a condition is a guard.
      if (value.type === 'boolean' && subject.type !== 'boolean') return value.code;
      if (!isAssignable(value.type, subject.type) && !isAssignable(subject.type, value.type)) {
        compiler.report('xbase/type', valueNode, { expected: subject.type, found: value.type });
      }
      return `$.same(${subject.code}, ${value.code})`;
    });
    compiler.emit(`if (${tests.join(' || ')}) {`);
    take(then);
    compiler.emit(`break ${label};`, '}');
  }
  take(node.otherwise);
  compiler.emit('}');
  return result();
}

export function compileForEach(compiler: Compiler, node: ast.XForEach): Result {
  const items = compiler.present(compiler.compile(node.source), node.source);
  const element = elementOf(items.type) ?? 'unknown';
  if (!elementOf(items.type) && items.type !== 'unknown')
    compiler.report('xbase/type', node.source, { expected: 'a list or a range', found: items.type });
  const type = node.type ? compiler.typeOf(node.type) : element;
  if (element !== 'Object' && !isAssignable(element, type))
    compiler.report('xbase/type', node.source, { expected: `List<${type}>`, found: items.type });
  compiler.nested(() => {
    compiler.emit(`for (const ${compiler.declare(node, node.name, type, false)} of ${compiler.fit(items, `List<${type}>`)}) {`, step);
    compiler.compile(node.body);
    compiler.emit('}');
  });
  return nothing;
}

export function compileLoop(compiler: Compiler, node: ast.XLoop): Result {
  compiler.nested(() => {
    if (node.start) compiler.compile(node.start);
    compiler.emit('for (;;) {', step);
    if (node.bodyFirst) compiler.compile(node.body);
    if (node.condition) compiler.emit(`if (!${compiler.expect(node.condition, 'boolean').code}) break;`);
    if (!node.bodyFirst) compiler.compile(node.body);
    if (node.update) compiler.compile(node.update);
    compiler.emit('}');
  });
  return nothing;
}

export function compileTry(compiler: Compiler, node: ast.XTry): Result {
  const { take, result } = branches(compiler);
  compiler.emit('try {');
  take(node.body);
  if (node.handler) {
    compiler.nested(() => {
      const name = compiler.declare(node, node.name ?? '', 'Exception', false);
      compiler.emit('} catch (thrown) {', `const ${name} = $.caught(thrown);`);
      take(node.handler);
    });
  }
  compiler.emit('} finally {');
  if (node.always) compiler.compile(node.always);
  compiler.emit('}');
  return result();
}

export function compileExit(compiler: Compiler, node: ast.XReturn | ast.XThrow): Result {
  if (node.$type === 'XThrow') compiler.emit(`throw ${compiler.expect(node.value, 'Exception').code};`);
  else {
    const value = node.value ? compiler.compile(node.value) : nothing;
    compiler.returns.push({ type: value.type, node: node.value ?? node });
    compiler.emit(`return ${value.code};`);
  }
  return { type: 'never', code: 'null' };
}
