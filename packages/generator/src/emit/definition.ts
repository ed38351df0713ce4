import type { TypeSetting } from '@modelwright/core';
import { arrayLiteral, arrow, block, key, objectLiteral, quote } from '../code/text.ts';
import { syncedObject } from '../sync/definition.ts';
import { apiObject } from './apis.ts';
import { attributeSet } from './attributes.ts';
import { expression } from './expressions.ts';
import { recommenderObject } from './recommenders.ts';
import type { Scope } from './scope.ts';
import { searchDefinition } from './search.ts';
import { statements, validation } from './statements.ts';
import { taskObject } from './tasks.ts';
import { binding, valueType } from './types.ts';
import { importedView } from './views.ts';

const hookNames = [
  'afterTransactionBegin',
  'beforeTransactionCompletion',
  'afterTransactionCompletionCommitted',
  'afterTransactionCompletionRolledBack',
];

/** The `AppDefinition`, which lists everything for the runtime. */
export function appDefinition(scope: Scope, hasProcesses: boolean, libraries: readonly string[]): string {
  if (hasProcesses) scope.import(scope.relative('processes.ts'), 'processDefinitions');
  const { application, pages, templates, functions, facts } = scope.program;
  const {
    principal,
    services,
    globals,
    init,
    defaultAttributes,
    typeSettings,
    routing,
    apis = [],
    recommenders = [],
    synchronized = [],
  } = application;
  const hooks = hookNames.filter((name) => functions.has(`${name}()`));
  const members = [
    `name: ${quote(application.name)}`,
    `entities: ${arrayLiteral(application.entities.map(({ name }) => scope.entity(name)))}`,
    `pages: ${arrayLiteral([...pages.keys()].map((name) => scope.declared('pages', name)))}`,
    `templates: ${arrayLiteral([...templates.keys()].map((each) => scope.declared('templates', each)))}`,
    application.ui && `views: ${arrayLiteral(application.ui.views.map(({ name }) => importedView(scope, name)))}`,
    services.length > 0 && `services: ${arrayLiteral(services.map(({ name }) => scope.declared('services', name)))}`,
    globals.length > 0 && `globals: ${arrayLiteral(globals.map(({ name }) => scope.declared('globals', name)))}`,
    hasProcesses && 'processes: processDefinitions',
    principal &&
      `principal: ${objectLiteral([
        `entity: ${quote(principal.entity)}`,
        `credentials: [${principal.credentials.map(quote).join(', ')}]`,
        principal.logSqlRule && `mayLogSql: ${arrow('cx', expression(scope, principal.logSqlRule).text)}`,
      ])}`,
    defaultAttributes.length > 0 &&
      `defaultAttributes: ${objectLiteral(
        defaultAttributes.map(({ name, attributes }) => {
          const set = scope.withView(() => attributeSet(scope, attributes)) ?? '{}';
          return `${key(name)}: ${arrow('view', /\bcx\b/.test(set) ? block(['const { cx } = view;', `return ${set};`]) : `(${set})`)}`;
        }),
      )}`,
    typeSettings.length > 0 && `types: ${objectLiteral(typeSettings.map((setting) => `${setting.type}: ${typeSetting(scope, setting)}`))}`,
    hooks.length > 0 && `hooks: ${objectLiteral(hooks.map((name) => `${name}: ${scope.declared('functions', `${name}()`)}`))}`,
    routing && `routing: ${objectLiteral(Object.entries(routing).map(([name, each]) => `${name}: ${scope.declared('functions', each)}`))}`,
    apis.length > 0 && `apis: ${arrayLiteral(apis.map((api) => apiObject(scope, api)))}`,
    application.tasks.length > 0 && `tasks: ${arrayLiteral(application.tasks.map((task) => taskObject(scope, task)))}`,
    application.sendsMail && 'sendsMail: true',
    application.search && `search: ${searchDefinition(scope, application.search)}`,
    recommenders.length > 0 && `recommenders: ${arrayLiteral(recommenders.map((each) => recommenderObject(scope, each)))}`,
    synchronized.length > 0 && `synchronized: ${arrayLiteral(synchronized.map((each) => syncedObject(scope, each)))}`,
    libraries.length > 0 && `libraries: ${arrayLiteral(libraries.map(quote))}`,
    facts.usesJquery && 'jquery: true',
    init.length > 0 && `async init(cx) ${block(statements(scope, init))}`,
  ];
  return `export const definition: ${scope.runtimeType('AppDefinition')} = ${objectLiteral(members)};`;
}

function typeSetting(scope: Scope, { format, checks }: TypeSetting): string {
  const input = scope.local(typeSetting, 'input');
  const values = [...new Set(checks.map(({ value }) => value))].map(
    (value) => `const ${binding(scope, value)} = ${input} as ${valueType(scope, value.type)};`,
  );
  return objectLiteral([
    format !== undefined && `format: ${quote(format)}`,
    checks.length > 0 && `async check(cx, ${input}) ${block([...values, validation(scope, checks)])}`,
  ]);
}
