import type { Declaration, Edit, NamePart, Recorder, Span } from '@modelwright/core';

/** A place where a declaration's name is written: as a whole, or as a `part` of another name. */
export interface Occurrence {
  readonly span: Span;
  readonly declaration: Declaration;
  readonly id: string;
  readonly role: 'declaration' | 'use' | 'part';
  readonly letter?: NamePart['letter'];
}

export interface Fix {
  readonly places: readonly Span[];
  readonly title: string;
  readonly edit: Edit;
}

export interface Place {
  readonly path: string;
  readonly offset: number;
}

export const textOf = ({ file, start, end }: Span): string => file.text.slice(start, end);
const holds = ({ file, start, end }: Span, { path, offset }: Place): boolean => file.path === path && start <= offset && offset <= end;
export const keyOf = ({ file, start, end }: Span): string => `${start}-${end} ${file.path}`;

/** A session is a variable with a small letter and a type with a capital, so case does not count. */
function idOf({ kind, name, span }: Declaration): string {
  return span ? `${name.toLowerCase()} ${span.start} ${span.file.path}` : `${name} ${kind}`;
}

/** Whether the name stands there, rather than a pattern that matches it. */
export function spells({ span, declaration: { name } }: Occurrence): boolean {
  return textOf(span).toLowerCase() === name.toLowerCase();
}

/** What the checkers told of one analysis. */
export class SymbolIndex implements Recorder {
  readonly outline: { readonly declaration: Declaration; readonly name: Span; readonly extent: Span }[] = [];
  /** What could be written at the cursor. */
  readonly choices: Declaration[] = [];
  readonly fixes: Fix[] = [];
  readonly #cursor: Place | undefined;
  readonly #declared = new Map<string, Declaration>();
  readonly #written = new Map<string, Occurrence>();
  #all: Occurrence[] | undefined;

  constructor(cursor?: Place) {
    this.#cursor = cursor;
  }

  declare(declaration: Declaration, extent?: Span): void {
    const { span } = declaration;
    const id = idOf(declaration);
    if (!span || this.#declared.has(id)) return;
    this.#declared.set(id, declaration);
    this.#written.set(`${keyOf(span)} ${id}`, { span, declaration, id, role: 'declaration' });
    if (extent) this.outline.push({ declaration, name: span, extent });
  }

  use(span: Span, declaration: Declaration): void {
    const id = idOf(declaration);
    const key = `${keyOf(span)} ${id}`;
    if (!this.#written.has(key)) this.#written.set(key, { span, declaration, id, role: 'use' });
  }

  offer(span: Span, choices: () => Iterable<Declaration>): void {
    if (this.#cursor && holds(span, this.#cursor)) for (const choice of choices()) this.choices.push(choice);
  }

  fix(places: readonly Span[], title: string, edit: Edit): void {
    this.fixes.push({ places, title, edit });
  }

  /** Whether a model declares it by name, unlike what the library has or the checker implies. */
  isDeclared(id: string): boolean {
    return this.#declared.has(id);
  }

  /** As its own language tells of it. */
  resolved(declaration: Declaration): Declaration {
    return this.#declared.get(idOf(declaration)) ?? declaration;
  }

  get all(): readonly Occurrence[] {
    return (this.#all ??= [...this.#written.values()].flatMap((written) => {
      const occurrence = { ...written, declaration: this.resolved(written.declaration) };
      const { file, start } = occurrence.span;
      const parts = spells(occurrence) ? (occurrence.declaration.parts ?? []) : [];
      return [
        occurrence,
        ...parts.map(({ of, offset, letter }): Occurrence => {
          const span = file.span(start + offset, start + offset + of.name.length);
          return { span, declaration: this.resolved(of), id: idOf(of), role: 'part', letter };
        }),
      ];
    }));
  }

  /** Whole names first, a declaration before what it also names, and a name before one that only ends there. */
  at(place: Place): Occurrence[] {
    const rank = ({ role }: Occurrence): number => ['declaration', 'use', 'part'].indexOf(role);
    const found = this.all.filter(({ span }) => holds(span, place));
    const inside = found.filter(({ span }) => place.offset < span.end);
    return (inside.length > 0 ? inside : found).sort((a, b) => rank(a) - rank(b));
  }

  /** The occurrences of a declaration, and of all that share a name with it: overrides, extensions, a task and its form. */
  family(id: string): Occurrence[] {
    const ids = new Set([id]);
    const whole = this.all.filter((each) => each.role !== 'part' && spells(each));
    for (let size = 0; size < ids.size;) {
      size = ids.size;
      const places = new Set(whole.filter((each) => ids.has(each.id)).map(({ span }) => keyOf(span)));
      for (const each of whole) if (places.has(keyOf(each.span))) ids.add(each.id);
    }
    return this.all.filter((each) => ids.has(each.id));
  }
}
