// What `derive` in a model becomes.
export { editRows } from './fields.ts';
export { create, edit } from './form-pages.ts';
export { manage } from './list-page.ts';
export { view, viewRows } from './view-page.ts';
