// The same rows for every server. Ada, who logs in, is a clerk: she may see her own orders, one in twenty.
import { randomBytes, scryptSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';

export const login = { Username: 'ada', Password: 'correct horse' };
export const sellers = 20;

const names = ['Ana', 'Bram', 'Chloé', 'Dara', 'Emil', 'Fatou', 'Gita', 'Hugo', 'Ines', 'Jun', 'Kofi'];
const firms = ['Bakker & Sons', 'Okafor', 'Lindqvist', 'Moreau', 'Tanaka', 'Silva', 'Novak'];
const cities = ['Delft', 'Lagos', 'Malmö', 'Lyon', 'Osaka', 'Porto', 'Brno', 'Leeds', 'Quito', 'Perth', 'Turin', 'Accra', 'Graz'];
const articles = ['Oak shelf', 'Desk lamp', 'Wool rug', 'Steel stool', 'Linen curtain', 'Wall clock', 'Floor mirror'];

export const orderNumber = (n) => `N${10_000_000 + n}`;

/** Rows as arrays that start with their number, and refer to others by theirs. Ada is employee 0. */
function tablesOf(size) {
  const customers = size / 20;
  const day = (n) => new Date(Date.UTC(2020, 0, 1 + Math.floor((n * 1800) / size))).toISOString().slice(0, 10);
  const customerOf = (n) => (Math.imul(n, 2654435761) >>> 8) % customers;
  return {
    employees: Array.from({ length: sellers }, (_, n) => [n, n === 0 ? 'Ada' : `Seller ${n}`, n === 0 ? 'ada' : `seller${n}`]),
    customers: Array.from({ length: customers }, (_, n) => [n, `${names[n % 11]} ${firms[n % 7]}`, `c${n}@example.com`, cities[n % 13]]),
    orders: Array.from({ length: size }, (_, n) => [
      n,
      orderNumber(n),
      customerOf(n),
      n % sellers,
      day(n),
      articles[n % 7],
      1 + (n % 9),
      'By post.',
    ]),
  };
}

function insertAll(database, table, columns, rows) {
  const insert = database.prepare(`insert into ${table} (${columns}) values (${rows[0].map(() => '?')})`);
  database.transaction(() => rows.forEach((row) => insert.run(row)))();
}

export function fillPeerDatabase(file, size) {
  const { employees, customers, orders } = tablesOf(size);
  const salt = randomBytes(16);
  const password = `${salt.toString('hex')}:${scryptSync(login.Password, salt, 32).toString('hex')}`;
  const database = new Sqlite(file);
  database.pragma('journal_mode = wal');
  database.exec(readFileSync(new URL('peers/schema.sql', import.meta.url), 'utf8'));
  insertAll(
    database,
    'employees',
    'id, name, username, password, manager',
    employees.map(([n, ...row]) => [n + 1, ...row, password, 0]),
  );
  insertAll(database, 'customers', 'id, name, email, city', customers);
  // Employees count from 1 here, as Django's users do.
  insertAll(
    database,
    'orders',
    'id, number, customer_id, seller_id, placed, article, quantity, note',
    orders.map((row) => row.with(3, row[3] + 1)),
  );
  database.close();
}

/** For tables that our application has made. Its `init` has stored Ada. */
function ourTables(size, ada) {
  const { employees, customers, orders } = tablesOf(size);
  const id = (table, n) => (table === 0 && n === 0 ? ada : `0190000${table}-0000-7000-8000-${n.toString(16).padStart(12, '0')}`);
  const stamp = '2025-01-01 12:00:00.000';
  const table = (index, name, columns, rows) => [
    `"${name}"`,
    `id, version, created, modified, ${columns}`,
    rows.map(([n, ...values]) => [id(index, n), 1, stamp, stamp, ...values]),
  ];
  const linked = orders.map(([n, number, customer, seller, ...rest]) => [n, number, id(1, customer), id(0, seller), ...rest]);
  return [
    table(
      0,
      'Employee',
      'name, username, manager',
      employees.slice(1).map((row) => [...row, 0]),
    ),
    table(1, 'Customer', 'name, email, city', customers),
    table(2, 'Order', 'number, customer, seller, placed, article, quantity, note', linked),
  ];
}

export function fillOurSqlite(file, size) {
  const database = new Sqlite(file);
  database.pragma('cache_size = -500000');
  for (const table of ourTables(size, database.prepare('select id from Employee').pluck().get())) insertAll(database, ...table);
  database.pragma('wal_checkpoint(truncate)');
  database.close();
}

export async function fillOurPostgres(url, size) {
  const client = new (await import('pg')).default.Client(url);
  await client.connect();
  for (const [table, columns, rows] of ourTables(size, (await client.query('select id from "Employee"')).rows[0].id)) {
    for (let start = 0; start < rows.length; start += 1000) {
      const batch = rows.slice(start, start + 1000);
      const places = batch.map((row, at) => `(${row.map((_, index) => `$${at * row.length + index + 1}`)})`);
      await client.query(`insert into ${table} (${columns}) values ${places}`, batch.flat());
    }
  }
  await client.query('vacuum analyze');
  await client.end();
}
