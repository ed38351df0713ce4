import { entity } from './harness.ts';

const name = { type: 'String' } as const;
const named = { display: 'name' };

export const Status = entity('Status', { name }, { kind: 'enum', values: { open: 'Open', paid: 'Paid', sent: 'Sent', lost: 'Lost' } });
export const Customer = entity(
  'Customer',
  {
    name,
    orders: { type: 'Set', target: 'Order', inverse: 'customer', mirror: true },
    card: { type: 'Reference', target: 'Card', inverse: 'holder', mirror: true },
    follows: { type: 'Set', target: 'Customer', inverse: 'followers' },
    followers: { type: 'Set', target: 'Customer', inverse: 'follows', mirror: true },
    wishes: { type: 'List', target: 'Product' },
    favourite: { type: 'Reference', target: 'Order' },
  },
  named,
);
export const Card = entity('Card', { name, holder: { type: 'Reference', target: 'Customer', inverse: 'card' } }, named);
export const Order = entity(
  'Order',
  {
    name,
    total: { type: 'Int' },
    placed: { type: 'DateTime' },
    status: { type: 'Reference', target: 'Status' },
    customer: { type: 'Reference', target: 'Customer', inverse: 'orders' },
    lines: { type: 'List', target: 'Line', inverse: 'order', composite: true },
  },
  named,
);
export const Line = entity(
  'Line',
  {
    name,
    order: { type: 'Reference', target: 'Order', inverse: 'lines', mirror: true },
    product: { type: 'Reference', target: 'Product' },
  },
  named,
);
export const Product = entity('Product', { name: { ...name, identity: true }, price: { type: 'Float' }, photo: { type: 'Image' } }, named);
export const Book = entity('Book', { size: { type: 'Int' } }, {}, Product);
export const Shirt = entity('Shirt', { size: { type: 'String' } }, {}, Product);
export const Cart = entity(
  'Cart',
  { last: { type: 'Reference', target: 'Product' }, items: { type: 'Set', target: 'Product' } },
  { kind: 'session' },
);
export const Visit = entity('Visit', { count: { type: 'Int' } }, { kind: 'session' });

export const shop = [Status, Customer, Card, Order, Line, Product, Book, Shirt, Cart, Visit];
