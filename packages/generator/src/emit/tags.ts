import type { Attribute, ElementOf } from '@modelwright/core';

const voidElements = new Set([
  'area',
  'base',
  'br',
  'col',
  'embed',
  'hr',
  'img',
  'input',
  'link',
  'meta',
  'param',
  'source',
  'track',
  'wbr',
]);

export function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}

export function isVoid({ name, children }: ElementOf<'tag'>): boolean {
  return children.length === 0 && voidElements.has(name.toLowerCase());
}

/** The attributes as the runtime would write them, if they are all known now. */
export function fixedAttributes(attributes: readonly Attribute[]): string | undefined {
  const values = new Map<string, string>();
  for (const attribute of attributes) {
    if (attribute.kind !== 'value' || attribute.value.kind !== 'literal' || typeof attribute.value.value !== 'string') return undefined;
    if (values.has(attribute.name) || attribute.name.includes(' ')) return undefined;
    values.set(attribute.name, attribute.value.value);
  }
  const last = ['class', 'style'];
  const names = [...[...values.keys()].filter((name) => !last.includes(name)), ...last.filter((name) => values.get(name))];
  return names.map((name) => ` ${name}="${escapeHtml(values.get(name) ?? '')}"`).join('');
}

/** Whether script text ends between quotes. It knows comments and strings; a quote in a regular expression misleads it for that line. */
export function endsInString(script: string): boolean {
  const closed = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*["\n]|'(?:[^'\\\n]|\\.)*['\n]|`(?:[^`\\]|\\[^])*`|(["'`])/g;
  return [...script.matchAll(closed)].some((match) => match[1] !== undefined);
}
