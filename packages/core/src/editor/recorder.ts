import type { Diagnostics } from '../diagnostics/diagnostics.ts';
import type { SourceFile, Span } from '../source/source-file.ts';

export type DeclarationKind =
  | ('module' | 'type' | 'entity' | 'enum' | 'enum value' | 'property' | 'function' | 'method' | 'variable' | 'test')
  | ('page' | 'template' | 'action' | 'rule' | 'process' | 'step' | 'element' | 'object');

/** Something that a name can mean. Two with the same start and name are the same thing, whichever language tells of it. */
export interface Declaration {
  readonly kind: DeclarationKind;
  readonly name: string;
  /** Starts where it is declared. The library's have none. */
  readonly span?: Span;
  /** Its type or signature. Asked for only once checking is over, as a type may still be unknown before. */
  readonly detail?: () => string;
  /** Set where the name is made from others, as `createOrder` is from `Order`. */
  readonly parts?: readonly NamePart[];
  /** Why it must keep its name, to follow "it cannot be renamed, because". */
  readonly fixed?: string;
  /** What keeps the meaning that its present name gives it, once it has another. */
  readonly afterRename?: Edit;
}

export interface NamePart {
  readonly of: Declaration;
  readonly offset: number;
  /** Of the first letter, where it need not be the declaration's. */
  readonly letter?: 'capital' | 'small';
}

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** Hears from the checkers what each name means. Only an editor gives `Diagnostics` one; `recorder?.use(…)` costs nothing otherwise. */
export interface Recorder {
  /** The declaration's span is exactly its name. With an `extent`, the whole definition, it is listed in the file's outline. */
  declare(declaration: Declaration, extent?: Span): void;
  /** The text at `span` names the declaration. Where one span names or declares several, they are renamed together. */
  use(span: Span, declaration: Declaration): void;
  /** What else could be written at `span`. `choices` is called at once, or never. */
  offer(span: Span, choices: () => Iterable<Declaration>): void;
  /** An edit that mends what is reported at one of the places. */
  fix(places: readonly Span[], title: string, edit: Edit): void;
}

/** What an editor needs to know of a language's syntax. */
export interface EditorSyntax {
  /** Reports the file's own syntax errors. */
  parse(file: SourceFile, diagnostics: Diagnostics): void;
  /** The keywords that may follow the start of a file. */
  keywordsAfter(text: string): string[];
}
