import type { Search, SearchMapping } from '@modelwright/core';
import { arrayLiteral, key, objectLiteral, quote } from '../code/text.ts';
import { expression } from './expressions.ts';
import type { Scope } from './scope.ts';

/** The `SearchDefinition`. */
export function searchDefinition(scope: Scope, { mappings, analyzers, defaultAnalyzer }: Search): string {
  return objectLiteral([
    `mappings: ${arrayLiteral(mappings.map((each) => mapping(scope, each)))}`,
    Object.keys(analyzers).length > 0 && `analyzers: ${data(analyzers)}`,
    defaultAnalyzer !== undefined && `defaultAnalyzer: ${quote(defaultAnalyzer)}`,
  ]);
}

/** The runtime has one generic class for the searchers of all entities. */
export function searcherType(scope: Scope, name: string): string | undefined {
  const entity = scope.program.application.search?.mappings.find((each) => `${each.entity}Searcher` === name)?.entity;
  return entity && `${scope.runtime('Searcher')}<${scope.entity(entity)}>`;
}

function mapping(scope: Scope, { entity, fields, namespace, dynamicFields }: SearchMapping): string {
  return objectLiteral([
    `entity: ${scope.entity(entity)}`,
    `fields: ${data(fields.map((field) => ({ ...field, path: field.path.length === 1 && field.path[0] === field.name ? undefined : field.path })))}`,
    namespace !== undefined && `namespace: ${quote(namespace)}`,
    dynamicFields &&
      scope.declaration(
        () => `dynamicFields: async (cx, self: ${scope.entity(entity)}) => ${expression(scope, dynamicFields).text}`,
        'self',
      ),
  ]);
}

function data(value: unknown): string {
  if (Array.isArray(value)) return arrayLiteral(value.map(data));
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? quote(value) : String(value);
  return objectLiteral(Object.entries(value).map(([name, member]) => member !== undefined && `${key(name)}: ${data(member)}`));
}
