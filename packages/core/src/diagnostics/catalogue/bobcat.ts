import { didYouMean, error, warning } from '../definition.ts';

export const bobcatMessages = {
  'bobcat/arguments': error(
    'A call has the wrong number of arguments.',
    ({ name, counts, found }: { name: string; counts: readonly number[]; found: number }) =>
      `${name} takes ${counts.join(' or ')} argument${counts.at(-1) === 1 ? '' : 's'}, but this call has ${found}.`,
  ),
  'bobcat/dictionary': error('A custom dictionary cannot be used.', ({ cause }: { cause: string }) => `This cannot be drawn: ${cause}.`),
  'bobcat/endless': error(
    'An entity or a lambda nests without end.',
    ({ what }: { what: string }) => `${what}, without end. Stop it somewhere, as with an extension that sets the field to null.`,
  ),
  'bobcat/missing-import': error(
    'An imported file is not there.',
    ({ path }: { path: string }) => `There is no file ${path}. An import's path starts from the folder of the file that has it.`,
  ),
  'bobcat/operator': error(
    'An operator does not apply to these values.',
    ({ operator, left, right }: { operator: string; left: string; right: string }) =>
      `'${operator}' does not apply to ${left} and ${right}.`,
  ),
  'bobcat/unknown': error(
    'A name is not declared.',
    ({ name, suggestion }: { name: string; suggestion?: string }) =>
      `'${name}' is not declared.${didYouMean(suggestion) || ' Declare it before this line.'}`,
  ),
  'bobcat/unknown-field': warning(
    "A field matches no property of the application's entity.",
    ({ name, entity, suggestion }: { name: string; entity: string; suggestion?: string }) =>
      `The field '${name}' is not seeded, because ${entity} stores no such property.${didYouMean(suggestion)}`,
  ),
  'bobcat/unset': error(
    'A name is used before it has a value.',
    ({ name }: { name: string }) =>
      `'${name}' has no value here. A field can use the fields above it, and the variables declared before 'generate'.`,
  ),
  'bobcat/value': error(
    'A value is not of the kind that is needed.',
    ({ expected, found }: { expected: string; found: string }) => `Expected ${expected}, but found ${found}.`,
  ),
};
