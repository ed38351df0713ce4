import { Diagnostics } from '@modelwright/core';
import { expect, test } from 'vitest';
import { checkDiagrams, readDiagram, scaffold } from '../src/bpmn/index.ts';
import { blip, body, check, diagram, summarise, timer, writeFiles } from './support.ts';

async function lone(inside: string) {
  const diagnostics = new Diagnostics();
  await checkDiagrams(writeFiles({ 'p.bpmn': diagram(inside) }), diagnostics);
  return summarise(diagnostics);
}

/** Binds the diagram with its own scaffold. */
async function bound(inside: string) {
  const [path] = writeFiles({ 'p.bpmn': diagram(inside) });
  return check({ 'p.blip': scaffold((await readDiagram(path!, new Diagnostics()))!), 'p.bpmn': diagram(inside) });
}

const short = ({ found }: { found: string[] }) => found.map((each) => each.replace(/ p\.bpmn:(\d+):\d+/, ' $1'));
const terminate = '<terminateEventDefinition/>';

test.each([
  ['two starts', body('start:S start:T end:E', 'S>E T>E'), ['error blip/start-events 4']],
  ['no events', body('user:A', ''), ['error blip/start-events 2', 'error blip/no-end-event 2']],
  ['a mixed gateway', body('start:S xor:G user:A end:E', 'S>G>A>G>E'), ['error blip/mixed-gateway 4']],
  ['an inclusive join', body('start:S or:G user:A or:J end:E', 'S>G>A>J>E G>J'), ['error blip/inclusive-join 6']],
  ['branches that meet unjoined', body('start:S and:G user:A end:E', 'S>G>A>E G>E'), ['error blip/unpaired-split 4']],
  ['branches that end apart', body('start:S and:G end:E end:F', 'S>G>E G>F'), ['warning blip/unpaired-split 4']],
  ['a manual task', body('start:S manualTask:A end:E', 'S>A>E'), ['error blip/unsupported-element 4']],
  ['a marker', body('start:S user:A end:E', 'S>A>E', { A: '<multiInstanceLoopCharacteristics/>' }), ['error blip/unsupported-element 4']],
  ['an escalation', body('start:S end:E', 'S>E', { E: '<escalationEventDefinition/>' }), ['error blip/unsupported-element 4']],
  [
    'a condition on a plain flow',
    body('start:S user:A end:E', 'S>A>E', { A_E: '<conditionExpression/>' }),
    ['error blip/unsupported-element 7'],
  ],
  ['a time in words', body('start:S catch:T end:E', 'S>T>E', { T: timer('Duration', 'a week') }), ['error blip/invalid-timer 4']],
  ['a nameless message', body('start:S catch:M end:E', 'S>M>E', { M: '<messageEventDefinition/>' }), ['error blip/unnamed-trigger 4']],
])('%s: valid alone, but not when bound', async (_, inside, expected) => {
  expect(short(await lone(inside))).toEqual([]);
  expect(short(await bound(inside))).toEqual(expected);
});

test.each([
  ['deadlock 7', body('start:S xor:G user:A user:B and:J end:E', 'S>G>A>J>E G>B>J'), 'Path: S → G → A → J.'],
  ['missing-synchronisation 6', body('start:S and:G user:A xor:J end:E', 'S>G>A>J>E G>J'), 'two tokens can leave'],
  ['endless-loop 5', body('start:S xor:G xor:M user:A end:E', 'S>G>M>A>M G>E'), 'Path: S → G → M → A → M.'],
  ['dead-element 5', body('start:S end:E user:A user:B', 'S>E A>B>E'), '1 more'],
  ['dead-end 5', body('start:S xor:G user:A end:E', 'S>G>A G>E'), 'No flow leaves'],
  ['misplaced-flow 7', body('start:S end:E end:F', 'S>E>F'), 'leaves the end event'],
  ['unknown-element 4', body('start:S userTsk:A end:E', 'S>E'), '<userTsk>'],
  ['deadlock 7', body('start:S sub:U end:E', 'S>U>E', { U: `|${body('start:T xor:G user:A and:J end:F', 'T>G>A>J>F G>J')}` }), 'T → G → J'],
])('%s is a warning alone and an error when bound', async (fault, inside, words) => {
  const alone = await lone(inside);
  expect(short(alone)).toContain(`warning bpmn/${fault}`);
  expect(alone.messages.join('\n')).toContain(words);
  expect(short(await bound(inside))).toContain(`error bpmn/${fault}`);
});

test('a join without a split of its kind is unpaired', async () => {
  expect(short(await bound(body('start:S xor:G user:A and:J end:E', 'S>G>A>J>E G>J')))).toContain('error blip/unpaired-join 6');
});

test('a flow to nowhere is reported, and nothing is concluded from it', async () => {
  expect(short(await lone(body('start:S end:E', 'S>Gone')))).toEqual(['warning bpmn/not-decided 2', 'warning bpmn/broken-reference 5']);
});

const reminder = `attachedToRef="A" cancelActivity="false"|${timer('Cycle', 'R/PT1H')}`;
test.each([
  ['a reminder in a loop', body('start:S user:A xor:G end:E boundary:T user:R end:F', 'S>A>G>E G>A T>R>F', { T: reminder })],
  ['a race to terminate', body('start:S and:G user:A xor:M end:E', 'S>G>A>M>E G>M', { E: terminate })],
  ['a branch that terminates', body('start:S and:F xor:G and:J end:E end:T', 'S>F>G>J>E F>J G>T', { T: terminate })],
  [
    'links',
    body('start:S throw:A catch:B end:E', 'S>A B>E', { A: '<linkEventDefinition name="x"/>', B: '<linkEventDefinition name="x"/>' }),
  ],
  [
    'a loop that a timer cancels',
    body('start:S sub:U end:E boundary:T', 'S>U>E T>E', {
      U: `|${body('start:V user:A user:B', 'V>A>B>A')}`,
      T: `attachedToRef="U"|${timer('Duration', 'P1D')}`,
    }),
  ],
  [
    'compensation',
    body('start:S user:A end:E boundary:C user:Undo', 'S>A>E', {
      C: 'attachedToRef="A"|<compensateEventDefinition/>',
      Undo: 'isForCompensation="true"',
    }),
  ],
])('no false alarm for %s', async (_, inside) => {
  expect(short(await lone(inside))).toEqual([]);
});

test('bindings change the game: a terminating end frees a join, and cases without tests all hold', async () => {
  const leaving = diagram(body('start:S and:F xor:G and:J end:E end:T', 'S>F>G>J>E F>J G>T'));
  const gateway = 'exclusivesplitgateway G for G { case A for G_J when a default B for G_T }';
  expect(short(await check({ 'p.bpmn': leaving, 'p.blip': blip(`${gateway} endevent T for T ends token path`) }))).toEqual([
    'error bpmn/deadlock 6',
  ]);
  expect(short(await check({ 'p.bpmn': leaving, 'p.blip': blip(`${gateway} endevent T for T terminates process`) }))).toEqual([]);
  const inclusive = diagram(body('start:S or:G user:A and:J end:E', 'S>G>A>J>E G>J'));
  const cases = (test: string) => blip(`usertask A for A inclusivesplitgateway G for G { case A for G_A ${test} case B for G_J }`);
  expect(short(await check({ 'p.bpmn': inclusive, 'p.blip': cases('') }))).toEqual([]);
  expect(short(await check({ 'p.bpmn': inclusive, 'p.blip': cases('when a') }))).toEqual(['error bpmn/deadlock 6']);
});

const thirty = (text: string) => Array.from({ length: 30 }, (_, index) => text.replaceAll('#', String(index))).join(' ');

test('thirty concurrent branches are decided, however they are drawn', async () => {
  const inLoop = (nodes: string, flows: string, split = 'and', extras = {}) =>
    body(`start:S xor:M ${split}:F ${split}:J xor:L end:E ${thirty(nodes)}`, `S>M>F J>L>E L>M ${thirty(flows)}`, extras);
  const terminating = Object.fromEntries(
    thirty('T#')
      .split(' ')
      .map((id) => [id, terminate]),
  );
  expect(short(await lone(inLoop('user:A#', 'F>A#>J', 'or')))).toEqual([]);
  expect(short(await lone(inLoop('xor:G# xor:H# user:A# xor:K#', 'F>G#>H#>K#>J G#>A#>K# H#>A#')))).toEqual([]);
  expect(short(await lone(inLoop('xor:G# user:A# end:T#', 'F>G#>J G#>A#>T#', 'and', terminating)))).toEqual([]);
  expect(short(await lone(inLoop('xor:G# end:T#', 'F>G#>J G#>T#')))).toEqual(['warning bpmn/deadlock 6']);
});

test('past the bound, the verdict is "not decided"', async () => {
  const { found, messages } = await lone(body(`start:S or:F or:J end:E ${thirty('xor:G# end:T#')}`, `S>F J>E ${thirty('F>G#>J G#>T#')}`));
  expect([found, messages[0]]).toEqual([['warning bpmn/not-decided p.bpmn:2:1'], expect.stringContaining('100,000 moves')]);
});

test('a scaffold binds awkward ids and labels', async () => {
  const labels = { A: 'name="Prüfung &quot;*/&#10;2"', '9': 'name="Prüfung 2"', B: 'name="审核"' };
  const { found, processes } = await bound(
    body('start:S user:A script:9 or:for service:B task:C end:E end:F', 'S>A>9>for>B>E for>C>F', labels),
  );
  expect(found).toEqual([]);
  expect(processes[0]!.nodes.map(({ name }) => name)).toEqual(['Start', 'Pruefung2', 'Pruefung22', 'For', 'B', 'C', 'End', 'End2']);
});
