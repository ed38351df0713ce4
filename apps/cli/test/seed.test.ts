import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { onEachDatabase } from '../../../packages/runtime/test/persistence/servers.ts';
import { modelwright, project, repository, serve, write } from './support/cli.ts';
import { Client } from './support/client.ts';
import { query as queryOn } from './support/databases.ts';

const hotel = `application hotel
page root() { "Hotel" }
enum Grade { basic("Basic"), suite("Suite") }
entity Guest {
  username : String (id, length = 12)
  password : Secret (validate(password.length() >= 12, "Too short"))
  email    : Email
  born     : Date (validate(born.before(now()), "Not born yet"))
  age      : Int (validate(age >= 21 && age <= 30, "Wrong age"))
  passport : String (validate(/[A-Z]{2}[0-9]{6}/.match(passport), "Not a passport"))
  referrer : Guest
  friends  : {Guest}
  bookings : {Booking} (inverse = guest)
  best     : Booking
}
entity Vip : Guest { grades : {Grade} }
entity Room {
  number : Int (id)
  beds   : Int (validate(beds > 0 && beds < 5, "Beds"))
  grade  : Grade (not null)
  photo  : Image
}
entity Booking {
  guest   : Guest (not null)
  room    : Room (not null)
  start   : Date
  end     : Date
  people  : Int (validate(people > 0 && people <= room.beds, "Too many people"))
  arrival : Time
  made    : DateTime (default = now())
  nights  <> {Night} (inverse = booking)
  slug    : String
  validate(end.after(start), "The end must follow the start")
  validate(nights.length > 0, "A booking needs a night")
  extend function Booking() { slug := "made by the constructor"; }
}
entity Night { booking : Booking  price : Float (validate(price > 50.0, "Too cheap")) }
principal is Guest with credentials username, password
access control rules
  rule page root() { true }
`;
const mock = (mockings) => `mock entitymodel for hotel.* { mock entities { ${mockings} } }`;
const fixed = ['--seed', '3', '--now', '2024-03-31T01:30:00Z'];
const linesOf = (text) => text.trimEnd().split('\n');

function query(folder, sql, name = 'data.db') {
  const database = new Sqlite(join(folder, name));
  try {
    return database.prepare(sql).raw().all();
  } finally {
    database.close();
  }
}

async function seed(folder, args = [], options = {}) {
  const result = await modelwright(
    ['seed', folder, ...(args.includes('--out') || args.includes('--db') ? [] : ['--db', `sqlite:${join(folder, 'data.db')}`]), ...args],
    options,
  );
  if (!options.mayFail) expect(result.status, result.stderr).toBe(0);
  return result;
}

test('--auto fills an application with rows that obey its rules, and again with more', async () => {
  const folder = project({ 'hotel.app': hotel });
  const { stderr } = await seed(folder, ['--auto']);
  expect(stderr).toMatch(/username: \w+ {2}password: Demo-pass-1x/);
  await seed(folder, ['--auto']);
  expect(
    query(
      folder,
      'select count(*), count(distinct username), min(age) >= 21, max(age) <= 30, count(best), max(length(username)) <= 12 from Guest',
    ),
  ).toEqual([[200, 200, 1, 1, 200, 1]]);
  expect(
    query(folder, 'select passport, password from Guest').filter(
      ([passport, password]) => !/^[A-Z]{2}\d{6}$/.test(passport) || !password.startsWith('$scrypt$'),
    ),
  ).toEqual([]);
  expect(
    query(
      folder,
      'select count(*) > 0, min(b."end" > b.start), min(b.people between 1 and r.beds) from Booking b join Room r on r.id = b.room',
    ),
  ).toEqual([[1, 1, 1]]);
  expect(query(folder, 'pragma foreign_key_check')).toEqual([]);
});

describe('export', () => {
  const folder = project({
    'hotel.app': hotel,
    'hotel.entitymock': mock(`
      mocking guests for entity Guest rows 9 to 9 {
        var username randomize pattern "[a-d]{2}" var password ("a long password") var born randomize date in range -1 up to and including 1 years
        var age randomize unsigned integer in range 1 up to and including 99 var passport ("AB123456") ref referrer to guests ref best to bookings
      }
      mocking rooms for entity Room iterate number with integer from 1 until 7 step 1 { var beds (0 1 2 9) ref grade to existing entities }
      mocking bookings for entity Booking rows 20 to 20 {
        ref guest to guests ref room to rooms var people (1 2 3) var start randomize past date 30 days var end randomize past date 30 days var arrival ("02:30")
      }
      mocking nights for entity Night rows 31 to 31 { ref booking to bookings var price (10 60.1) }`),
  });
  const whole = async (args = [], env = {}) => (await seed(folder, [...fixed, '--out', '-', ...args], { env })).stdout;

  test('gives the same bytes in any zone, and in parts', async () => {
    const text = await whole([], { TZ: 'Pacific/Auckland' });
    expect(await whole([], { TZ: 'Europe/Berlin' })).toBe(text);
    expect(linesOf((await whole(['--part', '1/2'])) + (await whole(['--part', '2/2']))).sort()).toEqual(linesOf(text).sort());
    const rows = linesOf(text).map((line) => JSON.parse(line));
    expect(rows.filter(({ $type, born }) => $type === 'Guest' && born <= '2024-03-31')).toHaveLength(9);
    const bookings = rows.filter(({ $type }) => $type === 'Booking');
    expect(bookings.map(({ slug, made, arrival, start, end }) => [slug, made, arrival, end > start])).toEqual(
      Array(20).fill(['made by the constructor', '2024-03-31T01:30:00Z', '02:30:00', true]),
    );
  });

  test('as SQL, and in parts into a database, holds what seeding stores', async () => {
    await seed(folder, fixed);
    const empty = project({ 'hotel.app': hotel, 'none.entitymock': mock('mocking n for entity Night rows 0 to 0 {}') });
    await seed(empty);
    const database = new Sqlite(join(empty, 'data.db'));
    database.exec(await whole(['--format', 'sql']));
    database.close();
    for (const part of ['2/2', '1/2']) await seed(folder, [...fixed, '--part', part, '--db', `sqlite:${join(folder, 'parts.db')}`]);
    for (const columns of [
      'id, username, password, born, referrer, best from Guest',
      'id, guest, room, start, arrival, made, slug, created from Booking',
      'id, booking, price from Night',
    ]) {
      const sql = `select ${columns} order by id`;
      expect(query(folder, sql).length).toBeGreaterThan(8);
      expect(query(empty, sql)).toEqual(query(folder, sql));
      expect(query(folder, sql, 'parts.db')).toEqual(query(folder, sql));
    }
  });

  test('to a folder has a file for each entity', async () => {
    await seed(folder, ['--out', join(folder, 'out'), '--format', 'csv']);
    expect(readdirSync(join(folder, 'out'))).toEqual(['Booking.csv', 'Guest.csv', 'Night.csv', 'Room.csv']);
    expect(readFileSync(join(folder, 'out/Room.csv'), 'utf8')).toMatch(
      /^id,number,beds,grade,photo\r\n[\w-]{36},1,[12],(basic|suite),\r\n/,
    );
  });

  onEachDatabase((server) => {
    const ask = (db: string, sql: string) => queryOn(server(), db, sql);

    test('seeds it with the rows of the export, and again with more', async () => {
      const db = await server().createDatabase();
      await seed(folder, [...fixed, '--db', db]);
      const exported = linesOf(await whole()).map((line) => JSON.parse(line));
      for (const [table, columns] of Object.entries({
        Guest: ['id', 'username', 'password', 'age', 'referrer', 'best'],
        Booking: ['id', 'guest', 'room', 'people', 'slug'],
        Night: ['id', 'booking', 'price'],
      })) {
        const expected = exported.filter(({ $type }) => $type === table).map((row) => columns.map((name) => row[name]));
        expect((await ask(db, `select ${columns} from "${table}"`)).sort()).toEqual(expected.sort());
      }
      expect((await seed(folder, ['--db', db, '--auto', '--scale', '0.5'])).stderr).toMatch(/Seeded .*Booking 10/);
      expect(await ask(db, 'select count(*) from "Booking" where "end" > "start"')).toEqual([[30]]);
    });

    test('keeps no row of a seeding that fails', async () => {
      const db = await server().createDatabase();
      const mockings = `mocking rooms for entity Room iterate number with integer from 1 until 7 step 1 { var beds (1) var grade ("suite") }
        mocking n for entity Night rows 1 to 1 { var price (1 2) }`;
      const { stderr } = await seed(project({ 'hotel.app': hotel, 'test.entitymock': mock(mockings) }), ['--db', db], { mayFail: true });
      expect([stderr, await ask(db, 'select count(*) from "Room"')]).toEqual([expect.stringContaining('Too cheap'), [[0]]]);
    });
  });
});

describe('a failure leaves the database as it was', () => {
  const rooms =
    'mocking rooms for entity Room rows 1000 to 1000 { var beds (1) var grade ("suite") var number randomize unsigned integer in range 1 up to and including';
  test.each([
    [`${rooms} 50 }`, /test.entitymock:1:\d+: error mock\/too-few-values: .*only 50 possible values for 1,000 rows/],
    [`${rooms} 5000 } mocking n for entity Night rows 1 to 1 { var price (1 2) }`, /mock\/rule-broken: .*Too cheap/],
  ])('%#', async (mockings, message) => {
    const folder = project({ 'hotel.app': hotel, 'test.entitymock': mock(mockings) });
    const { status, stderr } = await seed(folder, [], { mayFail: true });
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(query(folder, 'select count(*) from Room')).toEqual([[0]]);
  });

  test.each([
    ['--db', 'sqlite:data.db'],
    ['--out', 'old.ndjson'],
  ])('and so does Ctrl-C, with %s', async (...target) => {
    const folder = project({
      'hotel.app': hotel,
      'old.ndjson': 'old',
      'test.entitymock': mock('mocking n for entity Night rows 900000000 to 900000000 { var price (60) }'),
    });
    const child = spawn(process.execPath, [join(repository, 'apps/cli/dist/main.js'), 'seed', ...target], { cwd: folder });
    expect(String(await once(child.stderr, 'data'))).toMatch(/^\[[#-]+\] +\d+% .* of 900,000,000 {2}Night/);
    child.kill('SIGINT');
    expect((await once(child, 'close'))[0]).toBe(130);
    if (target[0] === '--db') expect(query(folder, 'select count(*) from Night')).toEqual([[0]]);
    expect([readFileSync(join(folder, 'old.ndjson'), 'utf8'), readdirSync(folder).filter((name) => name.endsWith('.tmp'))]).toEqual([
      'old',
      [],
    ]);
  });
});

test('a .lang file and an imported file seed the application', async () => {
  const folder = project({
    'hotel.app': hotel,
    'rooms.csv': 'Number;Beds;Grade;Photo\n1;2;Suite;one.png\n2;4;Basic;',
    'one.png': 'pixels',
    'rooms.entitymock': 'mock entitymodel for hotel.* { datainterchanges { datainterchange import Rooms from file "rooms.csv" } }',
    'guests.lang': `let guests = generate(3, entity Guest { username: $str(8), password: "a long password", born: 1990-01-01, age: $int(1, 40), passport: "AB123456" })
      generate(6, entity Booking { guest: $enum(guests), room: $int(1, 2), people: $int(1, 4), start: $date(), end: $date(), nights: entity Night { price: $int(1, 99) }<2> })`,
  });
  await seed(folder);
  expect(
    query(
      folder,
      'select count(*), min(price) > 50, min(people <= beds), min(b."end" > start) from Night n join Booking b on b.id = n.booking join Room r on r.id = b.room',
    ),
  ).toEqual([[12, 1, 1, 1]]);
  expect(query(folder, 'select number, photo is not null from Room order by number')).toEqual([
    [1, 1],
    [2, 0],
  ]);
});

test('run seeds a new database once, shows logins that work, and does neither in production', async () => {
  const folder = project();
  cpSync(join(repository, 'examples/shop'), folder, { recursive: true, filter: (path) => !path.includes('.modelwright') });
  const first = await serve(folder);
  const [, username, password] = /username: (\S+) {2}password: (\S+)/.exec(first.output.stderr);
  const client = new Client(first.url);
  await client.submit('/', 'Login', { Username: username, Password: password });
  expect((await client.request('/manageOrder')).text).toContain('SO-10');
  await first.stop();
  write(folder, { 'more.lang': 'generate(1, entity Category { name: "Later" })' });
  const { stderr } = await (await serve(folder)).stop();
  expect([stderr.includes('Seeded'), stderr.includes(`password: ${password}`)]).toEqual([false, true]);
  for (const [args, env] of [
    [['--no-seed'], {}],
    [[], { NODE_ENV: 'production' }],
  ]) {
    expect((await (await serve(folder, ['--db', 'sqlite::memory:', ...args], { env })).stop()).stderr).not.toMatch(/Seeded|password/);
  }
});
