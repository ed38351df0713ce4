import { primitive, type Application, type Expression, type Span, type Task, type Template, type TypeSetting } from '@modelwright/core';
import { checkListItems } from '../checks/list-items.ts';
import { checkRenames } from '../checks/renames.ts';
import { declareEntities } from '../declarations/entities.ts';
import { declareFunctions } from '../declarations/functions.ts';
import { declareGlobal } from '../declarations/globals.ts';
import { declareNatives } from '../declarations/natives.ts';
import { declareProperties } from '../declarations/properties.ts';
import { declareCredentials } from '../declarations/rules.ts';
import { declareTemplates } from '../declarations/templates.ts';
import { noteDefinitions } from '../editor/definitions.ts';
import { Notes } from '../editor/notes.ts';
import type * as ast from '../generated/ast.ts';
import { lowerRecommenders } from '../recommend/blocks.ts';
import { duplicates } from '../scopes/maps.ts';
import type { Program } from '../scopes/program.ts';
import { readVariable, Scope } from '../scopes/scope.ts';
import { lowerSearch } from '../search/mappings.ts';
import { declareSearchers } from '../search/searchers.ts';
import { lowerSynchronization } from '../sync/entities.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, stringType } from '../types/relations.ts';
import { typeNamed } from '../types/resolve.ts';
import { lowerApis } from './apis.ts';
import { literal, milliseconds } from './build.ts';
import { lowerEntity } from './entities.ts';
import { lowerAs } from './expression.ts';
import { decodeString } from './expressions/literals.ts';
import { isolate, lowerFunction } from './functions.ts';
import { lowerProcessAccess } from './processes.ts';
import { lowerRouting } from './routing.ts';
import { lowerBlock, lowerEffect } from './statements.ts';
import { resolveAjaxTargets } from './templates/ajax-targets.ts';
import { declareAttributeCollections } from './templates/attributes.ts';
import { lowerService, lowerTemplate } from './templates/template.ts';

/** Declares every name, then checks and lowers every body. `start` is where faults of the whole application are shown. */
export function lowerApplication(program: Program, start: Span): Application {
  const { recorder } = program.diagnostics;
  program.notes = recorder && new Notes(recorder, program);
  declareEntities(program);
  const nativeClasses = declareNatives(program);
  declareSearchers(program);
  declareProperties(program);
  declareFunctions(program);
  program.search = lowerSearch(program);
  program.recommenders = lowerRecommenders(program);
  declareTemplates(program, start);
  program.credentials = declareCredentials(program);
  const defaultAttributes = declareAttributeCollections(program);
  const variables = program.all('GlobalVariable').map((node) => ({ node, lower: declareGlobal(node, program) }));

  const scope = new Scope(program);
  const entities = [...program.entities.values()];
  const statics = entities.flatMap(({ functions }) => [...functions.values()].flat().filter(({ isStatic }) => isStatic));
  const logSqlRule = program.access.logSqlCondition(start);
  const lowered = {
    name: program.all('Header')[0]?.name ?? 'application',
    globals: variables.filter(({ node }) => !node.perRequest).map(({ lower }) => lower()),
    requestVariables: variables.filter(({ node }) => node.perRequest).map(({ lower }) => lower()),
    entities: entities.map((entity) => lowerEntity(entity, program)),
    functions: [...[...program.functions.values()].flat(), ...statics].map((symbol) => lowerFunction(symbol, program)),
    templates: lowerTemplates(program),
    services: [...program.pages.values()].flatMap((symbol) =>
      symbol.node?.$type === 'ServiceDefinition' ? [lowerService(symbol, symbol.node, program)] : [],
    ),
    init: program.all('GlobalInit').map(({ body }) => isolate(body, lowerBlock(body, scope))),
    principal: program.principal && {
      entity: program.principal.name,
      credentials: program.all('Principal')[0]?.credentials ?? [],
      logSqlRule,
    },
    processAccess: lowerProcessAccess(program),
    defaultAttributes: defaultAttributes(),
    typeSettings: program.all('TypeDefinition').flatMap((node) => lowerTypeSetting(node, program)),
    tasks: program.all('Invoke').map((node, index) => lowerTask(node, index, scope)),
    tests: program
      .all('TestDefinition')
      .map((node, index) => ({ name: node.name ?? `test ${index + 1}`, body: lowerBlock(node.body, scope), span: spanOf(node) })),
    apis: lowerApis(program),
    routing: lowerRouting(program),
    nativeClasses,
    search: program.search,
    recommenders: program.recommenders,
    synchronized: lowerSynchronization(program),
    sendsMail: program.sendsMail,
  };
  checkRenames(lowered.entities, program.diagnostics);
  const templates = [...lowered.templates, ...[...program.generatedTemplates.values()].flatMap((template) => template ?? [])];
  checkWhole(templates, start, program);
  if (recorder) noteDefinitions(program, recorder);
  return {
    ...lowered,
    templates: resolveAjaxTargets(templates, program),
    functions: [...lowered.functions, ...program.generatedFunctions.values()],
  };
}

function lowerTemplates(program: Program): Template[] {
  const symbols = [...program.pages.values(), ...[...program.templates.values()].flat()];
  return symbols
    .filter(
      ({ kind, node, derived, isView }) =>
        kind !== 'service' && (kind !== 'page' || node || derived || isView) && !node?.parameters.some(({ each }) => each),
    )
    .map((symbol) => lowerTemplate(symbol, program));
}

function checkWhole(templates: readonly Template[], start: Span, program: Program): void {
  const { diagnostics } = program;
  if (program.all('Header').some(({ kind }) => kind === 'application') && program.pages.get('root')?.parameters.length !== 0) {
    diagnostics.report('webdsl/no-root-page', program.pages.get('root')?.span ?? start, {});
  }
  for (const node of program.all('ActionDefinition')) {
    diagnostics.report('webdsl/misplaced', spanOf(node, 'name'), {
      what: `The action '${node.name}'`,
      rule: 'actions belong in pages and templates',
    });
  }
  for (const node of duplicates(
    program.all('TestDefinition').filter(({ name }) => name),
    (test) => test.name ?? '',
  ).flat()) {
    diagnostics.report('webdsl/duplicate', spanOf(node, 'name'), { what: `The test '${node.name}'` }, 'warning');
  }
  checkListItems(templates, diagnostics);
  for (const check of program.afterwards) check();
}

function lowerTypeSetting(node: ast.TypeDefinition, program: Program): TypeSetting[] {
  const type = typeNamed(node.name, program);
  const [format] = node.formats;
  if (!format && node.checks.length === 0) return [];
  if (type?.kind !== 'primitive') {
    program.diagnostics.report('webdsl/setting', spanOf(node, 'name'), {
      what: 'A format or validation',
      rule: 'can only be set for a primitive type',
    });
    return [];
  }
  const value = { name: 'value', type };
  const scope = new Scope(program, { self: { value: (span) => readVariable(value, span) } });
  const checks = node.checks.map((check) => ({
    value,
    condition: lowerAs(check.condition, boolType, 'A condition', scope),
    message: lowerAs(check.message, stringType, 'A message', scope),
  }));
  return [{ type: type.name, format: format && decodeString(format).join(''), checks }];
}

function lowerTask(node: ast.Invoke, index: number, scope: Scope): Task {
  const span = spanOf(node);
  const type = primitive('Long');
  const parts = node.interval.map(({ amount, unit }): Expression => {
    return {
      kind: 'binary',
      operator: '*',
      left: lowerAs(amount, type, 'An amount of time', scope),
      right: literal(milliseconds[unit], type, span),
      type,
      span,
    };
  });
  const everyMilliseconds =
    parts.length > 0 ? parts.reduce((left, right) => ({ kind: 'binary', operator: '+', left, right, type, span })) : undefined;
  const name = 'name' in node.call ? node.call.name : 'task';
  const isRepeated = scope.program
    .all('Invoke')
    .slice(0, index)
    .some(({ call }) => 'name' in call && call.name === name);
  return { name: isRepeated ? `${name}${index + 1}` : name, body: [lowerEffect(node.call, scope)], everyMilliseconds, span };
}
