import type { Attribute } from '@modelwright/core';
import { key, objectLiteral, quote } from '../code/text.ts';
import { actionCall } from './actions.ts';
import { asText, interpolation } from './conversions.ts';
import { expression, present } from './expressions.ts';
import type { Scope } from './scope.ts';

const addresses = new Set(['href', 'src', 'action', 'formaction', 'data', 'xlink:href']);

/** An `Attributes` object, or undefined if there are none. */
export function attributeSet(scope: Scope, attributes: readonly Attribute[]): string | undefined {
  const sets: (string | Map<string, string>)[] = [];
  for (const attribute of attributes) {
    const part = attributePart(scope, attribute);
    const last = sets.at(-1);
    if (typeof part === 'string') sets.push(part);
    else if (last instanceof Map && !last.has(part.name)) last.set(part.name, part.value);
    else sets.push(new Map([[part.name, part.value]]));
  }
  const written = sets.map((set) => (typeof set === 'string' ? set : objectLiteral([...set].map(([name, value]) => `${key(name)}: ${value}`))));
  return written.length > 1 ? `${scope.runtime('mergeAttributes')}(${written.join(', ')})` : written[0];
}

function attributePart(scope: Scope, attribute: Attribute): string | { name: string; value: string } {
  switch (attribute.kind) {
    case 'value': {
      const { text } = asText(scope, attribute.value);
      const fromData = addresses.has(attribute.name.toLowerCase()) && attribute.value.kind !== 'literal';
      return { name: attribute.name, value: fromData ? `${scope.runtime('safeUrl')}(${text})` : text };
    }
    case 'event': {
      const script = `await ${scope.runtime('html.eventScript')}(view, ${scope.site()}, ${actionCall(scope, attribute.call)})`;
      return { name: attribute.name, value: attribute.then ? `((${script}) ?? '') + (${interpolation(scope, attribute.then)})` : script };
    }
    case 'ignore':
      return { name: `ignore ${attribute.collection}`, value: quote('') };
    case 'forward':
      if (attribute.only) return `view.only(${expression(scope, attribute.only).text})`;
      return attribute.except ? `view.except(${expression(scope, attribute.except).text})` : 'view.attributes';
    case 'if':
      return `${present(scope, attribute.condition)} ? ${attributeSet(scope, attribute.then) ?? '{}'} : ${attributeSet(scope, attribute.otherwise) ?? '{}'}`;
  }
}
