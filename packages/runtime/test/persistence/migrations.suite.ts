import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Entity, runMigration, StoredFile } from '../../src/persistence/index.ts';
import { SetupError } from '../../src/setup-error.ts';
import { check } from '../../src/values/secrets.ts';
import { connect, entity, make, names, refusal, saved, start } from './harness.ts';
import type { Kind, TestServer } from './servers.ts';

const text = { type: 'String' } as const;
const named = (name, properties = {}, rest = {}, parent?) =>
  entity(name, parent ? properties : { name: text, ...properties }, { display: 'name', ...rest }, parent);
const to = (target, type = 'Reference', rest = {}) => ({ type, target, ...rest });
const choice = (name, values, rest = {}) => entity(name, { name: text }, { kind: 'enum', values, ...rest });

export function migrationTests(server: () => TestServer, kind: Kind) {
  /** A database of one model with some rows, and a way to open it with another. */
  async function history(classes, fill) {
    const app = await start(server(), classes);
    await app.run((work) => fill(work, Object.fromEntries(classes.map((type) => [type.$definition.name, type]))));
    await app.close();
    const open = (next) => connect(app.url, next);
    async function migrate(next, options?) {
      const later = await open(next);
      await later.database.prepare(options);
      expect((await later.database.plan()).changes).toEqual([]);
      return later;
    }
    return { url: app.url, open, migrate, plan: async (next) => (await open(next)).database.plan() };
  }

  async function column(app, name, property) {
    const shown = (value) => (Array.isArray(value) ? names(value) : value instanceof Entity ? value.$name() : value);
    const rows = await app.begin().all(app.database.schema.type(name).class);
    return Promise.all(rows.map(async (row) => shown(await row.$get(property))));
  }

  const people = () =>
    history([named('Person', { age: { type: 'Int' } }), named('Pet', { owner: to('Person') })], async (work, { Person, Pet }) => {
      await saved(work, Pet, { name: 'rex', owner: await saved(work, Person, { name: 'ann', age: 30 }) });
      await saved(work, Person, { name: 'bob' });
    });
  const Pet = () => named('Pet', { owner: to('Person') });
  const Person = (extra = {}) => named('Person', { age: { type: 'Int' }, ...extra });

  test('additions keep the tables, and defaults fill the rows', async () => {
    const past = await people();
    const person = Person({
      note: text,
      code: { ...text, identity: true, initial: async (_, self) => `#${self.name}` },
      toy: to('Toy', 'Reference', {
        notNull: true,
        initial: (_, self) => make(self.$work, self.$work.schema.type('Toy').class, { name: self.code }),
      }),
      pets: to('Pet', 'Set', { inverse: 'owner', mirror: true }),
    });
    const next = [
      person,
      named('Child', {}, {}, person),
      named('Pet', { owner: to('Person', 'Reference', { inverse: 'pets' }) }),
      named('Toy'),
    ];
    expect((await past.plan(next)).sql.join()).not.toMatch(/_old_/);
    const app = await past.migrate(next);
    const columns = await Promise.all(['note', 'code', 'toy', 'pets', 'version'].map((name) => column(app, 'Person', name)));
    expect(columns).toEqual([
      ['', ''],
      ['#ann', '#bob'],
      ['#ann', '#bob'],
      [['rex'], []],
      [1, 1],
    ]);
  });

  test('a required property without a default is refused, with what to add', async () => {
    const past = await people();
    const next = [Person({ born: { type: 'Date', notNull: true } }), Pet()];
    await expect(past.migrate(next, { allowDataLoss: true })).rejects.toThrow(
      /Person.born is required, but would have no value in 2 rows.*\(default = …\)/,
    );
    const app = await past.migrate([Person({ born: { type: 'Date' } }), Pet()]);
    await app.run(async (work) => void ((await work.all(work.schema.type('Person').class))[0].born = new Date(1990, 0, 1)));
    await expect(past.migrate(next)).rejects.toThrow('no value in 1 row.');
    const filled = await past.migrate([
      Person({ born: { type: 'Date', notNull: true, initial: async () => new Date(2000, 0, 1) } }),
      Pet(),
    ]);
    expect(await column(filled, 'Person', 'born')).toEqual([new Date(1990, 0, 1), new Date(2000, 0, 1)]);
  });

  test('an undeclared rename is refused and suggested; a declared one keeps the data and the children', async () => {
    const past = await people();
    const years = (rest) => named('Person', { height: { type: 'Float' }, years: { type: 'Int', ...rest } });
    await expect(past.migrate([years({}), Pet()])).rejects.toThrow(
      'Removing Person.age loses the value in 1 row. If it is now Person.years, add (renamed from age) there.',
    );
    const human = (rest) => [named('Human', { age: { type: 'Int' } }, rest), named('Pet', { owner: to('Human') })];
    await expect(past.migrate(human({}))).rejects.toThrow(
      'Removing Person deletes 2 rows. If it is now Human, add (renamed from Person) there.',
    );

    const app = await past.migrate([years({ renamedFrom: 'age' }), Pet()]);
    expect([await column(app, 'Person', 'years'), await column(app, 'Pet', 'owner')]).toEqual([[30, 0], ['ann']]);
    // The foreign key now points at the new table.
    await expect(server().execute(past.url, kind === 'mysql' ? 'delete from Person' : 'delete from "Person"')).rejects.toThrow(
      /foreign key/i,
    );
    const next = [
      named('Human', { years: { type: 'Int', renamedFrom: 'age' } }, { renamedFrom: 'Person' }),
      named('Pet', { owner: to('Human') }),
    ];
    const renamed = await past.migrate(next);
    expect([await column(renamed, 'Human', 'years'), await column(renamed, 'Pet', 'owner')]).toEqual([[30, 0], ['ann']]);
  });

  test('two names are swapped once, however long the annotations stay', async () => {
    const past = await history([named('Pair', { a: text, b: text })], (work, { Pair }) => saved(work, Pair, { a: 'A', b: 'B' }));
    const swapped = { a: { ...text, renamedFrom: 'b' }, b: { ...text, renamedFrom: 'a' } };
    await past.migrate([named('Pair', swapped)]);
    expect(await column(await past.migrate([named('Pair', { ...swapped, c: text })]), 'Pair', 'a')).toEqual(['B']);
  });

  test('enum values are renamed, relabelled, added and removed', async () => {
    const Car = (target = 'Colour') => named('Car', { colour: to(target), options: to(target, 'List') });
    const past = await history([choice('Colour', { red: 'Red', green: 'Green' }), Car()], async (work, types) => {
      const [red, green] = await work.all(types.Colour);
      for (const colour of [red, green]) await saved(work, types.Car, { colour, options: [green, red] });
    });
    const values = { blue: 'Blue', scarlet: 'Red', green: 'Lime' };
    await expect(past.migrate([choice('Colour', values), Car()])).rejects.toThrow(
      'red of Colour takes it from 3 rows. If it is now scarlet, add (renamed from red)',
    );
    const app = await past.migrate([
      choice('Paint', values, { renamedFrom: 'Colour', valuesRenamedFrom: { scarlet: 'red' } }),
      Car('Paint'),
    ]);
    expect([await column(app, 'Paint', 'name'), await column(app, 'Car', 'colour')]).toEqual([
      ['Blue', 'Red', 'Lime'],
      ['Red', 'Lime'],
    ]);
    const fewer = await past.migrate([choice('Paint', { green: 'Lime' }), Car('Paint')], { allowDataLoss: true });
    expect([await column(fewer, 'Car', 'colour'), await column(fewer, 'Car', 'options')]).toEqual([
      [null, 'Lime'],
      [['Lime'], ['Lime']],
    ]);
  });

  test('values are converted where the new type can hold them, and counted where it cannot', async () => {
    const cases = [
      ['String', 'Int', [' 12 ', '', '1.5', '3000000000'], [12, null, 0, 0], 2],
      ['Int', 'String', [-1, 0, null, 5], ['-1', '0', null, '5'], 0],
      ['Float', 'String', [Math.fround(1234.56), 1, 0, 0], ['1234.56', '1', '0', '0'], 0],
      ['Double', 'Float', [0.5, 0.1, 1 / 3, 0], [0.5, Math.fround(0.1), 0, 0], 1],
      ['Bool', 'Int', [true, false, null, true], [1, 0, null, 1], 0],
      ['Text', 'Date', ['2026-03-01', '2026-02-30', '1/3/2026', '2026'], [new Date(2026, 2, 1), null, null, null], 3],
      ['DateTime', 'Date', [new Date(2026, 2, 1), new Date(2026, 2, 1, 9), null, null], [new Date(2026, 2, 1), null, null, null], 1],
      ['String', 'Size', ['s', 'Large', '', 'huge'], ['Small', 'Large', null, null], 1],
    ];
    const model = (side, secret) => [
      choice('Size', { s: 'Small', l: 'Large' }),
      entity('Row', {
        secret: { type: secret },
        ...Object.fromEntries(cases.map((row, n) => [`p${n}`, row[side] === 'Size' ? to('Size') : { type: row[side] }])),
      }),
    ];
    const past = await history(model(0, 'String'), async (work, { Row }) => {
      for (const at of [0, 1, 2, 3])
        await saved(work, Row, { secret: at ? '' : 'pass', ...Object.fromEntries(cases.map((row, n) => [`p${n}`, row[2][at]])) });
    });
    const expected = cases.flatMap(([from, next, , , lost], n) =>
      lost ? [`Changing Row.p${n} from ${from} to ${next} loses the value in ${lost} row${lost > 1 ? 's' : ''}.`] : [],
    );
    expect((await past.plan(model(1, 'Secret'))).losses).toEqual(expected);
    const app = await past.migrate(model(1, 'Secret'), { allowDataLoss: true });
    for (const [n, row] of cases.entries()) expect(await column(app, 'Row', `p${n}`)).toEqual(row[3]);
    const [secret] = await column(app, 'Row', 'secret');
    expect([secret.startsWith('$scrypt'), await check(secret, 'pass')]).toEqual([true, true]);
  });

  test('a reference becomes a collection and back', async () => {
    const past = await people();
    const many = await past.migrate([Person(), named('Pet', { owners: to('Person', 'List', { renamedFrom: 'owner' }) })]);
    expect(await column(many, 'Pet', 'owners')).toEqual([['ann']]);
    await many.run(async (work) =>
      (await work.all(work.schema.type('Pet').class))[0].owners.insert(0, (await work.all(work.schema.type('Person').class))[1]),
    );
    const single = [Person(), named('Pet', { owners: to('Person') })];
    await expect(past.migrate(single)).rejects.toThrow('Pet.owners can hold only one Person, which drops 1 link.');
    expect(await column(await past.migrate(single, { allowDataLoss: true }), 'Pet', 'owners')).toEqual(['bob']);
  });

  test('entities join a hierarchy and leave it', async () => {
    const past = await people();
    const Being = named('Being', { age: { type: 'Int' } });
    const joined = await past.migrate([Being, named('Person', {}, {}, Being), named('Pet', { owner: to('Being') }, {}, Being)]);
    expect([await column(joined, 'Being', 'name'), await column(joined, 'Being', 'age')]).toEqual([
      ['ann', 'rex', 'bob'],
      [30, 0, 0],
    ]);
    const apart = await past.migrate([Person(), Pet()]);
    expect([await column(apart, 'Person', 'age'), await column(apart, 'Pet', 'owner')]).toEqual([[30, 0], ['ann']]);
  });

  test('a property becomes an id only if its values are unique', async () => {
    const past = await history([named('Tag', { kind: text })], async (work, { Tag }) => [
      await saved(work, Tag, { name: 'a', kind: 'x' }),
      await saved(work, Tag, { name: 'b', kind: 'x' }),
    ]);
    await expect(past.migrate([named('Tag', { kind: { ...text, identity: true } })])).rejects.toThrow(
      "repeats another row's value in 1 row",
    );
    const app = await past.migrate([named('Tag', { kind: text, name: { ...text, identity: true } })]);
    expect(await refusal(app.run((work) => saved(work, work.schema.type('Tag').class, { name: 'a' })))).toEqual([
      "Identity 'a' is already used.",
    ]);
  });

  test('files go with the property that held them', async () => {
    const file = new StoredFile({ name: 'a', contentType: 'text/plain', content: Buffer.from('a') });
    const past = await history([named('Doc', { scan: { type: 'File' } })], (work, { Doc }) => saved(work, Doc, { scan: file }));
    expect(
      await (await past.migrate([named('Doc', { image: { type: 'Image', renamedFrom: 'scan' } })])).begin().file(file.id),
    ).not.toBeNull();
    expect(await (await past.migrate([named('Doc')], { allowDataLoss: true })).begin().file(file.id)).toBeNull();
  });

  test('a migration that fails half way leaves the database as it was', async () => {
    const past = await people();
    const failing = (initial) => [
      named('Person', { years: { type: 'Int', renamedFrom: 'age' }, code: { ...text, identity: true, initial } }),
      named('Pet', { owner: to('Person'), legs: { type: 'Int' } }),
    ];
    await expect(past.migrate(failing(() => Promise.reject(new Error('no luck'))))).rejects.toThrow('no data is changed: no luck');
    await expect(past.migrate(failing(async () => 'same'))).rejects.toThrow('the same value in an id property');
    const app = await past.migrate([Person(), Pet()], { mode: 'false' });
    expect(await column(app, 'Person', 'age')).toEqual([30, 0]);
    expect(await column(await past.migrate(failing(async (_, self) => self.id)), 'Pet', 'owner')).toEqual(['ann']);
  });

  if (kind !== 'sqlite')
    test('a migration cut off by a crash of the server runs again', async () => {
      const past = await people();
      const next = (initial) => [
        named('Person', { years: { type: 'Int', renamedFrom: 'age' }, code: { ...text, initial } }),
        named('Pet', { owner: to('Person'), legs: { type: 'Int' } }),
      ];
      await expect(
        past.migrate(
          next(() =>
            server()
              .restart()
              .then(() => 'x'),
          ),
        ),
      ).rejects.toThrow(SetupError);
      const app = await past.migrate(next(async () => 'y'));
      expect([await column(app, 'Person', 'years'), await column(app, 'Person', 'code'), await column(app, 'Pet', 'owner')]).toEqual([
        [30, 0],
        ['y', 'y'],
        ['ann'],
      ]);
    });

  test('instances that start together migrate once', async () => {
    const url = await server().createDatabase();
    for (const model of [() => [Person()], () => [named('Person', { years: { type: 'Int', renamedFrom: 'age' } })]]) {
      const results = await Promise.all([1, 2, 3].map(async () => (await connect(url, model())).database.prepare()));
      expect(results.map((result) => result.plan.sql.length > 0).sort()).toEqual([false, false, true]);
    }
  });

  test('dbmode', async () => {
    const past = await people();
    await expect(past.migrate([Person({ note: text }), Pet()], { mode: 'false' })).rejects.toThrow(
      /dbmode is false.*\n {2}Add Person.note : String/,
    );
    expect(await (await past.migrate([Person(), Pet()], { mode: 'create-drop', production: true })).database.isEmpty()).toBe(false);
    const app = await past.open([Person()]);
    expect([(await app.database.prepare({ mode: 'create-drop' })).created, await app.database.isEmpty()]).toEqual([true, true]);
  });

  test("a newer format, and someone else's table, are refused", async () => {
    const past = await people();
    await server().execute(past.url, 'create table toy (x integer)');
    await expect(past.migrate([Person(), Pet(), named('toy')])).rejects.toThrow('already has toy');
    await server().execute(past.url, 'update _schema set format = 99');
    await expect(past.migrate([Person(), Pet()])).rejects.toThrow('format 99');
  });

  test('a column that was added by hand is not dropped in silence', async () => {
    const past = await history([named('note', { a: text })], async () => undefined);
    await server().execute(past.url, 'alter table note add column mine integer');
    await expect(past.migrate([named('note')])).rejects.toThrow('The column note.mine');
  });

  if (kind === 'mysql')
    test('the steps that an interrupted migration left over are finished', async () => {
      const past = await people();
      const left = JSON.stringify(['drop table _old_gone', 'drop table _old_left']);
      await server().execute(past.url, `create table _old_left (x integer); update _schema set unfinished = '${left}'`);
      await past.migrate([Person(), Pet()]);
      expect(await server().execute(past.url, "show tables like '%old%'")).toEqual([]);
    });

  test('the command shows a plan without running it, and backs SQLite up when it runs it', async () => {
    const past = await people();
    const { database } = await past.open([named('Person'), Pet()]);
    async function run(flags) {
      const output = { log: [], error: [] };
      const code = await runMigration(database, flags, { log: (line) => output.log.push(line), error: (line) => output.error.push(line) });
      return [code, output.log.join('\n'), output.error.join('\n')];
    }
    expect(await run({ dryRun: true })).toEqual([
      1,
      expect.stringMatching(/^-- Remove Person.age\n-- DATA LOSS[^]*\ninsert into .Person./),
      expect.stringContaining('--allow-data-loss'),
    ]);
    expect((await run({}))[0]).toBe(1);
    const [code, , log] = await run({ allowDataLoss: true });
    const backup = /is in (.*)\.\n/.exec(log)?.[1];
    expect([code, backup !== undefined && existsSync(backup)]).toEqual([0, kind === 'sqlite']);
    if (backup) expect(await server().execute(`sqlite:${backup}`, 'select age from Person order by id')).toEqual([[30], [0]]);
    expect(await run({})).toEqual([0, '', 'The database is up to date.']);
  });
}
