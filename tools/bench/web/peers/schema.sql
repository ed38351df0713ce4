-- The tables of every peer, as one would design them by hand: integer keys, and an index for the list.
create table if not exists employees (
  id integer primary key,
  name text not null,
  username text not null unique,
  password text not null,
  manager integer not null
);
create table if not exists customers (id integer primary key, name text not null, email text not null, city text not null);
create table if not exists orders (
  id integer primary key,
  number text not null unique,
  customer_id integer not null references customers,
  seller_id integer not null references employees,
  placed date not null,
  article text not null,
  quantity integer not null,
  note text not null,
  modified text
);
create table if not exists sessions (token text primary key, employee_id integer not null references employees, expires integer not null);
create index if not exists orders_by_customer on orders (customer_id);
create index if not exists orders_by_seller on orders (seller_id, placed, number);
