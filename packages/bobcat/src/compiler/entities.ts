import { closest } from '@modelwright/core';
import { keyOf } from '@modelwright/mock-data';
import type * as ast from '../generated/ast.ts';
import { normalField, weightedField } from '../machine/distributions.ts';
import { idKinds } from '../machine/ids.ts';
import type { Compiler } from './compiler.ts';
import { Scope } from './scope.ts';

const distributions = ['normal', 'weight', 'percent'];

export function compileKey(compiler: Compiler, node: ast.PrimaryKey, scope: Scope): string {
  if (!idKinds.some((kind) => kind === node.kind))
    return compiler.report('bobcat/value', compiler.span(node, 'kind'), { expected: idKinds.join(' or '), found: node.kind });
  return `${compiler.bind(compiler.machine)}.key(${compiler.compile(node.name, scope)}, ${compiler.bind(node.kind)}, ${compiler.spanCode(node, 'name')})`;
}

export function compileEntity(compiler: Compiler, node: ast.Entity, outer: Scope): string {
  const parent = node.parent ? compiler.compile(node.parent, outer) : 'undefined';
  compiler.notes?.entity(node);
  const key = node.key ? compileKey(compiler, node.key, outer) : 'undefined';
  // The name is known before the fields are, so that they can use it.
  const variable = node.name === undefined ? '' : `${outer.declare(node.name)} = `;
  const declared = `${variable}${compiler.bind(compiler.machine)}.declare(${compiler.bind(node.name)}, ${parent}, ${key}, ${compiler.spanCode(node, node.name ? 'name' : undefined)})`;
  const scope = new Scope(outer, node.fields, false);
  const entity = scope.temporary('entity');
  const fields = node.fields.map((field) => `${entity}.add(${compileField(compiler, field, scope, entity)});`);
  return `((${entity}) => { let ${scope.temporary('found')}; ${scope.declarations()} ${fields.join('\n')} return ${entity}; })(${declared})`;
}

function compileField(compiler: Compiler, node: ast.Field, scope: Scope, entity: string): string {
  scope.mentions.clear();
  const make = node.distribution
    ? compileDistribution(compiler, node.distribution, scope)
    : node.value && compileValue(compiler, node.value, scope, entity);
  const bound = (expression: ast.Expression | undefined): string => (expression ? compiler.compile(expression, scope) : '0');
  const count =
    node.count &&
    `${compiler.bind(compiler.machine)}.count(${bound(node.count.min)}, ${bound(node.count.max ?? node.count.min)}, ${compiler.spanCode(node.count)})`;
  const mentions = compiler.bind([...scope.mentions]);
  return `{ name: ${compiler.bind(node.name)}, key: ${compiler.bind(keyOf(node.name))}, count: ${count}, mentions: ${mentions}, span: ${compiler.spanCode(node, 'name')}, make: ${make} }`;
}

/** An entity, and a variable's name alone, are evaluated where the field is declared. All else is for each instance. */
function compileValue(compiler: Compiler, node: ast.Expression, scope: Scope, entity: string): string {
  if (node.$type === 'Group' && node.body.length === 1 && node.body[0]) return compileValue(compiler, node.body[0], scope, entity);
  const once = (): string => `((value) => () => value)(${compiler.compile(node, scope)})`;
  if (node.$type === 'Entity') return once();
  if (node.$type !== 'Name' || !scope.find(node.name)) return perInstance(compiler, node, scope);
  return `(${entity}.places.has(${compiler.bind(node.name)}) ? ${perInstance(compiler, node, scope)} : ${once()})`;
}

function perInstance(compiler: Compiler, node: ast.Expression, scope: Scope): string {
  const instance = scope.temporary('instance');
  [scope.instance, scope.deferred] = [instance, true];
  const code = compiler.compile(node, scope);
  [scope.instance, scope.deferred] = [undefined, false];
  return `((${instance}) => ${code})`;
}

function compileDistribution(compiler: Compiler, node: ast.Distribution, scope: Scope): string {
  const { name, shares } = node;
  const span = compiler.span(node, 'name');
  if (!distributions.includes(name)) return compiler.report('bobcat/unknown', span, { name, suggestion: closest(name, distributions) });
  const [random, at] = [compiler.bind(compiler.machine.random), compiler.bind(span)];
  const firsts = `[${shares.map(({ first }) => compiler.compile(first, scope)).join(', ')}]`;
  const branches = shares.flatMap(({ second }) => (second ? [perInstance(compiler, second, scope)] : []));
  if (name === 'normal') {
    if (shares.length === 2 && branches.length === 0) return `${compiler.bind(normalField)}(${random}, ${at}, ${firsts})`;
    return compiler.report('bobcat/value', span, {
      expected: 'two bounds, as in [1, 100]',
      found: branches.length > 0 ? 'weights' : String(shares.length),
    });
  }
  if (branches.length < shares.length)
    return compiler.report('bobcat/value', span, { expected: "each choice as 'weight => value'", found: 'one without a weight' });
  return `${compiler.bind(weightedField)}(${random}, ${at}, ${name === 'percent'}, ${firsts}, [${branches.join(', ')}])`;
}
