import { closest, primitive, primitiveNames, type Type } from '@modelwright/core';
import { entityBehind } from '../declarations/hosting.ts';
import type * as ast from '../generated/ast.ts';
import type { Program } from '../scopes/program.ts';
import { reportNotSearchable, searchedBy } from '../search/searchers.ts';
import { spanOf } from '../syntax/spans.ts';
import { entityType, nativeType, nullType, objectType, unknownType, voidType } from './relations.ts';

export const builtInTypes = new Map<string, Type>([
  ...primitiveNames.map((name): [string, Type] => [name, primitive(name)]),
  ['Entity', entityType('Entity')],
  ['Object', objectType],
  ['Void', voidType],
  ['Null', nullType],
  ['FirefoxDriver', nativeType('WebDriver')],
  ['HtmlUnitDriver', nativeType('WebDriver')],
  ['TemplateElements', { kind: 'template', parameters: [] }],
]);

export function typeNamed(name: string, program: Program): Type | undefined {
  if (builtInTypes.has(name)) return builtInTypes.get(name);
  const entity = program.entities.get(entityBehind(name, program));
  if (entity) return entityType(entity.name);
  const nativeClass = program.library.classNamed(name);
  return nativeClass && nativeType(nativeClass.name);
}

export function resolveType(node: ast.TypeSyntax, program: Program, allowRef = false): Type {
  switch (node.$type) {
    case 'NamedType': {
      const type = typeNamed(node.name, program);
      program.notes?.type(node.name, spanOf(node), type);
      if (type) return type;
      const searched = searchedBy(node.name, program);
      if (searched) return reportNotSearchable(searched, spanOf(node), program).type;
      const suggestion = closest(node.name, [...builtInTypes.keys(), ...program.entities.keys()]);
      program.diagnostics.report('webdsl/unknown-type', spanOf(node), { name: node.name, suggestion });
      return unknownType;
    }
    case 'GenericType': {
      const inner = resolveType(node.argument, program);
      if (node.name === 'List' || node.name === 'Set') return { kind: node.name === 'List' ? 'list' : 'set', element: inner };
      if (allowRef) return { kind: 'ref', target: inner };
      program.diagnostics.report('webdsl/ref-type', spanOf(node), {});
      return unknownType;
    }
    case 'BracketType': {
      const items = node.items.map(({ name, type }) => ({ name, type: resolveType(type, program) }));
      const [first] = items;
      const inner: Type = first && items.length === 1 && !first.name ? first.type : { kind: 'tuple', items };
      return node.open === '(' ? inner : { kind: node.open === '[' ? 'list' : 'set', element: inner };
    }
    case 'FunctionType':
      return {
        kind: 'function',
        parameters: node.parameters.map((type) => resolveType(type, program)),
        result: resolveResult(node.result, program),
      };
  }
}

export function resolveResult(node: ast.TypeSyntax | undefined, program: Program): Type {
  return node ? resolveType(node, program) : voidType;
}
