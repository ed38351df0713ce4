import { expect, test } from 'vitest';
import { entity, make, names, refusal, saved, start } from './harness.ts';
import type { TestServer } from './servers.ts';
import { Card, Customer, Line, Order, Product, shop } from './shop.ts';

export function relationTests(server: () => TestServer) {
  const several = (work, type, ...all) => Promise.all(all.map((name) => saved(work, type, { name })));

  test('saving cascades through a cycle of new entities, and through inverses', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => {
      const customer = await make(work, Customer, { name: 'ann' });
      const order = await saved(work, Order, { name: 'o1', customer, lines: [await make(work, Line, { name: 'l1' })] });
      await customer.favourite.set(order);
    });
    await app.run(async (work) => make(work, Order, { name: 'o2', customer: (await work.all(Customer))[0] }));
    const [customer] = await app.begin().all(Customer);
    expect(await names(customer.orders.get())).toEqual(['o1', 'o2']);
    expect(await names((await customer.favourite.get()).lines.get())).toEqual(['l1']);
    expect(customer.version).toBe(2);
  });

  test('a one-to-one relation lets go of both former partners', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => {
      for (const name of ['a', 'b']) await saved(work, Customer, { name, card: await make(work, Card, { name }) });
    });
    await app.run(async (work) => (await work.all(Customer))[0].card.set((await work.all(Card))[1]));
    const work = app.begin();
    const [customers, cards] = [await work.all(Customer), await work.all(Card)];
    expect([customers.map((row) => row.card.id), cards.map((row) => row.holder.id)]).toEqual([
      [cards[1].id, null],
      [null, customers[0].id],
    ]);
  });

  test('a relation of an entity with itself has two directions', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => {
      const [a, b, c] = await several(work, Customer, 'a', 'b', 'c');
      await a.follows.addAll([c, b, c, null]);
      await a.followers.add(b);
    });
    const all = await app.begin().all(Customer);
    expect(await Promise.all(all.map((row) => names(row.follows.get())))).toEqual([['c', 'b'], ['a'], []]);
    expect(await Promise.all(all.map((row) => names(row.followers.get())))).toEqual([['b'], ['a'], ['a']]);
  });

  test('changes to the live array are stored, with their inverses', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => saved(work, Order, { lines: await several(work, Line, 'a', 'b', 'c') }));
    await app.run(async (work) => {
      const lines = await (await work.all(Order))[0].lines.get();
      lines.reverse().pop();
      lines.unshift(await make(work, Line, { name: 'd' }));
    });
    const work = app.begin();
    expect(await names((await work.all(Order))[0].lines.get())).toEqual(['d', 'c', 'b']);
    expect((await work.all(Line)).map((line) => line.order.id !== null)).toEqual([false, true, true, true]);
  });

  test('a live array outlasts a commit', async () => {
    const app = await start(server(), shop);
    const work = app.begin();
    const lines = await (await saved(work, Order, { lines: await several(work, Line, 'a') })).lines.get();
    await work.commit();
    await work.all(Order);
    lines.push(await make(work, Line, { name: 'b' }));
    await work.commit();
    expect(await names((await app.begin().all(Order))[0].lines.get())).toEqual(['a', 'b']);
  });

  test('an inverse may hold only a subtype', async () => {
    const Animal = entity(
      'Animal',
      { name: { type: 'String' }, keeper: { type: 'Reference', target: 'Keeper', inverse: 'dogs' } },
      { display: 'name' },
    );
    const Dog = entity('Dog', {}, {}, Animal);
    const Keeper = entity('Keeper', { dogs: { type: 'Set', target: 'Dog', inverse: 'keeper', mirror: true } });
    const app = await start(server(), [Animal, Dog, Keeper]);
    await app.run(async (work) => {
      const keeper = await make(work, Keeper);
      await saved(work, Animal, { name: 'cat', keeper });
      await saved(work, Dog, { name: 'rex', keeper });
      expect(await names(keeper.dogs.get())).toEqual(['rex']);
    });
    const work = app.begin();
    const [keeper] = await work.all(Keeper);
    expect([await names(keeper.dogs.get()), (await work.all(Animal)).map((row) => row.keeper.id)]).toEqual([
      ['rex'],
      [keeper.id, keeper.id],
    ]);
  });

  test('adding to a collection does not load it', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) =>
      saved(work, Customer, { orders: await several(work, Order, 'a'), wishes: await several(work, Product, 'p') }),
    );
    const work = app.begin();
    const [[customer], [product]] = [await work.all(Customer), await work.all(Product)];
    app.statements.length = 0;
    await customer.orders.add(await make(work, Order, { name: 'b' }));
    await customer.wishes.add(product);
    await work.commit();
    expect(app.statements.filter((sql) => sql.startsWith('select'))).toEqual([]);
    expect([await names(customer.orders.get()), await names(customer.wishes.get())]).toEqual([
      ['a', 'b'],
      ['p', 'p'],
    ]);
  });

  test('the number of queries does not grow with the rows', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => {
      for (let n = 0; n < 60; n++) {
        const line = await make(work, Line, { product: await make(work, Product, { name: `p${n}` }) });
        await saved(work, Order, {
          lines: [line],
          customer: await make(work, Customer, { card: await make(work, Card, { name: `c${n}` }) }),
        });
      }
    });
    app.statements.length = 0;
    const seen = [];
    for (const order of await app.begin().all(Order)) {
      for (const line of await order.lines.get())
        seen.push((await line.product.get()).name + (await (await order.customer.get()).card.get()).name);
    }
    expect(seen).toEqual(Array.from({ length: 60 }, (_, n) => `p${n}c${n}`));
    expect(app.statements).toHaveLength(5);
  });

  test('deleting takes parts along and leaves collections', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => {
      const [ann, bob] = await several(work, Customer, 'ann', 'bob');
      await saved(work, Order, { customer: ann, lines: await several(work, Line, 'a', 'b') });
      await ann.$set('follows', [bob]);
      await ann.$set('wishes', await several(work, Product, 'p', 'q'));
    });
    const work = app.begin();
    const [ann, bob] = await work.all(Customer);
    const contents = (row) => Promise.all(['orders', 'follows', 'wishes'].map((name) => names(row.$get(name))));
    await contents(ann);
    for (const row of [(await work.all(Order))[0], bob, (await work.all(Product))[0]]) await work.delete(row);
    expect(await contents(ann)).toEqual([[], [], ['q']]);
    await work.commit();
    expect(await contents(await app.begin().get(Customer, ann.id))).toEqual([[], [], ['q']]);
    expect(await app.begin().all(Line)).toEqual([]);
  });

  test('a row that others refer to is not deleted, unless they go too', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => {
      const orders = await several(work, Order, 'a', 'b');
      await saved(work, Customer, { orders, favourite: orders[0] });
    });
    const remove = (...types) =>
      app.run(async (work) => {
        for (const row of (await Promise.all(types.map((type) => work.all(type)))).flat()) await work.delete(row);
      });
    expect(await refusal(remove(Customer))).toEqual(["This Customer cannot be deleted: 2 Order records refer to it as 'customer'."]);
    expect(await refusal(remove(Order))).toEqual(["This Order cannot be deleted: 1 Customer refers to it as 'favourite'."]);
    expect(await app.begin().all(Order)).toHaveLength(2);
    await remove(Customer, Order);
    expect(await app.database.isEmpty()).toBe(true);
  });

  test('hooks run before the change, on both sides, and once', async () => {
    const log = [];
    const Team = entity('Team', {
      members: {
        type: 'List',
        target: 'Player',
        inverse: 'team',
        referenceOnly: true,
        async onAdd(_, self, item) {
          log.push(`add to ${(await self.members.get()).length}`);
          await item.team.set(self);
        },
        onRemove: async (_, self) => log.push(`remove from ${(await self.members.get()).length}`),
      },
    });
    const Player = entity('Player', {
      team: { type: 'Reference', target: 'Team', inverse: 'members', onSet: async (_, self, team) => log.push(`set ${Boolean(team)}`) },
    });
    const app = await start(server(), [Team, Player]);
    const work = app.begin();
    const [team, player] = [await saved(work, Team), await saved(work, Player)];
    await work.commit();
    await player.team.set(team);
    expect(log.slice(0, 2)).toEqual(['set true', 'add to 0']);
    await work.commit();
    expect([(await team.members.get()).length, team.version, player.version]).toEqual([1, 1, 2]);
    log.length = 0;
    await team.members.remove(player);
    expect([log, player.team.id]).toEqual([['remove from 1', 'set false'], null]);
  });
}
