import type { ElementOf, UiView } from '@modelwright/core';
import { arrayLiteral, block, key, objectLiteral, quote } from '../code/text.ts';
import { expression } from './expressions.ts';
import type { Scope } from './scope.ts';
import { sqlMembers } from './view-sql.ts';

// A view of the UI DSL is declared as data, like an entity. Only its Xbase rules are code.

const constant = (scope: Scope, name: string): string => `${scope.program.declared('pages', name)}View`;

export function importedView(scope: Scope, name: string): string {
  scope.import(scope.relative('views/index.ts'), constant(scope, name));
  return constant(scope, name);
}

export function showView(scope: Scope, { name, saveRule, deleteRule }: ElementOf<'view'>): string {
  const rules = Object.entries({ save: saveRule, delete: deleteRule }).map(
    ([action, rule]) => rule && `${action}: { rule: async () => ${expression(scope, rule).text} }`,
  );
  return `await ${scope.runtime('ui.show')}(view, ${importedView(scope, name)}, ${objectLiteral(rules)});`;
}

/** Adds the view's rules to `rules`, as declarations for `views/xbase/rules.ts`. */
export function viewDeclaration(scope: Scope, view: UiView, rules: string[]): string {
  function literal(value: unknown, name?: string): string {
    if (typeof value === 'string') return quote(value);
    if (typeof value !== 'object' || value === null) return String(value);
    if (Array.isArray(value)) return arrayLiteral(value.map((item) => literal(item)));
    if (name !== 'rule' || !('code' in value))
      return objectLiteral(Object.entries(value).map(([field, child]) => child !== undefined && `${key(field)}: ${literal(child, field)}`));
    const rule = `rule${rules.length + 1}`;
    rules.push(`/** In ${view.name}. */\nexport const ${rule}: ui.Rule = async ($values, $host) => ${block([String(value.code)])};`);
    scope.import('./xbase/rules.ts', rule);
    return rule;
  }
  const { span, methods, ...data } = view;
  const globals = view.sources
    .filter(({ start }) => start === 'global')
    .map(({ name }) => `${key(name)}: ${scope.declared('globals', name)}`);
  const calls = methods.map(
    ({ entity, key: method }) =>
      `${key(`${entity}.${method}`)}: (cx, self) => (self as ${scope.entity(entity)}).${scope.program.method(entity, method)}(cx)`,
  );
  const members = [
    ...Object.entries(data).map(([field, value]) => value !== undefined && `${field}: ${literal(value)}`),
    globals.length > 0 && `globals: ${objectLiteral(globals)}`,
    calls.length > 0 && `methods: ${objectLiteral(calls)}`,
    ...sqlMembers(scope, view),
  ];
  return `${scope.at(span)}export const ${constant(scope, view.name)}: ${scope.runtime('ui.Definition')} = ${objectLiteral(members)};`;
}

/** The files under `src/views/xbase`. */
export function ruleFiles(rules: readonly string[], library: Readonly<Record<string, string>>): [name: string, text: string][] {
  if (rules.length === 0) return [];
  const head = "import type { ui } from '#runtime';\nimport * as $ from './index.ts';";
  return [...Object.entries(library), ['rules.ts', `${[head, ...rules].join('\n\n')}\n`]];
}
