import type { Context } from '../context.ts';
import type { Template } from '../definition.ts';
import { shortHash } from '../web/signer.ts';
import type { Submission } from './submission.ts';

/** What forms post back to: a page, or an Ajax template that stands on its own. */
export interface Root {
  /** Starts the id of everything inside. */
  readonly id: string;
  readonly url: string;
  readonly arguments: readonly (readonly [name: string, value: string])[];
  readonly isPart: boolean;
}

export interface FormScope {
  readonly id: string;
  /** What the inputs showed; see `edits.ts`. */
  readonly shown: string[];
  multipart: boolean;
}

export interface LabelScope {
  /** The id of the input that the label is for. */
  target: string;
  taken: boolean;
}

export interface Redefinitions {
  readonly template: Template;
  readonly outer: Redefinitions | undefined;
}

/**
 * One walk through a page's templates. It renders, or, given a submission, binds the submitted form and collects its
 * checks and its action. The fields are what a template hands down to everything that it calls.
 */
export class Pass {
  readonly cx: Context;
  readonly submission: Submission | undefined;
  /** The content of each placeholder and form, by id. */
  readonly regions = new Map<string, string>();
  html = '';
  root: Root;
  /** The calls and loop turns that lead here. The same element has the same path in every pass. */
  path: string;
  depth = 0;
  sectionDepth = 0;
  isFirstTurn = true;
  /** Whether text is written as it is: inside `rawoutput`, or on a page that is not HTML. */
  raw = false;
  /** Whether links need the host, as in mail. */
  absoluteLinks = false;
  redefinitions: Redefinitions | undefined;
  form: FormScope | undefined;
  label: LabelScope | undefined;
  /** The input whose children are being walked. */
  field: string | undefined;

  constructor(cx: Context, root: Root, submission?: Submission) {
    this.cx = cx;
    this.root = root;
    this.path = root.id;
    this.submission = submission;
  }

  /** An id for what stands at `site` in the current template or block. */
  idAt(site: number | string): string {
    return `m${shortHash(`${this.path}.${site}`)}`;
  }

  /** The submission, unless the walk is inside a form that was not the one sent. */
  get receiving(): Submission | undefined {
    return !this.form || this.submission?.includes(this.form.id) ? this.submission : undefined;
  }

  /** What `write` writes, instead of writing it. */
  async capture(write: () => unknown): Promise<string> {
    const before = this.html;
    this.html = '';
    try {
      await write();
      return this.html;
    } finally {
      this.html = before;
    }
  }

  /** Runs `walk` with some of the handed-down fields changed. */
  async with<T>(
    changes: Partial<Pick<Pass, 'root' | 'path' | 'sectionDepth' | 'raw' | 'redefinitions' | 'form' | 'label' | 'field'>>,
    walk: () => Promise<T>,
  ): Promise<T> {
    const { root, path, sectionDepth, raw, redefinitions, form, label, field } = this;
    Object.assign(this, changes);
    try {
      return await walk();
    } finally {
      Object.assign(this, { root, path, sectionDepth, raw, redefinitions, form, label, field });
    }
  }
}

/** The root of templates that are rendered to a string, outside any page. */
export function detachedRoot(cx: Context): Root {
  return { id: 'detached', url: cx.request?.url ?? '', arguments: [], isPart: false };
}
