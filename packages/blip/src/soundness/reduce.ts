import { joinTrails, type Edge, type Junction, type Net } from './net.ts';

/**
 * Folds sequences, matching splits and joins, and simple loops into single edges, in place. No rule adds or hides a fault,
 * and a well-structured process shrinks to one edge.
 */
export function reduceNet(net: Net): void {
  const pending = new Set(net.junctions);
  for (const junction of pending) {
    pending.delete(junction);
    if (!net.junctions.has(junction)) continue;
    for (const rule of [foldSequence, foldBranches, foldLoops]) {
      const changed = rule(junction, net);
      for (const neighbour of changed) if (neighbour) pending.add(neighbour);
      if (changed.length > 0) break;
    }
  }
}

/** Each rule gives the junctions where another may now apply. */
type Changed = (Junction | undefined)[];

function foldSequence(junction: Junction, net: Net): Changed {
  const [before, after] = [only(junction.inputs), only(junction.outputs)];
  if (!before || !after || before === after) return [];
  before.trail = joinTrails([before.trail, junction.trail, after.trail]);
  before.last = after.last;
  before.to = after.to;
  after.to.inputs.delete(after);
  after.to.inputs.add(before);
  net.junctions.delete(junction);
  // A loop is folded at its split, which may be just after this edge's target.
  return [before.from, before.to, only(before.to.outputs)?.to];
}

function foldBranches(junction: Junction, net: Net): Changed {
  const changed: Changed = [];
  const first = new Map<Junction | string, Edge>();
  for (const edge of junction.outputs) {
    const { to } = edge;
    const ends = to.split === 'end' || to.split === 'terminate';
    if (!ends && to.join !== 'inclusive' && to.join !== (junction.split === 'one' ? 'any' : junction.split)) continue;
    const kept = first.get(ends ? to.split : to);
    if (!kept) {
      first.set(ends ? to.split : to, edge);
      continue;
    }
    // A path takes both of two concurrent branches, and the shorter of two alternatives.
    if (junction.split === 'all') kept.trail = joinTrails(ends ? [kept.trail, edge.trail, to.trail] : [kept.trail, edge.trail]);
    const dropped =
      junction.split !== 'all' && edge.trail.length + to.trail.length < kept.trail.length + kept.to.trail.length ? kept : edge;
    if (dropped === kept) first.set(ends ? to.split : to, edge);
    remove(dropped);
    if (ends) net.junctions.delete(dropped.to);
    changed.push(junction, to);
  }
  return changed;
}

function foldLoops(junction: Junction): Changed {
  if (junction.split !== 'one') return [];
  const before = only(junction.inputs)?.from;
  const head = before?.outputs.size === 1 ? before : junction;
  if (head.join !== 'any') return [];
  const changed: Changed = [];
  for (const edge of junction.outputs) {
    if (edge.to !== head || junction.outputs.size === 1) continue;
    remove(edge);
    changed.push(junction, head);
  }
  return changed;
}

function remove(edge: Edge): void {
  edge.from?.outputs.delete(edge);
  edge.to.inputs.delete(edge);
}

function only(edges: ReadonlySet<Edge>): Edge | undefined {
  if (edges.size !== 1) return undefined;
  const [edge] = edges;
  return edge;
}
