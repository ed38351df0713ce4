import { components } from '../graph.ts';
import type { Game, Marking, Move } from './game.ts';
import type { Edge, Junction, Net } from './net.ts';

export interface State {
  readonly marking: Marking;
  /** A step without `to` put a second token on an edge; play stops there. */
  readonly steps: { readonly move: Move; readonly to?: State }[];
}

export interface Exploration {
  readonly start: State;
  /** False if the bound stopped it. The faults that it found are real all the same. */
  readonly complete: boolean;
  readonly fired: ReadonlySet<Junction>;
  readonly deadlocks: readonly State[];
  /** Groups of states that play can neither leave nor finish in. */
  readonly traps: readonly (readonly State[])[];
  readonly overflows: readonly { readonly state: State; readonly move: Move; readonly edge: Edge }[];
}

/** How much looking at tokens and edges one move of the bound pays for. */
const effortPerMove = 100;
/** Once the verdict is known, more moves only find more faults. */
const movesAfterFault = 10_000;

class BoundReached extends Error {}

/** Plays the game from the start, for at most `bound` moves. With `everyOrder` it spares no order of concurrent moves. */
export function explore(net: Net, game: Game, bound: number, everyOrder: boolean): Exploration {
  const states = new Map<string, State>();
  const stateOf = (edges: Edge[]): State => {
    const key = edges
      .sort((a, b) => a.id - b.id)
      .map(({ id }) => id)
      .join();
    let state = states.get(key);
    if (!state) states.set(key, (state = { marking: new Set(edges), steps: [] }));
    return state;
  };
  const start = stateOf([net.entry]);
  const fired = new Set<Junction>();
  const [deadlocks, traps, overflows]: [State[], State[][], Exploration['overflows'][number][]] = [[], [], []];
  const maxEffort = game.effort + bound * effortPerMove;
  let movesLeft = bound;
  const foundFault = (): void => void (movesLeft = Math.min(movesLeft, movesAfterFault));

  function* play(state: State, junctions: readonly Junction[]): Generator<State> {
    const { marking } = state;
    for (const junction of junctions) {
      for (const move of game.moves(junction, marking)) {
        game.effort += marking.size + move.given.length;
        if (movesLeft-- <= 0 || game.effort > maxEffort) throw new BoundReached();
        fired.add(junction);
        const taken = new Set(move.taken);
        const edge = move.given.find((given) => marking.has(given) && !taken.has(given));
        const to = edge ? undefined : stateOf(game.endsAll(move) ? [] : [...marking].filter((held) => !taken.has(held)).concat(move.given));
        state.steps.push({ move, to });
        if (to) yield to;
        if (!edge) continue;
        overflows.push({ state, move, edge });
        foundFault();
      }
    }
  }
  const next = (state: State): Iterable<State> => {
    const enabled = game.enabled(state.marking);
    return play(state, everyOrder ? enabled : game.sufficient(enabled, state.marking));
  };
  // A token that circles for ever must not keep the others from being played.
  const playIgnored = (component: State[]): Iterable<State> | undefined => {
    if (component[0]?.steps.length === 0 || !isClosed(component)) return undefined;
    const played = new Set(component.flatMap(({ steps }) => steps.map(({ move }) => move.junction)));
    for (const state of component) {
      const ignored = game.enabled(state.marking).filter((junction) => !played.has(junction));
      if (ignored.length > 0) return play(state, game.sufficient(ignored, state.marking));
    }
    return undefined;
  };

  let complete = true;
  try {
    for (const component of components([start], next, playIgnored)) {
      const [first] = component;
      if (!first || !isClosed(component) || component.some(canFinish)) continue;
      if (first.steps.length === 0) deadlocks.push(first);
      else traps.push(component);
      foundFault();
    }
  } catch (error) {
    if (!(error instanceof BoundReached)) throw error;
    complete = false;
  }
  return { start, complete, fired, deadlocks, traps, overflows };
}

function isClosed(component: readonly State[]): boolean {
  const inside = new Set<State | undefined>(component);
  return component.every(({ steps }) => steps.every(({ to }) => inside.has(to)));
}

function canFinish({ marking }: State): boolean {
  return marking.size === 0 || [...marking].some(({ to }) => to.split === 'terminate');
}
