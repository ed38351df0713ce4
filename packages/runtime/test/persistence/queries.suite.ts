import { expect, test } from 'vitest';
import { Entity, q } from '../../src/persistence/index.ts';
import { entity, make, saved, start } from './harness.ts';
import type { TestServer } from './servers.ts';
import { Book, Card, Customer, Line, Order, Product, Shirt, shop, Status } from './shop.ts';
import { inZone } from './values.suite.ts';

const { path, value, binary, call } = q;
const is = (left, operator, right) => binary(path(left), operator, value(right));
const shown = (result) => (Array.isArray(result) ? result.map(shown) : result instanceof Entity ? result.name : result);

export function queryTests(server: () => TestServer) {
  async function filled() {
    const app = await start(server(), shop);
    await app.run(async (work) => {
      const book = await saved(work, Book, { name: 'Éclair 100%', price: Math.fround(2.2), size: 7 });
      const shirt = await saved(work, Shirt, { name: 'shirt_x', price: Math.fround(54.67) });
      await saved(work, Product, { name: 'Shirt-x', price: 1 });
      const ann = await saved(work, Customer, { name: 'ann', wishes: [shirt, book], card: await make(work, Card, { name: 'gold' }) });
      const bob = await saved(work, Customer, { name: 'Bob', follows: [ann] });
      await saved(work, Customer, { name: null });
      const [open, paid] = [await work.enumValue(Status, 'open'), await work.enumValue(Status, 'paid')];
      const lines = [await make(work, Line, { name: 'l1', product: book }), await make(work, Line, { name: 'l2', product: shirt })];
      await saved(work, Order, { name: 'o1', total: 7, customer: ann, status: paid, lines, placed: new Date('2025-12-31T20:00:00Z') });
      await saved(work, Order, { name: 'o2', total: -7, customer: ann, status: open, placed: new Date('2025-06-01T12:00:00Z') });
      await saved(work, Order, { name: 'o3', total: 10, customer: bob, status: paid });
      await saved(work, Order, { name: 'o4', total: null });
    });
    const work = app.begin();
    const ask =
      (from) =>
      async (where, rest = {}) =>
        shown(await work.select({ from, where, ...rest }));
    return { work, orders: ask({ o: Order }), customers: ask({ c: Customer }), products: ask({ p: Product }) };
  }

  test('conditions', async () => {
    const { work, orders, customers, products } = await filled();
    const [ann, bob] = await work.all(Customer);
    expect(await orders(is('o.customer', '=', ann))).toEqual(['o1', 'o2']);
    expect(await orders(is('o.customer', '=', null))).toEqual(['o4']);
    expect(await orders(is('o.customer.id', '!=', ann.id))).toEqual(['o3']);
    expect(await orders(q.or(is('o.customer.card.name', '=', 'gold'), q.isNull(path('total'))))).toEqual(['o1', 'o2', 'o4']);
    expect(await orders(is('o.total', '>', 7.5))).toEqual(['o3']);
    expect(await orders(is('o.total', '=', 'seven'))).toEqual([]);
    expect(await orders(is('o.placed', '<', new Date('2025-07-01')))).toEqual(['o2']);
    expect([await orders(q.and()), await orders(q.or())]).toEqual([['o1', 'o2', 'o3', 'o4'], []]);
    expect(await orders(is('o.customer', 'in', [bob, null]))).toEqual(['o3']);
    expect(await orders(q.not(is('o.total', 'in', [7, 10])))).toEqual(['o2']);
    expect(await orders(q.not(is('o.name', 'in', [])))).toHaveLength(4);
    expect(await orders(binary(path('o.name'), 'in', q.list(value('o1'), value('O2'))))).toEqual(['o1']);
    expect(await customers(binary(value(ann), 'in', path('c.follows')))).toEqual(['Bob']);
    expect(await customers(q.isEmpty(path('c.followers')))).toEqual(['Bob', null]);
    expect(await customers(binary(call('size', [path('c.orders')]), '=', value(2)))).toEqual(['ann']);
    expect(await customers(q.isNull(path('c.card')))).toEqual(['Bob', null]);
    expect(await products(is('p.price', '=', Math.fround(54.67)))).toEqual(['shirt_x']);
    expect(await products(is('p.price', 'in', [Math.fround(2.2), 1]))).toEqual(['Éclair 100%', 'Shirt-x']);
    expect(await products(is('p.class', '=', 'Book'))).toEqual(['Éclair 100%']);
  });

  test('text is equal and ordered by code point, and `like` ignores case', async () => {
    const { customers, products } = await filled();
    expect([await customers(is('c.name', '=', 'bob')), await customers(is('c.name', '=', 'ann '))]).toEqual([[], []]);
    expect(await customers(undefined, { orderBy: [{ term: path('c.name') }] })).toEqual([null, 'Bob', 'ann']);
    expect(await customers(undefined, { orderBy: [{ term: call('lower', [path('c.name')]), descending: true }] })).toEqual([
      'Bob',
      'ann',
      null,
    ]);
    expect(await products(is('p.name', 'like', 'SHIRT_X'))).toEqual(['shirt_x', 'Shirt-x']);
    expect(await products(is('p.name', 'like', 'x\\'))).toEqual([]);
    const search = (text) => products(q.contains(path('p.name'), text));
    expect(await Promise.all(['T_', '%', 'éCL', 'ecl', '\\', "'"].map(search))).toEqual([
      ['shirt_x'],
      ['Éclair 100%'],
      ['Éclair 100%'],
      [],
      [],
      [],
    ]);
  });

  test('rows are ordered by long texts', async () => {
    const Note = entity('Note', { rank: { type: 'Int' }, body: { type: 'Text' } });
    const app = await start(server(), [Note]);
    await app.run(async (work) => {
      for (const rank of [2, 3, 1]) await saved(work, Note, { rank, body: `${rank}`.repeat(1_000_000) });
    });
    const query = { from: { n: Note }, select: [path('n.rank')], orderBy: [{ term: path('n.body') }] };
    expect(await app.begin().select(query)).toEqual([1, 2, 3]);
    expect(await app.begin().select({ ...query, limit: 2 })).toEqual([1, 2]);
  });

  test('arithmetic and functions', async () => {
    const { orders, products } = await filled();
    const total = (operator, right) => binary(path('o.total'), operator, value(right));
    const select = [
      total('/', 2),
      total('%', 2),
      total('/', 0),
      total('/', 2.5),
      total('%', 2.5),
      q.negate(total('*', 2 ** 31)),
      total('>', 0),
    ];
    expect(await orders(is('o.total', '<', 10), { select })).toEqual([
      [3, 1, null, 2.8, 2, -7 * 2 ** 31, true],
      [-3, -1, null, -2.8, -2, 7 * 2 ** 31, false],
    ]);
    const name = path('p.name');
    const texts = [
      call('upper', [name]),
      call('length', [name]),
      call('substring', [name, value(2), value(3)]),
      binary(name, '||', value(1)),
      call('locate', [value('l'), name]),
    ];
    expect(await products(undefined, { select: [...texts, call('round', [path('p.price')])], limit: 1 })).toEqual([
      ['ÉCLAIR 100%', 11, 'cla', 'Éclair 100%1', 3, 2],
    ]);
    expect(await orders(undefined, { select: [call('coalesce', [path('o.total'), value(0)])] })).toEqual([7, -7, 10, 0]);
    expect(await orders(binary(path('o.created'), '<=', call('now')), { orderBy: [{ term: call('rand') }] })).toHaveLength(4);
  });

  test('parts of an instant are those of the local clock', async () => {
    inZone('Asia/Tokyo');
    const { orders } = await filled();
    const select = ['year', 'month', 'day', 'hour'].map((part) => call(part, [path('o.placed')]));
    expect(await orders(undefined, { select, limit: 1 })).toEqual([[2026, 1, 1, 5]]);
  });

  test('aggregates and groups', async () => {
    const { orders, products } = await filled();
    const all = (term) => ['count', 'sum', 'avg', 'min', 'max'].map((name) => call(name, [path(term)]));
    expect(await orders(undefined, { select: all('o.total') })).toEqual([[3, 10, 10 / 3, -7, 10]]);
    expect(await orders(q.or(), { select: all('o.total') })).toEqual([[0, null, null, null, null]]);
    expect(await products(undefined, { select: all('p.price') })).toEqual([[3, 57.87, 19.289999, 1, 54.67].map(Math.fround)]);
    expect(await orders(undefined, { select: [call('count', [path('o.customer')], true)] })).toEqual([2]);
    const byCustomer = { select: [path('o.customer'), call('count')], groupBy: [path('o.customer')] };
    expect(await orders(undefined, { ...byCustomer, orderBy: [{ term: path('o.customer.name') }] })).toEqual([
      [null, 1],
      ['Bob', 1],
      ['ann', 2],
    ]);
    expect(await orders(undefined, { ...byCustomer, having: binary(call('count'), '>', value(1)) })).toEqual([['ann', 2]]);
    const tens = () => binary(path('o.total'), '/', value(10));
    expect(await orders(undefined, { select: [tens(), call('count')], groupBy: [tens()] })).toEqual([
      [null, 1],
      [0, 2],
      [1, 1],
    ]);
    expect(await orders(undefined, { select: [path('o.status')], distinct: true })).toEqual([null, 'Open', 'Paid']);
  });

  test('joins, subqueries and pages', async () => {
    const { work, orders, customers } = await filled();
    const wishes = (rest) =>
      customers(undefined, { joins: [{ path: path('c.wishes'), alias: 'w', ...rest }], select: [path('c'), path('w')] });
    expect(await wishes({})).toEqual([
      ['ann', 'Éclair 100%'],
      ['ann', 'shirt_x'],
    ]);
    expect(await wishes({ left: true, on: is('w.price', '>', 10) })).toEqual([
      ['ann', 'shirt_x'],
      ['Bob', null],
      [null, null],
    ]);
    const paid = [{ path: path('c.orders'), alias: 'o', on: is('o.status.name', '!=', '') }];
    expect(await customers(undefined, { joins: paid, distinct: true, orderBy: [{ term: path('c.card.name') }] })).toEqual(['Bob', 'ann']);
    expect(await customers(undefined, { joins: paid, select: [path('c'), call('sum', [path('o.total')])], groupBy: [path('c')] })).toEqual([
      ['ann', 0],
      ['Bob', 10],
    ]);
    expect(await orders(is('o.lines.product.class', '=', 'Shirt'))).toEqual(['o1']);
    const own = binary(path('o.customer'), '=', path('c'));
    expect(shown(await work.select({ from: { o: Order, c: Customer }, where: q.and(own, is('c.name', '=', 'Bob')) }))).toEqual(['o3']);
    expect(await customers(q.exists(q.subquery({ from: { o: Order }, where: q.and(own, is('c.card.name', '=', 'gold')) })))).toEqual([
      'ann',
    ]);
    const best = q.subquery({
      from: { o: Order },
      select: [path('o.customer')],
      orderBy: [{ term: path('o.total'), descending: true }],
      limit: 1,
    });
    expect(await customers(binary(path('c'), 'in', best))).toEqual(['Bob']);
    const pages = [{ limit: 2, offset: 1 }, { offset: 3 }, { limit: -1 }, { limit: 1, offset: -5 }];
    expect(await Promise.all(pages.map((page) => orders(undefined, page)))).toEqual([['o2', 'o3'], ['o4'], [], ['o1']]);
  });

  test('a query that names nothing stored says so', async () => {
    const { orders } = await filled();
    await expect(orders(is('o.colour', '=', 1))).rejects.toThrow("Order has no property 'colour'");
    await expect(orders(call('sleep', [value(1)]))).rejects.toThrow("no function 'sleep'");
  });
}
