import { closest, isPrimitive, type Expression, type Span } from '@modelwright/core';
import { AstUtils } from 'langium';
import type * as ast from '../../generated/ast.ts';
import { allProperties } from '../../scopes/program.ts';
import type { Scope } from '../../scopes/scope.ts';
import { reportNotSearchable, searchedBy } from '../../search/searchers.ts';
import { spanOf } from '../../syntax/spans.ts';
import { entityType, nativeType, placeholderType } from '../../types/relations.ts';
import { typeNamed } from '../../types/resolve.ts';
import { failed, literal, nativeCall } from '../build.ts';
import { expectType, lowerExpression } from '../expression.ts';
import { readProperty } from './members.ts';

export function lowerName(node: ast.Name, scope: Scope): Expression {
  const span = spanOf(node);
  const inRule = (): boolean => AstUtils.hasContainerOfType(node, ({ $type }) => $type === 'Rule' || $type === 'Predicate');
  const found = resolveName(node.name, span, scope) ?? (inRule() ? readSecurityContext(node.name, span, scope) : undefined);
  return found ?? reportUnknownName(node.name, span, scope);
}

export function resolveName(name: string, span: Span, scope: Scope): Expression | undefined {
  const found = findName(name, span, scope);
  scope.program.notes?.name(name, span, scope, found);
  return found;
}

function findName(name: string, span: Span, scope: Scope): Expression | undefined {
  const { self, template } = scope.context;
  const binding = scope.lookup(name);
  if (binding) {
    binding.used = true;
    return binding.read(span);
  }
  if (name === 'this') return self?.value(span);
  if (name === 'super') return self?.entity?.parent && { kind: 'this', type: entityType(self.entity.parent.name), span };
  const found = (self?.entity && readProperty(self.value(span), name, span, scope)) ?? readGlobal(name, span, scope);
  if (found) return found;
  if (name === 'id' && template) return templateId(span, scope);
  return name === 'principal' || name === 'loggedIn' ? readSecurityContext(name, span, scope) : undefined;
}

export function readGlobal(name: string, span: Span, { program }: Scope): Expression | undefined {
  const symbol = program.globals.get(name);
  if (!symbol) return undefined;
  const type = symbol.type();
  return symbol.kind === 'session'
    ? { kind: 'session', entity: program.entityOf(type)?.name ?? name, type, span }
    : { kind: symbol.kind, name, type, span };
}

export function readSecurityContext(name: string, span: Span, scope: Scope): Expression | undefined {
  const context = readGlobal('securityContext', span, scope);
  return context && readProperty(context, name, span, scope);
}

function templateId(span: Span, { program: { library } }: Scope): Expression | undefined {
  const [getTemplate] = library.functions('getTemplate');
  const [getUniqueId] = library.members(nativeType('TemplateState'), 'getUniqueId');
  return getTemplate && getUniqueId && nativeCall(getUniqueId, nativeCall(getTemplate, undefined, [], span), [], span);
}

export function reportUnknownName(name: string, span: Span, scope: Scope): Expression {
  const { program, diagnostics } = scope;
  const searched = !typeNamed(name, program) && searchedBy(name, program);
  if (searched) return reportNotSearchable(searched, span, program);
  if (typeNamed(name, program)) {
    diagnostics.report('webdsl/no-type', span, { what: `'${name}' names a type, not a value, so this expression` });
  } else {
    const properties = allProperties(scope.context.self?.entity).map(({ model }) => model.name);
    diagnostics.report('webdsl/unknown-variable', span, {
      name,
      suggestion: closest(name, [...scope.names(), ...properties, ...program.globals.keys()]),
    });
  }
  return failed(span);
}

/** A text, or an entity's `id`. */
export function lowerPlaceholderId(node: ast.Expression, role: string, scope: Scope): Expression {
  const value = lowerExpression(node, scope, placeholderType);
  if (isPrimitive(value.type, ['UUID'])) return { kind: 'concat', parts: [value], type: placeholderType, span: value.span };
  return expectType(value, placeholderType, role, scope);
}

/** The target of an Ajax operation. A name that is not in scope is that of a placeholder elsewhere. */
export function lowerPlaceholder(node: ast.Expression, scope: Scope): Expression {
  const span = spanOf(node);
  if (node.$type !== 'Name' || resolveName(node.name, span, scope)) return lowerPlaceholderId(node, 'A placeholder', scope);
  scope.program.placeholderUses.push({ name: node.name, span });
  return literal(node.name, placeholderType, span);
}
