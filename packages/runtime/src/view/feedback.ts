import type { Incoming } from '../web/incoming.ts';

/** What a submission leaves for the page that is rendered after it: messages by element id, and the typed input. */
export class Feedback {
  /** Set by `cancel()`: the action fails without a message. */
  cancelled = false;
  /** Whether inputs show what was typed, rather than the model's values. */
  keepInput = false;
  readonly #request: Incoming | undefined;
  readonly #errors = new Map<string, string[]>();
  readonly #shown = new Set<string>();
  readonly #malformed = new Map<string, string>();
  readonly #dropped = new Set<string>();

  constructor(request: Incoming | undefined) {
    this.#request = request;
  }

  get failed(): boolean {
    return this.cancelled || this.#errors.size > 0;
  }

  add(id: string, message: string): void {
    const messages = this.#errors.get(id) ?? [];
    if (!messages.includes(message)) this.#errors.set(id, [...messages, message]);
  }

  /** The messages for an element, which is about to show them. */
  take(id: string): string[] {
    const malformed = this.#malformed.get(id);
    if (this.#errors.size > 0) this.#shown.add(id);
    return [...(this.#errors.get(id) ?? (malformed === undefined ? [] : [malformed]))];
  }

  /** The messages that no element has shown. */
  takeRest(): string[] {
    return [...new Set([...this.#errors.keys()].filter((id) => !this.#shown.has(id)).flatMap((id) => this.take(id)))];
  }

  /** Lets a new pass place the messages again. */
  rewind(): void {
    this.#shown.clear();
  }

  /** Input that could not be bound stays on show, with its message, even when the action goes through. */
  markMalformed(id: string, message: string): void {
    this.#malformed.set(id, message);
  }

  dropInput(id: string): void {
    this.#dropped.add(id);
  }

  /** What was sent for a field. A checkbox or select sends a companion, so that "nothing" can be told from "not sent". */
  sent(id: string): readonly string[] | undefined {
    const fields = this.#request?.body.fields;
    return fields?.get(id) ?? (fields?.has(`${id}-sent`) ? [] : undefined);
  }

  /** What a field should show instead of its value. */
  typed(id: string): readonly string[] | undefined {
    return (this.keepInput || this.#malformed.has(id)) && !this.#dropped.has(id) ? this.sent(id) : undefined;
  }
}
