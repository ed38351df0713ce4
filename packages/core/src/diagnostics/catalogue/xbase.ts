import { didYouMean, error } from '../definition.ts';

const shown = (type: string): string => (type === 'void' ? 'no value' : type);

export const xbaseMessages = {
  'xbase/arguments': error(
    'No form of a method takes these arguments.',
    ({ name, found, signatures }: { name: string; found: readonly string[]; signatures: readonly string[] }) =>
      `'${name}' cannot take (${found.join(', ')}). It takes ${signatures.join(' or ')}.`,
  ),
  'xbase/bad-literal': error('A number or a pattern cannot be used.', ({ cause }: { cause: string }) => `This cannot be used: ${cause}.`),
  'xbase/cast': error(
    'A cast is between unrelated types.',
    ({ from, to }: { from: string; to: string }) =>
      `${from} cannot be cast to ${to}. Convert it with a method such as toString or Integer.parseInt.`,
  ),
  'xbase/duplicate': error(
    'A variable is declared twice.',
    ({ name }: { name: string }) => `There is a variable '${name}' already. Give this one another name.`,
  ),
  'xbase/not-assignable': error(
    'Something other than a var is assigned to.',
    ({ name }: { name: string }) => `'${name}' cannot be changed. Declare a variable with 'var', and change that.`,
  ),
  'xbase/operator': error(
    'An operator does not apply to these types.',
    ({ operator, types }: { operator: string; types: readonly string[] }) =>
      `'${operator}' does not apply to ${types.map(shown).join(' and ')}. Convert a value first.`,
  ),
  'xbase/type': error(
    'An expression has the wrong type.',
    ({ expected, found }: { expected: string; found: string }) =>
      `This gives ${shown(found)}, where ${expected === 'Object' ? 'a value' : expected} is needed.` +
      (/^(int|long)$/.test(expected) && /^(long|double)$/.test(found) ? ` Cast it with 'as ${expected}'.` : ''),
  ),
  'xbase/unknown-class': error(
    'A Java class is not in the supported subset.',
    ({ name, suggestion }: { name: string; suggestion?: string }) =>
      `The class '${name}' is not available: Xbase runs without Java here, on a library of strings, numbers, dates and lists.${didYouMean(suggestion)}`,
  ),
  'xbase/unknown-member': error(
    'A type has no such field or method.',
    ({ owner, name, suggestion }: { owner: string; name: string; suggestion?: string }) =>
      `${owner} has no '${name}' here.${didYouMean(suggestion)}`,
  ),
  'xbase/unknown-name': error(
    'A name is not declared.',
    ({ name, suggestion, known }: { name: string; suggestion?: string; known: readonly string[] }) =>
      `'${name}' is not declared here.${didYouMean(suggestion) || (known.length > 0 ? ` The variables are ${known.join(', ')}.` : '')}`,
  ),
};
