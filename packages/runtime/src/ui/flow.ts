import { Entity } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import type { Binding, Command, Element, Endpoint, Trigger } from './definition.ts';
import { listOf } from './graph.ts';
import { Looks } from './looks.ts';
import { addRow, removeRows } from './row-commands.ts';
import { valueCell, type Screen } from './screen.ts';
import { sealed } from './tokens.ts';

const maxRounds = 100;

interface Seen {
  readonly owner: Entity | null;
  readonly value: string;
}

/** Carries changes along a view's bindings, and runs the commands that they trigger. */
export class Flow {
  readonly screen: Screen;
  /** Entities' functions to run. Like a page's action, they are followed by a commit. */
  readonly calls: { readonly receiver: Entity; readonly method: string }[] = [];
  readonly #seen = new Map<Endpoint, Seen>();
  readonly #watched = new Map<Trigger, string>();
  readonly #listed = new Map<Element, string>();
  #commands = 0;

  constructor(screen: Screen) {
    this.screen = screen;
  }

  /** Fills the cells that are not kept between requests, or with `all`, every cell. Triggers nothing. */
  async start(all: boolean): Promise<void> {
    const { bindings, triggers } = this.screen.definition;
    const refused = new Map(this.screen.refused);
    for (const binding of all ? bindings : bindings.filter(({ follows }) => follows)) {
      const value = await this.screen.read(binding.from);
      // An untouched field says nothing about a property.
      if (!binding.to.path || (value !== null && !binding.from.cell.includes('.'))) await this.screen.write(binding.to, value);
      await this.#note(binding);
    }
    if (!all) for (const binding of bindings) if (!binding.follows) await this.#note(binding);
    await this.#carry((binding) => (all ? !binding.to.path : binding.follows === true));
    for (const binding of bindings) await this.#note(binding);
    for (const trigger of triggers) this.#watched.set(trigger, (await this.#look(trigger.on)).value);
    await this.#dropUnlisted();
    this.screen.refused = refused;
  }

  async #look(endpoint: Endpoint): Promise<Seen> {
    return { owner: await this.screen.ownerOf(endpoint), value: this.screen.graph.fingerprint(await this.screen.read(endpoint)) };
  }

  async #note({ from, to }: Binding): Promise<void> {
    for (const side of [from, to]) this.#seen.set(side, await this.#look(side));
  }

  async #change(endpoint: Endpoint): Promise<'owner' | 'value' | undefined> {
    const [before, now] = [this.#seen.get(endpoint), await this.#look(endpoint)];
    return before?.owner !== now.owner ? 'owner' : before.value === now.value ? undefined : 'value';
  }

  async #carry(include: (binding: Binding) => boolean = () => true): Promise<void> {
    const { screen } = this;
    for (let round = 0, moved = true; moved; round++) {
      if (round === maxRounds) throw new Error(`The bindings of ${screen.definition.name} keep changing each other.`);
      moved = false;
      for (const binding of screen.definition.bindings.filter(include)) {
        const [forward, backward] = [await this.#change(binding.from), binding.both && (await this.#change(binding.to))];
        if (!forward && !backward) continue;
        // A side that has moved on to another entity is read, never written.
        const [from, to] =
          forward && (backward !== 'owner' || forward === 'owner') ? [binding.from, binding.to] : [binding.to, binding.from];
        const isMove = forward === 'owner' && to.path !== undefined && from.path !== undefined && binding.both;
        if (!isMove) await screen.write(to, await screen.read(from));
        // The entity may have refused the value, or a hook may have changed it.
        if (binding.both && to.path && !from.path) await screen.write(from, await screen.read(to));
        if (!to.path) screen.refused.delete(to.cell.replace(/\.value$/, ''));
        await this.#note(binding);
        moved = true;
      }
    }
  }

  /** When an element is given other items, such as another order's lines, what is no longer among them is no longer selected. */
  async #dropUnlisted(): Promise<boolean> {
    const { screen } = this;
    let dropped = false;
    for (const element of screen.elements.values()) {
      const { items, place, selection } = element;
      if (!items || place) continue;
      const [before, now] = [
        this.#listed.get(element),
        screen.graph.fingerprint(await (items.path ? screen.ownerOf(items) : screen.read(items))),
      ];
      this.#listed.set(element, now);
      const selected = before === undefined || before === now ? [] : listOf(await screen.read(valueCell(element)));
      const listed = selected.length > 0 ? listOf(await screen.read(items)) : [];
      const kept = selected.filter((item) => listed.includes(item));
      if (kept.length < selected.length) await screen.write(valueCell(element), selection === 'multi' ? kept : null);
      dropped ||= kept.length < selected.length;
    }
    return dropped;
  }

  /** Call after any change. */
  async settle(): Promise<void> {
    do await this.#carry();
    while (await this.#dropUnlisted());
    for (const trigger of this.screen.definition.triggers) {
      const { value } = await this.#look(trigger.on);
      if (this.#watched.get(trigger) === value) continue;
      this.#watched.set(trigger, value);
      const now = await this.screen.read(trigger.on);
      if (trigger.command.do === 'send' || (now !== null && now !== false)) await this.#run(trigger.command, now);
    }
  }

  /** An event, such as a click, whose value is its time. */
  async fire(cell: string, value: unknown = Date.now()): Promise<void> {
    for (const { on, command } of this.screen.definition.triggers) if (on.cell === cell) await this.#run(command, value);
  }

  async close(id: string): Promise<void> {
    const { screen } = this;
    const index = screen.open.indexOf(id);
    if (index < 0) return;
    screen.open = screen.open.slice(0, index);
    await this.fire(`${id}.onNavigateBack`);
  }

  /** Gives an event's value to the datasources that listen for it. */
  async receive(topic: string, value: unknown): Promise<void> {
    for (const source of this.screen.definition.sources.filter((each) => each.topic === topic)) {
      const type = this.screen.typeOf(source);
      if (listOf(value).every((item) => (type ? item instanceof type.class : !(item instanceof Entity))))
        this.screen.cells.set(source.name, value);
    }
    await this.settle();
  }

  async #run(command: Command, value: unknown): Promise<void> {
    const { screen } = this;
    if (++this.#commands > 1000) throw new Error(`The commands of ${screen.definition.name} keep triggering each other.`);
    switch (command.do) {
      case 'open':
        screen.open = [...screen.open.filter((id) => id !== command.element), command.element];
        break;
      case 'close':
        await this.close(command.element);
        break;
      case 'set':
        await screen.write(command.target, value);
        // Choosing the same value again is news too: what it is bound to may have changed since.
        for (const { from, both } of screen.definition.bindings)
          if (!both && !from.path && from.cell === command.target.cell) this.#seen.delete(from);
        break;
      case 'call': {
        const receiver = await screen.ownerOf(command.target);
        if (receiver && !(await screen.graph.mayEdit(receiver))) return screen.fail('', 'You may not change this.');
        if (receiver) this.calls.push({ receiver, method: must(command.target.path?.at(-1)) });
        break;
      }
      case 'send': {
        const sent = command.value ? await screen.read(command.value) : value;
        screen.broadcasts.push({ event: sealed(screen.cx, 'event', { topic: command.topic, value: screen.graph.encode(sent) }) });
        return this.receive(command.topic, sent);
      }
      case 'addRow':
      case 'removeRow': {
        const table = screen.element(command.element);
        if (!(await Looks.of(screen)).allowsChanges(table)) return;
        const added = await (command.do === 'addRow' ? addRow(screen, table, value) : removeRows(screen, table));
        await this.settle();
        if (added) await this.fire(`${table.id}.onSelect`, added);
      }
    }
    await this.settle();
  }
}
