// The least that these requests can cost in Node: no framework and no query builder, only `node:http` and prepared statements.
// It shows how far any Node server can get towards a target. Usage: DATABASE=file.db [PORT=n] node bare.js
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import Sqlite from 'better-sqlite3';
import { digest, formToken, isGenuine, newToken, passwordMatches, readAmendment, securityHeaders } from '../common.js';
import { amendPage, detailsPage, listPage, loginPage } from './pages.js';

const database = new Sqlite(process.env.DATABASE);
database.exec('pragma journal_mode = wal; pragma synchronous = normal; pragma foreign_keys = on');
database.exec(readFileSync(new URL('../schema.sql', import.meta.url), 'utf8'));

const employeeNamed = database.prepare('select * from employees where username = ?');
const addSession = database.prepare('insert into sessions (token, employee_id, expires) values (?, ?, ?)');
const userOf = database.prepare(
  'select e.id, e.name, e.manager from sessions s join employees e on e.id = s.employee_id where token = ? and expires > ?',
);
const latest = database.prepare(`select number, c.name as customer, city, placed, article, quantity
  from orders o join customers c on c.id = o.customer_id where seller_id = ? order by placed desc, number desc limit 50`);
const orderInFull =
  database.prepare(`select number, c.name as customer, city, email, e.name as seller, seller_id, placed, article, quantity, note
  from orders o join customers c on c.id = o.customer_id join employees e on e.id = o.seller_id where number = ?`);
const orderToAmend = database.prepare('select id, number, seller_id, article, quantity, note from orders where number = ?');
const amend = database.prepare('update orders set article = ?, quantity = ?, note = ?, modified = ? where id = ?');

const page = (html, status = 200) => [status, { 'content-type': 'text/html; charset=utf-8' }, html];
const refused = page('Forbidden', 403);

async function logIn({ username, password }) {
  const user = employeeNamed.get(String(username));
  if (!user || !(await passwordMatches(password, user.password))) return refused;
  const token = newToken();
  addSession.run(digest(token), user.id, Date.now() + 86_400_000);
  return [303, { location: '/orders', 'set-cookie': `session=${token}; HttpOnly; SameSite=Lax` }];
}

function answer({ url, headers }, form) {
  const [, name, number = ''] = url.split('/');
  if (name === '') return form ? logIn(form) : page(loginPage());
  const token = /session=([\w-]+)/.exec(headers.cookie ?? '')?.[1] ?? '';
  const user = userOf.get(digest(token), Date.now());
  if (!user) return refused;
  if (name === 'orders') return page(listPage(user, latest.all(user.id)));
  const order = (name === 'details' ? orderInFull : orderToAmend).get(number);
  if (!order || (user.manager !== 1 && order.seller_id !== user.id)) return refused;
  if (name === 'details') return page(detailsPage(user, order));
  if (!form) return page(amendPage(user, order, formToken(token)));
  if (!isGenuine(form.token, token)) return refused;
  const { values, errors } = readAmendment(form);
  if (errors.length > 0) return page(amendPage(user, { ...order, ...values }, formToken(token), errors));
  amend.run(values.article, values.quantity, values.note, new Date().toISOString(), order.id);
  return [303, { location: `/details/${order.number}` }];
}

const server = createServer((request, response) => {
  const send = async (form) => {
    const [status, headers, body] = await answer(request, form);
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    response.statusCode = status;
    securityHeaders(request, response, () => response.end(body));
  };
  if (request.method !== 'POST') return void send();
  let body = '';
  request.setEncoding('utf8');
  request.on('data', (chunk) => (body += chunk)).on('end', () => send(Object.fromEntries(new URLSearchParams(body))));
});
server.listen(Number(process.env.PORT ?? 0), '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${server.address().port}`));
