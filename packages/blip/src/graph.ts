/** Everything that `next` leads to from `starts`, those included. */
export function reachable<Node>(starts: Iterable<Node>, next: (node: Node) => Iterable<Node>): Set<Node> {
  const found = new Set(starts);
  for (const node of found) for (const successor of next(node)) found.add(successor);
  return found;
}

/** Turns a successor function around. */
export function predecessors<Node>(nodes: Iterable<Node>, next: (node: Node) => Iterable<Node>): (node: Node) => Node[] {
  const before = new Map<Node, Node[]>();
  for (const node of nodes) for (const successor of next(node)) append(before, successor, node);
  return (node) => before.get(node) ?? [];
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/**
 * Tarjan's strongly connected components, each after all that it leads to, without recursion.
 * Before a component is given out, `extend` may name more successors for its first node; the search then goes on with them.
 */
export function* components<Node>(
  starts: Iterable<Node>,
  next: (node: Node) => Iterable<Node>,
  extend?: (component: Node[]) => Iterable<Node> | undefined,
): Generator<Node[]> {
  const order = new Map<Node, number>();
  const stack: Node[] = [];
  const frames: { index: number; low: number; rest: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    const index = stack.push(node) - 1;
    order.set(node, index);
    frames.push({ index, low: index, rest: next(node)[Symbol.iterator]() });
  };
  for (const start of starts) {
    if (!order.has(start)) enter(start);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const step = frame.rest.next();
      if (!step.done) {
        const seen = order.get(step.value);
        if (seen === undefined) enter(step.value);
        else frame.low = Math.min(frame.low, seen);
        continue;
      }
      if (frame.low === frame.index) {
        const component = stack.slice(frame.index);
        const more = extend?.(component);
        if (more) {
          frame.rest = more[Symbol.iterator]();
          continue;
        }
        stack.length = frame.index;
        for (const node of component) order.set(node, Infinity);
        yield component;
      }
      frames.pop();
      const parent = frames.at(-1);
      if (parent) parent.low = Math.min(parent.low, frame.low);
    }
  }
}
