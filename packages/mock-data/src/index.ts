/**
 * The engine under the mock-data languages. A language lowers to `TablePlan`s; `prepareTables` compiles them;
 * `batchesOf` streams each table's rows, and a `Sink` takes them.
 */
export { completePlans } from './auto/complete.ts';
export { someOf } from './auto/fillers.ts';
export { Code } from './code.ts';
export { builtinWords, dictionaryNames } from './dictionaries/builtin.ts';
export { customWords } from './dictionaries/custom.ts';
export { Dictionaries, type Dictionary } from './dictionaries/dictionaries.ts';
export { knownDefault } from './engine/defaults.ts';
export type { Breach, ExistingRows, Row, RunOptions } from './engine/options.ts';
export { prepareTables } from './engine/prepare.ts';
export { batchesOf, rangeOf, type Judge, type Part } from './engine/rows.ts';
export { scaled, type Table } from './engine/table.ts';
export { givenSlots, rowSlot } from './given.ts';
export { rulesOf, type Rule } from './invariants.ts';
export { fail, MockDataError, ValueError } from './mock-data-error.ts';
export * from './plan.ts';
export { normal, weighted } from './random/distributions.ts';
export { uuidShape } from './random/ids.ts';
export { patternMaker } from './random/pattern.ts';
export { shuffled } from './random/permutation.ts';
export { keyOf, mix, Random } from './random/random.ts';
export { columnsOf, entityNamed, isA, isText, looseName, needsValue, type Column, type Entities } from './values/columns.ts';
export { converterFor, isFile } from './values/convert.ts';
export { dateText, instantText, parseIsoDate, timeText } from './values/dates.ts';
export { findFile, isPlainFile } from './values/files.ts';
export { stepsWithin } from './values/numbers.ts';
export { fileSink, formatOfPath, type FileFormat, type Sink } from './writers/export.ts';
export type { Output } from './writers/output.ts';
export { StagedFiles } from './writers/staged-files.ts';

/** The readers bring an XML and a CSV parser with them, so they load on demand. */
export async function loadImporter(): Promise<typeof import('./readers/import.ts').importPlan> {
  return (await import('./readers/import.ts')).importPlan;
}
