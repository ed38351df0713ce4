import { escapeHtml } from '../values/html.ts';

/** A null leaves the attribute out. */
export type Attributes = Readonly<Record<string, string | null | undefined>>;

export const noAttributes: Attributes = {};

/** These steer library templates, and are not HTML. Names with a space, such as `not null`, are too. */
const directives = new Set(['ajax', 'format']);

/** Classes and styles add up; for other names the last value counts. */
export function mergeAttributes(...sets: readonly Attributes[]): Attributes {
  const merged: Record<string, string> = {};
  for (const set of sets) {
    for (const [name, value] of Object.entries(set)) {
      if (value === null || value === undefined) continue;
      const earlier = name === 'class' || name === 'style' ? merged[name] : undefined;
      merged[name] = earlier ? (value ? `${earlier}${name === 'style' && !/;\s*$/.test(earlier) ? '; ' : ' '}${value}` : earlier) : value;
    }
  }
  return merged;
}

export function selectAttributes(attributes: Attributes, keep: (name: string) => boolean): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => keep(name)));
}

function attributesHtml(attributes: Attributes): string {
  let html = '';
  for (const name in attributes) {
    const value = attributes[name];
    if (value === null || value === undefined || name === 'class' || name === 'style' || directives.has(name) || name.includes(' '))
      continue;
    html += ` ${name}="${escapeHtml(value)}"`;
  }
  if (attributes.class) html += ` class="${escapeHtml(attributes.class)}"`;
  if (attributes.style) html += ` style="${escapeHtml(attributes.style)}"`;
  return html;
}

export function openTag(name: string, attributes: Attributes, selfClosing = false): string {
  return `<${name}${attributesHtml(attributes)}${selfClosing ? '/' : ''}>`;
}

/** `content` is markup. */
export function tag(name: string, attributes: Attributes, content: string): string {
  return `${openTag(name, attributes)}${content}</${name}>`;
}

/** The value of an attribute that is either there or not. */
export function flag(present: boolean | undefined): string | null {
  return present ? '' : null;
}
