export { generateSources, type DeferredFile, type Files, type SourceOptions } from './files/sources.ts';
export { standaloneFiles, type StandaloneOptions } from './files/standalone.ts';
export { writeFiles } from './files/write.ts';
