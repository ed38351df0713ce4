// A plain search of every marking, written apart from the checker so that the two can be compared.

export type Kind = 'start' | 'end' | 'terminate' | 'task' | 'boundary' | 'xor' | 'and' | 'or';

/** Node 0 is the start. A flow into a boundary event stands for its attachment. */
export interface Sketch {
  kinds: Kind[];
  flows: [number, number][];
}

export function toXml({ kinds, flows }: Sketch) {
  const tags = {
    start: 'startEvent',
    end: 'endEvent',
    task: 'task',
    xor: 'exclusiveGateway',
    and: 'parallelGateway',
    or: 'inclusiveGateway',
  };
  const nodes = kinds.map((kind, n) => {
    if (kind === 'terminate') return `<endEvent id="n${n}"><terminateEventDefinition/></endEvent>`;
    if (kind !== 'boundary') return `<${tags[kind]} id="n${n}"/>`;
    return `<boundaryEvent id="n${n}" attachedToRef="n${flows.find(([, to]) => to === n)![0]}"><errorEventDefinition/></boundaryEvent>`;
  });
  const edges = flows.map(([from, to], f) =>
    kinds[to] === 'boundary' ? '' : `<sequenceFlow id="f${f}" sourceRef="n${from}" targetRef="n${to}"/>`,
  );
  return [...nodes, ...edges].join('\n');
}

/** A marking is a sorted list of flows; -1 leads to the start. `next` is absent where a flow would get a second token. */
function movesOf({ kinds, flows }: Sketch, marking: number[]) {
  const target = (flow: number) => (flow < 0 ? 0 : flows[flow]![1]);
  const where = (side: 0 | 1, node: number) => flows.flatMap((flow, f) => (flow[side] === node ? [f] : []));
  const reaches = (token: number, goals: number[], avoiding: number) => {
    const seen = new Set([token]);
    for (const flow of seen) if (target(flow) !== avoiding) for (const next of where(0, target(flow))) seen.add(next);
    return goals.some((goal) => seen.has(goal));
  };
  return [...new Set(marking.map(target))].flatMap((node) => {
    const kind = kinds[node]!;
    const filled = marking.filter((flow) => target(flow) === node);
    const empty = where(1, node).filter((flow) => !filled.includes(flow));
    if (kind === 'and' && empty.length > 0) return [];
    if (kind === 'or' && marking.some((token) => reaches(token, empty, node) && !reaches(token, filled, node))) return [];
    const outputs = where(0, node);
    if (kind === 'terminate' || (kind === 'xor' && outputs.length === 1 && kinds[target(outputs[0]!)] === 'terminate')) {
      return [{ node, next: [] as number[] | undefined }];
    }
    const escapes = outputs.filter((flow) => kinds[target(flow)] === 'boundary');
    let choices = [outputs.filter((flow) => !escapes.includes(flow)), ...escapes.map((flow) => [flow])];
    if (kind === 'xor') choices = outputs.map((flow) => [flow]);
    if (kind === 'or') choices = outputs.reduce<number[][]>((sets, flow) => [...sets, ...sets.map((set) => [...set, flow])], [[]]).slice(1);
    return (kind === 'and' || kind === 'or' ? [filled] : filled.map((flow) => [flow])).flatMap((taken) =>
      choices.map((given) => {
        const next = [...marking.filter((flow) => !taken.includes(flow)), ...given].sort((a, b) => a - b);
        return { node, next: new Set(next).size === next.length ? next : undefined };
      }),
    );
  });
}

/** Nothing, if there are too many markings. Lengths are those of the shortest paths. */
export function bruteForce(sketch: Sketch) {
  const states = new Map([['-1', { marking: [-1], depth: 0, before: [] as string[] }]]);
  const fired = new Set<number>();
  const deadlocks = new Map<number, number>();
  const doubled = new Map<number, number>();
  const settled = new Set<string>();
  for (const [key, { marking, depth }] of states) {
    if (states.size > 1000) return undefined;
    const moves = movesOf(sketch, marking);
    if (moves.length === 0) settled.add(key);
    if (moves.length === 0)
      for (const flow of marking) if (!deadlocks.has(sketch.flows[flow]![1])) deadlocks.set(sketch.flows[flow]![1], depth);
    for (const { node, next } of moves) {
      fired.add(node);
      if (sketch.kinds[node] === 'xor' && next?.length === 0) for (const [from, to] of sketch.flows) if (from === node) fired.add(to);
      if (!next) {
        settled.add(key);
        if (!doubled.has(node)) doubled.set(node, depth + 1);
        continue;
      }
      if (!states.has(next.join())) states.set(next.join(), { marking: next, depth: depth + 1, before: [] });
      states.get(next.join())!.before.push(key);
    }
  }
  for (const key of settled) for (const earlier of states.get(key)!.before) settled.add(earlier);
  return {
    deadlocks,
    doubled,
    endless: settled.size < states.size,
    dead: sketch.kinds.flatMap((_, node) => (fired.has(node) ? [] : [node])),
  };
}

/** Runs the nodes in order, in every way possible, and says how that can end. */
export function replay(sketch: Sketch, path: number[]) {
  let markings = [[-1]];
  let doubles = false;
  for (const step of path) {
    const moves = markings.flatMap((marking) => movesOf(sketch, marking)).filter(({ node }) => node === step);
    doubles = moves.some(({ next }) => !next);
    markings = [...new Map(moves.flatMap(({ next }) => (next ? [[next.join(), next] as const] : []))).values()];
  }
  return {
    runs: markings.length > 0,
    doubles,
    sticks: markings.some((marking) => marking.length > 0 && movesOf(sketch, marking).length === 0),
  };
}
