import type { Context } from '../context.ts';
import { Entity } from '../persistence/index.ts';
import { inSentence } from '../words.ts';
import { isNew, listOf, type Encoded, type Graph } from './graph.ts';

export interface Change {
  readonly do: 'set' | 'add' | 'remove' | 'new' | 'delete';
  /** The entity's key. */
  readonly of: string;
  readonly name?: string;
  readonly value?: Encoded;
  /** The fingerprint of the value that the visitor saw before changing it. */
  was?: string;
  /** Part of a new entity's state, but no reason to store that entity. */
  readonly quiet?: boolean;
}

/** The changes that are not saved yet. Each request makes them again in its own unit of work, and only saving commits that. */
export class Draft {
  changes: Change[] = [];
  /** Set while an edit is applied to a value that someone else has changed since it was shown. */
  stale = false;
  readonly #cx: Context;
  readonly #graph: Graph;
  /** What the Secrets that were changed held before. */
  readonly #secrets = new Map<string, unknown>();
  readonly #conflicts: { readonly change: Change; readonly now: string; readonly message: string }[] = [];

  constructor(cx: Context, graph: Graph) {
    this.#cx = cx;
    this.#graph = graph;
  }

  get isDirty(): boolean {
    return this.changes.some(({ quiet }) => !quiet);
  }

  /** False if some had to be dropped. */
  async replay(changes: readonly Change[]): Promise<boolean> {
    for (const { of } of changes.filter((change) => /^\w+:[^/]*$/.test(change.of))) {
      const stored = await this.#graph.find(of);
      if (stored) await this.#graph.mayEdit(stored);
    }
    for (const change of changes) {
      const owner = await this.#graph.find(change.of);
      const value = await this.#graph.decode(change.value ?? null);
      const isPossible =
        owner &&
        (change.name === undefined || owner.$type.properties.has(change.name)) &&
        (value === null) === ((change.value ?? null) === null);
      if (!isPossible || !(change.quiet || (await this.#graph.mayEdit(owner)))) continue;
      await this.#apply(change, owner, value);
      this.changes.push(change);
    }
    return this.changes.length === changes.length;
  }

  async #apply(change: Change, owner: Entity, value: unknown): Promise<void> {
    const { name = '' } = change;
    if (change.do === 'delete') await this.#cx.work.delete(owner);
    if (change.name === undefined) return;
    const before = await this.#graph.held(owner, name);
    if (change.do === 'add') return owner.$set(name, [...listOf(before), value]);
    if (change.do === 'remove')
      return owner.$set(
        name,
        listOf(before).filter((item) => item !== value),
      );
    const now = this.#graph.fingerprint(before);
    const isSecret = owner.$type.properties.get(name)?.type === 'Secret';
    if (isSecret) this.#secrets.set(`${change.of} ${name}`, before);
    if (!isNew(owner) && now !== change.was && now !== this.#graph.fingerprint(value)) {
      const theirs = typeof before === 'string' && before.length <= 200 && !isSecret ? ` to “${before}”` : '';
      const message = `Someone else changed the ${inSentence(name)} of “${await owner.$name()}”${theirs} while you were editing. Save again to keep yours.`;
      this.#conflicts.push({ change, now, message });
    }
    await owner.$set(name, value);
  }

  /** Makes a change, unless the principal may not. */
  async change(action: Change['do'], owner: Entity, name?: string, value?: unknown): Promise<boolean> {
    if (!(await this.#graph.mayEdit(owner))) return false;
    const change: Change = { do: action, of: this.#graph.keyOf(owner), name, value: this.#graph.encode(value) };
    if (action === 'set' && name !== undefined) {
      const now = this.#graph.fingerprint(await this.#graph.held(owner, name));
      if (now === this.#graph.fingerprint(value)) return true;
      const earlier = this.changes.find((each) => each.do === 'set' && each.of === change.of && each.name === name);
      this.changes = this.changes.filter((each) => each !== earlier);
      change.was = earlier?.was ?? (this.stale ? '' : now);
      if (earlier) {
        await owner.$set(name, value);
        // Changed back to what it was, it is no change.
        if (change.was !== this.#graph.fingerprint(value) || earlier.quiet) this.changes.push(change);
        return true;
      }
    }
    await this.#apply(change, owner, value);
    this.changes.push(change);
    return true;
  }

  /** Sets a property. A collection changes item by item, so that it keeps what is hidden, and what others add meanwhile. */
  async write(owner: Entity, name: string, value: unknown): Promise<void> {
    const property = owner.$type.properties.get(name);
    // An empty field leaves a Secret as it was.
    if (property?.type === 'Secret' && !value) {
      return void (
        this.hasChanged(owner, name) && (await this.change('set', owner, name, this.#secrets.get(`${this.#graph.keyOf(owner)} ${name}`)))
      );
    }
    if (property?.type !== 'List' && property?.type !== 'Set') {
      return void (await this.change(
        'set',
        owner,
        name,
        property?.type === 'Float' && typeof value === 'number' ? Math.fround(value) : value,
      ));
    }
    const [before, after] = [listOf(await this.#graph.shown(await this.#graph.held(owner, name))), listOf(value)];
    for (const item of before) if (!after.includes(item)) await this.change('remove', owner, name, item);
    for (const item of after) if (!before.includes(item)) await this.change('add', owner, name, item);
  }

  hasChanged(owner: Entity, name: string): boolean {
    return this.changes.some((change) => change.name === name && change.of === this.#graph.keyOf(owner));
  }

  /** The values that someone else has changed too. Once the visitor is told, saving overwrites them. */
  takeConflicts(): string[] {
    return this.#conflicts.splice(0).flatMap(({ change, now, message }) => {
      const current = this.changes.find((each) => each.do === 'set' && each.of === change.of && each.name === change.name);
      if (current) current.was = now;
      return current ? [message] : [];
    });
  }

  /** Puts every new entity that was changed into the unit of work. */
  async saveNew(): Promise<void> {
    for (const { of } of this.changes.filter(({ quiet }) => !quiet)) {
      const root = await this.#graph.find(of.replace(/\/.*/, ''));
      if (root && isNew(root)) this.#cx.work.save(root);
    }
  }

  /** After a commit. What a function has done to a new entity that stays unsaved is kept. */
  async committed(unsaved: Entity | undefined): Promise<void> {
    const kept: Change[] = [];
    for (const change of this.changes.filter(({ quiet }) => quiet)) {
      const owner = await this.#graph.find(change.of);
      if (owner && isNew(owner) && owner !== unsaved) kept.push(change);
    }
    for (const { name, derive } of unsaved && isNew(unsaved) ? unsaved.$type.properties.values() : []) {
      if (!unsaved || derive || unsaved.$type.properties.get(name)?.type === 'Secret') continue;
      const value = await this.#graph.held(unsaved, name);
      if (listOf(value).some((item) => item instanceof Entity && isNew(item))) continue;
      kept.push({ do: 'set', of: this.#graph.keyOf(unsaved), name, value: this.#graph.encode(value), quiet: true });
    }
    this.changes = kept;
  }
}
