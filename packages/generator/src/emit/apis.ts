import type { Api, ElementOf, Template } from '@modelwright/core';
import { walk } from '../analysis/walk.ts';
import { objectLiteral, quote } from '../code/text.ts';
import type { Scope } from './scope.ts';
import { ruleMember } from './templates.ts';

const propertyList = (properties: readonly string[] | undefined): string | undefined =>
  properties && `properties: [${properties.map(quote).join(', ')}]`;

export function apiObject(scope: Scope, { entity, properties }: Api): string {
  return objectLiteral([`entity: ${scope.entity(entity)}`, propertyList(properties)]);
}

/** Tells the API which properties a derived page shows or edits, and who may use its action. */
export function derivedMember(scope: Scope, page: Template): string | undefined {
  if (!scope.program.application.apis?.length) return undefined;
  const derived = wholeForm(page) ?? shownPart(page);
  return derived && `derived: ${objectLiteral([propertyList(derived.properties), ruleMember(scope, page.parameters, derived.rule)])}`;
}

/** The API can stand in for a page that is nothing but the derived form or list that its name promises, in the application's frame or not. */
function wholeForm({ name, body, parameters }: Template): ElementOf<'derived'> | undefined {
  const [first, second] = body;
  const [only, ...others] = body.length === 2 && first?.kind === 'define' && second?.kind === 'call' ? first.template.body : body;
  if (only?.kind !== 'derived' || others.length > 0 || name !== only.form + only.entity) return undefined;
  const { subject } = only;
  return !subject || (subject.kind === 'variable' && subject.variable === parameters[0]) ? only : undefined;
}

/** On a view page, the properties that it names are all that may be shown, whatever else it holds. */
function shownPart({ name, body }: Template): Pick<ElementOf<'derived'>, 'properties' | 'rule'> | undefined {
  const lists: (readonly string[] | undefined)[] = [];
  walk(body, (node) => {
    const isOwnView = node.kind === 'derived' && node.form.startsWith('view') && node.entity.toLowerCase() === name.toLowerCase();
    if (isOwnView) lists.push(node.properties);
  });
  // Of several, some may be shown on a condition.
  const [first, ...others] = lists.filter((list) => list !== undefined);
  return first && { properties: first.filter((property) => others.every((list) => list.includes(property))) };
}
