import type { Diagnostics } from '@modelwright/core';
import { describe } from '../bpmn/describe.ts';
import { gatewayKinds, isKind, successors, type DiagramProcess, type FlowNode, type Scope } from '../bpmn/diagram.ts';
import { predecessors, reachable } from '../graph.ts';
import { terminates, type Decisions } from '../soundness/index.ts';
import type { BoundProcess } from './binding.ts';

/** BLIP's rules for the diagram of a bound process. */
export function checkModellingRules({ diagram, nodes, decisions }: BoundProcess, diagnostics: Diagnostics): void {
  for (const owner of [diagram, ...nodes]) {
    if (!owner.body || owner.kind === 'adHocSubProcess') continue;
    checkEvents(owner, owner.body, diagnostics);
    checkGateways(owner.body, diagnostics);
    if (!owner.body.intact) continue;
    checkJoins(owner.body, diagnostics);
    const inner = owner.body.nodes;
    const merges = inner.filter(({ incoming }) => incoming.length > 1);
    const beforeMerge = reachable(merges, predecessors(inner, successors));
    for (const node of inner) {
      if (node.kind === 'parallelGateway' && node.outgoing.length > 1) checkFork(node, beforeMerge, decisions, diagnostics);
    }
  }
}

function checkEvents(owner: DiagramProcess | FlowNode, { nodes }: Scope, diagnostics: Diagnostics): void {
  const starts = nodes.filter(({ kind }) => kind === 'startEvent');
  const scope = describe(owner);
  if (starts.length !== 1) diagnostics.report('blip/start-events', (starts[1] ?? owner).span, { scope, count: starts.length });
  if (!nodes.some(({ kind }) => kind === 'endEvent')) diagnostics.report('blip/no-end-event', owner.span, { scope });
}

function checkGateways({ nodes }: Scope, diagnostics: Diagnostics): void {
  for (const node of nodes) {
    if (!isKind(node, gatewayKinds) || node.incoming.length <= 1) continue;
    if (node.outgoing.length > 1) diagnostics.report('blip/mixed-gateway', node.span, { element: describe(node) });
    if (node.kind === 'inclusiveGateway') diagnostics.report('blip/inclusive-join', node.span, { element: describe(node) });
  }
}

/** Whether a join fits the very split before it is left to the token game, which shows the run that goes wrong. */
function checkJoins({ nodes }: Scope, diagnostics: Diagnostics): void {
  const forks = (node: FlowNode): boolean => node.outgoing.length > 1 && node.kind !== 'exclusiveGateway';
  const chooses = (node: FlowNode): boolean =>
    node.boundaries.length > 0 || (node.outgoing.length > 1 && node.kind !== 'parallelGateway' && isKind(node, gatewayKinds));
  const severalStarts = nodes.filter(({ kind }) => kind === 'startEvent').length > 1;
  for (const [kind, opens] of [
    ['parallel', forks],
    ['exclusive', chooses],
  ] as const) {
    const opened = reachable(nodes.filter(opens).flatMap(successors), successors);
    for (const node of nodes) {
      if (node.kind !== `${kind}Gateway` || node.incoming.length <= 1 || opened.has(node) || severalStarts) continue;
      diagnostics.report('blip/unpaired-join', node.span, { element: describe(node), kind });
    }
  }
}

/** Follows all branches at once, and stops at the first parallel join that two of them reach. */
function checkFork(fork: FlowNode, beforeMerge: ReadonlySet<FlowNode>, decisions: Decisions, diagnostics: Diagnostics): void {
  const branchesAt = new Map<FlowNode, number[]>();
  const pending = fork.outgoing.map(({ target }, branch) => ({ node: target, branch }));
  let meeting: FlowNode | undefined;
  for (const { node, branch } of pending) {
    const branches = branchesAt.get(node) ?? [];
    if (node === fork || !beforeMerge.has(node) || branches.length > 1 || branches.includes(branch)) continue;
    branchesAt.set(node, [...branches, branch]);
    if (branches.length > 0 && node.kind === 'parallelGateway' && node.incoming.length > 1) return;
    if (branches.length > 0 && !terminates(node, decisions)) meeting ??= node;
    for (const next of successors(node)) pending.push({ node: next, branch });
  }
  diagnostics.report(
    'blip/unpaired-split',
    fork.span,
    { element: describe(fork), meeting: meeting && describe(meeting) },
    meeting ? 'error' : 'warning',
  );
}
