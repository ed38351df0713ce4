export { reindexAndClose } from './command.ts';
export { DynamicSearchField } from './definition.ts';
export { Facet } from './facet.ts';
export { IndexManager } from './index-manager.ts';
export * as searching from './query/clauses.ts';
export { Searcher } from './searcher.ts';
export { SearchStatistics } from './statistics.ts';
