import type { Context } from '../context.ts';
import { Entity, type EntityType } from '../persistence/index.ts';
import { must, unlessNull } from '../values/index.ts';
import type { Definition, Element, Endpoint, Texts } from './definition.ts';
import { Draft, type Change } from './draft.ts';
import { Graph, isNew, type Encoded } from './graph.ts';
import { languageOf, textIn } from './languages.ts';

/** What an input showed: fingerprints of its text, its value, and the entity that has the value. */
export type Shown = readonly [text: string, value: string, owner: string];

export interface Refused {
  readonly text: string;
  readonly message: string;
}

/** All that a view remembers. It travels in the form, sealed for its visitor, so servers keep nothing. */
export interface State {
  readonly changes: readonly Change[];
  readonly cells: readonly (readonly [string, Encoded])[];
  readonly open: readonly string[];
  readonly refused: readonly (readonly [string, Refused])[];
  readonly shown: readonly (readonly [string, Shown])[];
  readonly offered: readonly string[];
}

/** One visitor's view during one request. */
export class Screen {
  readonly cx: Context;
  readonly definition: Definition;
  readonly graph: Graph;
  readonly draft: Draft;
  readonly elements = new Map<string, Element>();
  readonly parents = new Map<Element, Element>();
  readonly cells = new Map<string, unknown>();
  /** The ids of the open dialogs and pages, the topmost last. */
  open: string[] = [];
  /** Input that could not be bound, by element. It stays on show until it is corrected. */
  refused = new Map<string, Refused>();
  /** The inputs that were rendered as editable, and the elements whose buttons were. Nothing else is accepted back. */
  shown = new Map<string, Shown>();
  offered = new Set<string>();
  /** Inputs that go on showing what was typed, rather than its tidy form, while their value has this fingerprint. */
  readonly typed = new Map<string, { readonly text: string; readonly value: string }>();
  /** By element; those under the empty id are the whole view's. */
  readonly errors = new Map<string, string[]>();
  /** For the visitor's other views. */
  readonly broadcasts: { readonly group?: string; readonly event?: string }[] = [];
  readonly language: string;

  constructor(cx: Context, definition: Definition) {
    this.cx = cx;
    this.definition = definition;
    this.graph = new Graph(cx, definition.task?.workload);
    this.draft = new Draft(cx, this.graph);
    this.language = languageOf(cx, definition);
    const index = (element: Element): void => {
      this.elements.set(element.id, element);
      for (const child of [element.children, element.actions, element.opens].flatMap((list) => list ?? [])) {
        this.parents.set(child, element);
        index(child);
      }
    };
    index(definition.root);
  }

  element(id: string): Element {
    return must(this.elements.get(id));
  }

  text(texts: Texts | undefined): string {
    return textIn(this.language, texts);
  }

  /** One of the view's own English texts, as the key `ui.<itsWords>` translates it. */
  say(english: string): string {
    const key = english.toLowerCase().replace(/[^a-z]+(.?)/g, (_, first: string) => first.toUpperCase());
    return this.text(this.definition.words?.[`ui.${key}`]) || english;
  }

  fail(id: string, message: string): void {
    this.errors.set(id, [...new Set([...(this.errors.get(id) ?? []), message])]);
  }

  typeOf({ holds }: { readonly holds?: string }): EntityType | undefined {
    return holds === undefined ? undefined : this.cx.app.schema.find(holds);
  }

  /** Null where the path meets a null, or an entity that may not be seen. Of a Secret, only what the visitor has typed can be read. */
  async follow(start: unknown, path: readonly string[] = []): Promise<unknown> {
    let value = await this.graph.shown(start);
    for (const name of path) {
      if (!(value instanceof Entity)) return null;
      const owner = value;
      if (owner.$type.properties.get(name)?.type === 'Secret' && !this.draft.hasChanged(owner, name)) return null;
      const method = name.includes('(') ? this.definition.methods?.[name] : undefined;
      value = await this.graph.shown(await (method ? unlessNull(() => method(this.cx, owner)) : this.graph.held(owner, name)));
    }
    return value;
  }

  async read({ cell, path }: Endpoint): Promise<unknown> {
    const listing = cell.endsWith('.collection') && this.element(cell.replace(/\.collection$/, ''));
    if (!listing) return this.follow(this.cells.get(cell), path);
    return listing.items ? this.read(listing.items) : this.graph.shown(await this.cx.work.all(must(this.typeOf(listing)).class));
  }

  /** The entity that has the path's last property. */
  async ownerOf({ cell, path }: Endpoint): Promise<Entity | null> {
    const owner = path && (await this.read({ cell, path: path.slice(0, -1) }));
    return owner instanceof Entity ? owner : null;
  }

  /** A missing part on the way is made, if it is composite or its owner is new. */
  async #missingPart({ cell, path = [] }: Endpoint): Promise<{ readonly at: Endpoint; readonly type: EntityType } | undefined> {
    const at = { cell, path: path.slice(0, -1) };
    const parent = path.length > 1 ? await this.ownerOf(at) : null;
    const property = parent?.$type.properties.get(at.path.at(-1) ?? '');
    if (!parent || !property?.targetType || property.derive || !(property.composite || isNew(parent))) return undefined;
    const isFree =
      (await this.graph.held(parent, property.name)) === null &&
      (await this.graph.mayEdit(parent)) &&
      (await this.graph.mayCreate(property.targetType));
    return isFree ? { at, type: property.targetType } : undefined;
  }

  async mayWrite(place: Endpoint): Promise<boolean> {
    const owner = await this.ownerOf(place);
    return owner ? this.graph.mayEdit(owner) : (await this.#missingPart(place)) !== undefined;
  }

  async write(endpoint: Endpoint, value: unknown): Promise<void> {
    const name = endpoint.path?.at(-1);
    if (name === undefined) return void this.cells.set(endpoint.cell, value);
    const missing = value === null ? undefined : await this.#missingPart(endpoint);
    if (missing) await this.write(missing.at, await this.graph.create(missing.type));
    const owner = await this.ownerOf(endpoint);
    if (owner) await this.draft.write(owner, name, value);
  }

  state(): State {
    const { bindings, sources } = this.definition;
    const followers = new Set(bindings.filter(({ follows }) => follows).map(({ to }) => to.cell));
    const isKept = (cell: string): boolean => !followers.has(cell) || sources.some(({ name }) => name === cell);
    const cells = [...this.cells].filter(([cell]) => isKept(cell)).map(([cell, value]) => [cell, this.graph.encode(value)] as const);
    return {
      changes: this.draft.changes,
      cells,
      open: this.open,
      refused: [...this.refused],
      shown: [...this.shown],
      offered: [...this.offered],
    };
  }

  async restore(state: State): Promise<void> {
    if (!(await this.draft.replay(state.changes)))
      this.fail('', 'Some of your changes were dropped: their rows are gone, or you may no longer change them.');
    for (const [cell, value] of state.cells) this.cells.set(cell, await this.graph.decode(value));
    this.open = [...state.open];
    this.refused = new Map(state.refused);
    this.shown = new Map(state.shown);
    this.offered = new Set(state.offered);
  }
}

/** The cell that holds what an element shows or has selected. */
export function valueCell({ id, selection }: Element): Endpoint {
  return { cell: `${id}.${selection === undefined ? 'value' : selection === 'multi' ? 'multiSelection' : 'selection'}` };
}
