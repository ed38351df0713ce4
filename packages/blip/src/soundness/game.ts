import { components, reachable } from '../graph.ts';
import { nextJunctions, type Edge, type Junction, type Net } from './net.ts';

/** The edges that hold a token. */
export type Marking = ReadonlySet<Edge>;

export interface Move {
  readonly junction: Junction;
  readonly taken: readonly Edge[];
  readonly given: readonly Edge[];
}

/** The rules of the token game on one net, and the choice of moves that spares trying every order of concurrent steps. */
export class Game {
  /** Elementary steps so far, for the bound. */
  effort = 0;
  /** Position in the net's order, upstream first. The junctions of a loop share one. */
  readonly #ranks = new Map<Junction, number>();
  /** Within a loop, the order of a depth-first walk: to finish one branch before the next keeps their choices from multiplying. */
  readonly #places = new Map<Junction, number>();
  /** An inclusive join looks at tokens far away, so with one in the net no order of moves can be spared. */
  readonly #local: boolean;
  #lastReach?: { key: string; edges: Set<Edge> };

  constructor(net: Net) {
    let rank = 0;
    for (const component of components([net.entry.to], nextJunctions)) {
      rank--;
      for (const [place, junction] of component.entries()) {
        this.#ranks.set(junction, rank);
        this.#places.set(junction, place);
      }
    }
    this.#local = ![...this.#ranks.keys()].some(({ join, inputs }) => join === 'inclusive' && inputs.size > 1);
  }

  /** What can fire. A token before a terminating end stays there, since other branches may run for any time before it arrives. */
  enabled(marking: Marking): Junction[] {
    const waiting = new Set<Junction>();
    for (const { to, trail } of marking) {
      // An element and its helpers are one step, so nothing comes between them.
      if (to.trail.length + trail.length === 0) return [to];
      if (to.split !== 'terminate') waiting.add(to);
    }
    return [...waiting].filter((junction) => this.#isEnabled(junction, marking));
  }

  *moves(junction: Junction, marking: Marking): Generator<Move> {
    const marked = [...marking].filter(({ to }) => to === junction);
    const outputs = [...junction.outputs];
    for (const taken of junction.join === 'any' ? marked.map((edge) => [edge]) : [marked]) {
      if (junction.split === 'one') for (const edge of outputs) yield { junction, taken, given: [edge] };
      else if (junction.split === 'some') for (const given of subsets(outputs)) yield { junction, taken, given };
      else yield { junction, taken, given: outputs };
    }
  }

  /** Whether a move chooses to terminate where it might have waited and gone on: what others do after it then shows nothing new. */
  endsAll({ junction, given }: Move): boolean {
    if (!this.#local || junction.split !== 'one' || junction.inputs.size > 1 || given[0]?.to.split !== 'terminate') return false;
    return nextJunctions(junction).some(({ split }) => split !== 'terminate');
  }

  /**
   * Enough of `enabled` to find every fault. Tokens never compete for an edge, so moves commute; all that order decides is whether
   * two tokens are seen on one edge. So a junction may fire alone when no other token can catch up with its own.
   */
  sufficient(enabled: readonly Junction[], marking: Marking): readonly Junction[] {
    if (!this.#local || enabled.length <= 1) return enabled;
    const first = enabled.reduce((least, junction) => Math.min(least, this.#rank(junction)), 0);
    const upstream = enabled.filter((junction) => this.#rank(junction) === first);
    upstream.sort((a, b) => (this.#places.get(a) ?? 0) - (this.#places.get(b) ?? 0));
    const alone = upstream.length > 1 ? upstream.find((junction) => !this.#canBeCaughtUp(junction, marking)) : undefined;
    return alone ? [alone] : upstream;
  }

  #rank(junction: Junction): number {
    return this.#ranks.get(junction) ?? 0;
  }

  #isEnabled(junction: Junction, marking: Marking): boolean {
    if (junction.join === 'any' || junction.inputs.size === 1) return true;
    const inputs = [...junction.inputs];
    this.effort += inputs.length;
    if (junction.join === 'all') return inputs.every((edge) => marking.has(edge));
    // BPMN's rule: wait for a token that can reach an empty input, unless it can reach a filled one too.
    const upstream = (filled: boolean): Set<Edge> =>
      reachable(
        inputs.filter((edge) => marking.has(edge) === filled),
        ({ from }) => (from && from !== junction ? from.inputs : []),
      );
    const [toEmpty, toFilled] = [upstream(false), upstream(true)];
    this.effort += toEmpty.size + toFilled.size;
    return [...marking].every((edge) => !toEmpty.has(edge) || toFilled.has(edge));
  }

  /** Errs towards yes: it lets every choice go all ways at once. */
  #canBeCaughtUp(resting: Junction, marking: Marking): boolean {
    const own = [...marking].filter(({ to }) => to === resting);
    const others = [...marking].filter(({ to }) => to !== resting && this.#rank(to) === this.#rank(resting));
    // While one token walks its branch the others stand still, so where they can get to is worked out once.
    const key = others.map(({ id }) => id).join();
    if (this.#lastReach?.key !== key) this.#lastReach = { key, edges: this.#reach(others) };
    const meets = (edges: ReadonlySet<Edge>): boolean => own.some((edge) => edges.has(edge));
    return meets(this.#lastReach.edges) && meets(this.#reach(others, resting));
  }

  /** The edges of their own loop that `tokens` may get to, if `resting` does not fire. */
  #reach(tokens: readonly Edge[], resting?: Junction): Set<Edge> {
    const possible = new Set(tokens);
    const rank = tokens[0] && this.#rank(tokens[0].to);
    const arrivals = new Map<Junction, number>();
    for (const { to } of possible) {
      if (to === resting || this.#rank(to) !== rank) continue;
      const count = (arrivals.get(to) ?? 0) + 1;
      arrivals.set(to, count);
      if (count === (to.join === 'all' ? to.inputs.size : 1)) for (const output of to.outputs) possible.add(output);
    }
    this.effort += possible.size;
    return possible;
  }
}

/** All that are not empty, made one at a time, as there may be too many to finish. */
function* subsets<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let bits = 1; bits < 2 ** Math.min(items.length, 30); bits++) yield items.slice(0, 30).filter((_, index) => (bits >> index) & 1);
}
