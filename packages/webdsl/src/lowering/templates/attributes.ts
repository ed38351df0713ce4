import { closest, typeName, type Application, type Attribute, type Expression } from '@modelwright/core';
import type * as ast from '../../generated/ast.ts';
import { duplicates } from '../../scopes/maps.ts';
import type { Program } from '../../scopes/program.ts';
import { Scope } from '../../scopes/scope.ts';
import { spanOf } from '../../syntax/spans.ts';
import { boolType, elementOf, isText, isUnknown, stringType } from '../../types/relations.ts';
import { text } from '../build.ts';
import { lowerAs, lowerExpression, lowerValue, reportMismatch } from '../expression.ts';
import { globalFunctions } from '../expressions/calls.ts';
import { resolveName } from '../expressions/names.ts';
import { lowerActionCall, replacingAction } from './actions.ts';

const isBuiltIn = (name: string): boolean =>
  /^(navigate(button)?|downloadlink|outputimage|submit(link)?|form|captcha|image|label(columns)?|radio|select|(in|out)put[A-Z]\w*)$/.test(
    name,
  );

/** Declares the collections, and gives those that the library's templates add to every use. */
export function declareAttributeCollections(program: Program): () => Application['defaultAttributes'] {
  const nodes = program.all('AttributeCollection');
  for (const node of duplicates(nodes, ({ name, override }) => `${override}${name}`).flat()) {
    const fix = node.override ? "Only one 'override' is allowed." : "Mark one with 'override' to replace the other.";
    program.diagnostics.report('webdsl/duplicate', spanOf(node, 'name'), { what: `The attribute collection '${node.name}'`, fix });
  }
  for (const node of [...nodes.filter(({ override }) => !override), ...nodes.filter(({ override }) => override)]) {
    if (node.override && !isBuiltIn(node.name) && !program.attributeCollections.has(node.name)) {
      program.diagnostics.report('webdsl/override', spanOf(node, 'name'), {
        what: `attribute collection '${node.name}'`,
        word: 'override',
      });
    }
    program.attributeCollections.set(node.name, node);
  }
  return () =>
    [...program.attributeCollections.values()]
      .map(({ name, attributes }) => ({ name, attributes: lowerAttributes(attributes, new Scope(program), [name]) }))
      .filter(({ name }) => isBuiltIn(name));
}

/** `open` holds the collections that are being inlined. */
export function lowerAttributes(nodes: readonly ast.Attribute[], scope: Scope, open: readonly string[] = []): Attribute[] {
  const named = nodes.filter((node) => node.$type === 'ValueAttribute').filter(({ name }) => name !== 'class' && name !== 'style');
  for (const [, second] of duplicates(named, ({ name }) => name)) {
    if (second && second.$container.$type !== 'Tag')
      scope.diagnostics.report('webdsl/duplicate', spanOf(second, 'name'), { what: `The attribute '${second.name}'` });
  }
  return nodes.flatMap((node): Attribute[] => {
    switch (node.$type) {
      case 'ValueAttribute':
        return lowerValueAttribute(node, scope);
      case 'ForwardAttributes':
        return [
          { kind: 'forward', only: node.only && lowerNames(node.only, scope), except: node.except && lowerNames(node.except, scope) },
        ];
      case 'IfAttributes': {
        const condition = lowerAs(node.condition, boolType, 'A condition', scope);
        const otherwise = node.next ? [node.next] : (node.otherwise?.attributes ?? []);
        return [
          {
            kind: 'if',
            condition,
            then: lowerAttributes(node.then.attributes, scope, open),
            otherwise: lowerAttributes(otherwise, scope, open),
          },
        ];
      }
      case 'IgnoreDefault':
        if (node.name !== 'class' && node.name !== 'style')
          scope.diagnostics.report('webdsl/ignore-default', spanOf(node, 'name'), { name: node.name });
        return [{ kind: 'ignore', collection: `default ${node.name}` }];
      case 'CollectionUse':
        return useCollection(node, scope.program, open);
    }
  });
}

function useCollection(node: ast.CollectionUse, program: Program, open: readonly string[]): Attribute[] {
  const { name } = node;
  const collection = program.attributeCollections.get(name);
  program.notes?.attributes(name, spanOf(node, 'name'));
  if (!collection && !isBuiltIn(name)) {
    program.diagnostics.report('webdsl/unknown-attributes', spanOf(node, 'name'), {
      name,
      suggestion: closest(name, program.attributeCollections.keys()),
    });
  }
  if (node.ignore) return [{ kind: 'ignore', collection: name }];
  if (!open.includes(name)) return lowerAttributes(collection?.attributes ?? [], new Scope(program), [...open, name]);
  program.diagnostics.report('webdsl/misplaced', spanOf(node), {
    what: `The attribute collection '${name}'`,
    rule: 'it would contain itself',
  });
  return [];
}

function lowerNames(node: ast.Expression, scope: Scope): Expression {
  const value = lowerExpression(node, scope);
  return isUnknown(value.type) || isText(elementOf(value.type) ?? value.type)
    ? value
    : reportMismatch(value, 'String or a collection of String', 'A choice of attributes', scope);
}

function lowerValueAttribute(node: ast.ValueAttribute, scope: Scope): Attribute[] {
  const name = node.name === 'notnull' ? 'not null' : node.name.replaceAll('"', '');
  const { value } = node;
  const span = spanOf(node);
  if (!value) return [{ kind: 'value', name, value: text('', span) }];
  if (name === 'templateContext') {
    lowerExpression(value, scope);
    return [];
  }
  if (name === 'id' && value.$type === 'Name' && !resolveName(value.name, span, scope)) {
    // The old dialect names an Ajax target so.
    if (!scope.program.placeholderNames.has(value.name)) scope.program.placeholderNames.set(value.name, []);
    return [{ kind: 'value', name, value: text(value.name, span) }];
  }
  if (!/^on[a-z]+$/i.test(name)) return [{ kind: 'value', name, value: lowerValue(value, scope) }];
  const called = value.$type === 'Call' || value.$type === 'Name' ? value.name : '';
  const isAction = value.$type === 'InlineAction' || scope.actions().some((action) => action.name === called);
  const isUnknownCall = value.$type === 'Call' && !isAction && globalFunctions(called, scope).length === 0;
  if (isAction || isUnknownCall || (value.$type === 'Call' && called === 'replace')) {
    const call =
      value.$type === 'Call' && called === 'replace' && !isAction ? replacingAction(value, scope) : lowerActionCall(value, scope);
    return call ? [{ kind: 'event', name, call, then: node.then && lowerAs(node.then, stringType, 'A script', scope) }] : [];
  }
  const script = lowerExpression(value, scope);
  if (!isText(script.type) && !isUnknown(script.type))
    scope.diagnostics.report('webdsl/event', script.span, { name, type: typeName(script.type) });
  return [{ kind: 'value', name, value: script }];
}
