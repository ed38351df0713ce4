import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { Account, bank, Entry, Transfer } from './bank.ts';
import { saved, start } from './harness.ts';
import type { TestServer } from './servers.ts';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export function crashTests(server: () => TestServer) {
  test('of 50 concurrent writers killed again and again, every acknowledged write is there, and no half-done one', async () => {
    const app = await start(server(), bank);
    await app.run((work) => Promise.all(Array.from({ length: 100 }, () => saved(work, Account))));
    const { outputFiles } = await build({
      entryPoints: [here('crash-writer.ts')],
      bundle: true,
      packages: 'external',
      format: 'esm',
      platform: 'node',
      write: false,
    });
    const acknowledged = [];

    async function writeUntilKilled(count) {
      const child = spawn(process.execPath, ['--input-type=module', '-', app.url, '25'], {
        cwd: here('.'),
        stdio: ['pipe', 'pipe', 'inherit'],
      });
      onTestFinished(() => void child.kill('SIGKILL'));
      const closed = once(child, 'close');
      child.stdin.end(outputFiles[0].text);
      for await (const id of createInterface(child.stdout)) {
        acknowledged.push(id);
        if (--count === 0) child.kill('SIGKILL');
      }
      expect((await closed)[1]).toBe('SIGKILL');
    }
    await Promise.all(
      [
        [30, 10, 45],
        [15, 40, 20],
      ].map(async (counts) => {
        for (const count of counts) await writeUntilKilled(count);
      }),
    );

    const work = app.begin();
    const [transfers, entries] = [await work.all(Transfer), await work.all(Entry)];
    expect(acknowledged.length).toBeGreaterThanOrEqual(160);
    expect(transfers.map((transfer) => transfer.id)).toEqual(expect.arrayContaining(acknowledged));
    for (const transfer of transfers) expect((await transfer.entries.get()).map((entry) => entry.amount)).toEqual([-5, 5]);
    expect(entries).toHaveLength(2 * transfers.length);
    for (const account of await work.all(Account)) {
      expect(account.balance).toBe(
        entries.filter((entry) => entry.account.id === account.id).reduce((sum, entry) => sum + entry.amount, 0),
      );
    }
  });
}
