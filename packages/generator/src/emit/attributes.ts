import type { Attribute } from '@modelwright/core';
import { key, objectLiteral, quote, type Code } from '../code/text.ts';
import { actionCall } from './actions.ts';
import { asText, interpolation } from './conversions.ts';
import { expression, present } from './expressions.ts';
import type { Scope } from './scope.ts';

const addresses = new Set(['href', 'src', 'action', 'formaction', 'data', 'xlink:href']);

/** An `Attributes` object, or undefined if there are none. */
export function attributeSet(scope: Scope, attributes: readonly Attribute[]): string | undefined {
  return attributeCode(scope, attributes)?.text;
}

export function attributeCode(scope: Scope, attributes: readonly Attribute[]): Code | undefined {
  const parts = attributes.map((attribute) => attributePart(scope, attribute));
  const sets: (string | Map<string, string>)[] = [];
  for (const { name, text } of parts) {
    const last = sets.at(-1);
    if (name === undefined) sets.push(text);
    else if (last instanceof Map && !last.has(name)) last.set(name, text);
    else sets.push(new Map([[name, text]]));
  }
  const written = sets.map((set) =>
    typeof set === 'string' ? set : objectLiteral([...set].map(([name, value]) => `${key(name)}: ${value}`)),
  );
  const text = written.length > 1 ? `${scope.runtime('mergeAttributes')}(${written.join(', ')})` : written[0];
  return text === undefined ? undefined : { text, safe: parts.every(({ safe }) => safe) };
}

/** The value of one attribute, with its name, or else a whole set. */
function attributePart(scope: Scope, attribute: Attribute): Code & { readonly name?: string } {
  switch (attribute.kind) {
    case 'value': {
      const { text, safe } = asText(scope, attribute.value);
      const fromData = addresses.has(attribute.name.toLowerCase()) && attribute.value.kind !== 'literal';
      return { name: attribute.name, text: fromData ? `${scope.runtime('safeUrl')}(${text})` : text, safe };
    }
    case 'event': {
      const script = `await ${scope.runtime('html.eventScript')}(view, ${scope.site()}, ${actionCall(scope, attribute.call)})`;
      return { name: attribute.name, text: attribute.then ? `((${script}) ?? '') + (${interpolation(scope, attribute.then)})` : script };
    }
    case 'ignore':
      return { name: `ignore ${attribute.collection}`, text: quote(''), safe: true };
    case 'forward':
      if (attribute.only) return { text: `view.only(${expression(scope, attribute.only).text})` };
      return attribute.except
        ? { text: `view.except(${expression(scope, attribute.except).text})` }
        : { text: 'view.attributes', safe: true };
    case 'if':
      return {
        text: `${present(scope, attribute.condition)} ? ${attributeSet(scope, attribute.then) ?? '{}'} : ${attributeSet(scope, attribute.otherwise) ?? '{}'}`,
      };
  }
}
