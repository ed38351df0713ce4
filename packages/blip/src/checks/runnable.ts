import type { Diagnostics } from '@modelwright/core';
import { describe, oneLine } from '../bpmn/describe.ts';
import {
  eventKinds,
  gatewayKinds,
  isKind,
  subProcessKinds,
  taskKinds,
  type EventTrigger,
  type FlowNode,
  type NodeKind,
} from '../bpmn/diagram.ts';
import { parseTimer } from '../lowering/timers.ts';
import type { BoundProcess } from './binding.ts';

interface Obstacle {
  readonly because?: string;
  readonly instead: string;
}

const replacements: Partial<Record<NodeKind, string>> = {
  manualTask: 'Make it a user task.',
  sendTask: 'Make it a service task.',
  receiveTask: 'Use a message catch event.',
  businessRuleTask: 'Make it a script task.',
  transaction: 'Use a plain sub-process.',
  adHocSubProcess: 'Use a plain sub-process.',
  eventBasedGateway: 'Put boundary events on the step that waits.',
  complexGateway: 'Use exclusive and parallel gateways.',
  intermediateThrowEvent: 'Use a script or service task, or a plain flow.',
};

const awaited = ['timer', 'message', 'signal'] as const;
const runnableTriggers: Partial<Record<NodeKind, readonly (EventTrigger['kind'] | 'plain')[]>> = {
  startEvent: ['plain', ...awaited],
  endEvent: ['plain', 'terminate', 'error'],
  intermediateCatchEvent: awaited,
  boundaryEvent: [...awaited, 'error'],
};

const timeExamples = { date: '2030-01-31T09:00:00Z', duration: 'PT15M or P2D', cycle: 'R3/PT1H' };

/** Reports each element that the engine cannot run. */
export function checkRunnable({ diagram, nodes }: BoundProcess, diagnostics: Diagnostics): void {
  const outermost = new Set(diagram.body.nodes);
  const handlerStarts = new Set(nodes.flatMap(({ detached, body }) => (detached === 'event' ? (body?.nodes ?? []) : [])));
  for (const node of nodes) {
    // The event sub-process has its own error.
    if (node.kind === 'startEvent' && handlerStarts.has(node)) continue;
    const obstacle = obstacleOf(node) ?? eventObstacleOf(node, outermost.has(node));
    if (obstacle) diagnostics.report('blip/unsupported-element', node.span, { element: describe(node), ...obstacle });
    else if (node.triggers[0]) checkTrigger(node, node.triggers[0], diagnostics);
    if (isKind(node, gatewayKinds)) continue;
    for (const flow of node.outgoing) {
      if (!flow.conditional && !(flow === node.defaultFlow && node.outgoing.length > 1)) continue;
      const details = {
        element: describe(flow),
        because: 'it is conditional and leaves no gateway',
        instead: 'Decide in an exclusive or inclusive gateway.',
      };
      diagnostics.report('blip/unsupported-element', flow.span, details);
    }
  }
}

function obstacleOf(node: FlowNode): Obstacle | undefined {
  const instead = replacements[node.kind];
  if (instead) return { instead };
  if (node.detached === 'event') return { because: 'an event starts it', instead: 'Use a boundary event on a sub-process.' };
  if (node.detached) return { because: 'it compensates', instead: 'Undo the work on the path from an error boundary event.' };
  if (node.repeats) return { because: 'it has a loop or multi-instance marker', instead: 'Draw the loop with exclusive gateways.' };
  if (node.attachedTo && !isKind(node.attachedTo, [...taskKinds, ...subProcessKinds, 'callActivity'])) {
    return { because: `it is attached to the ${describe(node.attachedTo)}`, instead: 'Attach it to a task or sub-process.' };
  }
  if (node.id === '') return { because: 'it has no id', instead: 'Give it one.' };
  return undefined;
}

function eventObstacleOf(node: FlowNode, outermost: boolean): Obstacle | undefined {
  if (!isKind(node, eventKinds)) return undefined;
  if (node.triggers.length > 1) return { because: 'it has several triggers', instead: 'Give each its own event.' };
  const allowed = node.kind === 'startEvent' && !outermost ? ['plain'] : (runnableTriggers[node.kind] ?? []);
  const kind = node.triggers[0]?.kind ?? 'plain';
  if (allowed.includes(kind)) return undefined;
  return { because: kind === 'plain' ? 'it has no trigger' : `its trigger is '${kind}'`, instead: `It can be: ${allowed.join(', ')}.` };
}

function checkTrigger(node: FlowNode, { kind, name, time }: EventTrigger, diagnostics: Diagnostics): void {
  const element = describe(node);
  if (kind === 'timer' && !(time && parseTimer(time))) {
    diagnostics.report('blip/invalid-timer', node.span, {
      element,
      text: time?.text ?? '',
      example: timeExamples[time?.kind ?? 'duration'],
    });
  }
  if ((kind === 'message' || kind === 'signal') && !name && !oneLine(node.label ?? '')) {
    diagnostics.report('blip/unnamed-trigger', node.span, { element, kind });
  }
}
