import {
  closest,
  isPrimitive,
  typeName,
  type Analyzer,
  type Expression,
  type Search,
  type SearchField,
  type SearchMapping,
  type Type,
} from '@modelwright/core';
import { requireEntity } from '../declarations/entities.ts';
import { implicitProperties, reportUnknownProperty } from '../declarations/properties.ts';
import { expectType } from '../lowering/expression.ts';
import { methodOf } from '../lowering/expressions/calls.ts';
import { duplicates } from '../scopes/maps.ts';
import { findFunctions, findProperty, lineageOf, type EntitySymbol, type Program } from '../scopes/program.ts';
import { Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { elementOf, entityType, isNumber, isText, isUnknown, nativeType, stringType } from '../types/relations.ts';
import { lowerAnalyzer } from './analyzers.ts';
import { checkMappedEntities, entriesOf, mappingsOf, type Entry } from './entries.ts';
import { isSearchable } from './searchers.ts';

/** A checked entry: a field, or a reference that takes in the fields of `target`. */
type Part = Omit<SearchField, 'kind'> &
  ({ readonly kind: SearchField['kind'] } | { readonly target: EntitySymbol; readonly depth: number });

const deepest = 4;
const untokenized = ['no', 'none'];

export function lowerSearch(program: Program): Search | undefined {
  const { diagnostics } = program;
  checkMappedEntities(program);
  const nodes = program.all('Analyzer');
  for (const node of duplicates(nodes, ({ name }) => name).flat())
    diagnostics.report('webdsl/duplicate', spanOf(node, 'name'), { what: `The analyzer '${node.name}'` });
  const declared = new Map(nodes.map((node): [string, Analyzer] => [node.name, lowerAnalyzer(node, program)]));
  const defaultAnalyzer = nodes.findLast(({ isDefault }) => isDefault)?.name;
  const entities = [...program.entities.values()].filter((entity) => isSearchable(entity, program));
  const parts = new Map(
    entities.map((entity) => [entity, entriesOf(entity, program).flatMap((entry) => check(entry, entity, declared, program) ?? [])]),
  );

  function fieldsOf(entity: EntitySymbol, depth: number): SearchField[] {
    const all = lineageOf(entity)
      .reverse()
      .flatMap((each) => parts.get(each) ?? []);
    return all.flatMap((part): SearchField[] => {
      if (!('target' in part)) return [part];
      return (depth === 0 ? [] : fieldsOf(part.target, Math.min(depth, part.depth) - 1)).map((field) => ({
        ...field,
        name: `${part.name}.${field.name}`,
        path: [...part.path, ...field.path],
        boost: part.boost === undefined ? field.boost : part.boost * (field.boost ?? 1),
        isDefault: part.isDefault,
      }));
    });
  }

  const mappings = entities.map((entity): SearchMapping => {
    if (entity.kind === 'session')
      diagnostics.report('webdsl/search-mapping', entity.span, { what: `The session ${entity.name}`, rule: 'cannot be searchable' });
    return {
      entity: entity.name,
      fields: fieldsOf(entity, deepest),
      namespace: namespaceOf(entity, program),
      dynamicFields: dynamicFields(entity, program),
    };
  });
  const used = new Set([defaultAnalyzer, ...mappings.flatMap(({ fields }) => fields.map(({ analyzer }) => analyzer))]);
  return mappings.length > 0
    ? { mappings, analyzers: Object.fromEntries([...declared].filter(([name]) => used.has(name))), defaultAnalyzer }
    : undefined;
}

function typeOfProperty(entity: EntitySymbol, name: string): Type | undefined {
  return findProperty(entity, name)?.model.type ?? implicitProperties.get(name) ?? (name === 'name' ? stringType : undefined);
}

function check(entry: Entry, entity: EntitySymbol, analyzers: ReadonlyMap<string, Analyzer>, program: Program): Part | undefined {
  const { diagnostics } = program;
  const { property, name = property, analyzer, subclass, span } = entry;
  const refuse = (what: string, rule: string, suggestion?: string): undefined =>
    void diagnostics.report('webdsl/search-mapping', span, { what, rule, suggestion });
  const held = typeOfProperty(entity, property);
  // Applications that WebDSL accepts map properties which they no longer have.
  if (!held) return void diagnostics.report('webdsl/unknown-property', span, { type: entity.name, name: property }, 'warning');
  const type = elementOf(held) ?? held;
  const boost = entry.boost === undefined ? undefined : parseFloat(entry.boost);
  if (boost !== undefined && !(boost >= 0 && boost <= 1e6)) return refuse('A boost', 'must be a number from 0 to a million');
  const common = { name, path: [property], boost, isDefault: entry.isDefault || undefined };
  const referred = program.entityOf(type);
  if (referred && (referred.kind !== 'enum' || isSearchable(referred, program))) {
    const target = subclass ? requireEntity(subclass, span, 'searched', program) : referred;
    const depth = Number(entry.depth ?? 1);
    if (!target) return undefined;
    if (!lineageOf(target).includes(referred)) return refuse(target.name, `is no subclass of ${referred.name}`);
    if (!Number.isInteger(depth) || depth < 1 || depth > deepest) return refuse('A depth', `must be from 1 to ${deepest}`);
    if (analyzer) return refuse(`The reference '${property}'`, `takes no analyzer: its fields are analysed as ${target.name} says`);
    if (!isSearchable(target, program)) diagnostics.report('webdsl/empty-embedding', span, { name: property, target: target.name });
    return { ...common, path: [subclass ? `${property} as ${subclass}` : property], target, depth };
  }
  const kind = referred ? 'text' : kindOf(type);
  if (!kind) return isUnknown(type) ? undefined : refuse(`The ${typeName(type)} '${property}'`, 'cannot be searchable');
  if (subclass ?? entry.depth) return refuse(`'${property}'`, 'is no reference, so it takes no subclass or depth');
  if (analyzer === undefined) return { ...common, kind };
  if (analyzers.has(analyzer)) return { ...common, kind: 'text', analyzer };
  if (untokenized.includes(analyzer)) return { ...common, kind: kind === 'text' ? 'exact' : kind };
  diagnostics.report('webdsl/unknown-analyzer', span, { name: analyzer, suggestion: closest(analyzer, [...analyzers.keys(), 'none']) });
  return { ...common, kind };
}

/** A secret has none: an index would give it away. */
function kindOf(type: Type): SearchField['kind'] | undefined {
  if (type.kind !== 'primitive' || type.name === 'Secret') return undefined;
  if (isText(type) || isNumber(type)) return isText(type) ? 'text' : 'number';
  if (isPrimitive(type, ['Bool', 'UUID'])) return 'exact';
  return type.name === 'Date' ? 'date' : type.name === 'DateTime' ? 'dateTime' : type.name === 'Time' ? 'time' : undefined;
}

function namespaceOf(entity: EntitySymbol, program: Program): string | undefined {
  const node = mappingsOf(entity, program)
    .flatMap(({ entries }) => entries)
    .findLast((entry) => entry.$type === 'MappedNamespace');
  if (!node) return entity.parent && namespaceOf(entity.parent, program);
  const [type, span] = [typeOfProperty(entity, node.property), spanOf(node, 'property')];
  if (!type) reportUnknownProperty(entity, node.property, span, program);
  else if (type.kind !== 'entity' && !kindOf(type)) {
    program.diagnostics.report('webdsl/search-mapping', span, {
      what: `The ${typeName(type)} '${node.property}'`,
      rule: 'cannot be a namespace',
    });
  }
  return node.property;
}

function dynamicFields(entity: EntitySymbol, program: Program): Expression | undefined {
  const symbol = findFunctions(entity, 'getDynamicSearchFields').find(({ parameters, isStatic }) => parameters.length === 0 && !isStatic);
  if (!symbol) return undefined;
  const { span } = symbol;
  const call = methodOf(symbol, { kind: 'this', type: entityType(entity.name), span }, false).build([], span);
  const wanted: Type = { kind: call.type.kind === 'list' ? 'list' : 'set', element: nativeType('DynamicSearchField') };
  return expectType(call, wanted, 'The result of getDynamicSearchFields', new Scope(program));
}
