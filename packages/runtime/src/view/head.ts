import { noAttributes, type Attributes } from './attributes.ts';

/** What templates add to a document's head. */
export class Head {
  /** Markup. */
  title: string | undefined;
  /** Markup by name. A name that the document has a default for replaces that default. */
  readonly entries = new Map<string, string>();
  /** Whether a button stands outside any form, and needs the document's. */
  needsActionForm = false;
  bodyAttributes: Attributes = noAttributes;

  add(markup: string, name: string = markup): void {
    this.entries.set(name, markup);
  }
}
