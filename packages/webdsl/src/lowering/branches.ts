import { typeName, type Expression, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, fits, isUnknown } from '../types/relations.ts';
import { resolveType } from '../types/resolve.ts';
import { conjunction, failed, logical } from './build.ts';
import { convert, lowerExpression, reportMismatch } from './expression.ts';

/** One alternative of a `case` or `typecase`; the default has no condition. */
export interface Branch<Body> {
  readonly condition?: Expression;
  readonly body: Body;
  readonly scope: Scope;
}

export function caseBranches<Node extends ast.CaseBranch | ast.CaseElements>(
  nodes: readonly Node[],
  subjects: readonly Expression[],
  scope: Scope,
): Branch<Node['body']>[] {
  for (const node of nodes.filter(({ values }) => values.length === 0).slice(1)) {
    scope.diagnostics.report('webdsl/duplicate', spanOf(node), { what: 'The default alternative', fix: 'Remove one.' });
  }
  return nodes.map((node) => {
    if (node.values.length > 0 && node.values.length !== subjects.length) {
      scope.diagnostics.report('webdsl/setting', spanOf(node, 'values'), {
        what: 'This case alternative',
        rule: `needs ${subjects.length} values, one for each that the case compares`,
      });
    }
    const tests = node.values.map((each, index) => {
      const subject = subjects[index] ?? failed(spanOf(each));
      const value = convert(lowerExpression(each, scope), subject.type);
      const related = fits(value.type, subject.type, scope.program) || fits(subject.type, value.type, scope.program);
      return {
        ...logical('==', subject, related ? value : reportMismatch(value, typeName(subject.type), 'A case alternative', scope)),
        span: value.span,
      };
    });
    return { condition: conjunction(tests), body: node.body, scope: scope.nested() };
  });
}

export function typecaseBranches<Node extends ast.TypecaseBranch | ast.TypecaseElements>(
  owner: (ast.TypecaseStatement | ast.TypecaseElement) & { branches: Node[] },
  subject: Expression,
  scope: Scope,
): Branch<Node['body']>[] {
  const { program, diagnostics } = scope;
  const earlier: Type[] = [];
  const nodes: Node[] = owner.branches;
  return nodes.map((node) => {
    const span = spanOf(node, 'type');
    const tested = node.type && resolveType(node.type, program);
    if (tested && !isUnknown(tested)) {
      const wider = earlier.find((type) => fits(tested, type, program));
      if (!fits(tested, subject.type, program))
        diagnostics.report('webdsl/cast', span, { from: typeName(subject.type), to: typeName(tested) });
      else if (wider)
        diagnostics.report('webdsl/unreachable', span, {
          what: `The alternative ${typeName(tested)}`,
          cause: `its super type ${typeName(wider)} is checked before it`,
        });
      else earlier.push(tested);
    }
    const inner = scope.nested();
    const read = (at: Expression['span']): Expression =>
      tested ? { kind: 'cast', operand: subject, type: tested, span: at } : { ...subject, span: at };
    if (owner.alias) inner.declare(owner.alias, { kind: 'typecase variable', read, used: !tested }, tested ? span : spanOf(owner, 'alias'));
    if (owner.alias) program.notes?.variable(owner.alias, spanOf(owner, 'alias'), inner.lookup(owner.alias));
    return { condition: tested && { kind: 'isA', operand: subject, tested, type: boolType, span }, body: node.body, scope: inner };
  });
}

/** Nests the branches as `if … else if …`, with the default last. */
export function chain<Body, Item>(
  branches: readonly Branch<Body>[],
  lower: (body: Body, scope: Scope) => Item[],
  makeIf: (condition: Expression, then: Item[], otherwise: Item[]) => Item,
): Item[] {
  const lowered = branches.map(({ condition, body, scope }) => ({ condition, items: lower(body, scope) }));
  const fallback = lowered.find(({ condition }) => !condition)?.items ?? [];
  return lowered.reduceRight(
    (otherwise, { condition, items }) => (condition ? [makeIf(condition, items, otherwise)] : otherwise),
    fallback,
  );
}
