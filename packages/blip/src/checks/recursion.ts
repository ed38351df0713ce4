import type { Diagnostics } from '@modelwright/core';
import type { FlowNode, Scope } from '../bpmn/diagram.ts';
import { append, components } from '../graph.ts';
import type { BoundProcess } from './binding.ts';
import type { Calls } from './calls.ts';

/** Reports processes that call each other on every path. A call behind a decision may be the way to repeat work, and is allowed. */
export function checkRecursion(
  processes: readonly BoundProcess[],
  calls: Calls,
  diagnosticsOf: (process: BoundProcess) => Diagnostics,
): void {
  const callees = ({ nodes }: BoundProcess): BoundProcess[] => nodes.flatMap((node) => calls.get(node) ?? []);
  for (const cycle of components(processes, callees)) {
    if (cycle.length === 1 && !cycle.some((process) => callees(process).includes(process))) continue;
    // What cannot finish even if all calls return has a fault of another kind.
    const endless = new Set(cycle.filter((process) => canFinish(process.diagram.body, process, () => true)));
    const returns = (node: FlowNode): boolean => {
      const callee = calls.get(node);
      return !callee || !endless.has(callee);
    };
    for (let size = Infinity; endless.size < size;) {
      size = endless.size;
      for (const process of endless) if (canFinish(process.diagram.body, process, returns)) endless.delete(process);
    }

    const blockingCall = (process: BoundProcess): FlowNode | undefined => process.nodes.find((node) => !returns(node));
    const reported = new Set<BoundProcess>();
    for (const start of endless) {
      const chain: BoundProcess[] = [];
      let process: BoundProcess | undefined = start;
      while (process && !reported.has(process)) {
        reported.add(process);
        chain.push(process);
        const call = blockingCall(process);
        process = call && calls.get(call);
      }
      const call = process && chain.includes(process) ? blockingCall(process) : undefined;
      if (!process || !call) continue;
      const names = [...chain.slice(chain.indexOf(process)), process].map(({ declaration }) => declaration.name.text);
      diagnosticsOf(process).report('blip/endless-recursion', process.steps.get(call)?.name.span ?? call.span, { chain: names });
    }
  }
}

/** Works back from the ends: a choice needs one way that finishes, a fork needs all of them. */
function canFinish(scope: Scope, process: BoundProcess, returns: (node: FlowNode) => boolean): boolean {
  const missing = new Map<FlowNode, number>();
  const before = new Map<FlowNode, FlowNode[]>();
  const finishing = new Set<FlowNode>();
  for (const node of scope.nodes) {
    if (!returns(node) || (node.body && !canFinish(node.body, process, returns))) continue;
    const certain = node.outgoing.filter((flow) => process.decisions.flows.get(flow) === 'always');
    const chooses = node.kind === 'exclusiveGateway' || (node.kind === 'inclusiveGateway' && certain.length === 0);
    const flows = certain.length > 0 ? certain : node.outgoing;
    if (flows.length === 0) finishing.add(node);
    missing.set(node, chooses ? 1 : flows.length);
    for (const { target } of flows) append(before, target, node);
  }
  for (const node of finishing) {
    if (node.attachedTo && node.interrupting && missing.has(node.attachedTo)) finishing.add(node.attachedTo);
    for (const earlier of before.get(node) ?? []) {
      const left = (missing.get(earlier) ?? 0) - 1;
      missing.set(earlier, left);
      if (left === 0) finishing.add(earlier);
    }
  }
  const starts = scope.nodes.filter(({ kind }) => kind === 'startEvent');
  return starts.length === 0 || starts.some((start) => finishing.has(start));
}
