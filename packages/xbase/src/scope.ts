import type { Declaration } from '@modelwright/core';
import type { Type } from './types.ts';

/** A value of the embedding language, with the JavaScript expression that gives it. */
export interface Binding {
  readonly type: Type;
  readonly code: string;
  /** What an editor is told of it, beyond its name and type. */
  readonly declaration?: Partial<Declaration>;
}

/** A field or method. In `code`, `@` is the receiver and `#0`, `#1`… are the arguments; `#*` is all from the last parameter on; `%0` and `%@` are values as text. */
export interface Member {
  readonly name: string;
  /** A last parameter that ends in `...` repeats. `T` is a list's element. */
  readonly parameters: readonly Type[];
  readonly result: Type;
  /** The model's property that it reads, for an editor. */
  readonly declaration?: Declaration;
  readonly code: string;
}

/** What the embedding language adds to Java's library. */
export interface Scope {
  readonly variables: ReadonlyMap<string, Binding>;
  /** Called without a receiver. */
  readonly functions?: readonly Member[];
  /** The members of one of the language's own types. `getName()` can be read as `name`, and `setName(x)` assigned to. */
  membersOf?(type: Type): readonly Member[] | undefined;
  /** The TypeScript for one of the language's own types. With this the code is TypeScript, and without it JavaScript. */
  typeScriptOf?(type: Type): string | undefined;
}

/** What compiled code knows as `$host`. It has no other source of time or chance, so it is repeatable. */
export interface Host {
  readonly now: number;
  readonly random: { next(): number };
}
