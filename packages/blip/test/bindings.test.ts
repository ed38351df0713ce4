import { Diagnostics } from '@modelwright/core';
import { expect, test } from 'vitest';
import { checkProcesses } from '../src/index.ts';
import { blip, body, check, diagram, summarise, writeFiles } from './support.ts';

const nodes = 'start:S user:Review xor:G script:Pay xor:M end:E';
const flows = 'S>Review>G>Pay>M>E G>M';
const drawn = diagram(body(nodes, flows, { G: 'default="G_M"' }));
const steps = `usertask Review for Review
scripttask Pay for Pay function pay
exclusivesplitgateway Decide for G {
case Yes for G_Pay when approved
default No for G_M
}`;
const edited = (from: string | RegExp, to: string) => check({ 'p.blip': blip(steps).replace(from, to), 'p.bpmn': drawn });

test('a process that fits its diagram has one note: that there is no application', async () => {
  const { all } = await check({ 'p.blip': blip(steps) + blip(steps, 'bpmn P', 'Q'), 'p.bpmn': drawn });
  expect(all.map(({ code, severity }) => [code, severity])).toEqual([['blip/not-checked', 'info']]);
});

test.each([
  ['bpmn P', 'bpmn Q', ['blip/unknown-process p.blip:2:16'], "Did you mean 'P'?"],
  ['for Review', 'for Reveiw', ['blip/unknown-element p.blip:3:21', 'blip/unbound p.bpmn:4:1'], "Did you mean 'Review'?"],
  ['usertask', 'persisttask', ['blip/wrong-kind p.blip:3:24'], "Use 'usertask'"],
  ['usertask Review for Review', 'usertask Review for Review usertask F for S_Review', ['blip/wrong-kind p.blip:3:43'], 'sequence flow'],
  ['usertask Review for Review', '', ['blip/unbound p.bpmn:4:1'], 'usertask Review for Review'],
  [/exclusive[^}]*\}/, '', ['blip/unbound p.bpmn:5:1'], 'default GM for G_M'],
  ['scripttask', 'usertask Again for Review scripttask', ['blip/bound-twice p.blip:4:20'], 'p.blip:3'],
  ['default No', 'case Twice for G_Pay when x default No', ['blip/bound-twice p.blip:7:16'], 'p.blip:6'],
  ['for G_Pay', 'for Pay_M', ['blip/flow-without-case p.blip:5:23', 'blip/foreign-flow p.blip:6:14'], 'G_Pay, G_M'],
  ['for G_Pay', 'for G_Pai', ['blip/flow-without-case p.blip:5:23', 'blip/unknown-element p.blip:6:14'], "Did you mean 'G_Pay'?"],
  ['case Yes for G_Pay when approved', '', ['blip/flow-without-case p.blip:5:23'], 'for G_Pay when'],
  [/(case.*)\n(default.*)/, '$2\n$1', ['blip/default-not-last p.blip:6:1'], 'last'],
  [/G_Pay(.*\n.*)G_M/, 'G_M$1G_Pay', ['blip/default-mismatch p.blip:7:16'], "'G_M'"],
  ['default No for G_M', 'case No for G_M when refused', ['blip/default-mismatch p.blip:7:13'], 'a case'],
  ['for G_M', 'for G_M when x', ['blip/misplaced-option p.blip:7:25'], "'when'"],
  [' when approved', '', ['blip/missing-option p.blip:6:6'], 'when <function>'],
  [' function pay', '', ['blip/missing-option p.blip:4:12'], 'function <name>'],
  ['function pay', 'function pay function pay', ['blip/repeated-option p.blip:4:37'], 'twice'],
  ['for Review', 'for Review ends token path', ['blip/misplaced-option p.blip:3:28'], 'usertask'],
  ['usertask Review', 'usertask Pay', ['blip/duplicate-name p.blip:4:12'], 'p.blip:3'],
  ['bpmn P', '', ['blip/missing-option p.blip:2:9'], 'bpmn'],
  ['usertask', 'userTask', ['syntax/unexpected p.blip:3:1'], "Expected 'usertask'"],
  ['package test {', '', ['syntax/unexpected p.blip:2:1'], 'package <name>'],
  ['Review for', 'Review', ['syntax/unexpected p.blip:3:17'], "'for'"],
])('%s → %s', async (from, to, expected, words) => {
  const { found, messages } = await edited(from, to);
  expect(found).toEqual(expected.map((each) => `error ${each}`));
  expect(messages.join('\n')).toContain(words);
});

test('an exclusive split needs a default even where the diagram has none', async () => {
  const { found } = await check({
    'p.blip': blip(steps.replace(/default (.*)/, 'case $1 when no')),
    'p.bpmn': diagram(body(nodes, flows)),
  });
  expect(found).toEqual(['error blip/missing-default p.blip:5:23']);
});

test('a redrawn element is recognised by its label', async () => {
  const redrawn = diagram(body('start:S user:A_1x user:A_2y end:E', 'S>A_1x>A_2y>E', { A_2y: 'name="Check stock"' }));
  const { messages } = await check({ 'p.blip': blip('usertask CheckStock for UserTask_7'), 'p.bpmn': redrawn });
  expect(messages[0]).toContain("Did you mean 'A_2y'?");
});

test('files as Xtext users have them: headers, imports, empty packages, any order, keywords and odd ids as names', async () => {
  const text = `/** header */ import ns a.b.* import static extension c.D; package empty.one
    package a.^process.b { // note
      process P logging bpmn defaultPackage.P icon chart-pie image "x.png" describedBy “Prüfung” workload using dto a.b.OrderDto {
        usertask case for default onexit run onentry path
        usertask B for sid-1.2-ü
        usertask C for "7 up"
      } }`;
  const odd = diagram(
    body('start:S user:default user:sid-1.2-ü user:X end:E', 'S>default>sid-1.2-ü>X>E').replaceAll('"X"', '"7 up"'),
    'defaultPackage.P',
  );
  const { found, processes } = await check({ 'p.blip': text, 'deep/other.bpmn2': odd });
  expect(found).toEqual([]);
  expect(processes[0]).toMatchObject({ package: 'a.process.b', description: 'Prüfung', icon: 'chart-pie', image: 'x.png', logging: true });
  expect(processes[0]!.nodes[1]).toMatchObject({ name: 'case', onEntry: { name: 'path' }, onExit: { name: 'run' } });
});

test('of two processes with one id, the file can be named', async () => {
  const files = { 'a.bpmn': drawn, 'b.bpmn': drawn };
  expect((await check({ ...files, 'p.blip': blip(steps) })).found).toEqual(['error blip/ambiguous-process p.blip:2:16']);
  expect((await check({ ...files, 'p.blip': blip(steps, 'bpmn P (b.bpmn)') })).found).toEqual([]);
  expect((await check({ ...files, 'a.blip': blip(steps) })).found).toEqual([]);
});

test('a .blip checked alone hears only of the nearby files that it needs', async () => {
  const alone = async (own: string) => {
    const [path, ...nearby] = writeFiles({ 'p.blip': blip(steps), 'p.bpmn': own, 'q.bpmn': '<broken', 'q.blip': 'broken' });
    const diagnostics = new Diagnostics();
    await checkProcesses({ paths: [path!], nearby }, diagnostics);
    return summarise(diagnostics).found;
  };
  expect(await alone(drawn)).toEqual([]);
  expect(await alone(drawn.replace('</process>', ''))).toEqual(['error bpmn/broken-xml p.bpmn:16:1']);
});

const caller = (id: string, callee: string, guarded = false) => ({
  [`${id}.bpmn`]: diagram(
    guarded
      ? body('start:S call:C end:E xor:G', 'S>G>C>E G>E', { C: `calledElement="${callee}"` })
      : body('start:S call:C end:E', 'S>C>E', { C: `calledElement="${callee}"` }),
    id,
  ),
  [`${id}.blip`]: blip(
    `callActivity C for C ${guarded ? 'exclusivesplitgateway G for G { case A for G_C when a default B for G_E }' : ''}`,
    `bpmn ${id}`,
    id,
  ),
});

test('calls', async () => {
  const ship = (inside: string) => ({ 'Ship.bpmn': diagram(inside, 'Ship'), 'Ship.blip': blip('', 'bpmn Ship', 'Ship') });
  const plain = ship(body('start:S end:E', 'S>E'));
  expect((await check({ ...caller('A', 'defaultPackage.Ship'), ...plain })).processes[0]!.nodes[1]).toMatchObject({
    kind: 'call',
    process: 'Ship',
  });
  const unknown = await check({ ...caller('A', 'Shop'), ...plain });
  expect([unknown.found, unknown.messages[0]]).toEqual([
    ['error blip/unknown-called-process A.bpmn:4:1'],
    expect.stringContaining("'Ship'?"),
  ]);
  expect((await check({ ...caller('A', 'Ship'), 'Ship.bpmn': plain['Ship.bpmn'] })).messages).toEqual([
    expect.stringContaining('no .blip binds'),
  ]);
  expect((await check({ ...caller('A', 'Ship'), ...ship(body('start:S end:E end:F', 'S>E S>F')) })).found).toEqual([
    'error blip/called-end-events Ship.bpmn:5:1',
  ]);
});

test('recursion is an error only where no path avoids it', async () => {
  expect((await check(caller('A', 'A'))).found).toEqual(['error blip/endless-recursion A.blip:3:14']);
  expect((await check({ ...caller('A', 'B'), ...caller('B', 'A'), ...caller('Z', 'A') })).messages).toEqual([
    expect.stringContaining('A → B → A'),
  ]);
  expect((await check({ ...caller('A', 'B'), ...caller('B', 'A', true) })).found).toEqual([]);
});
