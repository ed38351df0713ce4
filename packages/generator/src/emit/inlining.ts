// The commonest library templates, written out in place: what they would do is known now, and a list calls them for every row.
import type { Element, ElementOf } from '@modelwright/core';
import { contains } from '../analysis/walk.ts';
import { quote, type Code } from '../code/text.ts';
import { dateFormat } from './calls.ts';
import { asText } from './conversions.ts';
import { expression } from './expressions.ts';
import type { Scope } from './scope.ts';
import { fixedAttributes } from './tags.ts';

const texts = new Set(['outputString', 'outputText', 'outputEmail', 'outputPatch']);
const converters = new Map([
  ...['outputInt', 'outputLong', 'outputBool'].map((name) => [name, 'text'] as const),
  ['outputFloat', 'floatText'],
  ['outputDouble', 'doubleText'],
]);
const dates = new Set(['outputDate', 'outputDateTime', 'outputTime']);

const tags = new Map([
  ...['div', 'span', 'strong', 'em', 'table', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((name) => [name, name] as const),
  ['par', 'p'],
  ['row', 'tr'],
  ['column', 'td'],
]);

/** These depend on the call around them: it ends their scope, or is what a null in them drops. */
const bounded = new Set(['var', 'code', 'define', 'action', 'derived', 'view', 'placeholderId']);

function libraryName(scope: Scope, { target }: ElementOf<'call'>): string {
  return target.kind === 'library' && !scope.program.facts.redefined.has(target.key) ? target.name : '';
}

function isPlainOutput(scope: Scope, node: ElementOf<'call'>): boolean {
  const name = libraryName(scope, node);
  return (texts.has(name) || converters.has(name) || dates.has(name)) && node.attributes.length === 0;
}

/** The text that an `output` of a simple value shows. */
export function outputText(scope: Scope, node: ElementOf<'call'>): Code | undefined {
  const [name, [value]] = [libraryName(scope, node), node.arguments];
  if (!value || !isPlainOutput(scope, node)) return undefined;
  if (texts.has(name)) return asText(scope, value);
  const { text, safe } = expression(scope, value);
  const convert = converters.get(name);
  if (convert) return { text: `${scope.runtime(convert)}(${text})`, safe };
  const format = dateFormat(scope, node).flatMap((attribute) =>
    attribute.kind === 'value' ? expression(scope, attribute.value).text : [],
  );
  return { text: `${scope.runtime('html.dateText')}(${['view', quote(name.slice('output'.length)), text, ...format].join(', ')})`, safe };
}

/** A template that only puts a tag around its children, as that tag. */
export function asTag(scope: Scope, node: ElementOf<'call'>): ElementOf<'tag'> | undefined {
  const { attributes, children, span } = node;
  const name = tags.get(libraryName(scope, node));
  const steers = attributes.some((attribute) => attribute.kind === 'value' && ['ajax', 'format'].includes(attribute.name));
  if (!name || steers || fixedAttributes(attributes) === undefined || contains(children, ({ kind }) => bounded.has(kind))) return undefined;
  return { kind: 'tag', name, attributes, children, span };
}

/** Whether it is a link to a page, around text alone, that nothing in the application dresses or reroutes. */
export function isPlainLink(scope: Scope, { style, attributes, children }: ElementOf<'navigate'>): boolean {
  const { routing, defaultAttributes } = scope.program.application;
  const isText = (child: Element): boolean => child.kind === 'text' || (child.kind === 'call' && isPlainOutput(scope, child));
  return (
    style === 'link' &&
    attributes.length === 0 &&
    children.every(isText) &&
    !routing &&
    !defaultAttributes.some(({ name }) => name === 'navigate')
  );
}
