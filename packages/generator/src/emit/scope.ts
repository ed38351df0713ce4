import type { Action, Span, Variable } from '@modelwright/core';
import { Names } from '../code/names.ts';
import { Marks } from '../code/source-map.ts';
import type { Namespace, Program } from '../program.ts';

const modules: Record<Namespace, string> = {
  pages: 'pages/index.ts',
  templates: 'templates/index.ts',
  functions: 'functions.ts',
  globals: 'globals.ts',
  services: 'services.ts',
  natives: 'natives.ts',
};

/** One generated file: what it imports, and the names inside the declaration that is being written. */
export class Scope {
  readonly program: Program;
  /** From the `src` folder. */
  readonly path: string;
  readonly marks = new Marks();
  /** Variables whose TypeScript type excludes null. */
  readonly nonNull = new Set<Variable>();
  /** The paths that the query of a loop has read, by the loop's variable. */
  readonly pathsRead = new Map<Variable, readonly string[] | undefined>();
  /** How `this` is spelt here. */
  self = 'this';
  /** Whether `view` is in scope. */
  hasView = false;
  readonly #imports = new Map<string, Set<string>>();
  readonly #namespaces = new Set<Namespace>();
  readonly #ownClass: string | undefined;
  #locals: Names;
  #sites = 0;

  constructor(program: Program, path: string, ownClass?: string) {
    this.program = program;
    this.path = path;
    this.#ownClass = ownClass;
    this.#locals = this.#freshLocals();
  }

  /** Starts a declaration, whose variables and sites are named afresh. */
  declaration<T>(write: () => T, self = 'this'): T {
    const outer = [this.#locals, this.#sites, this.self] as const;
    [this.#locals, this.#sites, this.self] = [this.#freshLocals(), 0, self];
    const written = write();
    [this.#locals, this.#sites, this.self] = outer;
    return written;
  }

  withView<T>(write: () => T): T {
    const outer = this.hasView;
    this.hasView = true;
    const written = write();
    this.hasView = outer;
    return written;
  }

  /** Imports `name`, or the namespace that it starts with, from the runtime. */
  runtime(name: string): string {
    this.import('#runtime', name.replace(/\..*/, ''));
    return name;
  }

  runtimeType(name: string): string {
    this.import('#runtime', `type ${name}`);
    return name;
  }

  entity(name: string): string {
    if (name === 'Entity') return this.runtime(name);
    const className = this.program.className(name);
    if (name !== this.#ownClass) this.import(this.relative('entities/index.ts'), className);
    return className;
  }

  /** Through its namespace, which no variable can hide. */
  declared(namespace: Namespace, key: string): string {
    this.#namespaces.add(namespace);
    return `${namespace}.${this.program.declared(namespace, key)}`;
  }

  local(owner: Variable | Action | object, name: string): string {
    return this.#locals.of(owner, name);
  }

  /** A new number for a place in the template. */
  site(): number {
    return ++this.#sites;
  }

  at(span: Span): string {
    return this.marks.at(span);
  }

  import(module: string, name: string): void {
    this.#imports.set(module, (this.#imports.get(module) ?? new Set()).add(name));
  }

  /** The specifier for a path from the `src` folder. */
  relative(path: string): string {
    const folder = this.path.includes('/') ? this.path.replace(/[^/]*$/, '') : '';
    return folder === '' ? `./${path}` : path.startsWith(folder) ? `./${path.slice(folder.length)}` : `../${path}`;
  }

  importLines(): string[] {
    const named = [...this.#imports]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([module, names]) => {
        const needed = [...names].filter((name) => !names.has(name.replace(/^type /, '')) || !name.startsWith('type '));
        return `import { ${needed.sort().join(', ')} } from '${module}';`;
      });
    return [...named, ...[...this.#namespaces].sort().map((name) => `import * as ${name} from '${this.relative(modules[name])}';`)];
  }

  #freshLocals(): Names {
    return new Names((name) => this.program.taken.has(name));
  }
}
