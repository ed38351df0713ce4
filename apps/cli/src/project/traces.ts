import { SourceMap, type SourceMapPayload } from 'node:module';
import { resolve } from 'node:path';

export interface BundleMaps {
  /** From the bundle to the generated TypeScript and the project's own. */
  readonly map: string;
  /** From each generated file to the models. */
  readonly modelMaps: ReadonlyMap<string, string>;
}

/** A position in one of the project's files. Both numbers count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export type Locate = (line: number, column: number) => Place | undefined;

const frame = /(?:file:\/\/\S*\/)?(modelwright-app-\d+\.mjs):(\d+):(\d+)/g;

const locators = new Map<string, WeakRef<Locate>>();
const places = new WeakMap<Error, Place[]>();

/** Gives a file name under which stack traces are translated, for as long as `locate` is kept. */
export function traceBundle(maps: BundleMaps, modelFolder: string): { readonly filename: string; readonly locate: Locate } {
  if (locators.size === 0) translateStacks();
  const filename = `modelwright-app-${locators.size + 1}.mjs`;
  const locate = locator(maps, modelFolder);
  locators.set(filename, new WeakRef(locate));
  return { filename, locate };
}

/** The frames of an error that lie in models or native modules, innermost first. */
export function placesOf(error: Error): readonly Place[] {
  // V8 formats a stack when it is first read.
  return error.stack === undefined ? [] : (places.get(error) ?? []);
}

function translateStacks(): void {
  const format = Error.prepareStackTrace ?? ((error, frames) => [String(error), ...frames].join('\n    at '));
  Error.prepareStackTrace = (error, frames) => {
    const found: Place[] = [];
    places.set(error, found);
    return String(format(error, frames)).replace(frame, (whole, filename: string, line: string, column: string) => {
      const place = locators.get(filename)?.deref()?.(Number(line), Number(column));
      if (place) found.push(place);
      return place ? `${place.path}:${place.line}:${place.column}` : whole;
    });
  };
}

/** Maps are decoded when first needed, since most runs never read a trace. */
function locator({ map, modelMaps }: BundleMaps, modelFolder: string): Locate {
  const decoded = new Map<string, SourceMap>();
  const follow = (text: string | undefined, line: number, column: number): Place | undefined => {
    if (text === undefined) return undefined;
    const sourceMap = decoded.get(text) ?? new SourceMap(JSON.parse(text) as SourceMapPayload);
    decoded.set(text, sourceMap);
    const entry = sourceMap.findEntry(line - 1, column - 1);
    return 'originalSource' in entry && entry.originalSource
      ? { path: entry.originalSource, line: entry.originalLine + 1, column: entry.originalColumn + 1 }
      : undefined;
  };
  return (line, column) => {
    const source = follow(map, line, column);
    if (!source) return undefined;
    if (!source.path.startsWith('generated:')) return { ...source, path: resolve(modelFolder, decodeURIComponent(source.path)) };
    const model = follow(modelMaps.get(source.path.slice('generated:'.length)), source.line, source.column);
    return model && { ...model, path: resolve(modelFolder, model.path.replace(/^(\.\.\/)+models\//, '')) };
  };
}
