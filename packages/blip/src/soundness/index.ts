import { describe } from '../bpmn/describe.ts';
import { successors, type FlowNode, type Scope } from '../bpmn/diagram.ts';
import { reachable } from '../graph.ts';
import { buildNet, takesTokens, type Decisions } from './build.ts';
import { explore } from './explore.ts';
import { Game } from './game.ts';
import { nextJunctions, type Junction } from './net.ts';
import { reduceNet } from './reduce.ts';
import { faultsOf, type RunFault } from './witness.ts';

export { terminates, type Decisions } from './build.ts';

export type Fault = RunFault | { readonly kind: 'dead-element'; readonly node: FlowNode; readonly following: readonly FlowNode[] };

/** A scope is sound if it has no faults and nothing is undecided. */
export interface Verdict {
  readonly faults: readonly Fault[];
  /** Why there is no verdict. */
  readonly undecided?: string;
}

export interface SoundnessOptions {
  readonly decisions?: Decisions;
  /** The most moves of the token game to try. */
  readonly bound?: number;
  /** The most moves to spend on every order of concurrent steps, in search of a shorter path to a fault. */
  readonly pathBound?: number;
}

/** Decides whether every run of a scope can finish, with no flow ever holding two tokens, and whether every element can run. */
export function analyseScope(scope: Scope, { decisions, bound = 100_000, pathBound = 5_000 }: SoundnessOptions = {}): Verdict {
  if (!scope.intact) return { faults: [], undecided: 'some of its elements are not connected properly' };
  const complex = scope.nodes.find(
    ({ kind, incoming, outgoing }) => kind === 'complexGateway' && Math.max(incoming.length, outgoing.length) > 1,
  );
  if (complex) return { faults: [], undecided: `what the ${describe(complex)} does depends on its own expression` };

  const net = buildNet(scope, decisions);
  const unreduced = new Map(Array.from(net.junctions, (junction) => [junction, nextJunctions(junction)]));
  const origin = net.entry.to;
  reduceNet(net);
  const game = new Game(net);
  const played = explore(net, game, bound, false);

  // Sparing orders keeps the shortest way into a deadlock, but not always that to two tokens on a flow.
  const thorough = played.overflows.length > 0 ? explore(net, game, pathBound, true) : undefined;
  const faults = faultsOf(thorough?.complete ? thorough : played);

  // After another fault, much never runs for that reason alone; then only what is not connected counts as dead.
  const decided = played.complete && faults.length === 0;
  const runs = (junction: Junction): boolean =>
    !decided || junction.join === 'any' || !net.junctions.has(junction) || played.fired.has(junction);
  const live = reachable([origin], (junction) => unreduced.get(junction)?.filter(runs) ?? []);
  const dead = deadElements(scope, live);
  const undecided = played.complete || faults.length > 0 ? undefined : pastBound(bound);
  return { faults: [...faults, ...dead], undecided };
}

function pastBound(bound: number): string {
  return `it has more runs than the bound of ${bound.toLocaleString('en')} moves allows to try. Move concurrent parts into sub-processes`;
}

/** One fault for each stretch of dead elements, at its beginning. */
function deadElements(scope: Scope, live: ReadonlySet<Junction>): Fault[] {
  const dead = new Set(scope.nodes.filter(takesTokens));
  for (const { node, split } of live) {
    if (!node) continue;
    dead.delete(node);
    // A merge just before a terminating end stands for that end too.
    if (split === 'terminate' && node.kind !== 'endEvent') for (const next of successors(node)) dead.delete(next);
  }
  const followers = new Set([...dead].flatMap(successors));
  const faults: Fault[] = [];
  for (const node of [...[...dead].filter((candidate) => !followers.has(candidate)), ...dead]) {
    if (!dead.delete(node)) continue;
    const [, ...following] = reachable([node], (current) => successors(current).filter((next) => dead.delete(next)));
    faults.push({ kind: 'dead-element', node, following });
  }
  return faults;
}
