const entities = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const escape = (text) => text.replace(/[&<>"']/g, (character) => entities[character]);

const page = (id, title, body) => `<!DOCTYPE html>
<html lang="en">
<head>
<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="/favicon.ico">
<link rel="stylesheet" href="/_assets/theme.css">
<link rel="stylesheet" href="/stylesheets/common_.css">
<script src="/_assets/modelwright.js"></script>
<title>${escape(title)}</title>
</head>
<body id="${id}">${body}</body>
</html>`;

const layout = (id, title, user, content) =>
  page(
    id,
    title,
    `<header><nav><a href="/orders" class="navigate">Orders</a></nav><p>Logged in as ${escape(user.name)}</p></header>` +
      `<main><h1>${escape(title)}</h1>${content}</main>`,
  );

export const loginPage = () =>
  page(
    'root',
    'Orders',
    '<form method="post" action="/"><label for="username">Username</label><input type="text" id="username" name="username">' +
      '<label for="password">Password</label><input type="password" id="password" name="password"><button>Login</button></form>',
  );

const row = (order) =>
  `<tr><td><a href="/details/${encodeURIComponent(order.number)}" class="navigate">${escape(order.number)}</a></td>` +
  `<td>${escape(order.customer)}</td><td>${escape(order.city)}</td><td>${order.placed}</td>` +
  `<td>${escape(order.article)}</td><td class="number">${order.quantity}</td></tr>`;

export const listPage = (user, orders) =>
  layout(
    'orders',
    'Orders',
    user,
    '<table><thead><tr><th>Number</th><th>Customer</th><th>City</th><th>Placed</th><th>Article</th><th>Quantity</th></tr></thead>' +
      `<tbody>${orders.map(row).join('')}</tbody></table>`,
  );

export const detailsPage = (user, order) =>
  layout(
    'details',
    `Order ${order.number}`,
    user,
    `<dl><dt>Customer</dt><dd>${escape(order.customer)}, ${escape(order.city)}</dd><dt>Email</dt><dd>${escape(order.email)}</dd>` +
      `<dt>Seller</dt><dd>${escape(order.seller)}</dd><dt>Placed</dt><dd>${order.placed}</dd>` +
      `<dt>Article</dt><dd>${escape(order.article)}</dd><dt>Quantity</dt><dd>${order.quantity}</dd>` +
      `<dt>Note</dt><dd>${escape(order.note)}</dd></dl><a href="/amend/${encodeURIComponent(order.number)}" class="navigate">Amend</a>`,
  );

const field = (label, name, value) =>
  `<label for="${name}">${label}</label><input type="text" id="${name}" name="${name}" value="${escape(String(value))}">`;

export const amendPage = (user, order, token, errors = []) =>
  layout(
    'amend',
    `Amend ${order.number}`,
    user,
    `<form method="post"><input type="hidden" name="token" value="${token}">${errors.map((error) => `<p class="error">${error}</p>`).join('')}` +
      `${field('Article', 'article', order.article)}${field('Quantity', 'quantity', order.quantity)}${field('Note', 'note', order.note)}` +
      '<button>Save</button></form>',
  );
