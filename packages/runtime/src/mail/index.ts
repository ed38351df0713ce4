// For generated code.
export { internalHandleEmailQueue, send } from './queue.ts';
export { render } from './render.ts';
