import { closest, type Diagnostics } from '@modelwright/core';
import { describe, placeOf } from '../bpmn/describe.ts';
import type { Flow, FlowNode } from '../bpmn/diagram.ts';
import { caseFor } from '../bpmn/scaffold.ts';
import type { CaseDeclaration, StepDeclaration, Word } from '../syntax/declarations.ts';

interface Context {
  readonly elements: ReadonlyMap<string, FlowNode | Flow>;
  readonly unknown: (id: Word, suggestion: string | undefined) => void;
  readonly diagnostics: Diagnostics;
}

const mostListed = 10;
const mostCompared = 100;

/** Joins a gateway's cases with the flows that leave it. */
export function bindCases(
  step: StepDeclaration,
  gateway: FlowNode,
  { elements, unknown, diagnostics }: Context,
): Map<CaseDeclaration, Flow> {
  const named = new Set(step.cases.map(({ flow }) => flow.text));
  const free = gateway.outgoing.filter(({ id }) => !named.has(id));
  const freeIds = free.slice(0, mostCompared).map(({ id }) => id);
  const bound = new Map<Flow, CaseDeclaration>();
  for (const each of step.cases) {
    const element = elements.get(each.flow.text);
    if (!element) {
      unknown(each.flow, closest(each.flow.text, freeIds) ?? (freeIds.length === 1 ? freeIds[0] : undefined));
    } else if (element.kind !== 'sequenceFlow' || element.source !== gateway) {
      const flows =
        gateway.outgoing
          .slice(0, mostListed)
          .map(({ id }) => id)
          .join(', ') || 'it has none';
      diagnostics.report('blip/foreign-flow', each.flow.span, { element: describe(element), gateway: describe(gateway), flows });
    } else {
      const first = bound.get(element);
      if (first) diagnostics.report('blip/bound-twice', each.flow.span, { element: describe(element), first: placeOf(first.span) });
      else bound.set(element, each);
    }
    if (each.isDefault && each !== step.cases.at(-1)) diagnostics.report('blip/default-not-last', each.span, { name: each.name.text });
  }

  const hasDefault = step.cases.some(({ isDefault }) => isDefault);
  const needsDefault = !hasDefault && step.keyword === 'exclusivesplitgateway';
  for (const flow of free) {
    const isDefault = !hasDefault && (gateway.defaultFlow ? flow === gateway.defaultFlow : needsDefault && flow === free.at(-1));
    const details = { flow: describe(flow), target: describe(flow.target), binding: caseFor(flow, step.name.text, isDefault) };
    diagnostics.report('blip/flow-without-case', step.name.span, details);
  }

  const drawn = gateway.defaultFlow;
  const drawnAs = drawn && bound.get(drawn);
  const [flow, fallback] = [...bound].findLast(([, each]) => each.isDefault) ?? [];
  if (drawn && flow && fallback && !drawnAs?.isDefault) {
    diagnostics.report('blip/default-mismatch', fallback.flow.span, { drawn: describe(drawn), bound: describe(flow) });
  } else if (drawn && drawnAs && !drawnAs.isDefault) {
    diagnostics.report('blip/default-mismatch', drawnAs.flow.span, { drawn: describe(drawn) });
  } else if (needsDefault && free.length === 0) {
    diagnostics.report('blip/missing-default', step.name.span, { name: step.name.text });
  }
  return new Map(Array.from(bound, ([key, each]) => [each, key]));
}
