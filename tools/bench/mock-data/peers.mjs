// The same people as people/people.entitymock, made by other means. Usage: node peers.mjs <peer> <rows> <output>
import { closeSync, openSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';

const [peer, count, path] = process.argv.slice(2);
const rows = Number(count);
const require = createRequire(import.meta.url);

/** The table that Modelwright makes for the entity. */
function openDatabase() {
  const database = new (require('better-sqlite3'))(path);
  database.pragma('journal_mode = wal');
  database.pragma('synchronous = normal');
  database.exec(`create table Person (id text primary key, version integer, created text, modified text,
    firstName text, lastName text, email text, city text, age integer, balance real, joined text, active integer) without rowid`);
  return database;
}

const peers = {
  async faker() {
    const { faker } = await import('@faker-js/faker/locale/en');
    const file = openSync(path, 'w');
    let text = '';
    for (let row = 0; row < rows; row++) {
      const [firstName, lastName] = [faker.person.firstName(), faker.person.lastName()];
      const person = {
        id: faker.string.uuid(),
        firstName,
        lastName,
        email: faker.internet.email({ firstName, lastName }),
        city: faker.location.city(),
        age: faker.number.int({ min: 18, max: 90 }),
        balance: faker.number.float({ min: 0, max: 10_000, fractionDigits: 2 }),
        joined: faker.date.past({ years: 5 }).toISOString().slice(0, 10),
        active: faker.datatype.boolean(),
      };
      text += `${JSON.stringify(person)}\n`;
      if (text.length > 65_536) text = (writeSync(file, text), '');
    }
    writeSync(file, text);
    closeSync(file);
  },

  async 'drizzle-seed'() {
    const { integer, real, sqliteTable, text } = require('drizzle-orm/sqlite-core');
    const texts = Object.fromEntries(
      ['created', 'modified', 'firstName', 'lastName', 'email', 'city', 'joined'].map((name) => [name, text()]),
    );
    const people = sqliteTable('Person', {
      id: text().primaryKey(),
      version: integer(),
      ...texts,
      age: integer(),
      balance: real(),
      active: integer({ mode: 'boolean' }),
    });
    const stamp = { defaultValue: '2025-01-01 00:00:00.000' };
    await require('drizzle-seed')
      .seed(require('drizzle-orm/better-sqlite3').drizzle(openDatabase()), { people })
      .refine((make) => ({
        people: {
          count: rows,
          columns: {
            id: make.uuid(),
            version: make.default({ defaultValue: 1 }),
            created: make.default(stamp),
            modified: make.default(stamp),
            firstName: make.firstName(),
            lastName: make.lastName(),
            email: make.email(),
            city: make.city(),
            age: make.int({ minValue: 18, maxValue: 90 }),
            balance: make.number({ minValue: 0, maxValue: 10_000, precision: 100 }),
            joined: make.date({ minDate: '2020-01-01', maxDate: '2025-01-01' }),
            active: make.boolean(),
          },
        },
      }));
  },

  /** One transaction, one prepared statement, ids in order, and every word and date made beforehand. */
  async 'prepared-loop'() {
    const { person, location } = (await import('@faker-js/faker/locale/en')).faker.rawDefinitions;
    const days = Array.from({ length: 1826 }, (_, day) => new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10));
    const pick = (values) => values[(Math.random() * values.length) | 0];
    const database = openDatabase();
    const insert = database.prepare(
      "insert into Person values (?, 1, '2025-01-01 00:00:00.000', '2025-01-01 00:00:00.000', ?, ?, ?, ?, ?, ?, ?, ?)",
    );
    database.transaction(() => {
      for (let row = 0; row < rows; row++) {
        const [first, last] = [pick(person.first_name.female), pick(person.last_name.generic)];
        const id = `00000000-0000-4000-8000-${String(row).padStart(12, '0')}`;
        const [age, balance] = [18 + ((Math.random() * 73) | 0), ((Math.random() * 1e6) | 0) / 100];
        insert.run(
          id,
          first,
          last,
          `${first}.${last}@example.com`.toLowerCase(),
          pick(location.city_name),
          age,
          balance,
          pick(days),
          Math.random() < 0.5 ? 1 : 0,
        );
      }
    })();
    database.close();
  },
};

await peers[peer]();
