import fc from 'fast-check';
import type { Kind, Sketch } from './brute-force.ts';

/** Nested blocks, which are sound, and then up to four slips of the kind that people make, which may or may not be. */
export const sketches = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat(9999)))).map((numbers): Sketch => {
  const pick = (count: number) => (numbers.next().value as number) % count;
  const sketch: Sketch = { kinds: ['start'], flows: [] };
  const { kinds, flows } = sketch;
  const gateways: Kind[] = pick(3) === 0 ? ['xor', 'and', 'or'] : ['xor', 'and'];
  const add = (kind: Kind, ...sources: number[]) => {
    for (const source of sources) flows.push([source, kinds.length]);
    return kinds.push(kind) - 1;
  };
  const block = (from: number, depth: number): number => {
    const shape = depth === 0 ? 0 : pick(7);
    if (shape === 0) return add('task', from);
    if (shape <= 2) return block(block(from, depth - 1), depth - 1);
    if (shape === 3) {
      const head = add('xor', from);
      const exit = add('xor', block(head, depth - 1));
      flows.push([pick(2) ? exit : add('task', exit), head]);
      return exit;
    }
    const kind = gateways[pick(gateways.length)]!;
    const split = add(kind, from);
    return add(kind, ...Array.from({ length: pick(4) ? 2 : 3 }, () => (pick(6) ? block(split, depth - 1) : split)));
  };
  add('end', block(0, 2 + pick(2)));

  const among = (...wanted: Kind[]) => {
    const nodes = kinds.flatMap((kind, node) => (wanted.includes(kind) ? [node] : []));
    return nodes[pick(nodes.length)];
  };
  const anyTarget = () => (pick(3) ? among('task', 'end', ...gateways)! : add(pick(2) ? 'end' : 'terminate'));
  for (let slips = pick(5); slips > 0; slips--) {
    const [slip, gateway, task, flow] = [pick(5), among(...gateways), among('task'), flows[pick(flows.length)]!];
    if (slip === 0 && gateway) kinds[gateway] = gateways[pick(gateways.length)]!;
    if (slip === 1 && kinds[flow[1]] !== 'boundary') flow[1] = anyTarget();
    if (slip === 2) flows.push([among('task', ...gateways) ?? 0, anyTarget()]);
    if (slip === 3 && task) flows.push([add('boundary', task), anyTarget()]);
    if (slip === 4 && gateway) flows.push([add('task', gateway), anyTarget()]);
  }
  return sketch;
});
