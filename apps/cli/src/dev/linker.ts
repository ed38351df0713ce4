import { posix } from 'node:path';
import { compileFunction } from 'node:vm';
import type { DeferredFile, Files } from '@modelwright/generator';
import * as runtime from '@modelwright/runtime';
import { transformSync } from 'esbuild';
import type { Compiled } from '../project/bundle.ts';
import { traceBundle, type Locate } from '../project/traces.ts';
import { standIn } from './stand-in.ts';

interface Generated {
  readonly sources: Files;
  readonly deferredFiles: ReadonlyMap<string, DeferredFile>;
  readonly deferredMaps: ReadonlyMap<string, () => string>;
}

interface Module {
  exports: object;
}

/** A generated file as a function, which makes the module afresh at each call. */
interface Unit {
  readonly source: string;
  readonly run: (module: Module, require: (specifier: string) => object) => void;
  /** The same text may come from other lines after an edit. */
  readonly modelMaps: Map<string, string | (() => string)>;
  readonly locate: Locate;
}

/**
 * Loads generated sources without bundling them, a page or template not before it is used. It compiles only the files that the
 * version before did not load with the same text. It knows no native modules.
 */
export class Linker {
  readonly #folder: string;
  /** An application's traces are translated for as long as its units are kept. */
  readonly #unitsOf = new WeakMap<object, unknown>();
  #units = new Map<string, Unit>();

  constructor(modelFolder: string) {
    this.#folder = modelFolder;
  }

  load({ sources, deferredFiles, deferredMaps }: Generated): Compiled {
    const [earlier, units] = [this.#units, new Map<string, Unit>()];
    const unitAt = (path: string): Unit => {
      const source = deferredFiles.get(path)?.text() ?? sources.get(path)?.toString();
      if (source === undefined) throw new Error(`The generated code imports ${path}, which was not generated.`);
      const known = earlier.get(path);
      const unit = known?.source === source ? known : this.#compile(path, source);
      const map = deferredMaps.get(path);
      if (map) unit.modelMaps.set(path, map);
      units.set(path, unit);
      return unit;
    };
    const { definition } = link('src/app.ts', unitAt, deferredFiles) as Pick<Compiled, 'definition'>;
    this.#unitsOf.set(definition, (this.#units = units));
    return { definition, tests: [] };
  }

  #compile(path: string, source: string): Unit {
    const options = {
      loader: 'ts',
      format: 'cjs',
      target: 'node20',
      banner: "'use strict';",
      sourcemap: true,
      sourcesContent: false,
    } as const;
    const { code, map } = transformSync(source, { ...options, sourcefile: path });
    const modelMaps: Unit['modelMaps'] = new Map();
    const { filename, locate } = traceBundle({ map: Buffer.from(map), root: this.#folder, modelMaps }, this.#folder);
    return { source, run: compileFunction(code, ['module', 'require'], { filename }) as Unit['run'], modelMaps, locate };
  }
}

function link(main: string, unitAt: (path: string) => Unit, deferredFiles: Generated['deferredFiles']): object {
  const modules = new Map<string, Module>();
  const load = (path: string): object => {
    const known = modules.get(path);
    if (known) return known.exports;
    const [unit, module] = [unitAt(path), { exports: {} }];
    modules.set(path, module);
    const reexports = path.endsWith('/index.ts');
    unit.run(module, (specifier) => {
      const exports = specifier === '#runtime' ? runtime : exportsOf(posix.join(posix.dirname(path), specifier));
      // `import * as` copies an object's own members, and keeps its prototype. In a cycle, an index gets its members only later.
      return reexports ? exports : (Object.create(exports) as object);
    });
    return module.exports;
  };
  // Only its folder's index imports a deferred file, so each export gets one stand-in.
  const exportsOf = (path: string): object => {
    const heads = deferredFiles.get(path)?.heads;
    if (!heads) return load(path);
    return Object.fromEntries([...heads].map(([name, head]) => [name, standIn(head, () => Reflect.get(load(path), name) as object)]));
  };
  return load(main);
}
