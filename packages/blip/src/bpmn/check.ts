import type { Diagnostics, Severity } from '@modelwright/core';
import { analyseScope, type Decisions, type Verdict } from '../soundness/index.ts';
import { describe, describePath } from './describe.ts';
import { hasTrigger, type DiagramProcess, type FlowNode, type Scope } from './diagram.ts';
import { readDiagram } from './read.ts';
import { checkStructure } from './structure.ts';

/** Checks diagrams that no `.blip` binds. Only a file that cannot be read is an error; modelling faults are warnings. */
export async function checkDiagrams(
  paths: readonly string[],
  diagnostics: Diagnostics,
  options: { syntaxOnly?: boolean } = {},
): Promise<void> {
  for (const path of paths) {
    const diagram = await readDiagram(path, diagnostics);
    if (options.syntaxOnly) continue;
    for (const process of diagram?.processes ?? []) checkDiagramProcess(process, diagnostics);
  }
}

/** Checks structure and soundness. A bound process brings its `decisions`, and its faults are errors. */
export function checkDiagramProcess(process: DiagramProcess, diagnostics: Diagnostics, decisions?: Decisions): void {
  const severity = decisions ? 'error' : 'warning';
  for (const report of process.faults) report(diagnostics, severity);

  const visit = (owner: DiagramProcess | FlowNode, scope: Scope, cancelledOutside: boolean): void => {
    const cancellable = cancelledOutside || scope.nodes.some(interruptsItsScope);
    // The steps of an ad-hoc sub-process run in any order, with or without flows.
    if (owner.kind !== 'adHocSubProcess') {
      checkStructure(scope, diagnostics, severity);
      const verdict = analyseScope(scope, { decisions });
      const faults = verdict.faults.filter(({ kind }) => !(kind === 'endless-loop' && cancellable));
      reportVerdict(owner, { ...verdict, faults }, diagnostics, severity);
    }
    for (const node of scope.nodes) if (node.body) visit(node, node.body, cancellable || node.boundaries.some(interruptsFromOutside));
  };
  visit(process, process.body, false);
}

function interruptsFromOutside(event: FlowNode): boolean {
  return event.interrupting && hasTrigger(event, 'timer', 'message', 'signal', 'conditional');
}

function interruptsItsScope(node: FlowNode): boolean {
  return (
    node.detached === 'event' && (node.body?.nodes.some((inner) => inner.kind === 'startEvent' && interruptsFromOutside(inner)) ?? false)
  );
}

function reportVerdict(
  owner: DiagramProcess | FlowNode,
  { faults, undecided }: Verdict,
  diagnostics: Diagnostics,
  severity: Severity,
): void {
  if (undecided) diagnostics.report('bpmn/not-decided', owner.span, { scope: describe(owner), reason: undecided });
  for (const fault of faults) {
    const { span } = fault.node;
    const element = describe(fault.node);
    if (fault.kind === 'dead-element') {
      diagnostics.report('bpmn/dead-element', span, { element, following: fault.following.length }, severity);
    } else if (fault.kind === 'deadlock') {
      const named = fault.missing.slice(0, 3).map((node) => `the ${describe(node)}`);
      const missing =
        [...named, ...(fault.missing.length > 3 ? [`${fault.missing.length - 3} more`] : [])].join(' and ') || 'another branch';
      diagnostics.report('bpmn/deadlock', span, { element, missing, path: describePath([...fault.path, fault.node]) }, severity);
    } else {
      diagnostics.report(`bpmn/${fault.kind}`, span, { element, path: describePath(fault.path) }, severity);
    }
  }
}
