import type { ClassLibrary, Signature } from './declaration.ts';

const highlighting = ['highlight', 'highlightLargeText', 'highlightHTML', 'highlightLargeHTML'].flatMap((name) => [
  `${name}(String, String): String`,
  `${name}(String, String, String, String): String`,
  `${name}(String, String, String, String, Int, Int, String): String`,
]);

const suggesting = ['String', 'List<String>'].flatMap((fields) => [
  `async autoCompleteSuggest(String, ${fields}, Int): List<String>`,
  `async autoCompleteSuggest(String, String, ${fields}, Int): List<String> = completeIn`,
  `async spellSuggest(String, ${fields}, Float, Int): List<String>`,
  `async spellSuggest(String, String, ${fields}, Float, Int): List<String> = correctIn`,
]);

/** Every searcher has these, and `results()` of its own entity. */
export const searcherMembers: readonly Signature[] = [
  'query(String): Self',
  'query(): String = getQuery',
  'getQuery(): String',
  'escapeQuery(String): String',
  'moreLikeThis(String): Self',
  'range(Object, Object): Self',
  'range(Object, Object, Bool, Bool): Self',
  'field(String): Self = fields',
  'fields(List<String>): Self',
  'boost(String, Float): Self',
  'allowLuceneSyntax(Bool): Self',
  'defaultAnd(): Self',
  'defaultOr(): Self',
  'setLimit(Int): Self',
  'setOffset(Int): Self',
  'sortAsc(String): Self',
  'sortDesc(String): Self',
  'clearSorting(): Self',
  'setNamespace(String): Self',
  'getNamespace(): String',
  'removeNamespace(): Self',
  'addFieldFilter(String, String): Self',
  'getFieldFilterValue(String): String',
  'getFilteredFields(): List<String>',
  'removeFieldFilter(String): Self',
  'clearFieldFilters(): Self',
  'enableFaceting(String, Int): Self',
  'enableFaceting(String, String): Self',
  'async getFacets(String): List<Facet>',
  'addFacetSelection(Facet): Self',
  'addFacetSelection(List<Facet>): Self',
  'getFacetSelection(): List<Facet>',
  'getFacetSelection(String): List<Facet>',
  'removeFacetSelection(Facet): Self',
  'clearFacetSelection(): Self',
  'clearFacetSelection(String): Self',
  'async count(): Int',
  'searchTime(): String',
  'searchTimeMillis(): Int',
  'searchTimeSeconds(): Float',
  ...highlighting,
  ...suggesting,
];

export const searchClasses: readonly ClassLibrary[] = [
  { name: 'Searcher', members: [...searcherMembers, 'async results(): List<Entity>'] },
  {
    name: 'IndexManager',
    members: [
      'static context reindex(Entity)',
      ...['indexSuggestions()', 'indexSuggestions(List<String>)', 'renewFacetIndexReaders()', 'optimizeIndex()'].map(
        (each) => `static ${each} = upToDate`,
      ),
    ],
  },
  { name: 'SearchStatistics', members: ['static context clear()'] },
  { name: 'DynamicSearchField', members: ['constructor(String, String)'] },
  {
    name: 'Facet',
    members: [
      'constructor()',
      'getFieldName(): String',
      'getValue(): String',
      'getCount(): Int',
      'isSelected(): Bool',
      'isMust(): Bool',
      'isMustNot(): Bool',
      'isShould(): Bool',
      'must(): Self',
      'mustNot(): Self',
      'should(): Self',
    ],
  },
];
