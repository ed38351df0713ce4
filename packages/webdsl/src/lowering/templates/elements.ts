import type { Element, Expression, Span, SubmitStyle } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import type { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { boolType, placeholderType, stringType, unknownType } from '../../types/relations.ts';
import { caseBranches, chain, typecaseBranches, type Branch } from '../branches.ts';
import { failed, literal } from '../build.ts';
import { expectType, lowerAs, lowerValue } from '../expression.ts';
import { decodeString } from '../expressions/literals.ts';
import { requireProperty } from '../expressions/members.ts';
import { lowerName, lowerPlaceholderId } from '../expressions/names.ts';
import { lowerPageCall } from '../expressions/pages.ts';
import { lowerLoop } from '../loops.ts';
import { lowerBlock } from '../statements.ts';
import { lowerActionCall } from './actions.ts';
import { lowerAttributes } from './attributes.ts';
import { lowerBody } from './body.ts';
import { callWith, lowerAjaxCall, lowerTemplateCall, showCall } from './calls.ts';
import { lowerDerive, lowerForeach } from './derive.ts';

const submitStyles = new Map<string, SubmitStyle>(
  Object.entries({
    submit: 'button',
    action: 'button',
    submitlink: 'link',
    actionLink: 'link',
    downloadlink: 'download',
    outputimage: 'image',
  } as const),
);

/** Lowers what is shown. `lowerBody` has taken the declarations. */
export function lowerElements(nodes: readonly ast.Element[], scope: Scope): Element[] {
  return nodes.flatMap((node) => lowerElement(node, scope));
}

function lowerElement(node: ast.Element, scope: Scope): Element[] {
  const span = spanOf(node);
  const children = (body: ast.Elements | undefined): Element[] => lowerElements(body?.elements ?? [], scope);
  switch (node.$type) {
    case 'TextElement':
      return lowerLabel(node.text, scope);
    case 'OutputElement':
      return output(lowerValue(node.value, scope), scope);
    case 'Markup':
      return [{ kind: 'markup', markup: node.text, span }];
    case 'RawText':
      return lowerRawText(node, span, scope);
    case 'Tag':
      if (node.closing && node.closing.toLowerCase() !== node.name.toLowerCase()) {
        scope.diagnostics.report('webdsl/closing-tag', spanOf(node, 'closing'), { name: node.name, closing: node.closing });
      }
      return [
        {
          kind: 'tag',
          name: node.name,
          attributes: lowerAttributes(node.attributes, scope),
          children: lowerElements(node.children, scope),
          span,
        },
      ];
    case 'TemplateCall':
      return lowerCallElement(node, span, scope);
    case 'ElementsPath': {
      const found = requireProperty(lowerName(node.object, scope), node.name, span, () => spanOf(node, 'name'), scope);
      const value = expectType(found, { kind: 'template', parameters: [] }, "What is shown without '~'", scope);
      return [{ kind: 'call', target: { kind: 'value', value }, arguments: [], attributes: [], children: [], span }];
    }
    case 'IfElement': {
      const condition = lowerAs(node.condition, boolType, 'A condition', scope);
      const then = lowerBody(node.then.elements, scope, true);
      const otherwise =
        node.otherwise?.$type === 'IfElement'
          ? lowerElement(node.otherwise, scope)
          : lowerBody(node.otherwise?.elements ?? [], scope, true);
      return [{ kind: 'if', condition, then, otherwise, span }];
    }
    case 'ForElement': {
      const { loop, body } = lowerLoop(node.loop, scope.nested({ inLoop: true }));
      return [
        { kind: 'for', loop, body: lowerBody(node.body.elements, body), separator: lowerBody(node.separator?.elements ?? [], scope), span },
      ];
    }
    // The subjects are not held in variables: a form may change them between the phases of a request.
    case 'CaseElement':
      return lowerChoice(
        caseBranches(
          node.branches,
          node.subjects.map((subject) => lowerValue(subject, scope)),
          scope,
        ),
        span,
      );
    case 'TypecaseElement':
      return lowerChoice(typecaseBranches(node, lowerValue(node.subject, scope), scope), span);
    case 'NavigateElement': {
      const shown = [...(node.label ? lowerLabel(node.label, scope) : []), ...children(node.children)];
      const style = node.style === 'navigate' ? 'link' : 'button';
      return [
        {
          kind: 'navigate',
          style,
          target: lowerPageCall(node.target, scope),
          attributes: lowerAttributes(node.attributes, scope),
          children: shown,
          span,
        },
      ];
    }
    case 'SubmitElement':
      return lowerSubmit(node.style, node.action, node.attributes, children(node.children), span, scope);
    case 'PlaceholderElement':
      return [lowerPlaceholderElement(node, children(node.children), span, scope)];
    case 'ValidateElement':
      return [
        {
          kind: 'validate',
          condition: lowerAs(node.condition, boolType, 'A condition', scope),
          message: lowerAs(node.message, stringType, 'A message', scope),
          span,
        },
      ];
    case 'PhaseElement':
      return node.phase === 'init'
        ? []
        : [{ kind: 'code', phase: node.phase, body: lowerBlock(node.body, scope.nested({ returns: 'page' })), span }];
    case 'DeriveElement':
      return lowerDerive(node, scope);
    case 'ForeachElement':
      return lowerForeach(node, scope);
    case 'ApplyRules':
      if (node.$container.$container?.$type !== 'TemplateDefinition') {
        scope.diagnostics.report('webdsl/misplaced', span, { what: "'apply ac rules'", rule: 'it must stand directly in a template' });
      }
      return [];
    case 'VarElement':
    case 'ActionDefinition':
    case 'TemplateDefinition':
    case 'PlaceholderVariable':
      return [];
  }
}

const output = (value: Expression, scope: Scope): Element[] =>
  value.type === unknownType ? [] : callWith('output', [value], value.span, scope);

/** Text with `~` escapes, or the expression that labels a button. */
function lowerLabel(node: ast.Expression, scope: Scope): Element[] {
  if (node.$type !== 'StringLiteral') return output(lowerValue(node, scope), scope);
  return decodeString(node).flatMap((text, index): Element[] => {
    const value = node.values[index];
    return [
      ...(text ? [{ kind: 'text', text, span: spanOf(node) } as const] : []),
      ...(value ? output(lowerValue(value, scope), scope) : []),
    ];
  });
}

function lowerRawText(node: ast.RawText, span: Span, scope: Scope): Element[] {
  const language = node.$container.$type === 'Tag' && node.$container.name.toLowerCase() === 'style' ? 'style' : 'script';
  return node.texts.flatMap((text, index): Element[] => {
    const value = node.values[index];
    const markup: Element[] = text ? [{ kind: 'markup', markup: text.replaceAll('\\~', '~'), span }] : [];
    return value ? [...markup, { kind: 'embedded', language, value: lowerValue(value, scope), span: spanOf(value) }] : markup;
  });
}

function lowerCallElement(node: ast.TemplateCall, span: Span, scope: Scope): Element[] {
  const [label, action, extra] = node.arguments;
  if (node.froms.length > 0 && node.name !== 'select')
    scope.diagnostics.report('webdsl/misplaced', span, { what: "'from'", rule: "only 'select' takes it. Write a comma" });
  if (node.name === 'elements' && !label && scope.lookup('elements') === undefined) {
    lowerAttributes(node.attributes, scope);
    return [{ kind: 'children', span }];
  }
  if (submitStyles.has(node.name) && label && action && !extra && !scope.program.templates.has(node.name)) {
    return lowerSubmit(
      node.name,
      action,
      node.attributes,
      [...lowerLabel(label, scope), ...lowerElements(node.children?.elements ?? [], scope)],
      span,
      scope,
    );
  }
  const resolved = lowerTemplateCall({ ...node, span }, scope);
  return resolved ? showCall(resolved, span, scope) : [];
}

function lowerSubmit(
  word: string,
  action: ast.Expression,
  nodes: readonly ast.Attribute[],
  children: Element[],
  span: Span,
  scope: Scope,
): Element[] {
  const call = lowerActionCall(action, scope);
  const attributes = lowerAttributes(nodes, scope);
  return call ? [{ kind: 'submit', style: submitStyles.get(word) ?? 'button', call, attributes, children, span }] : [];
}

function lowerPlaceholderElement(node: ast.PlaceholderElement, children: Element[], span: Span, scope: Scope): Element {
  if (node.name) scope.program.notes?.name(node.name, spanOf(node, 'name'), scope);
  // Without a name, it is known by its template's.
  const named = node.name ? scope.lookup(node.name)?.read(span) : literal(node.shown?.name ?? '', placeholderType, span);
  const id = node.id ? lowerPlaceholderId(node.id, "A placeholder's id", scope) : (named ?? failed(span));
  if (id.kind === 'literal' && !scope.program.placeholderNames.has(String(id.value)))
    scope.program.placeholderNames.set(String(id.value), []);
  const content = node.call ?? node.shown;
  const call = content && lowerAjaxCall(content, scope);
  return { kind: 'placeholder', id, tag: node.tag ?? 'div', attributes: lowerAttributes(node.attributes, scope), children, call, span };
}

function lowerChoice(branches: readonly Branch<ast.Elements>[], span: Span): Element[] {
  return chain(
    branches,
    (body, scope) => lowerBody(body.elements, scope, true),
    (condition, then, otherwise): Element => ({ kind: 'if', condition, then, otherwise, span }),
  );
}
