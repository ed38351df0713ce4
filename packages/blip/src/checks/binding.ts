import type { DiagramProcess, Flow, FlowNode } from '../bpmn/diagram.ts';
import type { Decisions } from '../soundness/index.ts';
import type { CaseDeclaration, ProcessDeclaration, StepDeclaration } from '../syntax/declarations.ts';

/** A declared process with its diagram, and those of its bindings that hold. */
export interface BoundProcess {
  readonly declaration: ProcessDeclaration;
  readonly diagram: DiagramProcess;
  /** All of the diagram's, those in sub-processes included. */
  readonly nodes: readonly FlowNode[];
  readonly steps: ReadonlyMap<FlowNode, StepDeclaration>;
  readonly cases: ReadonlyMap<CaseDeclaration, Flow>;
  readonly decisions: Decisions;
}
