import { typeName, type Expression, type Span, type Statement, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { readVariable, type Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, elementOf, fits, intType, unknownType } from '../types/relations.ts';
import { resolveType } from '../types/resolve.ts';
import { caseBranches, chain, typecaseBranches, type Branch } from './branches.ts';
import { evaluating, failed } from './build.ts';
import { lowerAs, lowerExpression, lowerValue, reportMismatch } from './expression.ts';
import { lowerRedirect } from './expressions/pages.ts';
import { lowerStatementCall, useTemplate } from './expressions/special-calls.ts';
import { lowerLoop } from './loops.ts';
import { checkAssignable } from './places.ts';

export function lowerBlock(node: ast.Block, scope: Scope): Statement[] {
  const inner = scope.nested();
  const exit = node.statements.findIndex(({ $type }) => $type === 'ReturnStatement' || $type === 'ThrowStatement');
  const dead = exit < 0 ? undefined : node.statements[exit + 1];
  if (dead)
    scope.diagnostics.report(
      'webdsl/unreachable',
      spanOf(dead),
      { what: 'This statement', cause: 'the one before it leaves the block' },
      'warning',
    );
  return node.statements.map((statement) => lowerStatement(statement, inner));
}

function lowerStatement(node: ast.Statement, scope: Scope): Statement {
  const span = spanOf(node);
  switch (node.$type) {
    case 'Block':
      return { kind: 'block', body: lowerBlock(node, scope), span };
    case 'VarStatement': {
      const { type, value } = lowerInitializer(node, scope);
      return { kind: 'var', variable: scope.declareVariable({ name: node.name, type }, 'variable', spanOf(node, 'name')), value, span };
    }
    case 'SimpleStatement':
      return node.value ? lowerAssignment(node.expression, node.value, span, scope) : lowerEffect(node.expression, scope);
    case 'ReturnStatement':
      return lowerReturn(node, scope);
    case 'IfStatement': {
      const condition = lowerAs(node.condition, boolType, 'A condition', scope);
      const then = lowerBlock(node.then, scope);
      const otherwise = !node.otherwise
        ? []
        : node.otherwise.$type === 'Block'
          ? lowerBlock(node.otherwise, scope)
          : [lowerStatement(node.otherwise, scope)];
      return { kind: 'if', condition, then, otherwise, span };
    }
    case 'ForStatement': {
      const { loop, body } = lowerLoop(node.loop, scope);
      return { kind: 'for', loop, body: lowerBlock(node.body, body), span };
    }
    case 'WhileStatement': {
      const condition = lowerAs(node.condition, boolType, 'A condition', scope);
      if (condition.kind === 'literal' && condition.value === false)
        scope.diagnostics.report('webdsl/unreachable', span, { what: 'This block', cause: 'its condition is false' });
      return { kind: 'while', condition, body: lowerBlock(node.body, scope), span };
    }
    case 'CaseStatement':
      return lowerChoice(node.subjects, (subjects) => caseBranches(node.branches, subjects, scope), span, scope);
    case 'TypecaseStatement':
      return lowerChoice([node.subject], ([subject]) => typecaseBranches(node, subject ?? failed(span), scope), span, scope);
    case 'TryStatement': {
      const body = lowerBlock(node.body, scope);
      const caught: Type[] = [];
      const handlers = node.handlers.map(({ parameter, body }) => {
        const inner = scope.nested();
        const variable = inner.declareVariable(
          { name: parameter.name, type: resolveType(parameter.type, scope.program) },
          'parameter',
          spanOf(parameter),
        );
        checkThrowable(variable.type, spanOf(parameter.type), scope);
        const wider = caught.find((type) => fits(variable.type, type, scope.program));
        if (wider) {
          const [what, cause] = [`The handler for ${typeName(variable.type)}`, `${typeName(wider)} is caught before it`];
          scope.diagnostics.report('webdsl/unreachable', spanOf(parameter.type), { what, cause }, 'warning');
        } else if (variable.type !== unknownType) caught.push(variable.type);
        return { variable, body: lowerBlock(body, inner) };
      });
      return { kind: 'try', body, handlers, span };
    }
    case 'ThrowStatement': {
      const value = lowerValue(node.value, scope);
      checkThrowable(value.type, value.span, scope);
      return { kind: 'throw', value, span };
    }
    case 'GotoStatement':
      return lowerRedirect(node.target, scope);
    case 'EmailStatement':
      return evaluating(useTemplate('email', node.call, node.call, scope));
  }
}

function checkThrowable(type: Type, span: Span, { diagnostics }: Scope): void {
  if (type.kind === 'entity' || type.kind === 'native' || type === unknownType) return;
  diagnostics.report('webdsl/not-entity', span, { type: typeName(type), use: 'thrown and caught' });
}

export function lowerEffect(node: ast.Expression, scope: Scope): Statement {
  const special = node.$type === 'Call' || node.$type === 'TemplateUse' ? lowerStatementCall(node, scope) : undefined;
  return special ?? evaluating(lowerExpression(node, scope));
}

export function lowerInitializer(
  node: ast.VarStatement | ast.VarElement | ast.GlobalVariable,
  scope: Scope,
  implied?: Type,
): { type: Type; value?: Expression } {
  const declared = node.type ? resolveType(node.type, scope.program) : implied;
  const value =
    node.value && (declared ? lowerAs(node.value, declared, `The value of '${node.name}'`, scope) : lowerExpression(node.value, scope));
  const type = declared ?? value?.type;
  if (type && !['null', 'void'].includes((elementOf(type) ?? type).kind)) return { type, value };
  scope.diagnostics.report('webdsl/no-type', spanOf(node, 'name'), { what: `The variable '${node.name}'` });
  return { type: unknownType };
}

function lowerAssignment(targetNode: ast.Expression, valueNode: ast.Expression, span: Span, scope: Scope): Statement {
  if (targetNode.$type === 'Index') {
    const found = lowerExpression(targetNode.object, scope);
    const collection =
      found.type.kind === 'list' || found.type === unknownType
        ? found
        : reportMismatch(found, 'List', 'What is assigned to by index', scope);
    const values = [
      lowerAs(targetNode.index, intType, 'An index', scope),
      lowerAs(valueNode, elementOf(collection.type) ?? unknownType, 'The assigned value', scope),
    ];
    return evaluating({ kind: 'mutate', operation: 'set', collection, arguments: values, type: collection.type, span });
  }
  const target = lowerExpression(targetNode, scope);
  const value = lowerAs(valueNode, target.type, 'The assigned value', scope);
  // Old applications set `loggedIn` beside the principal, from which it now follows.
  if (target.kind === 'property' && target.entity === 'SecurityContext' && target.name === 'loggedIn') return evaluating(value);
  checkAssignable(target, 'in an assignment', scope);
  return { kind: 'assign', target, value, span };
}

function lowerReturn(node: ast.ReturnStatement, scope: Scope): Statement {
  const span = spanOf(node);
  const { returns = { what: 'This block', type: { kind: 'void' } } } = scope.context;
  if (returns === 'page') return node.value ? lowerRedirect(node.value, scope) : { kind: 'return', span };
  if (returns === 'anything') return { kind: 'return', value: node.value && lowerValue(node.value, scope), span };
  if (returns.type.kind === 'void' && node.value) scope.diagnostics.report('webdsl/unexpected-return', span, { what: returns.what });
  if (returns.type.kind !== 'void' && !node.value && returns.type !== unknownType)
    scope.diagnostics.report('webdsl/setting', span, {
      what: returns.what,
      rule: `must return a value of type ${typeName(returns.type)} here`,
    });
  if (returns.type.kind === 'void' || !node.value) return { kind: 'return', span };
  return { kind: 'return', value: lowerAs(node.value, returns.type, 'The returned value', scope), span };
}

/** Evaluates the subjects once, into variables. */
function lowerChoice(
  nodes: readonly ast.Expression[],
  branchesFor: (subjects: Expression[]) => Branch<ast.Block>[],
  span: Span,
  scope: Scope,
): Statement {
  const held = nodes
    .map((node) => lowerValue(node, scope))
    .map((value) => ({ kind: 'var', variable: { name: 'subject', type: value.type }, value, span }) as const);
  const branches = branchesFor(held.map(({ variable, value }) => readVariable(variable, value.span)));
  const tests = chain(branches, lowerBlock, (condition, then, otherwise): Statement => ({ kind: 'if', condition, then, otherwise, span }));
  return { kind: 'block', body: [...held, ...tests], span };
}

/** Whether every path ends in a `throw`, a redirect, or a `return` with a value. */
export function alwaysReturns(statements: readonly Statement[]): boolean {
  return statements.some((statement) => {
    switch (statement.kind) {
      case 'return':
        return statement.value !== undefined;
      case 'throw':
      case 'redirect':
        return true;
      case 'block':
        return alwaysReturns(statement.body);
      case 'if':
        return alwaysReturns(statement.then) && alwaysReturns(statement.otherwise);
      case 'try':
        return [statement, ...statement.handlers].every(({ body }) => alwaysReturns(body));
      case 'while':
        return statement.condition.kind === 'literal' && statement.condition.value === true;
      default:
        return false;
    }
  });
}
