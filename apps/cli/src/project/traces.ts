import { SourceMap, type SourceMapPayload } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export interface BundleMaps {
  /** From the bundle to the generated TypeScript and the project's own. */
  readonly map: Uint8Array;
  /** What the paths in `map` start from. */
  readonly root: string;
  /** From each generated file to the models. */
  readonly modelMaps: ReadonlyMap<string, string | (() => string)>;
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
function locator({ map, root, modelMaps }: BundleMaps, modelFolder: string): Locate {
  // By name, so that a map which has been replaced is let go.
  const decoded = new Map<string, { readonly source: object | string; readonly sourceMap: SourceMap }>();
  const follow = (name: string, source: Uint8Array | string | (() => string), { line, column }: Omit<Place, 'path'>): Place | undefined => {
    let known = decoded.get(name);
    if (known?.source !== source) {
      const text = typeof source === 'function' ? source() : Buffer.from(source).toString();
      decoded.set(name, (known = { source, sourceMap: new SourceMap(JSON.parse(text) as SourceMapPayload) }));
    }
    const entry = known.sourceMap.findEntry(line - 1, column - 1);
    return 'originalSource' in entry && entry.originalSource
      ? { path: entry.originalSource, line: entry.originalLine + 1, column: entry.originalColumn + 1 }
      : undefined;
  };
  return (line, column) => {
    const source = follow('', map, { line, column });
    if (!source) return undefined;
    if (!source.path.startsWith('src/')) return { ...source, path: fileURLToPath(new URL(source.path, pathToFileURL(`${root}/`))) };
    const modelMap = modelMaps.get(source.path);
    const model = modelMap === undefined ? undefined : follow(source.path, modelMap, source);
    return model && { ...model, path: resolve(modelFolder, model.path.replace(/^(\.\.\/)+models\//, '')) };
  };
}
