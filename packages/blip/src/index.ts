export * from './bpmn/index.ts';
export { checkProcesses, type CheckOptions } from './check.ts';
export type { ProcessFiles } from './load.ts';
export { outlineProcesses } from './outline.ts';
