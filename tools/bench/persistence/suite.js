// The persistence layer on SQLite against hand-written code on the same tables, in CPU time.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Kysely, SqliteDialect } from 'kysely';
import { importSource } from '../support/bundle.js';
import { cpuTime, interleave, times } from '../support/rounds.js';

export default async function ({ scratch, options: { rounds = 3 }, report }) {
  const { Database, Entity, newId, q, Schema } = await importSource(scratch, 'packages/runtime/src/persistence/index.ts');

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

  const customers = Array.from({ length: 5000 }, (_, n) => [newId(), `Customer ${n}`]);
  const orders = Array.from({ length: 100_000 }, (_, n) => [newId(), `N${1e6 + n}`, n % 977, customers[(n * 7) % 5000][0]]);
  let files = 0;

  async function fresh() {
    const file = join(scratch, `${++files}.db`);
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

  /** Each is given what `setUp` returns, and they must agree. */
  async function compare(work, against, setUp, first, second) {
    const answers = [];
    const timed = (action) => async () => {
      const on = await setUp();
      return cpuTime(async () => answers.push(await action(on)));
    };
    const results = await interleave(rounds, { ours: timed(first), theirs: timed(second) });
    for (const answer of answers) assert.deepEqual(answer, answers[0]);
    report({ work, against, ...times(results.ours, results.theirs) });
  }

  const repeat = (count, action) => async (on) => {
    let result;
    for (let n = 0; n < count; n++) result = await action(on, n);
    return result;
  };

  async function insertInBulk({ database }) {
    await inUnit(database, async (work) => {
      for (let at = 0; at < orders.length; at += 5000)
        await work.bulkInsert(Order, ['id', 'number', 'total', 'customer'], orders.slice(at, at + 5000));
    });
  }

  await compare('time of 100,000 rows by bulkInsert', 'a prepared statement in a loop', fresh, insertInBulk, ({ raw }) => {
    const insert = raw.prepare(
      'insert into "Order" (version, created, modified, id, number, total, customer) values (1, ?, ?, ?, ?, ?, ?)',
    );
    const now = new Date().toISOString();
    raw.transaction(() => orders.forEach((row) => insert.run(now, now, row)))();
  });

  const full = await fresh();
  await insertInBulk(full);
  await compare(
    'time of 1,000 pages of 50 orders with their customers',
    'a join in Kysely',
    () => full,
    repeat(1000, ({ database }, n) =>
      inUnit(database, async (work) => {
        const lines = [];
        for (const order of await work.select({
          from: { o: Order },
          orderBy: [{ term: q.path('o.number') }],
          limit: 50,
          offset: n % 100,
        })) {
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
    'time of 2,000 updates, each loaded and committed',
    'Kysely',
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
    (count) =>
    ({ database }) =>
      inUnit(database, async (work) => {
        for (let n = 0; n < count; n++) {
          work.save(Object.assign(work.blank(Order), { number: `N${n}` }));
          await work.select({ from: { o: Order }, where: q.binary(q.path('o.number'), '=', q.value(`N${n}`)) });
        }
      });
  await compare('time of saving and querying 20,000 times in one unit', '2,000 times', fresh, saveAndQuery(20_000), saveAndQuery(2000));
}
