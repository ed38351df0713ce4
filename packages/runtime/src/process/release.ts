import { createHash } from 'node:crypto';
import { must } from '../values/index.ts';
import { humanize } from '../words.ts';
import type { Graph, Step } from './graph.ts';

/** A step, linked to what is around it. */
export interface Node {
  readonly step: Step;
  readonly graph: Graph;
  /** Unique within a release. */
  readonly key: string;
  readonly incoming: string[];
  readonly outgoing: { readonly id: string; readonly target: Node }[];
  readonly boundaries: Node[];
  /** Whether running it calls a function of the application. */
  readonly callsFunctions: boolean;
}

const keyOf = (process: string, step: string): string => `${process}/${step}`;

/** One version of a process and of all that it calls. An instance stays on the release that it started with. */
export class Release {
  readonly id: string;
  readonly content: string;
  /** The process itself comes first. */
  readonly graphs: readonly Graph[];
  readonly main: Graph;
  readonly #nodes = new Map<string, Node>();
  readonly #starts = new Map<string, Node>();

  constructor(graphs: readonly Graph[]) {
    this.graphs = graphs;
    this.main = must(graphs[0]);
    this.content = JSON.stringify(graphs);
    this.id = createHash('sha256').update(this.content).digest('hex').slice(0, 24);
    for (const graph of graphs) this.#link(graph);
  }

  static of(main: Graph, all: readonly Graph[]): Release {
    const reached = new Set([main]);
    for (const { steps } of reached) {
      for (const step of steps) if (step.kind === 'call') reached.add(must(all.find(({ name }) => name === step.process)));
    }
    return new Release([...reached]);
  }

  /** Without `process`, a step of the main one. */
  node({ process, step }: { readonly process?: string; readonly step: string }): Node {
    return must(this.#nodes.get(keyOf(process ?? this.main.name, step)));
  }

  /** The start event of a process, or of one of its sub-processes. */
  start(process: string, within = ''): Node {
    return must(this.#starts.get(keyOf(process, within)));
  }

  #link(graph: Graph): void {
    const find = (step: string): Node => this.node({ process: graph.name, step });
    for (const step of graph.steps) {
      const callsFunctions = Boolean(step.onEntry ?? step.onExit) || /^(script|service|persist)Task$|Split$|^call$/.test(step.kind);
      const node: Node = { step, graph, key: keyOf(graph.name, step.id), incoming: [], outgoing: [], boundaries: [], callsFunctions };
      this.#nodes.set(node.key, node);
      if (step.kind === 'start') this.#starts.set(keyOf(graph.name, step.within ?? ''), node);
    }
    for (const { id, source, target } of graph.flows) {
      find(source).outgoing.push({ id, target: find(target) });
      find(target).incoming.push(id);
    }
    for (const step of graph.steps) if (step.kind === 'boundary') find(step.attachedTo).boundaries.push(find(step.id));
  }
}

export function labelOf({ label, name, id }: Step): string {
  return label?.replace(/\s+/g, ' ').trim() || humanize(name ?? id);
}

export function laneOf({ step, graph }: Node): string {
  return graph.lanes?.find(({ id }) => id === step.lane)?.label ?? '';
}

/** The boundary event for an error with this code, or else one for any error. */
export function boundaryFor({ boundaries }: Node, code: string | undefined): Node | undefined {
  const catches =
    (wanted: string | undefined) =>
    ({ step }: Node) =>
      step.kind === 'boundary' && step.trigger.kind === 'error' && step.trigger.code === wanted;
  return boundaries.find(catches(code)) ?? boundaries.find(catches(undefined));
}
