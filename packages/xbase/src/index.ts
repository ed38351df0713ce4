/**
 * The Xbase subset. A grammar imports `src/xbase.langium` and parses with `XbaseTokenBuilder`; `compileXbase` checks a
 * block against a `Scope` and gives JavaScript or TypeScript. Values are plain: numbers, text, booleans, arrays, and dates as
 * milliseconds that are read in UTC.
 */
export { compileXbase, type Compiled, type CompileOptions } from './compiler/index.ts';
export { typeScriptOf } from './compiler/typescript.ts';
export { xbaseLayout } from './format.ts';
export { isKnownType } from './library/index.ts';
export { parseXbase } from './parse.ts';
export * as runtime from './runtime/index.ts';
export { runtimeSources } from './runtime-sources.ts';
export type { Binding, Host, Member, Scope } from './scope.ts';
export { numberOf, textOf, XbaseTokenBuilder } from './tokens.ts';
export { canonical, isAssignable, isNumeric, type Type } from './types.ts';
