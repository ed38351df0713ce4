import { textOf } from '../fields.ts';

export type Occurrence = 'should' | 'must' | 'mustNot';

/** An absent bound is open. */
export interface Range {
  readonly low?: string;
  readonly high?: string;
  readonly includesLow: boolean;
  readonly includesHigh: boolean;
}

/** Part of a query, as plain data. Without `fields` it searches those of the clause around it. */
export type Clause = {
  readonly occurs?: Occurrence;
  readonly fields?: readonly { readonly name: string; readonly boost?: number }[];
  readonly boost?: number;
} & (
  | { readonly kind: 'typed' | 'word' | 'pattern' | 'similar' | 'term'; readonly text: string }
  | { readonly kind: 'phrase'; readonly text: string; readonly slop: number }
  | { readonly kind: 'fuzzy'; readonly text: string; readonly edits: number }
  | { readonly kind: 'range'; readonly range: Range }
  | { readonly kind: 'group'; readonly clauses: readonly Clause[] }
);

// The search language is compiled to these.

export function text(value: unknown): Clause {
  return { kind: typeof value === 'string' || value === null ? 'typed' : 'word', text: textOf(value) };
}

export function phrase(value: unknown, slop: number): Clause {
  return { kind: 'phrase', text: textOf(value), slop };
}

export function rangeOf(low: unknown, high: unknown, includesLow: boolean | null, includesHigh: boolean | null): Range {
  const bound = (value: unknown): string | undefined => (value === null || value === '*' || value === '' ? undefined : textOf(value));
  return { low: bound(low), high: bound(high), includesLow: includesLow ?? true, includesHigh: includesHigh ?? true };
}

export function range(low: unknown, high: unknown, includesLow: boolean | null, includesHigh: boolean | null): Clause {
  return { kind: 'range', range: rangeOf(low, high, includesLow, includesHigh) };
}

export const group = (...clauses: Clause[]): Clause => ({ kind: 'group', clauses });
export const must = (clause: Clause): Clause => ({ ...clause, occurs: 'must' });
export const mustNot = (clause: Clause): Clause => ({ ...clause, occurs: 'mustNot' });

export function inField(clause: Clause, name: string | null, boost?: number | null): Clause {
  return { ...clause, fields: [...(clause.fields ?? []), { name: name ?? '', boost: boost ?? undefined }] };
}
