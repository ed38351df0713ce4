export { SetupError } from './setup-error.ts';
export * from './values/index.ts';
export * from './webdriver/index.ts';
export * from './persistence/index.ts';
