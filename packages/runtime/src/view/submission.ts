import type { Awaitable } from '../definition.ts';
import type { Ref } from '../library/refs.ts';

export interface ActionCall {
  /** May give or throw a `Redirect`. */
  run(): Promise<unknown>;
  /** The action's own access rule. */
  rule?(): Awaitable<boolean | null>;
  /** Runs even if the form is not valid. */
  readonly ignoreValidation?: boolean;
  /** Whether it changes parts of the page, and so is sent by script. */
  readonly ajax?: boolean;
}

export interface BoundField {
  readonly id: string;
  readonly place: Ref<unknown>;
  /** What the input would show now; see `edits.ts`. */
  shown(): Promise<string | undefined>;
}

export interface Check {
  /** The input that it belongs to, if any. */
  readonly field: string | undefined;
  run(): Promise<void>;
}

/** Stands for the action id when a form is sent without a button, as by a script's `form.submit()`. */
export const firstButton = 'first button';

/** A posted form and what a pass over its page finds for it. */
export class Submission {
  readonly actionId: string | undefined;
  readonly formId: string | undefined;
  /** What the form's inputs showed when it was rendered. */
  readonly shown: readonly string[];
  readonly fields: BoundField[] = [];
  readonly checks: Check[] = [];
  action: ActionCall | undefined;
  #metButton = false;

  /** Without an action id it only collects checks, from every form. */
  constructor(actionId?: string, formId?: string, shown: readonly string[] = []) {
    this.actionId = actionId;
    this.formId = formId;
    this.shown = shown;
  }

  /** Only the first button that the pass meets counts. */
  takeFirst(call: ActionCall | undefined): void {
    if (!this.#metButton) this.action = call;
    this.#metButton = true;
  }

  includes(formId: string): boolean {
    return this.actionId === undefined || formId === this.formId;
  }
}
