import { closest, type DetailsOf, type DiagnosticCode, type Diagnostics, type SourceFile, type Span } from '@modelwright/core';
import { spanOf } from '@modelwright/core/syntax';
import type { Entities, Value } from '@modelwright/mock-data';
import { numberOf, textOf } from '@modelwright/xbase';
import type { AstNode } from 'langium';
import { Notes } from '../editor/notes.ts';
import type * as ast from '../generated/ast.ts';

/** A mocking, as a `ref` of any file can name it. */
export interface MockingEntry {
  readonly node: ast.Mocking;
  readonly mock: ast.Mock;
  readonly file: SourceFile;
  /** The name of its plan. */
  readonly table: string;
}

/** One `mock` block, and what its parts need of the rest of the project. */
export class Context {
  readonly file: SourceFile;
  readonly diagnostics: Diagnostics;
  readonly application: Entities;
  readonly mock: ast.Mock;
  readonly mockings: readonly MockingEntry[];
  /** Only where an editor listens. */
  readonly notes: Notes | undefined;

  constructor(file: SourceFile, diagnostics: Diagnostics, application: Entities, mock: ast.Mock, mockings: readonly MockingEntry[]) {
    this.file = file;
    this.diagnostics = diagnostics;
    this.application = application;
    this.mock = mock;
    this.mockings = mockings;
    this.notes = diagnostics.recorder && new Notes(diagnostics.recorder, this);
  }

  get priority(): number {
    return numberOf(this.mock.priorities.at(-1) ?? '10');
  }

  span(node: AstNode, property?: string, index?: number): Span {
    return spanOf(this.file, node, property, index);
  }

  report<Code extends DiagnosticCode>(code: Code, span: Span, details: DetailsOf<Code>): undefined {
    this.diagnostics.report(code, span, details);
    return undefined;
  }

  /** Finds a thing by its name, or reports that there is none. */
  find<T extends { readonly name: string }>(things: readonly T[], name: string, span: Span, what: string, owner?: string): T | undefined {
    const found = things.find((thing) => thing.name === name);
    this.notes?.found(span, found, things);
    return (
      found ??
      this.report('entitymock/unknown', span, {
        what,
        name,
        owner,
        suggestion: closest(
          name,
          things.map((thing) => thing.name),
        ),
      })
    );
  }

  refuseDuplicates(nodes: readonly (AstNode & { readonly name: string })[], what: string): void {
    const seen = new Set<string>();
    for (const node of nodes) {
      if (seen.has(node.name)) this.report('entitymock/duplicate', this.span(node, 'name'), { what, name: node.name });
      seen.add(node.name);
    }
  }

  /** A whole number within bounds. */
  whole(node: AstNode, property: string, text: string, min: number, max: number): number {
    const value = signedOf(text);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    this.report('entitymock/bad-range', this.span(node, property), { cause: `${text} is not a whole number from ${min} to ${max}` });
    return min;
  }

  /** A percentage as a share from 0 to 1. */
  share(node: AstNode, property: string, text: string): number {
    if (numberOf(text) > 100) this.report('entitymock/bad-range', this.span(node, property), { cause: `${text} percent is more than all` });
    return Math.min(1, numberOf(text) / 100);
  }
}

export function signedOf(text: string): number {
  return (text.startsWith('-') ? -1 : 1) * numberOf(text.replace(/^[+-]/, '')) + 0;
}

export function literalOf({ text, number, word }: ast.Literal): Value {
  return text !== undefined ? textOf(text) : number !== undefined ? signedOf(number) : word === 'null' ? null : word === 'true';
}
