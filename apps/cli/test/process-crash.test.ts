import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { listening, modelwright, node, project, repository } from './support/cli.ts';
import { databaseServer, newDatabase, query } from './support/databases.ts';
import { body, processFiles, timer } from './support/processes.ts';

const instances = 1000;
const steps = ['first', 'queued', 'unawaited', 'last'];

const files = {
  'main.app': `application main
    page root {}
    entity Item { number : Int  ${steps.map((step) => `function ${step}() { Effect { item := this step := "${step}" }.save(); }`).join('\n')} }
    entity Effect { item : Item  step : String }
    init { for (n: Int from 0 to ${instances}) { startOrdeal(Item { number := n }); } }`,
  ...processFiles(
    'Ordeal',
    body('start:S script:A and:F service:B service:W catch:T service:O and:J script:Z end:E', 'S>A>F>B>W>J>Z>E F>T>O>J', {
      T: timer('Duration', 'PT0.1S'),
    }),
    `scripttask A! function first  servicetask B! run asynchron as function queued  servicetask W! run synchron as webservice ledger
     servicetask O! run oneway as function unawaited  scripttask Z! function last`,
  ),
};

test('killed again and again, a server loses no instance, repeats no effect, and repeats a call only with its key', async () => {
  const keys = new Map<number, Set<string>>();
  let calls = 0;
  let onCall: (() => Promise<unknown>) | undefined;
  const service = createServer((request, response) => {
    const answer = async (chunks: Buffer[]) => {
      const { number } = JSON.parse(Buffer.concat(chunks).toString());
      keys.set(number, (keys.get(number) ?? new Set<string>()).add(request.headers['idempotency-key'] as string));
      calls++;
      await onCall?.();
      response.end();
    };
    request
      .toArray()
      .then(answer)
      .catch(() => response.destroy());
  });
  await once(service.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void service.close());

  const out = project();
  expect(await modelwright(['generate', project(files), '--out', out])).toMatchObject({ status: 0 });
  symlinkSync(join(repository, 'node_modules'), join(out, 'node_modules'), 'junction');
  expect(await node(['build.js'], { cwd: out })).toMatchObject({ status: 0 });
  const [server, url] = [await databaseServer(), await newDatabase()];
  const env = {
    PORT: '0',
    DATABASE_URL: url,
    MODELWRIGHT_WEBSERVICE_LEDGER: `http://127.0.0.1:${(service.address() as AddressInfo).port}/`,
  };
  const ask = (sql: string) => query(server, url, sql);
  const count = async (table: string) => Number((await ask(`select count(*) from ${table}`))[0][0]);
  const until = (done: () => Promise<boolean>) => vi.waitUntil(done, { timeout: 240_000, interval: 50 });

  for (const [round, [share, delay]] of fc.sample(fc.noBias(fc.tuple(fc.nat(300), fc.nat(40))), { seed: 29, numRuns: 8 }).entries()) {
    const { stop } = await listening(['dist/main.js'], { cwd: out, env });
    await until(async () => (await count('"Effect"')) + calls >= instances + round * 400 + share);
    // One kill is sure to fall between a call and the commit of its answer.
    if (round === 5) await new Promise((resolve) => (onCall = () => stop('SIGKILL').then(resolve)));
    onCall = undefined;
    await sleep(delay);
    await stop('SIGKILL');
    // Instead of waiting a minute for the dead server's claims to run out.
    await ask('update _job set locked_until = 0');
  }
  await listening(['dist/main.js'], { cwd: out, env });
  await until(async () => (await count('_job')) === 0);

  expect(await ask('select status, tokens, count(*) from _process_instance group by 1, 2')).toEqual([['completed', '[]', instances]]);
  expect(await ask('select step, count(*), count(distinct item) from "Effect" group by 1 order by 1')).toEqual(
    steps.toSorted().map((step) => [step, instances, instances]),
  );
  expect(calls).toBeGreaterThan(instances);
  expect([keys.size, new Set([...keys.values()].flatMap((each) => [...each])).size]).toEqual([instances, instances]);
}, 900_000);
