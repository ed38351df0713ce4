import type { Element } from './definition.ts';
import { runRule } from './rules.ts';
import type { Screen } from './screen.ts';

type Switch = 'visible' | 'enabled' | 'editable';

/** What visibility processors have set on an element. */
export type Look = Partial<
  Record<Switch | 'bold' | 'italic' | 'underline' | 'strikethrough' | 'border', boolean> &
    Record<'foregroundColor' | 'backgroundColor' | 'cssClass', string | null>
>;

/** Which elements can be seen and used, as the view's values are now. */
export class Looks {
  readonly #screen: Screen;
  readonly #looks = new Map<string, Look>();

  private constructor(screen: Screen) {
    this.#screen = screen;
  }

  static async of(screen: Screen): Promise<Looks> {
    const looks = new Looks(screen);
    for (const { name, inputs, elements, rule } of screen.definition.processors) {
      const values: unknown[] = [];
      for (const input of inputs) values.push(await screen.read(input));
      const handled = elements.map((id) => looks.of(id));
      // A rule that fails may have been about to lock its elements.
      if ((await runRule(screen, `the visibility rule ${name}`, rule, [...values, ...handled])) === undefined)
        for (const look of handled) look.enabled = false;
    }
    return looks;
  }

  of(id: string): Look {
    const look = this.#looks.get(id) ?? {};
    this.#looks.set(id, look);
    return look;
  }

  /** It holds only if it holds for every layout around the element too. */
  is(name: Switch, element: Element): boolean {
    const { cells, parents } = this.#screen;
    const cell = `${element.id}.${name}`;
    const parent = parents.get(element);
    const own =
      (!cells.has(cell) || Boolean(cells.get(cell))) && this.of(element.id)[name] !== false && !(name === 'editable' && element.readonly);
    return own && (!parent || this.is(name, parent));
  }

  isUsable(element: Element): boolean {
    return this.is('visible', element) && this.is('enabled', element);
  }

  allowsChanges(element: Element): boolean {
    return this.isUsable(element) && this.is('editable', element);
  }

  async isEditable(element: Element): Promise<boolean> {
    // Searching changes nothing.
    if (element.kind === 'search' && !element.place) return this.isUsable(element);
    return this.allowsChanges(element) && (!element.place || (await this.#screen.mayWrite(element.place)));
  }

  /** Selecting a row changes nothing, unless the selection is bound to a property. */
  async isSelectable(table: Element): Promise<boolean> {
    return table.selection !== 'none' && (table.place ? this.isEditable(table) : this.isUsable(table));
  }
}
