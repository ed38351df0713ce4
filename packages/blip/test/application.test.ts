import { primitive, signatureKey, SourceFile, type Application, type Type } from '@modelwright/core';
import { expect, test } from 'vitest';
import { parseTimer } from '../src/lowering/timers.ts';
import { blip, body, check, diagram, timer } from './support.ts';

const entity = (name: string): Type => ({ kind: 'entity', name });
const inFile = (module: string) => new SourceFile(`${module}.app`, '').span(0);
const fn = (name: string, parameters: Type[], result: Type = { kind: 'void' }, module = 'orders') => {
  return { name, key: signatureKey(name, parameters), parameters: parameters.map((type) => ({ type })), result, span: inFile(module) };
};
const application = {
  entities: [
    { name: 'Document', properties: [], functions: [fn('archive', [])] },
    {
      name: 'Order',
      parent: 'Document',
      properties: [{ name: 'lines', type: { kind: 'list', element: entity('Line') } }],
      functions: [fn('isLarge', [], primitive('Bool'))],
    },
    { name: 'Line', properties: [], functions: [] },
    { name: 'Shelf', properties: [], functions: [] },
  ].map((each) => ({ ...each, span: inFile('data') })),
  functions: [
    fn('ship', [entity('Document')]),
    fn('ship', [entity('Order')]),
    fn('stock', [entity('Shelf')]),
    fn('mail', [entity('Order')], undefined, 'post'),
  ],
  templates: [],
  services: [],
} as unknown as Application;

const drawn = diagram(body('start:S user:A xor:G service:B end:E', 'S>A>G>B>E G>E'));
const text = blip(
  `usertask A for A operatesOn LineDto onexit archive
servicetask B for B run asynchron 30 secsTimeout as function ship onexit post.mail
exclusivesplitgateway G for G { case Large for G_B when isLarge default Small for G_E }`,
  'workload using dto shop.OrderDto functiongroup orders bpmn P',
);

test('names resolve to the entities and functions of the application', async () => {
  const { all, processes } = await check({ 'p.bpmn': drawn, 'p.blip': text }, application);
  expect(all).toEqual([]);
  expect(processes[0]).toMatchObject({
    workload: 'Order',
    nodes: [
      { kind: 'start', outgoing: ['S_A'] },
      { kind: 'userTask', operatesOn: { path: ['lines'] }, onExit: { kind: 'method', entity: 'Document', key: 'archive()' } },
      { kind: 'exclusiveSplit', cases: [{ name: 'Large', flow: 'G_B', when: { key: 'isLarge()' } }], defaultFlow: 'G_E' },
      { run: { mode: 'asynchron', timeoutSeconds: 30, target: { kind: 'global', key: 'ship(Order)' } }, onExit: { key: 'mail(Order)' } },
      { kind: 'end', result: { kind: 'token' } },
    ],
  });
});

test.each([
  ['OrderDto', 'OderDto', 'error blip/unknown-entity p.blip:2:30', "'Order'?"],
  ['orders', 'order', 'error blip/unknown-group p.blip:2:58', "'orders'?"],
  ['archive', 'archiv', 'error blip/unknown-function p.blip:3:44', "'archive'?"],
  ['archive', 'stock', 'error blip/function-type p.blip:3:44', 'stock(Shelf)'],
  ['isLarge', 'archive', 'error blip/function-type p.blip:5:57', ': Bool'],
  ['post.mail', 'mail', 'error blip/function-outside-group p.blip:4:74', 'post.mail'],
  ['LineDto', 'Shelf', 'error blip/not-in-workload p.blip:3:29', "'Shelf'"],
  ['archive', 'isLarge', 'warning blip/unused-result p.blip:3:44', 'not used'],
  ['30', '0', 'error blip/invalid-timeout p.blip:4:35', 'at least 1'],
])('%s → %s', async (from, to, expected, words) => {
  const { found, messages } = await check({ 'p.bpmn': drawn, 'p.blip': text.replace(from, to) }, application);
  expect([found, messages[0]]).toEqual([[expected], expect.stringContaining(words)]);
});

test('the model has triggers, sub-processes, lanes and coordinates', async () => {
  const lanes =
    '<laneSet><lane id="L"><childLaneSet><lane id="K" name="Clerks"><flowNodeRef> U </flowNodeRef></lane></childLaneSet></lane></laneSet>';
  const inside = body('start:S sub:U boundary:T boundary:X end:E', 'S>U>E T>E X>E', {
    S: '<messageEventDefinition messageRef="M"/>',
    U: `|${body('start:V end:W', 'V>W', { W: '<errorEventDefinition errorRef="R"/>' })}`,
    T: `attachedToRef="U" cancelActivity="0"|${timer('Cycle', 'R3/PT1H')}`,
    X: 'attachedToRef="U"|<errorEventDefinition/>',
  });
  const after = `<message id="M" name="ordered"/><error id="R" errorCode="E42"/>
    <BPMNDiagram xmlns="http://www.omg.org/spec/BPMN/20100524/DI" xmlns:c="http://www.omg.org/spec/DD/20100524/DC" xmlns:i="http://www.omg.org/spec/DD/20100524/DI">
    <BPMNPlane><BPMNShape bpmnElement="U" isExpanded="true"><c:Bounds x="1" y="2" width="3.5" height="4"/></BPMNShape>
    <BPMNEdge bpmnElement="S_U"><i:waypoint x="5" y="6"/><i:waypoint x="7" y="0"/></BPMNEdge></BPMNPlane></BPMNDiagram>`;
  const { found, processes } = await check({ 'p.bpmn': diagram(lanes + inside, 'P', after), 'p.blip': blip('') });
  expect(found).toEqual([]);
  expect(processes[0]!.flows[0]!.waypoints).toEqual([
    { x: 5, y: 6 },
    { x: 7, y: 0 },
  ]);
  expect(processes[0]).toMatchObject({
    lanes: [{ id: 'L' }, { id: 'K', label: 'Clerks', parent: 'L' }],
    nodes: [
      { trigger: { kind: 'message', name: 'ordered' } },
      {
        lane: 'K',
        expanded: true,
        bounds: { x: 1, y: 2, width: 3.5, height: 4 },
        nodes: [{ lane: 'K' }, { result: { kind: 'error', code: 'E42' } }],
      },
      { attachedTo: 'U', interrupting: false, trigger: { timer: { kind: 'cycle', times: 3, every: { milliseconds: 3_600_000 } } } },
      { interrupting: true, trigger: { kind: 'error', code: undefined } },
      { kind: 'end' },
    ],
  });
});

test('timers', () => {
  const after = (text: string) => parseTimer({ kind: 'duration', text });
  expect(after('P1Y2M1W3DT1M0,5S')).toEqual({ kind: 'duration', after: { months: 14, days: 10, milliseconds: 60_500 } });
  expect(after('1d 2m500ms')).toEqual({ kind: 'duration', after: { months: 0, days: 1, milliseconds: 120_500 } });
  expect(['P', 'PT', 'P1H', 'P99999Y', '${delay}'].map(after).filter(Boolean)).toEqual([]);
  expect(parseTimer({ kind: 'cycle', text: 'R/2030-01-01T08:00Z/P1D' })).toMatchObject({ from: '2030-01-01T08:00Z', times: undefined });
  expect(parseTimer({ kind: 'cycle', text: 'R/PT0S' })).toBeUndefined();
  expect(parseTimer({ kind: 'date', text: '2030-02-30T08:00:00Z' })).toBeUndefined();
});
