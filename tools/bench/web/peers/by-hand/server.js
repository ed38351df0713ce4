// ../../app/orders.app, written by hand on Express and Kysely. Usage: DATABASE=file.db [PORT=n] node server.js
import { readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { parse } from 'cookie';
import express from 'express';
import { Kysely, SqliteDialect } from 'kysely';
import { digest, formToken, isGenuine, listen, newToken, passwordMatches, readAmendment, securityHeaders } from '../common.js';
import { amendPage, detailsPage, listPage, loginPage } from './pages.js';

const database = new Sqlite(process.env.DATABASE);
database.exec('pragma journal_mode = wal; pragma synchronous = normal; pragma foreign_keys = on');
database.exec(readFileSync(new URL('../schema.sql', import.meta.url), 'utf8'));
const db = new Kysely({ dialect: new SqliteDialect({ database }) });

const app = express().disable('x-powered-by').disable('etag').use(securityHeaders);
const form = express.urlencoded();
const mayHandle = (user, order) => user.manager === 1 || order.seller_id === user.id;

async function loggedIn(request, response, next) {
  const token = parse(request.headers.cookie ?? '').session ?? '';
  const user = await db
    .selectFrom('sessions')
    .innerJoin('employees', 'employees.id', 'sessions.employee_id')
    .select(['employees.id', 'employees.name', 'employees.manager'])
    .where('token', '=', digest(token))
    .where('expires', '>', Date.now())
    .executeTakeFirst();
  if (!user) return response.sendStatus(403);
  Object.assign(response.locals, { user, token });
  next();
}

async function ownOrder(request, response, next) {
  const order = await db
    .selectFrom('orders')
    .select(['id', 'number', 'seller_id', 'article', 'quantity', 'note'])
    .where('number', '=', request.params.number)
    .executeTakeFirst();
  if (!order || !mayHandle(response.locals.user, order)) return response.sendStatus(order ? 403 : 404);
  response.locals.order = order;
  next();
}

app.get('/', (request, response) => response.send(loginPage()));

app.post('/', form, async (request, response) => {
  const user = await db.selectFrom('employees').selectAll().where('username', '=', String(request.body.username)).executeTakeFirst();
  if (!user || !(await passwordMatches(request.body.password, user.password))) return response.status(403).send(loginPage());
  const token = newToken();
  await db
    .insertInto('sessions')
    .values({ token: digest(token), employee_id: user.id, expires: Date.now() + 86_400_000 })
    .execute();
  response.cookie('session', token, { httpOnly: true, sameSite: 'lax' }).redirect(303, '/orders');
});

app.get('/orders', loggedIn, async (request, response) => {
  const { user } = response.locals;
  const orders = await db
    .selectFrom('orders')
    .innerJoin('customers', 'customers.id', 'orders.customer_id')
    .select(['number', 'customers.name as customer', 'city', 'placed', 'article', 'quantity'])
    .where('seller_id', '=', user.id)
    .orderBy('placed', 'desc')
    .orderBy('number', 'desc')
    .limit(50)
    .execute();
  response.send(listPage(user, orders));
});

app.get('/details/:number', loggedIn, async (request, response) => {
  const { user } = response.locals;
  const order = await db
    .selectFrom('orders')
    .innerJoin('customers', 'customers.id', 'orders.customer_id')
    .innerJoin('employees', 'employees.id', 'orders.seller_id')
    .select(['number', 'customers.name as customer', 'city', 'email', 'employees.name as seller', 'seller_id'])
    .select(['placed', 'article', 'quantity', 'note'])
    .where('number', '=', request.params.number)
    .executeTakeFirst();
  if (!order || !mayHandle(user, order)) return response.sendStatus(order ? 403 : 404);
  response.send(detailsPage(user, order));
});

app.get('/amend/:number', loggedIn, ownOrder, (request, response) => {
  const { user, order, token } = response.locals;
  response.send(amendPage(user, order, formToken(token)));
});

app.post('/amend/:number', loggedIn, form, ownOrder, async (request, response) => {
  const { user, order, token } = response.locals;
  if (!isGenuine(request.body.token, token)) return response.sendStatus(403);
  const { values, errors } = readAmendment(request.body);
  if (errors.length > 0) return response.send(amendPage(user, { ...order, ...values }, formToken(token), errors));
  await db
    .updateTable('orders')
    .set({ ...values, modified: new Date().toISOString() })
    .where('id', '=', order.id)
    .execute();
  response
    .status(303)
    .location(`/details/${encodeURIComponent(order.number)}`)
    .end();
});

listen(app);
