import { typeName, type Expression, type Template, type Variable } from '@modelwright/core';
import { referencesFollowed } from '../analysis/followed.ts';
import { arrayLiteral, asyncIfNeeded, block, key, objectLiteral, quote } from '../code/text.ts';
import type { Program } from '../program.ts';
import { derivedMember } from './apis.ts';
import { elements } from './elements.ts';
import { expression } from './expressions.ts';
import { rowRuleMember } from './row-rules.ts';
import type { Scope } from './scope.ts';
import { binding } from './types.ts';

const parameterNames = (scope: Scope, parameters: readonly Variable[], first: string): string =>
  [first, ...parameters.map((parameter) => scope.local(parameter, parameter.name))].join(', ');

/** The parameters as a labelled tuple. With `found`, an entity has been looked up from the address, so it is there. */
export function argumentTuple(scope: Scope, parameters: readonly Variable[], found: boolean): string {
  return `[${parameters.map((parameter) => binding(scope, parameter, found && parameter.type.kind === 'entity')).join(', ')}]`;
}

export function addressMembers(name: string, parameters: readonly Variable[]): string[] {
  return [
    `name: ${quote(name)}`,
    `parameters: ${objectLiteral(parameters.map((parameter) => `${key(parameter.name)}: ${quote(typeName(parameter.type))}`))}`,
  ];
}

export function ruleMember(scope: Scope, parameters: readonly Variable[], rule: Expression | undefined): string | undefined {
  if (!rule || (rule.kind === 'literal' && rule.value === true)) return undefined;
  const { text } = expression(scope, rule);
  // A rule that only calls a predicate hands its promise on.
  const body = block([`${scope.at(rule.span)}return ${rule.kind === 'call' ? text.replace(/^await /, '') : text};`]);
  return `${asyncIfNeeded(body)}rule(${parameterNames(scope, parameters, 'cx')}) ${body}`;
}

export function templateMembers(scope: Scope, template: Template): (string | undefined)[] {
  const { parameters } = template;
  const rule = ruleMember(scope, parameters, template.rule);
  const content = scope.withView(() => elements(scope, template.body));
  const id = template.name + parameters.map(({ type }) => typeName(type).replace(/\W/g, '')).join('');
  const opening = `<span id="${id}" class="scopediv ${id} ${template.name}">`;
  const lines = template.wrapped ? [`view.markup(${quote(opening)});`, ...content, "view.markup('</span>');"] : content;
  const body = block([...(/\bcx\b/.test(lines.join()) ? ['const { cx } = view;'] : []), ...lines]);
  return [`key: ${quote(template.key)}`, rule, `${asyncIfNeeded(body)}render(${parameterNames(scope, parameters, 'view')}) ${body}`];
}

export function templateDeclaration(scope: Scope, template: Template): string {
  const { kind, name, parameters } = template;
  const isPage = kind === 'page';
  const addressable = isPage || kind === 'ajax';
  const type = `${scope.runtimeType(addressable ? 'Page' : 'Template')}<${argumentTuple(scope, parameters, isPage)}>`;
  const joins = isPage ? referencesFollowed(scope.program, template) : [];
  const members = [
    ...(addressable ? addressMembers(name, parameters) : []),
    joins.length > 0 && `joins: ${arrayLiteral(joins.map(quote))}`,
    ...templateMembers(scope, template),
    isPage && rowRuleMember(scope, template),
  ];
  if (isPage) members.push(derivedMember(scope, template));
  return `${scope.at(template.span)}export const ${exportName(scope.program, template)}: ${type} = ${objectLiteral(members)};`;
}

export function exportName(program: Program, template: Template): string {
  return template.kind === 'page' ? program.declared('pages', template.name) : program.declared('templates', template.key);
}

/** The values of the members that a declaration is found by. */
export function templateHead(template: Template): object {
  const { kind, name, parameters } = template;
  if (kind !== 'page' && kind !== 'ajax') return { key: template.key, name: undefined, parameters: undefined };
  return { key: template.key, name, parameters: Object.fromEntries(parameters.map((each) => [each.name, typeName(each.type)])) };
}
