import { expect, onTestFinished, test } from 'vitest';
import { Entity, q, StoredFile } from '../../src/persistence/index.ts';
import { check, isDigest } from '../../src/values/secrets.ts';
import { entity, make, names, refusal, saved, start } from './harness.ts';
import type { TestServer } from './servers.ts';
import { Book, Cart, Product, Shirt, shop, Status, Visit } from './shop.ts';

export function inZone(zone: string) {
  const before = process.env.TZ;
  process.env.TZ = zone;
  onTestFinished(() => void (before === undefined ? delete process.env.TZ : (process.env.TZ = before)));
}

export function valueTests(server: () => TestServer) {
  const types = ['String', 'Text', 'Int', 'Long', 'Float', 'Double', 'Bool', 'Date', 'DateTime', 'Time', 'UUID'] as const;
  const Sample = entity('Sample', Object.fromEntries(types.map((type) => [type, { type }])));
  const valuesOf = async (row) => Object.fromEntries(await Promise.all(types.map(async (type) => [type, await row.$get(type)])));

  test('every type comes back as it was stored, and as null', async () => {
    const app = await start(server(), [Sample]);
    const values = {
      String: `O'Neil "?" \\ $1 😀 `,
      Text: 'é\n'.repeat(50_000),
      Int: -2147483648,
      Long: Number.MAX_SAFE_INTEGER,
      Float: Math.fround(1234.56),
      Double: 0.1 + 0.2,
      Bool: true,
      Date: new Date(1815, 11, 10),
      DateTime: new Date('2026-03-29T01:30:00.120Z'),
      Time: new Date(1970, 0, 1, 23, 59, 58),
      UUID: '0190a5c8-0000-7000-8000-000000000001',
    };
    const nulls = Object.fromEntries(types.map((type) => [type, null]));
    await app.run(async (work) => [await saved(work, Sample, values), await saved(work, Sample, nulls), await saved(work, Sample)]);
    const rows = await app.begin().all(Sample);
    const blank = { ...nulls, String: '', Text: '', Int: 0, Long: 0, Float: 0, Double: 0, Bool: false };
    expect(await Promise.all(rows.map(valuesOf))).toEqual([values, nulls, blank]);
    expect(rows[0].version).toBe(1);
    expect(Math.abs(rows[0].created.getTime() - Date.now())).toBeLessThan(60_000);
    for (const [type, value] of Object.entries(values)) {
      expect(
        await app
          .begin()
          .select({ from: { s: Sample }, select: [q.path(`s.${type}`)], where: q.binary(q.path(`s.${type}`), '=', q.value(value)) }),
      ).toEqual([value]);
    }
  });

  test('a date is the same day in every time zone', async () => {
    const app = await start(server(), [Sample]);
    inZone('Pacific/Tongatapu');
    await app.run((work) => saved(work, Sample, { Date: new Date(2026, 2, 1) }));
    process.env.TZ = 'America/Los_Angeles';
    expect((await app.begin().all(Sample))[0].Date).toEqual(new Date(2026, 2, 1));
  });

  test('setting the values that a row has writes nothing', async () => {
    const app = await start(server(), [Sample]);
    const values = () => ({ String: 'a', Float: Math.fround(1.1), DateTime: new Date(1e12), Date: new Date(2026, 0, 1, 15) });
    await app.run((work) => saved(work, Sample, values()));
    const work = app.begin();
    const [row] = await work.all(Sample);
    app.statements.length = 0;
    for (const [name, value] of Object.entries(values())) await row.$set(name, value);
    expect(work.dirty).toBe(false);
    await work.commit();
    expect([app.statements, row.version]).toEqual([[], 1]);
  });

  test('names never clash', async () => {
    const long = 'a'.repeat(80);
    const odd = ['index', 'group', 'class', 'constructor', 'Index', 'xmin', 'ID', '_type', `${long}1`, `${long}2`, 'größe'];
    const classes = [
      entity('Post', { tags: { type: 'Set', target: 'Post_tags' } }),
      ...['Post_tags', 'post', 'Order', 'Post_pkey', '_job', 'sqlite_master', `${long}1`, `${long}2`].map((name) =>
        entity(name, Object.fromEntries(odd.map((property) => [property, { type: 'String' }]))),
      ),
    ];
    const app = await start(server(), classes);
    await app.run(async (work) => {
      const rows = [];
      for (const [index, type] of classes.slice(1).entries())
        rows.push(await saved(work, type, Object.fromEntries(odd.map((name) => [name, name + index]))));
      await saved(work, classes[0], { tags: [rows[0]] });
    });
    const work = app.begin();
    for (const [index, type] of classes.slice(1).entries()) {
      expect((await work.all(type)).map((row) => odd.map((name) => row[name]))).toEqual([odd.map((name) => name + index)]);
    }
    expect(await (await work.all(classes[0]))[0].tags.get()).toEqual(await work.all(classes[1]));
  });

  test('subtypes share queries and keys, and keep their own properties', async () => {
    const app = await start(server(), shop);
    const [book] = await app.run(async (work) => [
      await saved(work, Book, { name: 'b', size: 300 }),
      await saved(work, Shirt, { name: 's', size: 'XL' }),
      await saved(work, Product, { name: 'p' }),
    ]);
    const work = app.begin();
    expect((await work.all(Product)).map((row) => [row.$type.name, row.size])).toEqual([
      ['Book', 300],
      ['Shirt', 'XL'],
      ['Product', undefined],
    ]);
    expect(await names(work.all(Shirt))).toEqual(['s']);
    expect(await work.get(Shirt, book.id)).toBeNull();
    expect(await app.begin().get(Entity, book.id)).toBeInstanceOf(Book);
    expect((await work.getByKey(Product, book.$key())).id).toBe(book.id);
    for (const key of ['B', 'b ', '\0', 'é'.repeat(999)]) expect(await work.getByKey(Product, key)).toBeNull();
  });

  test('enum values are there from the start, in their order', async () => {
    const work = (await start(server(), shop)).begin();
    expect(await names(work.all(Status))).toEqual(['Open', 'Paid', 'Sent', 'Lost']);
    expect((await work.enumValue(Status, 'sent')).name).toBe('Sent');
  });

  test('session entities share an id, and never keep a row from being deleted', async () => {
    const app = await start(server(), shop);
    await app.run(async (work) => {
      const [cart, visit, product] = [work.blank(Cart, 'visitor'), work.blank(Visit, 'visitor'), await make(work, Product, { name: 'p' })];
      await cart.last.set(product);
      await cart.items.add(product);
      visit.count = 2;
      [cart, visit].forEach((row) => work.save(row));
    });
    await app.run(async (work) => work.delete((await work.all(Product))[0]));
    const work = app.begin();
    const cart = await work.get(Cart, 'visitor');
    expect([cart.last.id, await cart.items.get(), (await work.get(Visit, 'visitor')).count]).toEqual([null, [], 2]);
  });

  test('a secret is stored as a digest, and its rules see what was typed', async () => {
    const invariants = [
      { properties: ['password'], check: async (_, self) => self.password.length === 6, message: async () => 'Six, please' },
    ];
    const User = entity('User', { name: { type: 'String' }, password: { type: 'Secret', length: 20 } }, { invariants });
    const app = await start(server(), [User]);
    expect(await refusal(app.run((work) => saved(work, User, { password: 'abc' })))).toEqual(['Six, please']);
    const user = await app.run(async (work) => {
      const made = await saved(work, User, { password: 'sesame' });
      expect(isDigest((await work.select({ from: { u: User }, select: [q.path('u.password')] }))[0])).toBe(true);
      expect(made.password).toBe('sesame');
      return made;
    });
    await app.run(async (work) => void ((await work.get(User, user.id)).name = 'changed'));
    const [stored] = await app.begin().all(User);
    expect([stored.password, await check(stored.password, 'sesame')]).toEqual([user.password, true]);
  });

  test('a file is loaded when asked for, and lives as long as a row holds it', async () => {
    const app = await start(server(), shop);
    const content = Buffer.from([0, 255, 39, 92, 10]);
    const photo = new StoredFile({ name: 'a.png', contentType: 'image/png', content });
    await app.run(async (work) => [await saved(work, Product, { name: 'a', photo }), await saved(work, Product, { name: 'b', photo })]);
    await app.run(async (work) => {
      const [first, second] = await work.all(Product);
      await second.photo.update({ name: 'b.png' });
      first.photo = null;
    });
    const file = await app.begin().file(photo.id);
    expect([await file.info(), await file.content()]).toEqual([{ name: 'b.png', contentType: 'image/png', size: 5 }, content]);
    await app.run((work) => work.remove({ from: { p: Product } }));
    expect(await app.begin().file(photo.id)).toBeNull();
  });

  test('defaults run before constructors, and ancestors first', async () => {
    const step = (text) => async (_, self) => void (self.log += text);
    const Base = entity(
      'Base',
      { log: { type: 'String' }, notes: { type: 'List', transient: true } },
      { defaults: step('a'), construct: step('c') },
    );
    const Sub = entity(
      'Sub',
      { loud: { type: 'String', derive: async (_, self) => self.log.toUpperCase() } },
      { defaults: step('b'), construct: step('d'), display: 'loud' },
      Base,
    );
    const made = await (await start(server(), [Sub])).begin().create(Sub);
    expect([await made.$name(), made.notes, made.version, made.$stored]).toEqual(['ABCD', [], 0, false]);
  });
}
