import type { Span } from '../source/source-file.ts';
import type { Expression, Loop, Variable } from './expressions.ts';
import type { Statement } from './statements.ts';

export interface Template {
  /** Pages and Ajax templates have an address. */
  readonly kind: 'page' | 'template' | 'ajax' | 'email';
  readonly name: string;
  /** `signatureKey` of the name and parameters. A library template is overridden by a template with its key. */
  readonly key: string;
  readonly parameters: readonly Variable[];
  /** Runs in order: variables, `init`, actions and local templates come before what is shown. */
  readonly body: readonly Element[];
  /** Who may see it, over `parameters`, with wildcards, pointcuts and the policy applied. Absent: anyone. */
  readonly rule?: Expression;
  /** The `span` modifier. */
  readonly wrapped?: boolean;
  readonly span: Span;
}

export type Element = { readonly span: Span } &
  /** Literal text, to be escaped. */
  (
    | { readonly kind: 'text'; readonly text: string }
    /** Literal markup: a comment, a doctype, the text of a script or style. */
    | { readonly kind: 'markup'; readonly markup: string }
    /** A `~` escape inside a script or style. */
    | { readonly kind: 'embedded'; readonly language: 'script' | 'style'; readonly value: Expression }
    | { readonly kind: 'tag'; readonly name: string; readonly attributes: readonly Attribute[]; readonly children: readonly Element[] }
    | ({ readonly kind: 'call' } & TemplateCall)
    /** The children given to the nearest template around this element. */
    | { readonly kind: 'children' }
    | { readonly kind: 'if'; readonly condition: Expression; readonly then: readonly Element[]; readonly otherwise: readonly Element[] }
    | { readonly kind: 'for'; readonly loop: Loop; readonly body: readonly Element[]; readonly separator: readonly Element[] }
    /** Visible in the rest of its block. `perRequest` keeps the value when the page is rendered again after an action. */
    | { readonly kind: 'var'; readonly variable: Variable; readonly value?: Expression; readonly perRequest?: boolean }
    | { readonly kind: 'code'; readonly phase: 'init' | 'databind' | 'validate' | 'render'; readonly body: readonly Statement[] }
    | { readonly kind: 'validate'; readonly condition: Expression; readonly message: Expression }
    /** Declares an action that calls in this block, and in blocks inside it, may name. */
    | { readonly kind: 'action'; readonly action: Action }
    /** Redefines the template with the same key for everything called from here on. */
    | { readonly kind: 'define'; readonly template: Template }
    /** A `url` expression as the target hides the link from those who may not open the page. */
    | {
        readonly kind: 'navigate';
        readonly style: 'link' | 'button';
        readonly target: Expression;
        readonly attributes: readonly Attribute[];
        readonly children: readonly Element[];
      }
    | {
        readonly kind: 'submit';
        readonly style: SubmitStyle;
        readonly call: ActionCall;
        readonly attributes: readonly Attribute[];
        readonly children: readonly Element[];
      }
    /** Holds either `children`, or the Ajax template of `call` as a part that stands on its own. */
    | {
        readonly kind: 'placeholder';
        readonly id: Expression;
        readonly tag: string;
        readonly attributes: readonly Attribute[];
        readonly children: readonly Element[];
        readonly call?: TemplateCall;
      }
    /** A view of the UI DSL, with the rules for its actions `save` and `delete`. */
    | { readonly kind: 'view'; readonly name: string; readonly saveRule?: Expression; readonly deleteRule?: Expression }
    | DerivedElement
  );

/** What `derive` leaves to the runtime: a whole page of `derive CRUD`, or an entity's rows. */
export interface DerivedElement {
  readonly kind: 'derived';
  readonly form: 'view' | 'create' | 'edit' | 'manage' | 'viewRows' | 'editRows';
  readonly entity: string;
  /** Absent on the `create` and `manage` pages of `derive CRUD`. */
  readonly subject?: Expression;
  /** Absent: all of them. */
  readonly properties?: readonly string[];
  /** The rule for its action: `save` on a form, `delete` on a list. */
  readonly rule?: Expression;
}

export type ElementOf<K extends Element['kind']> = Element & { readonly kind: K };

export type SubmitStyle = 'button' | 'link' | 'download' | 'image';

export interface TemplateCall {
  readonly target:
    /** One of `Application.templates`, or a key that only `define` elements provide. With `direct`, no local redefinition takes its place. */
    | { readonly kind: 'template'; readonly key: string; readonly direct?: boolean }
    /** `name` is the member of the runtime's `html` namespace. */
    | { readonly kind: 'library'; readonly key: string; readonly name: string }
    | { readonly kind: 'value'; readonly value: Expression };
  /** An argument for a `ref` parameter has a `ref` type. */
  readonly arguments: readonly Expression[];
  readonly attributes: readonly Attribute[];
  readonly children: readonly Element[];
}

export type Attribute =
  /** A flag such as `[ajax]` or `[not null]` has the empty string as its value. */
  | { readonly kind: 'value'; readonly name: string; readonly value: Expression }
  /** `then` is script to run as well. */
  | { readonly kind: 'event'; readonly name: string; readonly call: ActionCall; readonly then?: Expression }
  /** `all attributes`. `only` and `except` are a name or a collection of names. */
  | { readonly kind: 'forward'; readonly only?: Expression; readonly except?: Expression }
  | { readonly kind: 'if'; readonly condition: Expression; readonly then: readonly Attribute[]; readonly otherwise: readonly Attribute[] }
  /** Leaves out one of `Application.defaultAttributes`. */
  | { readonly kind: 'ignore'; readonly collection: string };

export interface Action {
  /** Absent on an action written inside its submit. */
  readonly name?: string;
  readonly parameters: readonly Variable[];
  readonly body: readonly Statement[];
  /** Over the parameters of the action and of the templates around it. Absent: whoever may see the template. */
  readonly rule?: Expression;
  readonly ignoreValidation?: boolean;
  readonly span: Span;
}

export interface ActionCall {
  readonly action: Action;
  readonly arguments: readonly Expression[];
}
