// The three kinds of request, as sequences for the load generator, and the proof that two servers do the same for them.
import assert from 'node:assert/strict';
import { parse } from 'node-html-parser';
import { login, orderNumber, sellers } from './data.js';
import { connections, sequence } from './load.js';
import { Visitor } from './visitor.js';

export async function loggedIn(server) {
  const visitor = new Visitor(server.url);
  assert.equal((await visitor.submit(server.login, login)).status, server.saved, `${server.name} refuses the login`);
  return visitor;
}

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Ada's orders, from the oldest. */
const own = (index) => index * sellers;

/** Each gives a sequence for every connection. `size` is the number of orders. */
export const works = {
  list(server, visitor, size) {
    const request = { path: server.list, status: 200, contains: orderNumber(size - own(50)) };
    return range(connections, () => sequence(server, visitor.cookie, [request]));
  },

  /** 1,600 different orders, from all over the table. */
  details(server, visitor, size) {
    const request = (n) => ({ path: server.details(n), status: 200, contains: orderNumber(n) });
    const pick = (index) => own((index * 7919) % (size / sellers));
    return range(connections, (at) =>
      sequence(
        server,
        visitor.cookie,
        range(100, (index) => request(pick(at * 100 + index))),
      ),
    );
  },

  /** Each connection switches the quantity of an order of its own back and forth, so every request changes a row. */
  async form(server, visitor, _size, first = 100) {
    const clients = [];
    for (const path of range(connections, (at) => server.form(own(first + at * 10)))) {
      await visitor.submit(path, { Quantity: '20' });
      const requests = [];
      for (const Quantity of ['10', '20']) {
        const body = await visitor.filledIn(path, { Quantity });
        assert.equal((await visitor.open(path, body)).status, server.saved, `${server.name} refuses the form`);
        requests.push({ path, body, status: server.saved });
      }
      clients.push(sequence(server, visitor.cookie, requests));
    }
    return clients;
  },
};

/** What a server shows and refuses. With `exact`, pages count as their HTML; otherwise as the data in them. */
export async function behaviour(server, visitor, exact) {
  const html = async (path) => (await visitor.open(path)).html.replace(/\?v=\w+|\n/g, '');
  const order = own(1);
  assert.equal((await visitor.submit(server.form(order), { Article: 'Chair <b>&</b>', Quantity: '4711' })).status, server.saved);
  const refused = await visitor.submit(server.form(order), { Article: 'x', Quantity: '0' });
  const forged = await visitor.open(server.form(order), 'article=Forged&quantity=1&note=');
  const [list, details] = [await html(server.list), await html(server.details(order))];
  const rows = parse(list)
    .querySelectorAll('tbody tr')
    .map((row) => row.querySelectorAll('th, td').map((cell) => cell.text));
  assert.equal(rows.length, 50, `${server.name} lists 50 orders`);
  return {
    // The number and the customer's name. The admin pages have a column of checkboxes first.
    list: exact ? list : rows.map((cells) => cells.filter(Boolean).slice(0, 2)),
    details: exact ? details : [orderNumber(order), 'Chair &lt;b&gt;&amp;&lt;/b&gt;', '4711'].filter((text) => details.includes(text)),
    messages: ['Name the article.', 'Order at least one.'].filter((message) => refused.html.includes(message)),
    forged: forged.status,
    othersOrderShown: (await visitor.open(server.details(order + 1))).status === 200,
    listShownWithoutLogin: (await new Visitor(server.url).open(server.list)).status === 200,
  };
}

export async function assertAgreement([ours, ourVisitor], [peer, peerVisitor], exact) {
  const expected = await behaviour(ours, ourVisitor, exact);
  assert.deepEqual(
    [expected.messages.length, expected.forged, expected.othersOrderShown, expected.listShownWithoutLogin],
    [2, 403, false, false],
  );
  assert.deepEqual(await behaviour(peer, peerVisitor, exact), expected);
}
