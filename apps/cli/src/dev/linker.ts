import { posix } from 'node:path';
import { compileFunction } from 'node:vm';
import type { Files } from '@modelwright/generator';
import * as runtime from '@modelwright/runtime';
import { transform } from 'esbuild';
import type { Compiled } from '../project/bundle.ts';
import { traceBundle, type Locate } from '../project/traces.ts';

type ModelMaps = ReadonlyMap<string, () => string>;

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

/** Loads generated sources without bundling them, and compiles only the files whose text has changed. It knows no native modules. */
export class Linker {
  readonly #folder: string;
  /** An application's traces are translated for as long as its units are kept. */
  readonly #unitsOf = new WeakMap<object, unknown>();
  #units = new Map<string, Unit>();

  constructor(modelFolder: string) {
    this.#folder = modelFolder;
  }

  async load(sources: Files, modelMaps: ModelMaps): Promise<Compiled> {
    const unitOf = async ([path, content]: [string, unknown]): Promise<[string, Unit]> => {
      const known = this.#units.get(path);
      const unit = known?.source === String(content) ? known : await this.#compile(path, String(content));
      const map = modelMaps.get(path);
      if (map) unit.modelMaps.set(path, map);
      return [path, unit];
    };
    const units = (this.#units = new Map(await Promise.all([...sources].map(unitOf))));
    const { definition } = link(units, 'src/app.ts') as Pick<Compiled, 'definition'>;
    this.#unitsOf.set(definition, units);
    return { definition, tests: [] };
  }

  async #compile(path: string, source: string): Promise<Unit> {
    const options = {
      loader: 'ts',
      format: 'cjs',
      target: 'node20',
      banner: "'use strict';",
      sourcemap: true,
      sourcesContent: false,
    } as const;
    const { code, map } = await transform(source, { ...options, sourcefile: path });
    const modelMaps: Unit['modelMaps'] = new Map();
    const { filename, locate } = traceBundle({ map: Buffer.from(map), root: this.#folder, modelMaps }, this.#folder);
    return { source, run: compileFunction(code, ['module', 'require'], { filename }) as Unit['run'], modelMaps, locate };
  }
}

function link(units: ReadonlyMap<string, Unit>, main: string): object {
  const modules = new Map<string, Module>();
  const load = (path: string): object => {
    const [known, unit] = [modules.get(path), units.get(path)];
    if (known) return known.exports;
    if (!unit) throw new Error(`The generated code imports ${path}, which was not generated.`);
    const module = { exports: {} };
    modules.set(path, module);
    const reexports = path.endsWith('/index.ts');
    unit.run(module, (specifier) => {
      const exports = specifier === '#runtime' ? runtime : load(posix.join(posix.dirname(path), specifier));
      // `import * as` copies an object's own members, and keeps its prototype. In a cycle, an index gets its members only later.
      return reexports ? exports : (Object.create(exports) as object);
    });
    return module.exports;
  };
  return load(main);
}
