import { typeName, type Expression, type ModelFunction, type Span, type Statement, type Type, type Variable } from '@modelwright/core';
import { AstUtils } from 'langium';
import { hasModifier } from '../declarations/functions.ts';
import type * as ast from '../generated/ast.ts';
import { findFunctions, type EntitySymbol, type FunctionSymbol, type Program } from '../scopes/program.ts';
import { readVariable, Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, entityType, unknownType, voidType } from '../types/relations.ts';
import { evaluating, returning, runtimeCall } from './build.ts';
import { lowerAs } from './expression.ts';
import { methodOf } from './expressions/calls.ts';
import { alwaysReturns, lowerBlock } from './statements.ts';

export function entityScope(entity: EntitySymbol, program: Program): Scope {
  return new Scope(program, { entity, self: { entity, value: (span) => ({ kind: 'this', type: entityType(entity.name), span }) } });
}

export function declareParameters(nodes: readonly ast.Parameter[], types: readonly Type[], scope: Scope): Variable[] {
  return nodes.map((node, index) =>
    scope.declareVariable({ name: node.name, type: types[index] ?? unknownType }, 'parameter', spanOf(node)),
  );
}

export function lowerFunctionBody(node: ast.Block, name: string, type: Type, span: Span, scope: Scope): Statement[] {
  const body = lowerBlock(node, scope.nested({ returns: { what: `The function '${name}'`, type } }));
  if (type.kind !== 'void' && !alwaysReturns(body)) scope.diagnostics.report('webdsl/missing-return', span, { name, type: typeName(type) });
  return body;
}

function invoked(body: readonly Statement[], result: Type, span: Span): Expression {
  const callee: Expression = { kind: 'lambda', parameters: [], body, type: { kind: 'function', parameters: [], result }, span };
  return { kind: 'invoke', callee, arguments: [], type: result, span };
}

/** One of several blocks that run in a row: a `return` ends it alone. */
export function isolate(node: ast.Block, body: readonly Statement[]): Statement {
  const span = spanOf(node);
  const returns = AstUtils.streamAllContents(node).some(({ $type }) => $type === 'ReturnStatement');
  return returns ? evaluating(invoked(body, voidType, span)) : { kind: 'block', body, span };
}

export function lowerFunction(symbol: FunctionSymbol, program: Program): ModelFunction {
  const { name, key, result, span, entity, parts } = symbol;
  const outer = entity && !symbol.isStatic ? entityScope(entity, program) : new Scope(program, { entity });
  const parameters = symbol.parameters.map((type, index) => ({ name: parts[0]?.parameters[index]?.name ?? 'value', type }));
  const lowerPart = (node: (typeof parts)[number]): Statement[] => {
    const scope = outer.nested();
    node.parameters.forEach((parameter, index) =>
      scope.declareVariable(parameters[index] ?? { name, type: unknownType }, 'parameter', spanOf(parameter), parameter.name),
    );
    if (node.$type === 'Predicate') return [returning(lowerAs(node.condition, boolType, "A predicate's expression", scope))];
    return lowerFunctionBody(node.body, name, hasModifier(node, 'extend') ? voidType : result, spanOf(node, 'name'), scope);
  };
  const base = parts.find((node) => !hasModifier(node, 'extend'));
  const first = base ? lowerPart(base) : symbol.extendsInherited ? callInherited(symbol, parameters) : [];
  const extensions = parts.flatMap((node) =>
    node !== base && node.$type === 'FunctionDefinition' ? [isolate(node.body, lowerPart(node))] : [],
  );
  const signature = { name, key, parameters, result, span, ...(base && hasModifier(base, 'cached') && { cached: true }) };
  const guard = base?.$type === 'FunctionDefinition' ? guardOf(symbol, parameters, program) : [];
  const guarded = (body: readonly Statement[]): ModelFunction => ({ ...signature, body: [...guard, ...body] });
  if (extensions.length === 0) return guarded(first);
  if (result.kind === 'void')
    return guarded([...(base?.$type === 'FunctionDefinition' ? [isolate(base.body, first)] : first), ...extensions]);
  const variable = { name: 'result', type: result };
  return guarded([
    { kind: 'var', variable, value: invoked(first, result, span), span },
    ...extensions,
    returning(readVariable(variable, span)),
  ]);
}

/** Checks the function's access rules, if it has any. */
function guardOf({ name, span }: FunctionSymbol, parameters: readonly Variable[], program: Program): Statement[] {
  const condition = program.access.functionCondition(name, parameters, span);
  if (!condition) return [];
  const type: Type = { kind: 'function', parameters: [], result: boolType };
  const rule: Expression = { kind: 'lambda', parameters: [], body: [returning(condition)], type, span };
  return [evaluating(runtimeCall('access', 'demand', [rule], voidType, span))];
}

function callInherited({ name, key, entity, span }: FunctionSymbol, parameters: readonly Variable[]): Statement[] {
  const inherited = findFunctions(entity?.parent, name).find((other) => other.key === key);
  if (!inherited || !entity?.parent) return [];
  const call = methodOf(inherited, { kind: 'this', type: entityType(entity.parent.name), span }, true).build(
    parameters.map((each) => readVariable(each, span)),
    span,
  );
  return [call.type.kind === 'void' ? evaluating(call) : returning(call)];
}
