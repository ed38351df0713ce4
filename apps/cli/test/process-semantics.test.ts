import { beforeAll, expect, test } from 'vitest';
import { modelwright, project } from './support/cli.ts';
import { body, error, item, message, on, processFiles, signal, timer } from './support/processes.ts';

interface Sample {
  files: Record<string, string>;
  /** A test block, in which `i` is a new Item. */
  run: string;
}

const state = (name: string, expected: string) => `assert(processState("${name}", i) == "${expected}");`;

const samples: Record<string, Sample> = {
  hooksRunInOrder: {
    files: processFiles(
      'Hooks',
      body('start:S user:U script:P end:E', 'S>U>P>E'),
      'startevent S! onexit a  usertask U! onentry b onexit c  persisttask P!  endevent E! onentry d',
    ),
    run: `startHooks(i); assert(i.trace == "ab"); assert(openTasks(i) == ["U"]); ${state('Hooks', 'running')}
      completeTask("U", i); assert(i.trace == "abcd"); assert(openTasks(i).length == 0); ${state('Hooks', 'completed')}`,
  },
  exclusiveSplitTakesTheFirstCase: {
    files: processFiles(
      'Choice',
      body('start:S xor:X script:A script:B script:C end:E', 'S>X>A>E X>B>E X>C>E'),
      `exclusivesplitgateway X! { case Big for X_A when isBig case Odd for X_B when isOdd default Else for X_C }
       scripttask A! function a  scripttask B! function b  scripttask C! function c`,
    ),
    run: 'for (n in [11, 3, 2]) { i.amount := n; startChoice(i); } assert(i.trace == "abc");',
  },
  inclusiveSplitTakesAllCases: {
    files: processFiles(
      'Several',
      body('start:S or:X script:A script:B script:C end:E', 'S>X>A>E X>B>E X>C>E'),
      `inclusivesplitgateway X! { case Big for X_A when isBig case Odd for X_B when isOdd default Else for X_C }
       scripttask A! function a  scripttask B! function b  scripttask C! function c`,
    ),
    run: `for (n in [11, 12, 2]) { i.amount := n; startSeveral(i); } assert(i.trace == "abac"); ${state('Several', 'completed')}`,
  },
  joinWaitsAndLoopRepeats: {
    files: processFiles(
      'Rounds',
      body('start:S xor:M and:F user:L user:R and:J script:N xor:X end:E', 'S>M>F>L>J>N>X>E F>R>J X>M'),
      'usertask L! usertask R! scripttask N! function count exclusivesplitgateway X! { case Again for X_M when isOdd default Done for X_E }',
    ),
    run: `startRounds(i); completeTask("R", i); assert(i.amount == 0); completeTask("L", i); assert(i.amount == 1);
      completeTask("L", i); completeTask("R", i); assert(i.amount == 2); ${state('Rounds', 'completed')}`,
  },
  terminateWithdrawsOtherBranches: {
    files: processFiles(
      'Race',
      body('start:S and:F user:L user:R user:T end:E end:K end:E2', 'S>F>L>E F>R>K F>T>E2'),
      'usertask L! usertask R! usertask T! endevent E! ends token path endevent K! terminates process',
    ),
    run: `startRace(i); completeTask("L", i); ${state('Race', 'running')} completeTask("R", i);
      assert(openTasks(i).length == 0); ${state('Race', 'terminated')}`,
  },
  serviceModes: {
    files: processFiles(
      'Services',
      body('start:S service:A service:B service:C script:D end:E', 'S>A>B>C>D>E'),
      `servicetask A! run synchron as function a  servicetask B! run asynchron 30 secsTimeout as function b
       servicetask C! run oneway as function c  scripttask D! function d`,
    ),
    run: `startServices(i); assert(i.trace == "abdc"); ${state('Services', 'completed')}`,
  },
  callActivityWorksOnAPart: {
    files: {
      ...processFiles('Outer', body('start:S call:C end:E', 'S>C>E', { C: 'calledElement="Inner"' }), 'callActivity C! onentry a onexit b'),
      ...processFiles('Inner', body('start:S user:Check end:E', 'S>Check>E'), 'usertask Check! onexit mark', 'workload using dto Part'),
    },
    run: `i.part := Part {}; startOuter(i); assert(i.trace == "a"); completeTask("Check", i.part);
      assert(i.part.note == "marked"); assert(i.trace == "ab"); ${state('Outer', 'completed')}`,
  },
  errorEndLeavesItsSubProcess: {
    files: processFiles(
      'Nested',
      body('start:S sub:B boundary:Caught script:A script:D end:E', 'S>B>A>E Caught>D>E', {
        B: body('start:S2 and:F user:L user:R end:E2 end:Fail', 'S2>F>L>E2 F>R>Fail', { Fail: error('Bad') }),
        Caught: on('B', error('Bad')),
      }),
      'usertask L! usertask R! scripttask A! function a scripttask D! function d',
    ),
    run: `startNested(i); completeTask("R", i); assert(i.trace == "d"); assert(openTasks(i).length == 0); ${state('Nested', 'completed')}`,
  },
  raisedErrorKeepsChangesAndACrashDoesNot: {
    files: processFiles(
      'Errors',
      body('start:S script:R boundary:Coded script:C boundary:Any script:A end:E', 'S>R>E Coded>C>E Any>A>E', {
        Coded: on('R', error('Bad')),
        Any: on('C', error()),
      }),
      'scripttask R! function refuse scripttask C! function crash scripttask A! function a',
    ),
    run: `startErrors(i); assert(i.trace == "!a"); ${state('Errors', 'completed')}`,
  },
  failingServiceBecomesAnIncident: {
    files: processFiles('Flaky', body('start:S service:C end:E', 'S>C>E'), 'servicetask C! run asynchron as function crash'),
    run: `startFlaky(i); ${state('Flaky', 'running')} advanceClock("PT1H"); ${state('Flaky', 'incident')} assert(i.trace == "");`,
  },
  timersFireAndInterrupt: {
    files: processFiles(
      'Timers',
      body('start:S catch:W user:U boundary:Nag boundary:Limit script:A script:B end:E end:E2', 'S>W>U>E Nag>A>E2 Limit>B>E', {
        W: timer('Duration', 'PT30M'),
        Nag: on('U', timer('Cycle', 'R3/PT1H'), false),
        Limit: on('U', timer('Duration', 'P1D')),
      }),
      'usertask U! scripttask A! function a scripttask B! function b',
    ),
    run: `startTimers(i); advanceClock("PT29M"); assert(openTasks(i).length == 0); advanceClock("PT1M"); assert(openTasks(i) == ["U"]);
      advanceClock("PT10H"); assert(i.trace == "aaa"); advanceClock("P1D"); assert(i.trace == "aaab"); ${state('Timers', 'completed')}
      var quick := Item {}; startTimers(quick); advanceClock("PT30M"); completeTask("U", quick); advanceClock("P2D"); assert(quick.trace == "");`,
  },
  messagesGoToOneAndSignalsToAll: {
    files: {
      ...processFiles(
        'Events',
        body('start:S catch:M script:A user:U boundary:Halt script:B end:E', 'S>M>A>U>E Halt>B>E', { M: message, Halt: on('U', signal) }),
        'usertask U! scripttask A! function a scripttask B! function b',
      ),
      ...processFiles('Unasked', body('start:S script:E1 end:E', 'S>E1>E', { S: message }), 'scripttask E1! function e'),
    },
    run: `var other := Item {}; startEvents(i); startEvents(other); sendMessage("Paid", i); assert(i.trace == "a"); assert(other.trace == "");
      sendMessage("Paid", other); sendSignal("Stop"); assert(i.trace == "ab"); assert(other.trace == "ab");
      sendMessage("Paid", i); assert(i.trace == "abe");`,
  },
  stepSendsAMessageToItsOwnInstance: {
    files: processFiles(
      'Echo',
      body('start:S script:T catch:M script:A end:E', 'S>T>M>A>E', { M: message }),
      'scripttask T! function tell scripttask A! function a',
    ),
    run: 'startEcho(i); assert(i.trace == "a");',
  },
  timerStartsAProcess: {
    files: processFiles(
      'Yearly',
      body('start:S script:A end:E', 'S>A>E', { S: timer('Cycle', 'R2/P1Y') }),
      'scripttask A! function makePart',
      '',
    ),
    run: 'advanceClock("P11M"); assert((from Part).length == 0); advanceClock("P5Y"); assert((from Part).length == 2);',
  },
  endlessLoopBecomesAnIncident: {
    files: processFiles(
      'Spin',
      body('start:S xor:M xor:X end:E', 'S>M>X>E X>M'),
      'exclusivesplitgateway X! { case Out for X_E when isBig default Again for X_M }',
    ),
    run: `startSpin(i); ${state('Spin', 'incident')}`,
  },
};

let output = '';
beforeAll(async () => {
  const tests = Object.entries(samples).map(([name, { run }]) => `test ${name} { var i := Item {}; ${run} }`);
  const functions = 'function tell(i: Item) { sendMessage("Paid", i); }\nfunction makePart() { Part {}.save(); }';
  const main = `application main\npage root {}\n${item}\n${functions}\n${tests.join('\n')}`;
  const files = Object.assign({ 'main.app': main }, ...Object.values(samples).map((sample) => sample.files));
  const { stdout, stderr } = await modelwright(['test', project(files)]);
  output = stdout + stderr;
}, 300_000);

test.for(Object.keys(samples))('%s', (name) => {
  expect(output).toMatch(new RegExp(`^ok\\b.*\\b${name}\\b`, 'm'));
});

test('names of processes and tasks, and rules for them, are checked', async () => {
  const main = `application main
page root {}
principal is Item with credentials name
access control rules
rule page root() { true }
rule usertask Gone(i: Item) { true }
section code
function f(i: Item) { startHooks(i.part); }
function g(i: Item) { completeTask("V", i); }
${item}`;
  const { stdout } = await modelwright(['check', project({ 'main.app': main, ...samples.hooksRunInOrder.files }), '--format', 'json']);
  const found = JSON.parse(stdout).diagnostics.map(({ code, line, column }: Record<string, unknown>) => `${code} ${line}:${column}`);
  expect(found.toSorted()).toEqual([
    'webdsl/always-denied 3:39',
    'webdsl/unknown-function 8:23',
    'webdsl/unknown-process-name 9:36',
    'webdsl/unused-rule 6:15',
  ]);
});
