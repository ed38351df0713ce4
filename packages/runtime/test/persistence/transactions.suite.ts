import { expect, test } from 'vitest';
import { DatabaseUnavailable, isRetryable, q, SqlScript, StaleEntity } from '../../src/persistence/index.ts';
import { must } from '../../src/values/nulls.ts';
import { connect, entity, make, names, refusal, saved, start } from './harness.ts';
import type { Kind, TestServer } from './servers.ts';
import { Book, Card, Customer, Line, Order, Product, shop } from './shop.ts';

export function transactionTests(server: () => TestServer, kind: Kind) {
  test("units do not see each other's uncommitted work, and readers do not wait", async () => {
    const app = await connect(kind === 'sqlite' ? 'sqlite::memory:' : await server().createDatabase(), shop);
    await app.database.prepare();
    const [idle, writer] = [app.begin({ write: true }), app.begin({ write: true })];
    await idle.all(Product);
    await saved(writer, Product, { name: 'p' });
    expect(await names(writer.all(Product))).toEqual(['p']);
    expect(await app.begin().all(Product)).toEqual([]);
    await writer.commit();
    await app.run((work) => saved(work, Product, { name: 'q' }));
    expect(await names(idle.all(Product))).toEqual(['p', 'q']);
  });

  test('of two edits to one row, the second is refused and keeps its values', async () => {
    const app = await start(server(), shop);
    await app.run((work) => saved(work, Customer, { name: 'ann' }));
    const units = [app.begin(), app.begin(), app.begin()];
    const [first, second, third] = await Promise.all(units.map(async (work) => (await work.all(Customer))[0]));
    first.name = 'flushed';
    await units[0].flush();
    first.name = 'first';
    await units[0].commit();
    second.name = 'second';
    await expect(units[1].commit()).rejects.toBeInstanceOf(StaleEntity);
    await expect(units[1].commit()).rejects.toBeInstanceOf(StaleEntity);
    expect([first.version, second.name]).toEqual([2, 'second']);
    await units[1].rollback();
    await units[2].delete(third);
    await expect(units[2].commit()).rejects.toBeInstanceOf(StaleEntity);
    expect(await names(units[1].all(Customer))).toEqual(['first']);
  });

  test('two new orders for one customer do not conflict', async () => {
    const app = await start(server(), shop);
    await app.run((work) => saved(work, Customer));
    const units = [app.begin(), app.begin()];
    for (const work of units) await saved(work, Order, { customer: (await work.all(Customer))[0] });
    await Promise.all(units.map((work) => work.commit()));
    const [customer] = await app.begin().all(Customer);
    expect([(await customer.orders.get()).length, customer.version]).toEqual([2, 3]);
  });

  test.each(['new', 'older'])('units that all give one customer %s orders do not deadlock', async (age) => {
    const app = await start(server(), shop);
    const orders = await app.run((work) => Promise.all(Array.from({ length: 30 }, () => saved(work, Order))));
    await app.run((work) => saved(work, Customer));
    while (orders.length > 0) {
      const units = [];
      for (const { id } of orders.splice(0, 3)) {
        const work = app.begin();
        const [customer] = await work.all(Customer);
        if (age === 'new') await saved(work, Order, { customer });
        else await (await work.get(Order, id)).customer.set(customer);
        units.push(work);
      }
      await Promise.all(units.map((work) => work.commit()));
    }
    const [customer] = await app.begin().all(Customer);
    expect([(await customer.orders.get()).length, customer.version]).toEqual([30, 31]);
  });

  test('a reference to a row that another unit deleted is refused', async () => {
    const app = await start(server(), shop);
    await app.run((work) => saved(work, Product, { name: 'p' }));
    const slow = app.begin();
    await saved(slow, Line, { product: (await slow.all(Product))[0] });
    await app.run((work) => work.remove({ from: { p: Product } }));
    await expect(slow.commit()).rejects.toBeInstanceOf(StaleEntity);
    expect(await app.begin().all(Line)).toEqual([]);
  });

  test('a rollback undoes memory too, and what was new can be saved again', async () => {
    const app = await start(server(), shop);
    const work = app.begin();
    const [ann, card] = [await saved(work, Customer, { name: 'ann' }), await saved(work, Card)];
    await work.commit();
    let calls = 0;
    work.afterCommit(() => calls++);
    ann.name = 'changed';
    const order = await saved(work, Order, { name: 'o', customer: ann, lines: [await make(work, Line, { name: 'l' })] });
    await work.delete(card);
    await work.flush();
    await work.rollback();
    expect([ann.name, ann.version, await ann.orders.get(), card.$stored, work.dirty]).toEqual(['ann', 1, [], true, false]);
    expect([order.name, order.version, order.$stored, await work.all(Order)]).toEqual(['o', 0, false, []]);
    work.save(order);
    work.afterCommit(() => (calls += 10));
    await work.commit();
    expect([await names(ann.orders.get()), calls]).toEqual([['o'], 10]);
    expect(await names((await app.begin().all(Order))[0].lines.get())).toEqual(['l']);
  });

  test('refresh shows what others committed', async () => {
    const app = await start(server(), shop);
    const work = app.begin();
    const [ann, card] = [await saved(work, Customer, { name: 'ann' }), await saved(work, Card)];
    await work.commit();
    await app.run(async (other) => [
      await saved(other, Order, { name: 'o', customer: await other.get(Customer, ann.id) }),
      await other.remove({ from: { c: Card } }),
    ]);
    await work.refresh();
    expect([await names(ann.orders.get()), card.$stored]).toEqual([['o'], false]);
  });

  test('an id property is unique, also between units and while values change hands', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => [await saved(work, Product, { name: 'a' }), await saved(work, Book, { name: 'A' })]);
    expect(await refusal(app.run((work) => saved(work, Book, { name: 'a' })))).toEqual(["Identity 'a' is already used."]);
    expect(
      await refusal(
        app.run(async (work) => [await saved(work, Book, { name: 'n' }), await saved(work, Book, { name: 'n' }), await work.flush()]),
      ),
    ).toHaveLength(1);
    expect(await refusal(app.run(async (work) => [await saved(work, Book), await saved(work, Book), await work.flush()]))).toEqual(
      Array(2).fill('Identity may not be empty.'),
    );
    expect(await refusal(app.run(async (work) => [await saved(work, Book, { name: 'x'.repeat(5000) }), await work.flush()]))).toEqual([
      'Name exceeds maximum length of 255 characters.',
    ]);
    await app.run(async (work) => {
      const [first, second] = await work.all(Product);
      expect([await work.isTaken(first, 'a'), await work.isTaken(first, 'A')]).toEqual([false, true]);
      first.name = 'A';
      expect(await work.validate(first)).toEqual([{ message: "Identity 'A' is already used.", entity: first, properties: ['name'] }]);
      second.name = 'a';
      await work.commit();
      await work.delete(first);
      await saved(work, Product, { name: 'A' });
    });
    const results = await Promise.allSettled(
      [app.begin(), app.begin()].map(async (work) => (await saved(work, Product, { name: 'race' }), work.commit())),
    );
    expect(results.map((result) => result.reason?.message).sort()).toEqual(["Identity 'race' is already used.", undefined]);
  });

  test('rules are checked on their occasions, and a flush does not get round them', async () => {
    const rule = (when, check) => ({ when, properties: ['count'], check: async (_, self) => check(self), message: async () => when });
    const Thing = entity(
      'Thing',
      { count: { type: 'Int', notNull: true }, done: { type: 'Bool', notNull: true }, shortCode: { type: 'String', length: 2 } },
      {
        invariants: [
          rule('save', (self) => must(self.count) !== 1),
          rule('create', (self) => self.count !== 2),
          rule('update', (self) => self.count !== 3),
          rule('delete', (self) => self.count !== 2),
        ],
      },
    );
    const app = await start(server(), [Thing]);
    const create = (values) => app.run(async (work) => [await saved(work, Thing, values), await work.flush()]);
    expect(await refusal(create({ count: null, shortCode: 'abc' }))).toEqual([
      'Count is required.',
      'Short code exceeds maximum length of 2 characters.',
      'save',
    ]);
    expect(await refusal(create({ count: 2 }))).toEqual(['create']);
    await create({ count: 3, shortCode: '😀😀' });
    const update = (count) => app.run(async (work) => void ((await work.all(Thing))[0].count = count));
    await update(2);
    expect(await refusal(update(3))).toEqual(['update']);
    expect(await refusal(app.run((work) => work.remove({ from: { t: Thing } })))).toEqual(['delete']);
  });

  test('a flush looks only at what changed since the last', async () => {
    const app = await start(server(), shop);
    const work = app.begin();
    const customer = await saved(work, Customer);
    for (let n = 1; n <= 50; n++) {
      await customer.orders.add(await make(work, Order));
      app.statements.length = 0;
      expect(await work.select({ from: { o: Order }, select: [q.call('count')] })).toEqual([n]);
      expect(work.changes.pending.size).toBe(0);
      expect(app.statements.length).toBeLessThanOrEqual(4);
    }
  });

  test("the runtime's own tables share the unit's transaction", async () => {
    const app = await start(server(), shop);
    const job = { id: 'j', kind: 'mail', key: null, payload: '{}', due: 1_800_000_000_000, attempts: 0, locked_until: 0, error: null };
    const jobs = async () => (await app.begin().sql()).selectFrom('_job').selectAll().execute();
    const work = app.begin();
    await (await work.sql()).insertInto('_job').values(job).execute();
    expect([work.dirty, await jobs()]).toEqual([true, []]);
    expect((await (await work.sql()).updateTable('_job').set({ attempts: 0 }).executeTakeFirst()).numUpdatedRows).toBe(1n);
    await work.commit();
    expect(await jobs()).toEqual([job]);
  });

  test('bulk rows, inserted or as a script, load like any others', async () => {
    const odd = "it's \\ ? $1";
    const batches = [
      [
        Customer,
        ['id', 'name', 'orders', 'wishes', 'followers', 'card', 'favourite'],
        [
          ['c1', odd, ['o2', 'o1'], ['p7', 'p7'], ['c2'], 'k', 'o1'],
          ['c2', '', [], [], [], null, null],
        ],
      ],
      [
        Order,
        ['id', 'name', 'created'],
        [
          ['o1', 'first', new Date(1e12)],
          ['o2', 'second', new Date(1e12)],
        ],
      ],
      [Card, ['id'], [['k']]],
      [Book, ['id', 'name', 'size'], Array.from({ length: 333 }, (_, n) => [`p${n}`, `book ${n}`, n])],
    ];
    const [direct, scripted] = [await start(server(), shop), await start(server(), shop)];
    await direct.run(async (work) => {
      for (const [type, properties, rows] of batches) await work.bulkInsert(type, properties, rows);
    });
    const script = new SqlScript(kind);
    const inserts = batches.map(([type, properties, rows]) => script.insert(scripted.database.schema.type(type), properties, rows));
    await server().execute(scripted.url, script.start() + inserts.join('') + script.end());
    for (const app of [direct, scripted]) {
      const work = app.begin();
      const [first, second] = await work.all(Customer);
      expect([first.name, await names(first.orders.get()), await names(first.wishes.get())]).toEqual([
        odd,
        ['second', 'first'],
        ['book 7', 'book 7'],
      ]);
      expect([await second.follows.get(), first.card.id, (await first.favourite.get()).created]).toEqual([[first], 'k', new Date(1e12)]);
      expect(await work.all(Book)).toHaveLength(333);
    }
    expect(await refusal(direct.run((work) => work.bulkInsert(Book, ['name'], [['book 1']])))).toEqual([
      'Two Book records have the same name.',
    ]);
  });

  test('exclusive units take turns', async () => {
    const app = await start(server(), shop);
    const initialize = async (work) => {
      await work.exclusive();
      if ((await work.all(Card)).length === 0) await saved(work, Card);
    };
    await Promise.all([1, 2, 3].map(() => app.run(initialize)));
    expect(await app.begin().all(Card)).toHaveLength(1);
  });

  test('waiting to write has a limit', async () => {
    const app = await start(server(), shop, { poolSize: 1, timeout: 1000 });
    const holder = app.begin();
    await holder.sql({ write: true });
    await expect(app.begin().sql({ write: true })).rejects.toBeInstanceOf(DatabaseUnavailable);
    await holder.close();
    await app.run((work) => saved(work, Card));
  });

  if (kind === 'sqlite') return;

  test('a deadlock fails one unit with an error that says to try again', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => [await saved(work, Card), await saved(work, Card)]);
    const units = [app.begin(), app.begin()];
    const rows = await Promise.all(units.map((work) => work.all(Card)));
    for (const n of [0, 1]) {
      rows[n][n].name = 'mine';
      await units[n].flush();
      rows[n][1 - n].name = 'mine too';
    }
    const results = await Promise.allSettled(units.map((work) => work.commit().finally(() => work.close())));
    expect(results.map((result) => result.status === 'fulfilled' || (isRetryable(result.reason) && 'retry')).sort()).toEqual([
      'retry',
      true,
    ]);
  });

  test('it recovers when the server is back', async () => {
    const app = await start(server(), shop);
    await Promise.all([1, 2, 3].map(() => app.run((work) => saved(work, Card))));
    const cut = app.begin();
    await saved(cut, Card);
    await cut.flush();
    await server().restart(async () => {
      expect(await app.database.ping()).toBe(false);
      await expect(app.begin().all(Card)).rejects.toBeInstanceOf(DatabaseUnavailable);
    });
    await expect(cut.commit()).rejects.toBeInstanceOf(DatabaseUnavailable);
    await app.run((work) => saved(work, Card));
    expect([await app.database.ping(), (await app.begin().all(Card)).length]).toEqual([true, 4]);
  });
}
