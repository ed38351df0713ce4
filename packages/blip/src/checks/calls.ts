import { closest, type Diagnostics } from '@modelwright/core';
import { describe, placeOf } from '../bpmn/describe.ts';
import { plainProcessId, type DiagramProcess, type FlowNode } from '../bpmn/diagram.ts';
import { append } from '../graph.ts';
import type { BoundProcess } from './binding.ts';
import type { DiagramIndex } from './find-diagram.ts';

/** The process that each call activity starts. */
export type Calls = ReadonlyMap<FlowNode, BoundProcess>;

export interface CallContext {
  readonly index: DiagramIndex;
  readonly diagnosticsOf: (process: BoundProcess) => Diagnostics;
  /** Whether a file that could not be read mentions this id: its own error is then the one to mend. */
  readonly isInBrokenFile: (id: string) => boolean;
}

export function resolveCalls(processes: readonly BoundProcess[], { index, diagnosticsOf, isInBrokenFile }: CallContext): Calls {
  const binders = new Map<DiagramProcess, BoundProcess[]>();
  for (const process of processes) append(binders, process.diagram, process);
  const calls = new Map<FlowNode, BoundProcess>();
  for (const caller of processes) {
    const diagnostics = diagnosticsOf(caller);
    for (const node of caller.nodes.filter(({ kind }) => kind === 'callActivity')) {
      const written = node.calledElement ?? '';
      const id = plainProcessId(written.slice(written.indexOf(':') + 1));
      const drawn = id ? index.withId(id) : [];
      const all = drawn.flatMap((diagram) => binders.get(diagram) ?? []);
      const near = all.filter(({ declaration }) => declaration.package === caller.declaration.package);
      const [callee, other] = near.length > 0 ? near : all;
      const fail = (problem: string, suggestion?: string): void =>
        diagnostics.report('blip/unknown-called-process', node.span, { element: describe(node), problem, suggestion });

      if (callee && !other) {
        calls.set(node, callee);
        checkCalledEnds(callee.diagram, caller, diagnostics);
      } else if (callee && other) {
        fail(
          `calls '${id}', which is bound at ${placeOf(callee.declaration.name.span)} and at ${placeOf(other.declaration.name.span)}. Keep one`,
        );
      } else if (!id) {
        fail("names no process. Set its called element to a process's id");
      } else if (!isInBrokenFile(id)) {
        if (drawn[0]) fail(`calls '${id}', which no .blip binds. Run: modelwright bpmn scaffold ${drawn[0].span.file.path}`);
        else
          fail(
            `calls '${id}', but no diagram has a process with that id. Correct its called element, or add the diagram`,
            closest(id, index.ids),
          );
      }
    }
  }
  return calls;
}

function checkCalledEnds(called: DiagramProcess, caller: BoundProcess, diagnostics: Diagnostics): void {
  const ends = called.body.nodes.filter(({ kind }) => kind === 'endEvent');
  if (!ends[1]) return;
  diagnostics.report('blip/called-end-events', ends[1].span, {
    scope: describe(called),
    count: ends.length,
    caller: caller.declaration.name.text,
  });
}
