import { EntitySchema } from 'typeorm';

const [id, text, integer] = [{ type: 'integer', primary: true, generated: true }, { type: 'text' }, { type: 'integer' }];
const belongsTo = (target, name) => ({ type: 'many-to-one', target, joinColumn: { name } });

export const Employee = new EntitySchema({
  name: 'Employee',
  tableName: 'employees',
  columns: { id, name: text, username: text, password: text, manager: { type: 'boolean' } },
});

export const Customer = new EntitySchema({
  name: 'Customer',
  tableName: 'customers',
  columns: { id, name: text, email: text, city: text },
});

export const Order = new EntitySchema({
  name: 'Order',
  tableName: 'orders',
  columns: {
    id,
    number: text,
    sellerId: { ...integer, name: 'seller_id' },
    placed: text,
    article: text,
    quantity: integer,
    note: text,
    modified: text,
  },
  relations: { customer: belongsTo('Customer', 'customer_id'), seller: belongsTo('Employee', 'seller_id') },
});

export const Session = new EntitySchema({
  name: 'Session',
  tableName: 'sessions',
  columns: { token: { ...text, primary: true }, expires: integer },
  relations: { employee: belongsTo('Employee', 'employee_id') },
});
