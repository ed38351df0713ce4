import type { Application, Variable } from '@modelwright/core';
import { Indexes } from './indexes.ts';
import { contains, walk, type Node } from './walk.ts';

/** What only the whole application can tell. */
export class Facts {
  /** Variables that are assigned to after their declaration, or bound to an input. */
  readonly changing = new Set<Variable>();
  readonly perRequest = new Set<Variable>();
  /** The keys of templates that are redefined locally somewhere, and so are looked up when called. */
  readonly redefined = new Set<string>();
  readonly nativeNames = new Set<string>();
  /** The entities that have subtypes. */
  readonly extended: ReadonlySet<string | undefined>;
  readonly indexes: Indexes;
  usesJquery = false;
  readonly #ajaxFunctions = new Set<string>();

  constructor(application: Application) {
    this.extended = new Set(application.entities.map(({ parent }) => parent));
    this.indexes = new Indexes(application);
    walk(application, (node) => this.#note(node));
    // The project's own classes are reached through their namespace.
    for (const { name } of application.nativeClasses) this.nativeNames.delete(name);
    const functions = [...application.functions, ...application.entities.flatMap((entity) => entity.functions)];
    for (let known = -1; known < this.#ajaxFunctions.size;) {
      known = this.#ajaxFunctions.size;
      for (const { key, body } of functions) if (!this.#ajaxFunctions.has(key) && this.updatesPage(body)) this.#ajaxFunctions.add(key);
    }
  }

  /** Whether code may run an Ajax operation, itself or through the functions that it calls. */
  updatesPage(code: unknown): boolean {
    return contains(
      code,
      (node) =>
        node.kind === 'fill' ||
        (node.kind === 'native' && node.member.owner === 'ajax') ||
        ((node.kind === 'call' || node.kind === 'method') && 'key' in node && this.#ajaxFunctions.has(node.key)),
    );
  }

  #note(node: Node): void {
    this.indexes.note(node);
    if ((node.kind === 'assign' || node.kind === 'reference') && node.target.kind === 'variable') this.changing.add(node.target.variable);
    if (node.kind === 'var' && 'perRequest' in node && node.perRequest) this.perRequest.add(node.variable);
    if (node.kind === 'define') this.redefined.add(node.template.key);
    if (node.kind === 'native') this.nativeNames.add(node.member.owner);
    if ('type' in node && node.type.kind === 'native') this.nativeNames.add(node.type.name);
    const script = node.kind === 'markup' ? node.markup : node.kind === 'literal' ? String(node.value) : '';
    // WebDSL puts jQuery on every page. Scripts that may count on that get it.
    this.usesJquery ||=
      /\$\(|\$\.\w|jQuery/.test(script) ||
      (node.kind === 'call' && 'target' in node && 'name' in node.target && node.target.name === 'includeJS');
  }
}
