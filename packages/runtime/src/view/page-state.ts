import type { StoredFile } from '../persistence/index.ts';
import { must } from '../values/nulls.ts';
import type { Incoming } from '../web/incoming.ts';
import { leaveUncached } from '../web/page-cache.ts';
import { Feedback } from './feedback.ts';
import { Head } from './head.ts';
import type { Pass } from './pass.ts';

/** What the page's script is told to do after an action. `id` names a placeholder or an element. */
export type Command =
  | { readonly do: 'replace' | 'append' | 'swap'; readonly id: string; readonly html: string }
  | { readonly do: 'restyle' | 'visibility' | 'token'; readonly id: string; readonly value: string }
  | { readonly do: 'head' | 'notice' | 'page'; readonly html: string }
  | { readonly do: 'script' | 'go'; readonly value: string }
  | { readonly do: 'reload' };

/** A command whose markup is rendered once the action has succeeded. */
export type Update = Command | { readonly do: 'render'; readonly id: string } | (() => Promise<Command>);

/** Everything about a request's answer that model code can read or set. Models know it as `getPage()`. */
export class PageState {
  readonly messages: string[] = [];
  readonly updates: Update[] = [];
  readonly feedback: Feedback;
  name = '';
  head = new Head();
  contentType: string | undefined;
  download: StoredFile | undefined;
  /** The pass that is under way. */
  pass: Pass | undefined;
  /** What model code answers with in place of 200. */
  status: number | undefined;
  readonly #request: Incoming | undefined;
  readonly #labels: string[] = [];

  constructor(request: Incoming | undefined) {
    this.#request = request;
    this.feedback = new Feedback(request);
  }

  /** The name that a model's own input template collects errors under. */
  get customLabel(): string | undefined {
    return this.#labels.at(-1);
  }

  getPageName(): string {
    return this.name;
  }

  setMimetype(type: string | null): void {
    this.contentType = must(type);
    if (this.pass) this.pass.raw = !/html|xml/i.test(must(type));
  }

  isTransactionAborted(): boolean {
    return this.feedback.failed;
  }

  /** A redirect ends the model's code at once, so code that can still ask has not met one. */
  isRedirected(): boolean {
    return false;
  }

  disablePageCache(): void {
    if (this.#request) leaveUncached(this.#request.response);
  }

  inLabelContext(): boolean {
    return this.getLabelString() !== null;
  }

  getLabelString(): string | null {
    const label = this.pass?.label;
    if (label && this.customLabel === undefined) label.taken = true;
    return this.customLabel ?? label?.target ?? null;
  }

  enterLabelContext(name: string | null): void {
    this.#labels.push(name ?? '');
  }

  leaveLabelContext(): void {
    this.#labels.pop();
  }

  getValidationErrorsByName(name: string | null): string[] {
    return this.feedback.take(name ?? '');
  }

  getTemplateContext(): TemplateContext {
    return new TemplateContext();
  }
}

/** Models pass one around to keep ids stable inside error templates. Ours are stable without it, so it holds nothing. */
export class TemplateContext {
  clone(): TemplateContext {
    return this;
  }
}
