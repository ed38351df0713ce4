import { primitive, type Expression, type Span } from '@modelwright/core';
import { requireEntity } from '../declarations/entities.ts';
import type * as ast from '../generated/ast.ts';
import { failed, literal } from '../lowering/build.ts';
import { expectType, lowerAs, lowerExpression } from '../lowering/expression.ts';
import type { Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, entityType, intType, isUnknown, listOf, nativeType, nullType, stringType } from '../types/relations.ts';
import { ask, isSearchable, newSearcher, refine, reportNotSearchable, searchedBy } from './searchers.ts';
import { isFacet, lowerFieldName, lowerRange, lowerTerms, occurring, searchable, type Searching } from './terms.ts';

// The search language is shorthand for calls on a searcher.

type Call = [name: string, ...values: Expression[]];

const facetType = nativeType('Facet');

export function lowerSearchExpression(node: ast.SearchExpression, scope: Scope): Expression {
  const span = spanOf(node);
  const searcher = searcherOf(node, scope);
  const entity = searcher.type.kind === 'native' ? searchedBy(searcher.type.name, scope.program)?.name : undefined;
  const result = lowerOn(searcher, node, { scope, entity }, span);
  return isUnknown(searcher.type) ? failed(span) : result;
}

function searcherOf(node: ast.SearchExpression, scope: Scope): Expression {
  const { program } = scope;
  if ('searcher' in node && node.searcher)
    return expectType(lowerExpression(node.searcher, scope), nativeType('Searcher'), 'A searcher', scope);
  const span = spanOf(node, 'entity');
  const entity = requireEntity(('entity' in node && node.entity) || '', span, 'searched', program);
  if (!entity) return failed(span);
  return isSearchable(entity, program) ? newSearcher(entity, span) : reportNotSearchable(entity, span, program);
}

function lowerOn(searcher: Expression, node: ast.SearchExpression, searching: Searching, span: Span): Expression {
  const { scope, entity = 'Entity' } = searching;
  const asText = (part: ast.Expression, role: string): Expression => lowerAs(part, stringType, role, scope);
  switch (node.$type) {
    case 'Search':
      return node.clauses
        .flatMap((clause) => callsFor(clause, searching))
        .reduce((made, [name, ...values]) => refine(made, name, values, span), searcher);
    case 'SearchResult':
      if (node.field) return ask(searcher, 'getFacets', [lowerFieldName(node.field, searching)], listOf(facetType), span);
      if (node.what === 'searchtime') return ask(searcher, 'searchTime', [], stringType, span, false);
      return ask(searcher, node.what, [], node.what === 'count' ? intType : listOf(entityType(entity)), span);
    case 'Highlight': {
      const tags = [node.before, node.after].flatMap((tag) => (tag ? [asText(tag, 'A tag')] : []));
      const values = [lowerFieldName(node.field, searching), asText(node.text, 'What is highlighted'), ...tags];
      return ask(searcher, node.html ? 'highlightHTML' : 'highlight', values, stringType, span, false);
    }
    case 'Suggestions': {
      const types = { namespace: stringType, similarity: primitive('Double'), limit: intType };
      const setting = (name: keyof typeof types): Expression => {
        const value = node.values[node.settings.lastIndexOf(name)];
        return value ? lowerAs(value, types[name], `The ${name}`, scope) : literal(null, nullType, span);
      };
      const fields: Expression = {
        kind: 'collection',
        items: node.fields.map((field) => lowerFieldName(field, searching)),
        type: listOf(stringType),
        span,
      };
      const first = [asText(node.text, 'What is searched for'), setting('namespace'), fields];
      const limit = setting('limit');
      const type = types.similarity;
      const similarity = node.divisors.reduce(
        (left, divisor): Expression => ({
          kind: 'binary',
          operator: '/',
          left,
          right: lowerAs(divisor, type, 'A divisor', scope),
          type,
          span,
        }),
        setting('similarity'),
      );
      const [name, rest] = node.what === 'completions' ? (['completeIn', [limit]] as const) : (['correctIn', [similarity, limit]] as const);
      return ask(searcher, name, [...first, ...rest], listOf(stringType), span);
    }
  }
}

function callsFor(node: ast.SearchClause, searching: Searching): Call[] {
  const { scope } = searching;
  const span = spanOf(node);
  switch (node.$type) {
    case 'MatchingClause': {
      const terms = lowerTerms(node.terms, searching, true);
      const clauses = terms.filter((term) => !isFacet(term));
      return [
        ...(clauses.length > 0 ? [['matching', ...clauses] satisfies Call] : []),
        ...terms.filter(isFacet).map((facet): Call => ['addFacetSelection', facet]),
      ];
    }
    case 'FilterClause':
      return node.filters.map(({ field, occurs, value }): Call => {
        const negated = occurs === '-' ? [literal(true, boolType, span)] : [];
        const lowered = lowerExpression(value, scope);
        if (field) return ['addFieldFilter', lowerFieldName(field, searching), searchable(lowered, scope), ...negated];
        const facets = expectType(
          lowered,
          lowered.type.kind === 'list' && !occurs ? listOf(facetType) : facetType,
          'A filter without a field',
          scope,
        );
        return ['addFacetSelection', occurring(facets, occurs && (occurs === '+' ? 'must' : 'mustNot'))];
      });
    case 'FacetClause':
      return node.facets.map(({ field, count, ranges }): Call => {
        const wanted = count ? [lowerAs(count, intType, 'The number of facets', scope)] : ranges.map((range) => lowerRange(range, scope));
        return ['enableFaceting', lowerFieldName(field, searching), ...wanted];
      });
    case 'OrderClause':
      return node.keys.map(({ field, direction }): Call => [
        direction === 'desc' ? 'sortDesc' : 'sortAsc',
        lowerFieldName(field, searching),
      ]);
    case 'ValueClause':
      if (node.kind === 'namespace') return [['setNamespace', lowerAs(node.value, stringType, 'A namespace', scope)]];
      return [[node.kind === 'limit' ? 'setLimit' : 'setOffset', lowerAs(node.value, intType, `The ${node.kind}`, scope)]];
    case 'OptionsClause':
      return node.options.map((option): Call => {
        if (option.endsWith('lucene')) return ['allowLuceneSyntax', literal(!option.startsWith('no'), boolType, span)];
        return [option.startsWith('strict') ? 'defaultAnd' : 'defaultOr'];
      });
  }
}
