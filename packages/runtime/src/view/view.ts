import { permits } from '../access/rules.ts';
import type { Box, Context } from '../context.ts';
import type { Awaitable, Template } from '../definition.ts';
import { Entity } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { NullDereference } from '../values/index.ts';
import { noAttributes, selectAttributes, type Attributes } from './attributes.ts';
import type { Pass } from './pass.ts';

/** A library template, or page elements as a value. */
export type Render<Arguments extends unknown[]> = (view: View, ...args: Arguments) => Awaitable<void>;
export type Callable<Arguments extends unknown[]> = Template<Arguments> | Render<Arguments>;
export type Children = () => Awaitable<void>;

type Names = string | readonly (string | null)[] | null;

const maxDepth = 400;
const done = Promise.resolve();

/**
 * One use of a template: its attributes and children, and the way to write to the page.
 * A `site` numbers a place within the template, so that its inputs and buttons have the same ids in every request.
 */
export class View {
  readonly cx: Context;
  readonly attributes: Attributes;
  readonly path: string;
  readonly #children: Children | undefined;
  readonly #pass: Pass;

  constructor(pass: Pass, attributes: Attributes = noAttributes, children?: Children) {
    this.#pass = pass;
    this.cx = pass.cx;
    this.attributes = attributes;
    this.path = pass.path;
    this.#children = children;
  }

  /** The pass that is under way: a template's children may be walked by another, as in `rendertemplate`. */
  get pass(): Pass {
    return this.cx.page.pass ?? this.#pass;
  }

  get rendering(): boolean {
    return this.pass.submission === undefined;
  }

  get isFirstTurn(): boolean {
    return this.pass.isFirstTurn;
  }

  markup(html: string): void {
    this.pass.html += html;
  }

  text(text: string | null): void {
    if (text !== null) this.pass.html += this.pass.raw ? text : escapeHtml(text);
  }

  /** Shows a template, unless its rule forbids that or it meets a null. */
  call<Arguments extends unknown[]>(
    site: number | string,
    template: Callable<Arguments>,
    args: NoInfer<Arguments>,
    attributes?: Attributes,
    children?: Children,
  ): Promise<void> {
    const { pass } = this;
    const { path, redefinitions, html, depth } = pass;
    if (depth > maxDepth)
      return Promise.reject(new Error(`Templates are nested more than ${maxDepth} deep. One of them calls itself without end.`));
    pass.path = `${path}.${site}`;
    pass.depth++;
    const leave = (): void => {
      pass.path = path;
      pass.redefinitions = redefinitions;
      pass.depth = depth;
    };
    const fail = (error: unknown): void => {
      leave();
      this.drop(error);
      pass.html = html;
    };
    // Not an async function, so that a template that waits for nothing costs no promise.
    try {
      const view = new View(pass, attributes, children);
      const walking =
        typeof template === 'function'
          ? template(view, ...args)
          : template.rule
            ? view.#guarded(template, args)
            : template.render(view, ...args);
      if (walking instanceof Promise) return walking.then(leave, fail);
    } catch (error) {
      return new Promise((resolve) => resolve(fail(error)));
    }
    leave();
    return done;
  }

  async #guarded<Arguments extends unknown[]>(template: Template<Arguments>, args: Arguments): Promise<void> {
    if (await permits(this.cx, template, args)) await template.render(this, ...args);
  }

  children(site: number | string = 'children'): Awaitable<void> {
    if (this.#children) return this.call(site, this.#children, []);
  }

  /** An element that meets a null is left out. Any other error goes on. */
  drop(error: unknown): void {
    if (!(error instanceof NullDereference)) throw error;
  }

  /** The items of a loop. Each turn is known by its item, so a button still means its row when rows come and go. */
  *each<T>(site: number | string, items: readonly T[]): Generator<T> {
    const { pass } = this;
    const { path, redefinitions } = pass;
    const seen = new Set<string>();
    try {
      let index = -1;
      for (const item of [...items]) {
        index++;
        const key = item instanceof Entity ? (item.$stored ? item.id : `#${index}`) : typeof item === 'object' ? `#${index}` : String(item);
        pass.path = `${path}.${site}[${key}${seen.has(key) ? `#${index}` : ''}]`;
        pass.isFirstTurn = index === 0;
        seen.add(key);
        yield item;
        pass.redefinitions = redefinitions;
      }
    } finally {
      pass.path = path;
    }
  }

  /** Redefines a template for everything that is called from here on, until this one ends. */
  define<Arguments extends unknown[]>(template: Template<Arguments>): void {
    this.pass.redefinitions = { template, outer: this.pass.redefinitions };
  }

  /** The nearest redefinition of a template, else the application's, else `fallback`. */
  lookup<Arguments extends unknown[]>(key: string, fallback?: Callable<Arguments>): Callable<Arguments> {
    const global = this.cx.app.directory.templates.get(key);
    for (let entry = this.pass.redefinitions; entry; entry = entry.outer) {
      if (entry.template.key === key) return entry.template;
    }
    return global ?? fallback ?? (() => undefined);
  }

  /** A `request var`: it keeps its value when the page is rendered again after an action. */
  variable<T>(site: number, initial: () => Awaitable<T>): Promise<Box<T>> {
    return this.cx.once(`variable ${this.pass.path}.${site}`, async () => ({ value: await initial() }));
  }

  placeholderId(name: string): string {
    return `${name}--${this.pass.idAt(`placeholder ${name}`)}`;
  }

  /** `attributes …`: those of this template's attributes that are named. */
  only(names: Names): Attributes {
    return selectAttributes(this.attributes, (name) => [names].flat().includes(name));
  }

  except(names: Names): Attributes {
    return selectAttributes(this.attributes, (name) => ![names].flat().includes(name));
  }
}
