import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { project, serve } from '../support/cli.ts';
import { Client } from '../support/client.ts';
import { newDatabase } from '../support/databases.ts';

const bank = `application bank
entity Account { number : Int (id)  balance : Int }
entity Transfer { key : String (id)  entries <> {Entry} (inverse = transfer) }
entity Entry { transfer : Transfer  account : Account  amount : Int }
init { for (n from 0 to 200) { Account { number := n }.save(); } }
page root {}

function book(transfer: Transfer, account: Account, amount: Int) {
  account.balance := account.balance + amount;
  transfer.entries.add(Entry { account := account amount := amount });
  flush();
}
page transfer(key: String, a: Account, b: Account) {
  form { submit action { var t := Transfer { key := key }; t.save(); book(t, a, -5); sleep(1); book(t, b, 5); return done(); } { "Send" } }
}
page done { "Booked" }
page audit {
  for (t: Transfer) { <i>"~t.key"</i> if (t.entries.length != 2) { <b>"~t.key is half done"</b> } }
  for (a: Account) { if (a.balance != booked(a)) { <b>"~a.number is wrong"</b> } }
}
function booked(a: Account): Int {
  var sum := 0;
  for (e in (from Entry as e where e.account = ~a)) { sum := sum + e.amount; }
  return sum;
}`;

test('50 visitors write while the server is killed again and again: what was confirmed is there, and nothing is half done', async () => {
  const [folder, args] = [project({ 'bank.app': bank }), ['--db', await newDatabase()]];
  const confirmed: string[] = [];
  let sent = 0;
  for (const round of [1, 2, 3]) {
    const { url, stop } = await serve(folder, args);
    const write = async () => {
      for (const client = new Client(url); ;) {
        const key = sent++;
        const { status, text } = await client.submit(`/transfer/t${key}/${key % 200}/${(key * 7 + 1) % 200}`, 'Send');
        expect(status).toBe(200);
        if (text === 'Booked') confirmed.push(`t${key}`);
      }
    };
    const writers = Array.from({ length: 50 }, () => write().catch((error: Error) => error.name));
    await vi.waitUntil(() => confirmed.length >= round * 80, { timeout: 90_000, interval: 5 });
    await sleep(round * 7);
    await stop('SIGKILL');
    // What `fetch` throws when the connection goes.
    expect(new Set(await Promise.all(writers))).toEqual(new Set(['TypeError']));
  }
  const { page } = await new Client((await serve(folder, args)).url).get('/audit');
  const stored = page.querySelectorAll('i').map(({ text }) => text);
  expect(page.querySelectorAll('b').map(({ text }) => text)).toEqual([]);
  expect(stored).toEqual(expect.arrayContaining(confirmed));
  expect(stored.length).toBeLessThan(sent);
}, 400_000);
