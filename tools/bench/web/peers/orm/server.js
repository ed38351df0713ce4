// ../../app/orders.app on Express, TypeORM and Handlebars. Joins use the query builder, since `find` with a limit takes two queries.
import { fileURLToPath } from 'node:url';
import { parse } from 'cookie';
import express from 'express';
import { engine } from 'express-handlebars';
import { DataSource } from 'typeorm';
import { digest, formToken, isGenuine, listen, newToken, passwordMatches, readAmendment, securityHeaders } from '../common.js';
import { Customer, Employee, Order, Session } from './entities.js';

const source = await new DataSource({
  type: 'better-sqlite3',
  database: process.env.DATABASE,
  enableWAL: true,
  prepareDatabase: (database) => database.pragma('synchronous = normal'),
  entities: [Employee, Customer, Order, Session],
}).initialize();
const [employees, orders, sessions] = [Employee, Order, Session].map((entity) => source.getRepository(entity));

// With NODE_ENV=production, Express has the compiled views cached.
const app = express().disable('x-powered-by').disable('etag').use(securityHeaders);
app.engine('hbs', engine({ extname: '.hbs', helpers: { segment: (text) => encodeURIComponent(text) } }));
app.set('view engine', 'hbs').set('views', fileURLToPath(new URL('views', import.meta.url)));
const form = express.urlencoded();
const mayHandle = (user, order) => user.manager || order.sellerId === user.id;

async function loggedIn(request, response, next) {
  const token = parse(request.headers.cookie ?? '').session ?? '';
  const session = await sessions
    .createQueryBuilder('s')
    .innerJoinAndSelect('s.employee', 'e')
    .where('s.token = :token and s.expires > :now', { token: digest(token), now: Date.now() })
    .getOne();
  if (!session) return response.sendStatus(403);
  Object.assign(response.locals, { user: session.employee, token });
  next();
}

async function ownOrder(request, response, next) {
  const order = await orders.findOneBy({ number: request.params.number });
  if (!order || !mayHandle(response.locals.user, order)) return response.sendStatus(order ? 403 : 404);
  response.locals.order = order;
  next();
}

function showForm(response, values, errors) {
  const { order, token } = response.locals;
  response.render('amend', { id: 'amend', title: `Amend ${order.number}`, values, errors, formToken: formToken(token) });
}

app.get('/', (request, response) => response.render('login', { id: 'root', title: 'Orders' }));

app.post('/', form, async (request, response) => {
  const employee = await employees.findOneBy({ username: String(request.body.username) });
  if (!employee || !(await passwordMatches(request.body.password, employee.password))) return response.sendStatus(403);
  const token = newToken();
  await sessions.insert({ token: digest(token), employee, expires: Date.now() + 86_400_000 });
  response.cookie('session', token, { httpOnly: true, sameSite: 'lax' }).redirect(303, '/orders');
});

app.get('/orders', loggedIn, async (request, response) => {
  const found = await orders
    .createQueryBuilder('o')
    .innerJoinAndSelect('o.customer', 'c')
    .where('o.sellerId = :seller', { seller: response.locals.user.id })
    .orderBy({ 'o.placed': 'DESC', 'o.number': 'DESC' })
    .limit(50)
    .getMany();
  response.render('orders', { id: 'orders', title: 'Orders', orders: found });
});

app.get('/details/:number', loggedIn, async (request, response) => {
  const order = await orders
    .createQueryBuilder('o')
    .innerJoinAndSelect('o.customer', 'c')
    .innerJoinAndSelect('o.seller', 's')
    .where('o.number = :number', request.params)
    .getOne();
  if (!order || !mayHandle(response.locals.user, order)) return response.sendStatus(order ? 403 : 404);
  response.render('details', { id: 'details', title: `Order ${order.number}`, order });
});

app.get('/amend/:number', loggedIn, ownOrder, (request, response) => showForm(response, response.locals.order));

app.post('/amend/:number', loggedIn, form, ownOrder, async (request, response) => {
  const { order, token } = response.locals;
  if (!isGenuine(request.body.token, token)) return response.sendStatus(403);
  const { values, errors } = readAmendment(request.body);
  if (errors.length > 0) return showForm(response, values, errors);
  await orders.update(order.id, { ...values, modified: new Date().toISOString() });
  response
    .status(303)
    .location(`/details/${encodeURIComponent(order.number)}`)
    .end();
});

listen(app);
