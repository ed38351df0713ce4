import { didYouMean, error, warning } from '../definition.ts';

export const entitymockMessages = {
  'entitymock/bad-range': error(
    'A range, count or percentage is impossible.',
    ({ cause }: { cause: string }) => `This cannot be drawn: ${cause}.`,
  ),
  'entitymock/cycle': error(
    'A value depends on itself.',
    ({ names }: { names: readonly string[] }) => `'${names[0]}' depends on itself (${names.join(' > ')}). Remove one of these steps.`,
  ),
  'entitymock/duplicate': error(
    'A name is defined twice.',
    ({ what, name }: { what: string; name: string }) => `The ${what} '${name}' is defined already. Remove or rename one of the two.`,
  ),
  'entitymock/item-values': error(
    "An item's values do not match the resource's attributes.",
    ({ item, found, attributes }: { item: string; found: number; attributes: readonly string[] }) =>
      `'${item}' has ${found} values for ${attributes.length} attributes. Give one for each of (${attributes.join(', ')}).`,
  ),
  'entitymock/missing-case': warning(
    'A switch leaves an item out.',
    ({ items }: { items: readonly string[] }) => `This switch has no 'when' for ${items.join(', ')}, so the value is null then.`,
  ),
  'entitymock/missing-file': error(
    'A file to import is not there.',
    ({ path, folder }: { path: string; folder: string }) =>
      `There is no file '${path}'. Give its path from ${folder}; addresses on the web are not fetched.`,
  ),
  'entitymock/missing-property': error(
    'A mocking leaves out a property that must have a value.',
    ({ entity, property }: { entity: string; property: string }) =>
      `Every ${entity} needs a value for '${property}', and it has no default. Add it to this mocking, or seed with --auto.`,
  ),
  'entitymock/misuse': error(
    'A name is used as something that it is not.',
    ({ name, is, fix }: { name: string; is: string; fix: string }) => `'${name}' ${is}. ${fix}`,
  ),
  'entitymock/no-application': warning(
    'There are no entities to check against.',
    () => "No .app file belongs to this project, so the mockings were not checked. Name the project's folder instead.",
  ),
  'entitymock/no-blob': warning(
    'createBlobMapping has no property to fill.',
    ({ entity }: { entity: string }) =>
      `${entity} has no File or Image property left to fill, so no file is stored. Add one to the entity.`,
  ),
  'entitymock/type': error(
    'A value is of the wrong type for its property.',
    ({ name, expected, found }: { name: string; expected: string; found: string }) =>
      `'${name}' holds ${expected}, but this gives ${found === 'void' ? 'no value' : found}. Choose a filler or a calculation of that type.`,
  ),
  'entitymock/unknown': error(
    'A name is not defined.',
    ({ what, name, owner, suggestion }: { what: string; name: string; owner?: string; suggestion?: string }) =>
      `${owner ?? 'There'} ${owner ? 'has' : 'is'} no ${what} '${name}'.${didYouMean(suggestion)}`,
  ),
};
