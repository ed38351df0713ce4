import type { Element, ElementOf, Expression, Type, Variable } from '@modelwright/core';
import { AstUtils, type AstNode } from 'langium';
import { templateSymbol } from '../../declarations/templates.ts';
import type * as ast from '../../generated/ast.ts';
import { append, duplicates } from '../../scopes/maps.ts';
import { readOnlyVariables, readVariable, type Binding, type Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { placeholderType, unknownType } from '../../types/relations.ts';
import { typeNamed } from '../../types/resolve.ts';
import { lowerBlock, lowerInitializer } from '../statements.ts';
import { declareAction } from './actions.ts';
import { lowerElements } from './elements.ts';
import { lowerTemplate } from './template.ts';

/** The elements in the same block as `nodes`: those in tags, and those given to calls. Branches count only if asked for. */
function* within(nodes: readonly ast.Element[], branches: boolean): Generator<ast.Element> {
  for (const node of nodes) {
    yield node;
    if ('children' in node && node.children) yield* within(Array.isArray(node.children) ? node.children : node.children.elements, branches);
    if (!branches) continue;
    if ('branches' in node) for (const { body } of node.branches) yield* within(body.elements, true);
    if (node.$type === 'IfElement')
      yield* within(
        [
          ...node.then.elements,
          ...(node.otherwise?.$type === 'Elements' ? node.otherwise.elements : node.otherwise ? [node.otherwise] : []),
        ],
        true,
      );
  }
}

/**
 * Lowers the body of a template, loop or branch. WebDSL takes declarations out of their place: variables come first, then `init`,
 * actions and local templates, then what is shown. A branch leaves its placeholders to the body around it.
 */
export function lowerBody(nodes: readonly ast.Element[], outer: Scope, isBranch = false): Element[] {
  const scope = outer.nested();
  const own = [...within(nodes, false)];
  const variables: Element[] = [];
  const pending = own.flatMap((node) => (node.$type === 'VarElement' ? [declareVariable(node, own, scope, variables)] : []));
  if (!isBranch) for (const node of within(nodes, true)) declarePlaceholder(node, scope, variables);
  const shown = own.flatMap((node) => (node.$type === 'PlaceholderElement' && node.name ? [node] : []));
  for (const again of duplicates(shown, ({ name }) => name ?? '').flatMap((same) => same.slice(1)))
    scope.diagnostics.report('webdsl/shadowing', spanOf(again, 'name'), { what: 'placeholder', name: again.name ?? '' });
  const actions = own.flatMap((node) => (node.$type === 'ActionDefinition' ? [declareAction(node, scope)] : []));
  for (const lower of pending) lower();
  const inits = own.flatMap((node): Element[] =>
    node.$type === 'PhaseElement' && node.phase === 'init'
      ? [{ kind: 'code', phase: 'init', body: lowerBlock(node.body, scope.nested({ returns: 'page' })), span: spanOf(node) }]
      : [],
  );
  const declaredActions = actions.map((lower) => lower());
  const defines = own.flatMap((node) => (node.$type === 'TemplateDefinition' ? [lowerLocalTemplate(node, scope)] : []));
  for (const { template } of duplicates(defines, (each) => each.template.key).flat()) {
    scope.diagnostics.report('webdsl/duplicate', template.span, { what: `The local template ${template.key}` });
  }
  for (const node of own) checkPlace(node, nodes[0]?.$container === node.$container, isBranch, scope);
  return [...variables, ...inits, ...defines, ...declaredActions, ...lowerElements(nodes, scope)];
}

/** A variable may use one that is declared further down, so each is lowered when it is first read. */
function declareVariable(node: ast.VarElement, siblings: readonly ast.Element[], scope: Scope, output: Element[]): () => Variable {
  const { name, perRequest } = node;
  const span = spanOf(node, 'name');
  let variable: Variable | undefined;
  let busy = false;
  const lower = (): Variable => {
    if (variable) return variable;
    if (busy) {
      scope.diagnostics.report('webdsl/circular-variable', span, { name });
      return { name, type: unknownType };
    }
    busy = true;
    const { type, value } = lowerInitializer(node, scope, node.type || node.value ? undefined : createdFor(name, siblings, scope));
    variable = { name, type };
    binding.pending = false;
    output.push({ kind: 'var', variable, value, ...(perRequest && { perRequest }), span: spanOf(node) });
    return variable;
  };
  const binding: Binding = { kind: 'variable', pending: true, read: (at) => readVariable(lower(), at) };
  scope.declare(name, binding, span);
  return lower;
}

const isSimpleStatement = (node: AstNode): node is ast.SimpleStatement => node.$type === 'SimpleStatement';

/** The type of a bare `var x`: that of the first new entity that an `init` block gives it. */
function createdFor(name: string, siblings: readonly ast.Element[], { program }: Scope): Type | undefined {
  for (const block of siblings) {
    if (block.$type !== 'PhaseElement' || block.phase !== 'init') continue;
    for (const { expression, value } of AstUtils.streamAllContents(block).filter(isSimpleStatement)) {
      if (expression.$type === 'Name' && expression.name === name && value?.$type === 'Creation') return typeNamed(value.entity, program);
    }
  }
  return undefined;
}

function declarePlaceholder(node: ast.Element, scope: Scope, output: Element[]): void {
  if ((node.$type !== 'PlaceholderElement' && node.$type !== 'PlaceholderVariable') || !node.name) return;
  const { name } = node;
  const { program } = scope;
  // Branches may each show the placeholder of one name.
  if (scope.lookup(name)?.kind === 'placeholder' && output.some((each) => each.kind === 'var' && each.variable.name === name)) return;
  const span = spanOf(node, 'name');
  const variable = { name, type: placeholderType };
  const value: Expression = { kind: 'placeholderId', name, type: placeholderType, span };
  const element = { kind: 'var' as const, variable, value, span };
  const binding: Binding = { kind: 'placeholder', read: (at) => readVariable(variable, at) };
  program.afterwards.push(() => (binding.used ||= program.placeholderUses.some((use) => use.name === name)));
  scope.declare(name, binding, span);
  readOnlyVariables.set(variable, 'placeholder');
  append(program.placeholderNames, name, element);
  output.push(element);
}

function lowerLocalTemplate(node: ast.TemplateDefinition, scope: Scope): ElementOf<'define'> {
  const { program, diagnostics } = scope;
  const symbol = templateSymbol(node, program);
  const { name, key, span } = symbol;
  if (symbol.kind !== 'template')
    diagnostics.report('webdsl/misplaced', span, {
      what: `The ${symbol.kind} template '${name}'`,
      rule: 'it must be a top-level definition',
    });
  else if (scope.context.template?.local)
    diagnostics.report('webdsl/misplaced', span, {
      what: `The local template '${name}'`,
      rule: 'it is nested too deeply, in another local template',
    });
  else if (![...(program.templates.get(name) ?? []), ...program.library.templates(name)].some((other) => other.key === key)) {
    diagnostics.report('webdsl/override', span, { what: `template ${key}`, word: 'redefine' });
  }
  return { kind: 'define', template: lowerTemplate(symbol, program, scope), span };
}

const declarations: Partial<Record<ast.Element['$type'], string>> = {
  VarElement: 'A variable',
  ActionDefinition: 'An action',
  TemplateDefinition: 'A local template',
};

/** A declaration belongs directly in its template. The old dialect also has them among a call's children, which is harmless. */
function checkPlace(node: ast.Element, isDirect: boolean, isBranch: boolean, { context, diagnostics }: Scope): void {
  const what = node.$type === 'PhaseElement' && node.phase === 'init' ? "'init'" : declarations[node.$type];
  if (what && (context.inLoop || isBranch)) {
    const rule = 'it cannot be nested in a loop or branch. Move it up, or into a template that is called here';
    diagnostics.report('webdsl/misplaced', spanOf(node), { what, rule });
  } else if (what && !isDirect) {
    diagnostics.report(
      'webdsl/misplaced',
      spanOf(node),
      { what, rule: 'it holds for the whole template, so move it out of this element' },
      'warning',
    );
  }
}
