import type { Expression, NativeMember, Span, Type } from '@modelwright/core';
import { searcherMembers } from '../library/search.ts';
import { failed } from '../lowering/build.ts';
import type { Candidate } from '../lowering/expressions/calls.ts';
import { lineageOf, type EntitySymbol, type Program } from '../scopes/program.ts';
import { entityType, intType, listOf, nativeType, stringType } from '../types/relations.ts';

// The searcher class and the search functions that each searchable entity gets.

const suffix = 'Searcher';
const method = (name: string, async: boolean): NativeMember => ({ form: 'method', owner: suffix, name, async });

export function isSearchable(entity: EntitySymbol, program: Program): boolean {
  return lineageOf(entity).some(
    ({ name, members }) =>
      program.all('SearchMapping').some((mapping) => mapping.entity === name) ||
      members.some(
        (member) =>
          member.$type === 'SearchMapping' ||
          ('annotations' in member && member.annotations.some(({ $type }) => $type === 'SearchableAnnotation')),
      ),
  );
}

export function declareSearchers(program: Program): void {
  for (const entity of program.entities.values()) {
    const name = entity.name + suffix;
    if (!isSearchable(entity, program) || program.library.classNamed(name) || program.entities.has(name)) continue;
    const result = listOf(entityType(entity.name));
    const results = { name: 'results', parameters: [], result, callable: true, isStatic: false, member: method('results', true) };
    program.library.declareClass(name, { name, parent: suffix, signatures: searcherMembers, declared: [results] });
  }
}

/** The entity, searchable or not, that a name such as `BookSearcher` is about. */
export function searchedBy(name: string, program: Program): EntitySymbol | undefined {
  return name.endsWith(suffix) ? program.entities.get(name.slice(0, -suffix.length)) : undefined;
}

/** The same, also for `searchBook`. */
export function searchedByFunction(name: string, program: Program): EntitySymbol | undefined {
  return searchedBy(name, program) ?? (name.startsWith('search') ? program.entities.get(name.slice('search'.length)) : undefined);
}

export function reportNotSearchable({ name }: EntitySymbol, span: Span, program: Program): Expression {
  program.diagnostics.report('webdsl/not-searchable', span, { name });
  return failed(span);
}

export function newSearcher({ name }: EntitySymbol, span: Span): Expression {
  return {
    kind: 'native',
    member: { form: 'constructor', owner: suffix, name: 'constructor', async: false, needs: 'context' },
    arguments: [{ kind: 'entityClass', entity: name, type: entityType(name), span }],
    type: nativeType(name + suffix),
    span,
  };
}

/** A call that changes a searcher, and gives it back. */
export function refine(searcher: Expression, name: string, values: readonly Expression[], span: Span): Expression {
  return ask(searcher, name, values, searcher.type, span, false);
}

export function ask(receiver: Expression, name: string, values: readonly Expression[], type: Type, span: Span, async = true): Expression {
  return { kind: 'native', member: method(name, async), receiver, arguments: values, type, span };
}

export function searchFunctions(name: string, program: Program): Candidate[] {
  const entity = searchedByFunction(name, program);
  if (!entity || !isSearchable(entity, program)) return [];
  if (searchedBy(name, program)) return [{ name, parameters: [], build: (_, span) => newSearcher(entity, span) }];
  const build: Candidate['build'] = (values, span) => {
    const setters = ['query', 'setLimit', 'setOffset'];
    const searcher = values.reduce((made, value, index) => refine(made, setters[index] ?? '', [value], span), newSearcher(entity, span));
    return ask(searcher, 'results', [], listOf(entityType(entity.name)), span);
  };
  return [[stringType], [stringType, intType], [stringType, intType, intType]].map((parameters) => ({ name, parameters, build }));
}
