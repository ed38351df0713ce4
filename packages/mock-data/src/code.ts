/** Builds a function from source text. Values reach it as bound constants, so no text of a model is ever read as code. */
export class Code {
  readonly #names = new Map<unknown, string>();

  /** An expression for any value. */
  bind(value: unknown): string {
    if (typeof value === 'number') return value < 0 ? `(${value})` : String(value);
    if (typeof value === 'boolean' || value === null) return String(value);
    const name = this.#names.get(value) ?? `$${this.#names.size}`;
    this.#names.set(value, name);
    return name;
  }

  /** The value of an expression, usually a function. */
  build<T>(expression: string): T {
    const constants = [...this.#names.values()].map((name, index) => `const ${name} = bound[${index}];`).join('\n');
    return new Function('bound', `'use strict';\n${constants}\nreturn ${expression};`)([...this.#names.keys()]) as T;
  }
}
