import { didYouMean, error, warning } from '../definition.ts';

const number = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');

export const mockDataMessages = {
  'mock/application-failed': error(
    "The application's code fails on a mock row.",
    ({ entity, cause }: { entity: string; cause: string }) =>
      `A default, constructor or rule of ${entity} failed on one of these rows: ${cause.replace(/\.$/, '')}. Give the properties that it reads values that it can take.`,
  ),
  'mock/bad-value': error(
    'A value does not fit its property.',
    ({ property, cause }: { property: string; cause: string }) => `'${property}' cannot take this value: ${cause}.`,
  ),
  'mock/cycle': error(
    "Mockings calculate with each other's values.",
    ({ names }: { names: readonly string[] }) =>
      `The mockings ${names.join(', ')} calculate with each other's values, so none can be made first. Remove one of these calculations.`,
  ),
  'mock/failed': error(
    'A value cannot be made.',
    ({ property, row, cause }: { property: string; row: number; cause: string }) =>
      `'${property}' cannot be made for row ${number(row)}: ${cause}.`,
  ),
  'mock/no-target': error(
    'A reference has no row to refer to.',
    ({ property, entity }: { property: string; entity: string }) =>
      `'${property}' must refer to a ${entity}, but there is none. Add a mocking for ${entity}, or seed with --auto.`,
  ),
  'mock/not-known-yet': error(
    'A calculation reads a value that the application computes.',
    ({ path }: { path: string }) =>
      `'${path}' is set by the application, so its value is not known here. Give it a value in the mocking of its entity.`,
  ),
  'mock/rule-broken': error(
    'No row that obeys a rule can be drawn.',
    ({ entity, row, rule, draws }: { entity: string; row: number; rule: string; draws: number }) =>
      `Row ${number(row)} of ${entity} breaks a rule${draws > 1 ? ` in each of ${number(draws)} draws` : ''}: ${rule.replace(/\.$/, '')}. ` +
      (draws > 1 ? 'Give it values that can obey the rule, or ask for fewer rows.' : 'Give it values that obey the rule.'),
  ),
  'mock/too-few-values': error(
    'A unique property has fewer possible values than rows.',
    ({ property, possible, rows }: { property: string; possible: number; rows: number }) =>
      `${property} must be unique, but it has only ${number(possible)} possible value${possible === 1 ? '' : 's'} for ${number(rows)} rows. Widen its range, or ask for fewer rows.`,
  ),
  'mock/too-many-rows': error(
    'A mocking is past the limit on rows.',
    ({ count, limit }: { count: number; limit: number }) =>
      `This asks for ${number(count)} rows, and the limit is ${number(limit)}. Ask for fewer.`,
  ),
  'mock/unknown-dictionary': error(
    'No dictionary has the name.',
    ({ name, suggestion, folder }: { name: string; suggestion?: string; folder?: string }) =>
      `There is no built-in dictionary '${name}'${folder === undefined ? '' : `, and no file '${name}' or '${name}_format' in ${folder}`}.${didYouMean(suggestion)}`,
  ),
  'import/malformed': error(
    'A data file is not well-formed.',
    ({ format, cause }: { format: string; cause: string }) => `This file cannot be read as ${format}: ${cause}.`,
  ),
  'import/missing-field': error(
    'A data file lacks a property that must have a value.',
    ({ path, property, entity }: { path: string; property: string; entity: string }) =>
      `${path} has no field '${property}', which every ${entity} needs. Add it to the file.`,
  ),
  'import/no-rows': error(
    'A data file holds no rows of the entity.',
    ({ path, entity, names }: { path: string; entity: string; names: readonly string[] }) =>
      `${path} holds no rows of ${entity}. A row is a line below a header, an element or an object, with fields named after the properties: ${names.join(', ')}.`,
  ),
  'import/total-row': warning(
    'The last row of a data file is a total.',
    () => 'This row looks like a total, so it is left out. Remove it, or move it up if it is data.',
  ),
  'import/unknown-field': warning(
    "A data file's field matches no property.",
    ({ path, name, entity, suggestion }: { path: string; name: string; entity: string; suggestion?: string }) =>
      `The field '${name}' of ${path} is left out, because ${entity} stores no such property.${didYouMean(suggestion)}`,
  ),
};
