import { must } from '../values/nulls.ts';

/** How to find elements. */
export class SelectBy {
  readonly kind: string;
  readonly value: string;

  private constructor(kind: string, value: string | null) {
    this.kind = kind;
    this.value = must(value);
  }

  static readonly id = (id: string | null): SelectBy => new SelectBy('id', id);
  /** `SelectBy.name` in a model. Every JavaScript class has a `name` already. */
  static readonly fieldName = (name: string | null): SelectBy => new SelectBy('name', name);
  static readonly className = (name: string | null): SelectBy => new SelectBy('className', name);
  static readonly tagName = (name: string | null): SelectBy => new SelectBy('tagName', name);
  static readonly cssSelector = (selector: string | null): SelectBy => new SelectBy('cssSelector', selector);
  static readonly xpath = (path: string | null): SelectBy => new SelectBy('xpath', path);
  static readonly linkText = (text: string | null): SelectBy => new SelectBy('linkText', text);
  static readonly partialLinkText = (text: string | null): SelectBy => new SelectBy('partialLinkText', text);

  toString(): string {
    return `SelectBy.${this.kind}(${JSON.stringify(this.value)})`;
  }
}
