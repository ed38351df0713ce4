import type { Diagnostics, Severity } from '@modelwright/core';
import { describe } from './describe.ts';
import { hasTrigger, type Scope } from './diagram.ts';

/** BPMN's own rules on where flows begin and end. */
export function checkStructure(scope: Scope, diagnostics: Diagnostics, severity: Severity): void {
  for (const flow of scope.flows) {
    const { source, target, span } = flow;
    const entersEvent = target.kind === 'startEvent' || target.kind === 'boundaryEvent';
    const problem = entersEvent
      ? `enters the ${describe(target)}`
      : source.kind === 'endEvent'
        ? `leaves the ${describe(source)}`
        : undefined;
    if (problem) diagnostics.report('bpmn/misplaced-flow', span, { flow: describe(flow), problem }, severity);
  }
  // A scope may do without end events altogether; its paths then end where they stop.
  if (!scope.intact || !scope.nodes.some(({ kind }) => kind === 'endEvent')) return;
  for (const node of scope.nodes) {
    const needsNoFlow = node.kind === 'endEvent' || node.detached || node.linkTarget || (node.attachedTo && hasTrigger(node, 'compensate'));
    if (node.outgoing.length === 0 && !needsNoFlow) diagnostics.report('bpmn/dead-end', node.span, { element: describe(node) }, severity);
  }
}
