// A process that books transfers from many units at once until it is killed, and prints each one that was committed.
import { writeSync } from 'node:fs';
import type { Context } from '../../src/context.ts';
import { Database, isRetryable, Schema, StaleEntity } from '../../src/persistence/index.ts';
import { Account, bank, Entry, Transfer } from './bank.ts';

const [url, writers] = process.argv.slice(2);
const database = await Database.open(url, new Schema(bank), { timeout: 60_000 });
await database.prepare();

async function transfer() {
  const work = database.begin({} as Context, { write: true });
  try {
    const accounts = await work.all(Account);
    const booking = work.blank(Transfer);
    work.save(booking);
    for (const amount of [-5, 5]) {
      const [entry, account] = [work.blank(Entry), accounts[Math.floor(Math.random() * accounts.length)]];
      entry.amount = amount;
      account.balance += amount;
      await entry.account.set(account);
      await booking.entries.add(entry);
      // Half of the transfer is now written, and a kill can fall here.
      await work.flush();
      await new Promise(setImmediate);
    }
    await work.commit();
    writeSync(1, `${booking.id}\n`);
  } catch (error) {
    if (!isRetryable(error) && !(error instanceof StaleEntity)) throw error;
  } finally {
    await work.close();
  }
}

await Promise.all(
  Array.from({ length: Number(writers) }, async () => {
    for (;;) await transfer();
  }),
);
