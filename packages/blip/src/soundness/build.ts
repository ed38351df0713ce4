import { hasTrigger, successors, type Flow, type FlowNode, type Scope } from '../bpmn/diagram.ts';
import { predecessors, reachable } from '../graph.ts';
import { noTrail, type Edge, type Junction, type Net } from './net.ts';

/** What the bindings of a process add to its diagram. */
export interface Decisions {
  /** End events whose binding says whether they terminate. */
  readonly terminates: ReadonlyMap<FlowNode, boolean>;
  /** Flows of inclusive splits whose case has no test, or is the default. */
  readonly flows: ReadonlyMap<Flow, 'always' | 'default'>;
}

/** Where tokens go next: into an element, nowhere, or to one, all or some of several outcomes. */
type Outcome = { readonly enter: FlowNode } | { readonly split: Junction['split']; readonly of: readonly Outcome[] };

const nowhere: Outcome = { split: 'end', of: [] };
const enter = (node: FlowNode): Outcome => ({ enter: node });
const along = (flows: readonly Flow[]): Outcome[] => flows.map(({ target }) => enter(target));

export function terminates(node: FlowNode, decisions?: Decisions): boolean {
  if (node.kind !== 'endEvent') return false;
  return hasTrigger(node, 'error', 'cancel') || (decisions?.terminates.get(node) ?? hasTrigger(node, 'terminate'));
}

/** Translates a scope. Any outcome of a decision is taken to be possible, and a sub-process counts as one step. */
export function buildNet(scope: Scope, decisions?: Decisions): Net {
  const junctions = new Set<Junction>();
  let edges = 0;
  const add = (join: Junction['join'], split: Junction['split'], node?: FlowNode, isStep = false): Junction => {
    const junction: Junction = { join, split, inputs: new Set(), outputs: new Set(), node, trail: isStep ? { length: 1, node } : noTrail };
    junctions.add(junction);
    return junction;
  };
  const connect = (from: Junction | undefined, to: Junction): Edge => {
    const edge = { id: edges++, from, to, trail: noTrail, last: from?.node };
    from?.outputs.add(edge);
    to.inputs.add(edge);
    return edge;
  };

  const starts = startsOf(scope);
  const sidePaths = separateSidePaths(scope, starts.nodes, decisions);
  const outcomes = new Map(scope.nodes.map((node) => [node, outcomeOf(node, sidePaths, decisions)]));
  const shared = new Map<FlowNode, Junction>();
  for (const [node, { split, of }] of outcomes) if (of.length > 0) shared.set(node, add(joinOf(node), split, node, true));

  const wire = (from: Junction, parts: readonly Outcome[]): void => {
    for (const part of parts) {
      if ('enter' in part) {
        // Each flow into an end gets an end of its own: tokens that end do not meet.
        connect(from, shared.get(part.enter) ?? add('any', outcomes.get(part.enter)?.split ?? 'end', part.enter, true));
      } else {
        const helper = add('any', part.split, from.node);
        connect(from, helper);
        wire(helper, part.of);
      }
    }
  };
  for (const [node, junction] of shared) wire(junction, outcomes.get(node)?.of ?? []);

  const origin = add('any', 'one');
  wire(origin, [combine(starts.split, starts.nodes.map(enter)), ...[...sidePaths].map(enter)]);
  return { entry: connect(undefined, origin), junctions };
}

/** Whether tokens are meant to reach it. Compensation and event sub-processes start by other means. */
export function takesTokens(node: FlowNode): boolean {
  return !node.detached && !(node.kind === 'boundaryEvent' && hasTrigger(node, 'compensate'));
}

/** Start events are alternatives. Without any, everything that no flow enters starts at once. */
function startsOf({ nodes }: Scope): { split: 'one' | 'all'; nodes: FlowNode[] } {
  const events = nodes.filter((node) => node.kind === 'startEvent' || (node.instantiates && node.incoming.length === 0));
  if (events.length > 0) return { split: 'one', nodes: events };
  const sources = nodes.filter((node) => node.incoming.length === 0 && takesTokens(node) && !node.attachedTo && !hasTrigger(node, 'link'));
  return { split: 'all', nodes: sources };
}

/**
 * The non-interrupting boundary events whose path never touches the main one. Such a path is meant to run many times at once,
 * so it is played alone, as if it had its own start.
 */
function separateSidePaths(scope: Scope, starts: FlowNode[], decisions?: Decisions): Set<FlowNode> {
  const isSide = (node: FlowNode): boolean => node.attachedTo !== undefined && !node.interrupting && takesTokens(node);
  if (!scope.nodes.some(isSide)) return new Set();
  const main = reachable(starts, (node) => successors(node).filter((next) => !isSide(next)));
  const shared = scope.nodes.filter((node) => (node.kind === 'endEvent' ? terminates(node, decisions) : main.has(node)));
  const touching = reachable(shared, predecessors(scope.nodes, successors));
  return new Set([...reachable(starts, successors)].filter((node) => isSide(node) && !touching.has(node)));
}

function joinOf({ kind }: FlowNode): Junction['join'] {
  return kind === 'parallelGateway' ? 'all' : kind === 'inclusiveGateway' ? 'inclusive' : 'any';
}

function outcomeOf(node: FlowNode, sidePaths: ReadonlySet<FlowNode>, decisions?: Decisions): Extract<Outcome, { split: unknown }> {
  if (node.kind === 'endEvent') return { split: terminates(node, decisions) ? 'terminate' : 'end', of: [] };
  // Branches may race through a merge to a terminating end: the first ends them all.
  const racing = node.kind === 'exclusiveGateway' && node.outgoing.length === 1;
  if (racing && node.outgoing.every(({ target }) => terminates(target, decisions))) return { split: 'terminate', of: [] };

  const boundaries = node.boundaries.filter((event) => takesTokens(event) && !sidePaths.has(event));
  const leaving = combine('one', [completionOf(node, decisions), ...boundaries.filter((event) => event.interrupting).map(enter)]);
  const besides = boundaries.filter((event) => !event.interrupting).map((event) => combine('one', [enter(event), nowhere]));
  const outcome = combine('all', [leaving, ...besides]);
  return 'of' in outcome && outcome.of.length > 0 ? outcome : { split: 'all', of: [outcome] };
}

function completionOf(node: FlowNode, decisions?: Decisions): Outcome {
  const { kind, outgoing, linkTarget } = node;
  if (linkTarget) return enter(linkTarget);
  if (kind === 'exclusiveGateway' || (kind === 'eventBasedGateway' && !node.waitsForAll)) return combine('one', along(outgoing));
  if (kind === 'parallelGateway' || kind === 'eventBasedGateway' || outgoing.length <= 1) return combine('all', along(outgoing));

  const modeOf = (flow: Flow): string =>
    decisions?.flows.get(flow) ??
    (flow === node.defaultFlow ? 'default' : flow.conditional || kind === 'inclusiveGateway' ? 'tested' : 'always');
  const [always = [], tested = [], fallback = []] = ['always', 'tested', 'default'].map((mode) =>
    along(outgoing.filter((flow) => modeOf(flow) === mode)),
  );
  // A case without a test holds, so it rules out a gateway's default. An activity's plain flows do not.
  const usesFallback = fallback.length > 0 && !(kind === 'inclusiveGateway' && always.length > 0);
  const otherwise = usesFallback ? fallback : always.length > 0 ? [nowhere] : [];
  const chosen = tested.length > 0 ? [combine('one', [combine('some', tested), ...otherwise])] : usesFallback ? fallback : [];
  return combine('all', [...always, ...chosen]);
}

function combine(split: 'one' | 'all' | 'some', of: readonly Outcome[]): Outcome {
  return of.length > 1 ? { split, of } : (of[0] ?? nowhere);
}
