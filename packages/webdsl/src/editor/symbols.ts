import {
  entityDeclaration,
  propertyDeclaration,
  signatureText,
  typeName,
  type Declaration,
  type SearchField,
  type SearchMapping,
} from '@modelwright/core';
import { frameTemplates } from '../declarations/templates.ts';
import { libraryPages } from '../library/templates.ts';
import { isHook } from '../lowering/accessors.ts';
import type { LibraryTemplate, NativeSymbol } from '../scopes/library.ts';
import type { EntitySymbol, FunctionSymbol, Program, PropertySymbol, TemplateSymbol } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { accessorParts, pageParts, searchFieldParts } from './derived-names.ts';

// The checker's symbols as an editor's declarations.

const calledByName = 'the application finds it by this name';
const overloadsLibrary = 'the library uses this name too';

export function describeEntity(entity: EntitySymbol): Declaration {
  const { kind, name, parent } = entity;
  return { ...entityDeclaration(entity), detail: () => `${kind} ${name}${parent ? ` : ${parent.name}` : ''}` };
}

export function describeProperty({ model, owner, node }: PropertySymbol): Declaration {
  const declaration = { ...propertyDeclaration(model), detail: () => `${owner.name}.${model.name} : ${typeName(model.type)}` };
  if (node?.name !== 'name' || node.annotations.some((each) => 'name' in each && each.name === 'name')) return declaration;
  // Under another name it stands for its entity in pages only if it says so.
  const [first] = node.annotations;
  const { file, end } = spanOf(node.type);
  const empty = /^\s*\((?=\s*\))/.exec(file.text.slice(end, spanOf(node).end))?.[0];
  const at = first ? spanOf(first).start : end + (empty?.length ?? 0);
  return { ...declaration, afterRename: { span: file.span(at), text: first ? 'name, ' : empty ? 'name' : ' (name)' } };
}

export function describeFunction(symbol: FunctionSymbol, { library }: Program): Declaration {
  const { name, span, entity, parts, result } = symbol;
  const parameters = symbol.parameters.map((type, index) => `${parts[0]?.parameters[index]?.name ?? 'value'} : ${typeName(type)}`);
  const returns = result.kind === 'void' ? '' : ` : ${typeName(result)}`;
  const isCalledByName = entity !== undefined && ['init', 'getDynamicSearchFields'].includes(name);
  return {
    kind: entity ? 'method' : 'function',
    name,
    span,
    detail: () =>
      `${symbol.isStatic ? 'static ' : ''}function ${entity ? `${entity.name}.` : ''}${name}(${parameters.join(', ')})${returns}`,
    parts: entity && isHook(symbol) ? accessorParts(name, entity) : undefined,
    fixed: isCalledByName ? calledByName : !entity && library.functions(name).length > 0 ? overloadsLibrary : undefined,
  };
}

export function describeNative({ name, parameters, result, callable }: NativeSymbol, kind: 'function' | 'method'): Declaration {
  return callable
    ? { kind, name, detail: () => signatureText(name, parameters, result) }
    : { kind: 'property', name, detail: () => `${name} : ${typeName(result)}` };
}

export function describeTemplate(symbol: TemplateSymbol | LibraryTemplate, program: Program): Declaration {
  const { name } = symbol;
  if ('implementation' in symbol) return { kind: 'template', name, detail: () => `template ${symbol.key}` };
  const { kind, node, derived, isView } = symbol;
  const parameters = symbol.parameters.map((type, index) => [node?.parameters[index]?.name ?? [], typeName(type)].flat().join(' : '));
  const isCalledByName = ['root', ...libraryPages, ...frameTemplates].includes(name);
  return {
    kind: kind === 'page' || kind === 'service' ? 'page' : 'template',
    name,
    span: node || derived || isView ? symbol.span : undefined,
    detail: () => `${kind === 'ajax' || kind === 'email' ? `${kind} template` : kind} ${name}(${parameters.join(', ')})`,
    parts: kind === 'page' ? pageParts(symbol, program) : undefined,
    fixed: isCalledByName ? calledByName : program.library.templates(name).length > 0 ? overloadsLibrary : undefined,
  };
}

export function describeGlobal(name: string, program: Program): Declaration | undefined {
  const symbol = program.globals.get(name);
  if (!symbol) return undefined;
  const isValue = program.all('EnumDefinition').some(({ values }) => values.some((value) => value.name === name));
  const word = symbol.kind === 'session' ? 'session ' : isValue ? '' : 'var ';
  return {
    kind: isValue ? 'enum value' : 'variable',
    name,
    span: symbol.span,
    detail: () => `${word}${name} : ${typeName(symbol.type())}`,
  };
}

export function describeSearchField(field: SearchField, { entity }: SearchMapping, program: Program): Declaration {
  return {
    kind: 'property',
    name: field.name,
    detail: () => `search field ${field.name}`,
    parts: searchFieldParts(field, entity, program),
  };
}
