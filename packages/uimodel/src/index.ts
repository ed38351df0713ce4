/**
 * The UI DSL. `readUimodels` parses files and names their views, each of which the application needs a page for;
 * `lowerViews` then checks them against that application's entities.
 */
export { formatUimodel } from './format.ts';
export { editorSyntax } from './editor/syntax.ts';
export { lowerViews } from './lowering/index.ts';
export { readUimodels, type Uimodels } from './read.ts';
