// The persistence layer on SQLite against hand-written code on the same tables, as ratios of CPU time.
// Usage: node tools/bench/persistence/run.js
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import Sqlite from 'better-sqlite3';
import { build } from 'esbuild';
import { Kysely, SqliteDialect } from 'kysely';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const outfile = path('../../../node_modules/.cache/bench-persistence.mjs');
const entryPoints = [path('../../../packages/runtime/src/persistence/index.ts')];
await build({ entryPoints, outfile, bundle: true, packages: 'external', format: 'esm', platform: 'node' });
const { Database, Entity, newId, q, Schema } = await import(pathToFileURL(outfile));

class Customer extends Entity {
  static $definition = { name: 'Customer', properties: { name: { type: 'String' } } };
}
class Order extends Entity {
  static $definition = {
    name: 'Order',
    display: 'number',
    properties: { number: { type: 'String' }, total: { type: 'Int' }, customer: { type: 'Reference', target: 'Customer' } },
  };
}

const folder = mkdtempSync(join(tmpdir(), 'bench-persistence-'));
const customers = Array.from({ length: 5000 }, (_, n) => [newId(), `Customer ${n}`]);
const orders = Array.from({ length: 100_000 }, (_, n) => [newId(), `N${1e6 + n}`, n % 977, customers[(n * 7) % 5000][0]]);
let count = 0;

async function fresh() {
  const file = join(folder, `${++count}.db`);
  const database = await Database.open(`sqlite:${file}`, new Schema([Customer, Order]));
  await database.prepare();
  await inUnit(database, (work) => work.bulkInsert(Customer, ['id', 'name'], customers));
  const raw = new Sqlite(file);
  return { database, raw, kysely: new Kysely({ dialect: new SqliteDialect({ database: raw }) }) };
}

async function inUnit(database, action) {
  const work = database.begin({});
  const result = await action(work);
  await work.commit();
  return result;
}

async function cpuTime(action) {
  const start = process.cpuUsage();
  const result = await action();
  const { user, system } = process.cpuUsage(start);
  return { result, milliseconds: (user + system) / 1000 };
}

/** The two take turns, so that a change in load meets both. Each is given what `setUp` returns, and they must agree. */
async function compare(title, setUp, first, second) {
  const rounds = [];
  for (let round = 0; round < 7; round++) {
    const pair = [];
    for (const action of [first, second]) pair.push(await cpuTime(action.bind(null, await setUp())));
    assert.deepEqual(pair[0].result, pair[1].result);
    rounds.push(pair[0].milliseconds / pair[1].milliseconds);
  }
  const [least, , , median, , , most] = rounds.sort((a, b) => a - b).map((ratio) => ratio.toFixed(2));
  console.log(`${title}: ${median} (${least} to ${most})`);
}

const repeat = (times, action) => async (on) => {
  let result;
  for (let n = 0; n < times; n++) result = await action(on, n);
  return result;
};

async function insertInBulk({ database }) {
  await inUnit(database, async (work) => {
    for (let at = 0; at < orders.length; at += 5000)
      await work.bulkInsert(Order, ['id', 'number', 'total', 'customer'], orders.slice(at, at + 5000));
  });
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}. Our CPU time over the other's:`,
);
await compare('100,000 rows by bulkInsert, against a prepared statement in a loop', fresh, insertInBulk, ({ raw }) => {
  const insert = raw.prepare('insert into "Order" (version, created, modified, id, number, total, customer) values (1, ?, ?, ?, ?, ?, ?)');
  const now = new Date().toISOString();
  raw.transaction(() => orders.forEach((row) => insert.run(now, now, row)))();
});

const full = await fresh();
await insertInBulk(full);
await compare(
  'a page of 50 orders with their customers, against a join in Kysely',
  () => full,
  repeat(1000, ({ database }, n) =>
    inUnit(database, async (work) => {
      const lines = [];
      for (const order of await work.select({ from: { o: Order }, orderBy: [{ term: q.path('o.number') }], limit: 50, offset: n % 100 })) {
        lines.push(`${order.number} ${order.total} ${(await order.customer.get()).name}`);
      }
      return lines;
    }),
  ),
  repeat(1000, async ({ kysely }, n) => {
    const joined = kysely.selectFrom('Order as o').leftJoin('Customer as c', 'c.id', 'o.customer');
    const rows = await joined
      .select(['o.id', 'o.number', 'o.total', 'o.customer', 'c.name'])
      .orderBy('o.number')
      .limit(50)
      .offset(n % 100)
      .execute();
    return rows.map((row) => `${row.number} ${row.total} ${row.name}`);
  }),
);
await compare(
  'loading, changing and committing one row, against Kysely',
  () => full,
  repeat(2000, ({ database }, n) => inUnit(database, async (work) => void (await work.get(Order, orders[n][0])).total++)),
  repeat(2000, ({ kysely }, n) =>
    kysely.transaction().execute(async (transaction) => {
      const { id, total, version } = await transaction.selectFrom('Order').selectAll().where('id', '=', orders[n][0]).executeTakeFirst();
      const change = { total: total + 1, version: version + 1, modified: new Date().toISOString() };
      await transaction.updateTable('Order').set(change).where('id', '=', id).where('version', '=', version).execute();
    }),
  ),
);

const saveAndQuery =
  (times) =>
  ({ database }) =>
    inUnit(database, async (work) => {
      for (let n = 0; n < times; n++) {
        work.save(Object.assign(work.blank(Order), { number: `N${n}` }));
        await work.select({ from: { o: Order }, where: q.binary(q.path('o.number'), '=', q.value(`N${n}`)) });
      }
    });
await compare('saving and querying 20,000 times in one unit, against 2,000 times', fresh, saveAndQuery(20_000), saveAndQuery(2000));
rmSync(folder, { recursive: true, force: true });
