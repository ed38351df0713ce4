import { closest, signatureKey, type Expression, type Span, type Type } from '@modelwright/core';
import type { Program } from '../scopes/program.ts';
import { distance, isNumber, isUnknown, type Hierarchy } from './relations.ts';

export interface Callable {
  readonly name: string;
  readonly parameters: readonly Type[];
}

/** The candidate whose parameters are nearest to the arguments; of equals, the first. */
export function bestOverload<Candidate extends Callable>(
  candidates: readonly Candidate[],
  values: readonly Expression[],
  types: Hierarchy,
): Candidate | undefined {
  let best: Candidate | undefined;
  let bestCost = Infinity;
  for (const candidate of candidates) {
    if (candidate.parameters.length !== values.length) continue;
    const cost = values.reduce((sum, value, index) => sum + argumentCost(value, candidate.parameters[index] ?? value.type, types), 0);
    if (cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best;
}

function argumentCost(value: Expression, parameter: Type, types: Hierarchy): number {
  if (isEmptyBraces(value) && parameter.kind === 'set') return 1;
  if (parameter.kind !== 'ref') return distance(value.type, parameter, types);
  const cost = distance(value.type, parameter.target, types);
  // What is written to a wider number would not fit the place.
  if (cost > 0 && isNumber(value.type)) return Infinity;
  return cost + (['variable', 'property', 'dereference', 'requestVariable'].includes(value.kind) ? 0 : 0.5);
}

/** `{}` is no elements, or an empty set. */
export const isEmptyBraces = (value: Expression): boolean => value.kind === 'elements' && value.body.length === 0;

export interface FailedCall {
  readonly name: string;
  readonly values: readonly Expression[];
  readonly span: Span;
  readonly candidates: readonly Callable[];
  readonly names: Iterable<string>;
  readonly owner?: string;
}

export function reportNoOverload(kind: 'function' | 'template' | 'page' | 'action', call: FailedCall, program: Program): void {
  const { name, values, candidates, owner } = call;
  const signature = values.some(({ type }) => isUnknown(type))
    ? `${name}(…)`
    : signatureKey(
        name,
        values.map(({ type }) => type),
      );
  const keys = [...new Set(candidates.map(({ parameters }) => signatureKey(name, parameters)))];
  const others = keys.length > 5 ? `${keys.slice(0, 5).join(', ')} and ${keys.length - 5} more` : keys.join(', ');
  program.diagnostics.report(`webdsl/unknown-${kind}`, call.span, {
    signature,
    others,
    owner,
    suggestion: others ? undefined : closest(name, call.names),
  });
}
