import { closest, signatureKey, type Span, type Type, type Variable } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { lowerAs } from '../lowering/expression.ts';
import { declareParameters } from '../lowering/functions.ts';
import { duplicates } from '../scopes/maps.ts';
import { allProperties, findProperty, type Program } from '../scopes/program.ts';
import { Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, isText, isUnknown, unknownType } from '../types/relations.ts';
import { resolveType } from '../types/resolve.ts';

/** A rule; one on a pointcut gives a symbol for each element. */
export interface RuleSymbol {
  readonly set: string;
  readonly kind: string;
  readonly pattern: string;
  readonly parameters: readonly Variable[];
  readonly rest: boolean;
  readonly nested: readonly RuleSymbol[];
  readonly node: ast.Rule;
  readonly span: Span;
}

const targetKinds = ['page', 'template', 'ajaxtemplate', 'action', 'function', 'service', 'process', 'usertask'];

export function declareCredentials(program: Program): Type[] {
  const [node] = program.all('Principal');
  const { principal } = program;
  if (!node || !principal) return [];
  for (const [name] of duplicates(node.credentials, (each) => each)) {
    const span = spanOf(node, 'credentials', node.credentials.lastIndexOf(name ?? ''));
    program.diagnostics.report('webdsl/duplicate', span, { what: `The credential '${name}'`, fix: 'Remove one.' });
  }
  return node.credentials.map((name, index) => {
    const property = findProperty(principal, name);
    if (property && !property.derived && isText(property.model.type)) return property.model.type;
    const suggestion = closest(
      name,
      allProperties(principal).map(({ model }) => model.name),
    );
    program.diagnostics.report('webdsl/credential', spanOf(node, 'credentials', index), { name, entity: principal.name, suggestion });
    return unknownType;
  });
}

export function declareRules(program: Program): RuleSymbol[] {
  const { diagnostics } = program;
  const sets = new Set(['anonymous']);
  const rules: RuleSymbol[] = [];
  let set = 'anonymous';
  let file: unknown;
  for (const node of program.definitions) {
    if (node.$container.$type === 'RuleSetHeader') [set, file] = [node.$container.name ?? 'anonymous', node.$container];
    else if (node.$container !== file || node.$type === 'Section') [set, file] = ['anonymous', node.$container];
    if (node.$type === 'RuleSetHeader') sets.add((set = node.name ?? 'anonymous'));
    if (node.$type === 'Rule') rules.push(...declareRule(node, set, [...targetKinds, 'pointcut', 'logsql'], new Scope(program)));
    if (node.$type === 'Pointcut') checkPointcut(node, program);
  }
  for (const node of duplicates(program.all('Pointcut'), (each) => pointcutKey(each, program)).flat()) {
    diagnostics.report('webdsl/duplicate', spanOf(node, 'name'), { what: `The pointcut '${node.name}'` });
  }
  const checkPolicy = (term: ast.PolicyTerm): void => {
    if (term.$type === 'PolicyBinary') [term.left, term.right].forEach(checkPolicy);
    else if (!sets.has(term.name))
      diagnostics.report('webdsl/unknown-rules', spanOf(term), { what: 'rule set', name: term.name, suggestion: closest(term.name, sets) });
  };
  const [policy, ...others] = program.all('Policy');
  if (policy) checkPolicy(policy.policy);
  for (const other of others) diagnostics.report('webdsl/duplicate', spanOf(other), { what: 'The access control policy' });
  if (rules[0] && program.all('Principal').length === 0 && program.all('Header').some(({ kind }) => kind === 'application')) {
    diagnostics.report('webdsl/no-principal', rules[0].span, {}, 'warning');
  }
  return rules;
}

function pointcutKey({ name = '', parameters }: ast.Pointcut | ast.Rule, program: Program): string {
  return signatureKey(
    name,
    parameters.map(({ type }) => resolveType(type, program, true)),
  );
}

function declareRule(node: ast.Rule, set: string, allowed: readonly string[], outer: Scope): RuleSymbol[] {
  const { program, diagnostics } = outer;
  const { kind, name = '', rest } = node;
  const span = spanOf(node, node.name ? 'name' : 'kind');
  const scope = outer.nested();
  const parameters = declareParameters(
    node.parameters,
    node.parameters.map(({ type }) => resolveType(type, program, true)),
    scope,
  );
  lowerAs(node.condition, boolType, "A rule's expression", scope);
  const inner = ['action', 'function', 'usertask'].includes(kind)
    ? []
    : kind === 'page' || kind === 'pointcut'
      ? ['action', 'template']
      : ['action'];
  const nested = node.rules.flatMap((each) => declareRule(each, set, inner, scope));
  if (!allowed.includes(kind)) {
    diagnostics.report('webdsl/rule-kind', spanOf(node, 'kind'), { name: kind, allowed: allowed.join(', ') || 'no nested rule' });
    return [];
  }
  if (kind !== 'pointcut') return [{ set, kind, pattern: name, parameters, rest, nested, node, span }];
  const pointcuts = program.all('Pointcut');
  const pointcut = pointcuts.find((each) => pointcutKey(each, program) === pointcutKey(node, program));
  if (!pointcut && !parameters.some(({ type }) => isUnknown(type))) {
    const key = pointcutKey(node, program);
    diagnostics.report('webdsl/unknown-rules', span, {
      what: 'pointcut',
      name: key,
      suggestion: closest(
        key,
        pointcuts.map((each) => pointcutKey(each, program)),
      ),
    });
  }
  return (pointcut?.elements ?? []).map((element) => {
    const passed = element.arguments.flatMap(
      (argument) => parameters[pointcut?.parameters.findIndex((each) => each.name === argument) ?? -1] ?? [],
    );
    return { set, kind: element.kind, pattern: element.name, parameters: passed, rest: element.rest, nested, node, span };
  });
}

function checkPointcut(node: ast.Pointcut, { diagnostics }: Program): void {
  const names = node.parameters.map(({ name }) => name);
  for (const element of node.elements) {
    if (!targetKinds.includes(element.kind))
      diagnostics.report('webdsl/rule-kind', spanOf(element, 'kind'), { name: element.kind, allowed: targetKinds.join(', ') });
    element.arguments.forEach((name, index) => {
      if (!names.includes(name))
        diagnostics.report('webdsl/pointcut-argument', spanOf(element, 'arguments', index), { name, fault: 'uses the unknown identifier' });
    });
    const missing = names.find((name) => !element.arguments.includes(name));
    if (missing) diagnostics.report('webdsl/pointcut-argument', spanOf(element), { name: missing, fault: 'does not use' });
  }
}
