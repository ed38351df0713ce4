import type { Span } from '../source/source-file.ts';
import type { TemplateCall } from './elements.ts';
import type { Expression, Loop, Variable } from './expressions.ts';

export type Statement = { readonly span: Span } &
  /** Without a value the variable starts at its type's default. */
  (
    | { readonly kind: 'var'; readonly variable: Variable; readonly value?: Expression }
    /** The target is a variable, request variable, property, native property or dereference. */
    | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
    | { readonly kind: 'expression'; readonly expression: Expression }
    | { readonly kind: 'block'; readonly body: readonly Statement[] }
    | { readonly kind: 'if'; readonly condition: Expression; readonly then: readonly Statement[]; readonly otherwise: readonly Statement[] }
    | { readonly kind: 'for'; readonly loop: Loop; readonly body: readonly Statement[] }
    | { readonly kind: 'while'; readonly condition: Expression; readonly body: readonly Statement[] }
    | { readonly kind: 'return'; readonly value?: Expression }
    /** `goto`, and `return` with a page in an action or `init`: leaves the block and sends the browser to `url`. */
    | { readonly kind: 'redirect'; readonly url: Expression }
    | { readonly kind: 'validate'; readonly condition: Expression; readonly message: Expression }
    | { readonly kind: 'assert'; readonly condition: Expression; readonly message?: Expression }
    | { readonly kind: 'throw'; readonly value: Expression }
    | { readonly kind: 'try'; readonly body: readonly Statement[]; readonly handlers: readonly Handler[] }
    /** `replace` and `append` with a call of an Ajax template. */
    | { readonly kind: 'fill'; readonly mode: 'replace' | 'append'; readonly placeholder: Expression; readonly call: TemplateCall }
  );

export type StatementOf<K extends Statement['kind']> = Statement & { readonly kind: K };

export interface Handler {
  readonly variable: Variable;
  readonly body: readonly Statement[];
}
