import { didYouMean, error, warning } from '../definition.ts';

export const webdslSearchMessages = {
  'webdsl/not-searchable': error(
    'An entity without search fields is searched.',
    ({ name }: { name: string }) => `${name} is not searchable. Mark a property (searchable), or give it a search mapping.`,
  ),
  'webdsl/search-mapping': error(
    'A search mapping or an analyzer is wrong.',
    ({ what, rule, suggestion }: { what: string; rule: string; suggestion?: string }) => `${what} ${rule}.${didYouMean(suggestion)}`,
  ),
  'webdsl/unknown-search-field': warning(
    'A search names a field that the entity lacks.',
    ({ entity, name, suggestion }: { entity: string; name: string; suggestion?: string }) =>
      `${entity} has no search field '${name}', so nothing is found in it.${didYouMean(suggestion)}`,
  ),
  'webdsl/unknown-analyzer': warning(
    'A search field names an analyzer that is not declared.',
    ({ name, suggestion }: { name: string; suggestion?: string }) =>
      `The analyzer '${name}' is not declared, so the default one is used.${didYouMean(suggestion)}`,
  ),
  'webdsl/empty-embedding': warning(
    'A searchable reference leads to an entity without search fields.',
    ({ name, target }: { name: string; target: string }) =>
      `'${name}' adds nothing to the index, because ${target} has no search fields. Mark one of its properties (searchable).`,
  ),
  'webdsl/missing-word-list': warning(
    "An analyzer's word list has no file.",
    ({ path }: { path: string }) => `There is no file ${path} in the application's folder or its 'search' folder, so the list is empty.`,
  ),
};
