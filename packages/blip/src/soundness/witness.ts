import type { FlowNode } from '../bpmn/diagram.ts';
import type { Exploration, State } from './explore.ts';
import type { Move } from './game.ts';
import { joinTrails, stepsOf, type Edge, type Trail } from './net.ts';

/** A fault that a run shows. `path` lists the elements in the order in which they run. */
export type RunFault =
  | { readonly kind: 'deadlock'; readonly node: FlowNode; readonly path: readonly FlowNode[]; readonly missing: readonly FlowNode[] }
  | { readonly kind: 'missing-synchronisation' | 'endless-loop'; readonly node: FlowNode; readonly path: readonly FlowNode[] };

interface Arrival {
  readonly distance: number;
  readonly by?: { readonly from: State; readonly move: Move };
}

/** One fault for each element and kind, each with the shortest path that the exploration holds. */
export function faultsOf({ start, deadlocks, traps, overflows }: Exploration): RunFault[] {
  if (deadlocks.length + traps.length + overflows.length === 0) return [];
  const arrivals = shortestArrivals(start);
  const distance = (state: State): number => arrivals.get(state)?.distance ?? Infinity;
  const movesTo = (state: State): Move[] => {
    const moves: Move[] = [];
    for (let by = arrivals.get(state)?.by; by; by = arrivals.get(by.from)?.by) moves.push(by.move);
    return moves.reverse();
  };

  const stuck = shortestForEach(
    deadlocks.flatMap((state) => {
      // Tokens still walk the steps that were folded into the edges on which they wait.
      const rest = joinTrails(Array.from(state.marking, ({ trail }) => trail));
      const joins = new Set(Array.from(state.marking, ({ to }) => to));
      return Array.from(joins, (join) => ({ node: join.node, length: distance(state) + rest.length, state, rest, join }));
    }),
  );
  // A join that waits only because one before it does is no fault of its own.
  const waitsForAnother = ({ state, join }: (typeof stuck)[number]): boolean => {
    const upstream = new Set([...join.inputs].filter((edge) => !state.marking.has(edge)));
    for (const { from } of upstream) if (from !== join) for (const edge of from?.inputs ?? []) upstream.add(edge);
    return [...state.marking].some((edge) => upstream.has(edge));
  };
  const causes = stuck.filter((candidate) => !waitsForAnother(candidate));
  const doubled = shortestForEach(
    overflows.map(({ state, move, edge }) => ({
      node: move.junction.node,
      length: distance(state) + trailOf(move).length,
      state,
      move,
      edge,
    })),
  );
  const loops = shortestForEach(
    traps.flatMap((states) => {
      // The loop is named by the first element of it that a token enters from outside.
      const steps = states.flatMap((state) =>
        state.steps.map(({ move }) => ({ node: move.junction.node, length: distance(state), state, move })),
      );
      return steps.sort((a, b) => a.length - b.length).slice(0, 1);
    }),
  );

  const pathOf = (moves: Move[], ...rest: Trail[]): FlowNode[] => stepsOf(joinTrails([...moves.map(trailOf), ...rest]));
  return [
    ...(causes.length > 0 ? causes : stuck).map(({ node, state, rest, join }): RunFault => {
      const missing = [...join.inputs].flatMap((edge) => (edge.last && !state.marking.has(edge) ? edge.last : []));
      return { kind: 'deadlock', node, missing: [...new Set(missing)], path: pathOf(movesTo(state), rest) };
    }),
    ...doubled.map(({ node, state, move, edge }): RunFault => {
      return { kind: 'missing-synchronisation', node, path: pathOf(withoutBystanders(movesTo(state), move, edge)) };
    }),
    ...loops.map(({ node, state, move }): RunFault => ({ kind: 'endless-loop', node, path: pathOf([...movesTo(state), move]) })),
  ];
}

function shortestForEach<Found extends { node?: FlowNode; length: number }>(candidates: Found[]): (Found & { node: FlowNode })[] {
  const best = new Map<FlowNode, Found & { node: FlowNode }>();
  for (const candidate of candidates) {
    const { node, length } = candidate;
    if (node && length < (best.get(node)?.length ?? Infinity)) best.set(node, { ...candidate, node });
  }
  return [...best.values()];
}

function trailOf({ taken, junction }: Move): Trail {
  return joinTrails([...taken.map(({ trail }) => trail), junction.trail]);
}

/** Leaves out the moves of other branches, which did not help `last` to put a second token on `doubled`. */
function withoutBystanders(moves: readonly Move[], last: Move, doubled: Edge): Move[] {
  const all = [...moves, last];
  // An inclusive join also depends on where the other tokens have got to.
  if (all.some(({ junction }) => junction.join === 'inclusive' && junction.inputs.size > 1)) return all;
  const wanted = new Set([doubled, ...last.taken]);
  const causes: Move[] = [];
  for (const move of moves.toReversed()) {
    if (move.given.filter((edge) => wanted.delete(edge)).length === 0) continue;
    for (const edge of move.taken) wanted.add(edge);
    causes.push(move);
  }
  causes.reverse();

  // In a loop, a bystander may have had to clear an edge for the next round.
  const held = new Set<Edge>();
  for (const { taken, given } of causes) {
    for (const edge of taken) held.delete(edge);
    if (given.some((edge) => held.has(edge))) return all;
    for (const edge of given) held.add(edge);
  }
  return [...causes, last];
}

/** Dijkstra's search, with a bucket for each distance. */
function shortestArrivals(start: State): Map<State, Arrival> {
  const arrivals = new Map<State, Arrival>([[start, { distance: 0 }]]);
  const buckets: (State[] | undefined)[] = [[start]];
  for (let distance = 0; distance < buckets.length; distance++) {
    for (const from of buckets[distance] ?? []) {
      if (arrivals.get(from)?.distance !== distance) continue;
      for (const { move, to } of from.steps) {
        const total = distance + trailOf(move).length;
        if (!to || total >= (arrivals.get(to)?.distance ?? Infinity)) continue;
        arrivals.set(to, { distance: total, by: { from, move } });
        (buckets[total] ??= []).push(to);
      }
    }
  }
  return arrivals;
}
