import { basename } from 'node:path';
import { closest, type Diagnostics } from '@modelwright/core';
import { describe, placeOf } from '../bpmn/describe.ts';
import { allNodes, hasTrigger, plainProcessId, type DiagramProcess, type Flow, type FlowNode } from '../bpmn/diagram.ts';
import { keywordsFor, needsBinding } from '../bpmn/keywords.ts';
import { Names } from '../bpmn/names.ts';
import { bindingFor } from '../bpmn/scaffold.ts';
import type { CaseDeclaration, ProcessDeclaration, StepDeclaration, Word } from '../syntax/declarations.ts';
import { bindCases } from './bind-cases.ts';
import type { BoundProcess } from './binding.ts';

/** Each suggestion looks at every element, so a process that fits its diagram nowhere gets them only at first. */
const mostSuggestions = 50;

/** Joins each step with its element, and reports what is left over on either side. */
export function bindSteps(declaration: ProcessDeclaration, diagram: DiagramProcess, diagnostics: Diagnostics): BoundProcess {
  const nodes = allNodes(diagram.body);
  const elements = new Map([...nodes, ...nodes.flatMap(({ outgoing }) => outgoing)].reverse().map((element) => [element.id, element]));
  const unknown = (id: Word, suggestion: string | undefined): void => {
    const details = { name: id.text, process: plainProcessId(diagram.id), file: basename(diagram.span.file.path), suggestion };
    diagnostics.report('blip/unknown-element', id.span, details);
  };

  const named = new Set(declaration.steps.map(({ element }) => element.text));
  const free = nodes.filter(({ id }) => !named.has(id));
  const steps = new Map<FlowNode, StepDeclaration>();
  const cases = new Map<CaseDeclaration, Flow>();
  let suggestions = 0;
  for (const step of declaration.steps) {
    const element = elements.get(step.element.text);
    const keywords = element && element.kind !== 'sequenceFlow' ? keywordsFor(element) : [];
    if (!element) {
      unknown(step.element, suggestions++ < mostSuggestions ? suggest(step, free) : undefined);
    } else if (element.kind === 'sequenceFlow' || !keywords.includes(step.keyword)) {
      diagnostics.report('blip/wrong-kind', step.element.span, { keyword: step.keyword, element: describe(element), instead: keywords[0] });
    } else {
      const first = steps.get(element);
      if (first) diagnostics.report('blip/bound-twice', step.element.span, { element: describe(element), first: placeOf(first.span) });
      else steps.set(element, step);
    }
  }

  const decisions = { terminates: new Map<FlowNode, boolean>(), flows: new Map<Flow, 'always' | 'default'>() };
  for (const [node, step] of steps) {
    if (step.terminates !== undefined) decisions.terminates.set(node, step.terminates);
    if (step.terminates === false && hasTrigger(node, 'terminate'))
      diagnostics.report('blip/end-mismatch', step.span, { element: describe(node) });
    if (node.kind !== 'exclusiveGateway' && node.kind !== 'inclusiveGateway') continue;
    for (const [each, flow] of bindCases(step, node, { elements, unknown, diagnostics })) {
      cases.set(each, flow);
      if (node.kind === 'inclusiveGateway' && !each.test) decisions.flows.set(flow, each.isDefault ? 'default' : 'always');
    }
  }

  const { name } = declaration;
  for (const node of free.filter(needsBinding)) {
    const binding = bindingFor(node)
      .map((line) => line.trim())
      .join(' ');
    diagnostics.report('blip/unbound', node.span, { element: describe(node), process: name.text, at: placeOf(name.span), binding });
  }
  return { declaration, diagram, nodes, steps, cases, decisions };
}

/** A redrawn element has a new id but mostly its old label, or is the only one of its kind that is left over. */
function suggest(step: StepDeclaration, free: readonly FlowNode[]): string | undefined {
  const fitting = free.filter((node) => keywordsFor(node).includes(step.keyword));
  const labelled = fitting.find(({ label }) => label && new Names().take(label).toLowerCase() === step.name.text.toLowerCase());
  const sole = fitting.length === 1 ? fitting[0] : undefined;
  return (
    labelled?.id ??
    closest(
      step.element.text,
      fitting.map(({ id }) => id),
    ) ??
    sole?.id
  );
}
