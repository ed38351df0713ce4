// Everything that needs only diagrams. Nothing here loads Langium.
export { checkDiagrams } from './check.ts';
export type { Diagram, DiagramProcess, Flow, FlowNode, Scope } from './diagram.ts';
export { readDiagram } from './read.ts';
export { scaffold } from './scaffold.ts';
