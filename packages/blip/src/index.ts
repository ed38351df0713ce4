export * from './bpmn/index.ts';
export { checkProcesses, type CheckOptions } from './check.ts';
export { formatBlip } from './format.ts';
export { editorSyntax } from './editor/syntax.ts';
export type { ProcessFiles } from './load.ts';
export { outlineProcesses } from './outline.ts';
