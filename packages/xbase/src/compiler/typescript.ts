import type { Scope } from '../scope.ts';
import { elementOf, isNumeric, type Type } from '../types.ts';

const libraryTypes = new Map([
  ...['String', 'Locale', 'RoundingMode', 'DecimalFormat'].map((name) => [name, 'string'] as const),
  ['boolean', 'boolean'],
  ['Date', 'number'],
  ['Calendar', '{ time: number }'],
  ['SimpleDateFormat', '{ pattern: string; locale: string }'],
  ['StringBuilder', '{ text: string }'],
  ['Random', '{ next(): number }'],
  ['Exception', 'Error'],
]);

/** As in Java, a type does not say whether its value may be null. The compiler adds the tests for that. */
export function typeScriptOf(type: Type, scope: Pick<Scope, 'typeScriptOf'>): string {
  const element = elementOf(type);
  if (element) return `${typeScriptOf(element, scope)}[]`;
  return isNumeric(type) ? 'number' : (libraryTypes.get(type) ?? scope.typeScriptOf?.(type) ?? 'unknown');
}
