import { signatureKey, type Expression, type Variable } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import { readVariable, type Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { reportNoOverload } from '../../types/overloads.ts';
import { resolveResult, resolveType } from '../../types/resolve.ts';
import { evaluating, failed, literal, returning } from '../build.ts';
import { expectType, lowerAs } from '../expression.ts';
import { declareParameters, lowerFunctionBody } from '../functions.ts';
import { globalFunctions } from './calls.ts';

export function lowerLambda(node: ast.Lambda, scope: Scope): Expression {
  const result = resolveResult(node.result, scope.program);
  const inner = scope.nested();
  const types = node.parameters.map(({ type }) => resolveType(type, scope.program));
  const parameters = declareParameters(node.parameters, types, inner);
  const body = lowerFunctionBody(node.body, 'function', result, spanOf(node), inner);
  return { kind: 'lambda', parameters, body, type: { kind: 'function', parameters: types, result }, span: spanOf(node) };
}

export function lowerFunctionReference(node: ast.FunctionReference, scope: Scope): Expression {
  const { program } = scope;
  const span = spanOf(node);
  const types = node.parameters.map((type) => resolveType(type, program));
  const candidates = globalFunctions(node.name, scope);
  const target = candidates.find(({ parameters }) => signatureKey('', parameters) === signatureKey('', types));
  if (!target || (node.called && node.arguments.length !== types.length)) {
    const values = target ? node.arguments.map(() => failed(span)) : types.map((type) => literal(null, type, span));
    reportNoOverload('function', { name: node.name, values, span, candidates, names: program.functions.keys() }, program);
    return failed(span);
  }
  const open: Variable[] = [];
  const values = types.map((type, index) => {
    const given = node.arguments[index];
    if (given && given.$type !== 'Hole') return lowerAs(given, type, 'An argument', scope);
    const variable = { name: `argument${index + 1}`, type };
    open.push(variable);
    return readVariable(variable, span);
  });
  const call = target.build(values, span);
  program.notes?.call(spanOf(node, 'name'), target, call, undefined, scope);
  if (node.result) expectType(call, resolveType(node.result, program), "The function's result", scope);
  if (node.called && open.length === 0) return call;
  const type = { kind: 'function', parameters: open.map(({ type }) => type), result: call.type } as const;
  return { kind: 'lambda', parameters: open, body: [call.type.kind === 'void' ? evaluating(call) : returning(call)], type, span };
}
