import { expect, test } from 'vitest';
import { completePlans } from '../src/index.ts';
import { applicationOf, now, rowsOf } from './application.ts';

const application = {
  functions: [],
  ...applicationOf({
    Customer: {
      firstName: 'String',
      last_name: 'String',
      email: 'Email id',
      zipCode: 'String',
      age: 'Int',
      birthday: 'Date',
      code: 'String length=4',
    },
    Passport: { holder: 'Customer required owned', expiryDate: 'Date', token: 'UUID', scan: 'Image required' },
    Ranger: { name: 'String', email: 'Email', password: 'Secret' },
    Tag: { name: 'String id length=8' },
  }),
};

test('names and types choose fillers that agree within a row', async () => {
  const { Customer, Passport } = await rowsOf(application, completePlans(application, []));
  expect([Customer.length, new Set(Passport.map(({ holder }) => holder)).size]).toEqual([50, 50]);
  const letters = (name) => name.toLowerCase().replace(/[^a-z]/g, '');
  for (const [index, { firstName, last_name, email, zipCode, age, birthday, code }] of Customer.entries()) {
    expect(email).toBe(`${letters(firstName)}.${letters(last_name)}${index + 1}@example.com`);
    expect([/^\d{5}$/.test(zipCode), age >= 18 && age <= 80, birthday <= Date.UTC(2006, 5, 15), code.length]).toEqual([
      true,
      true,
      true,
      4,
    ]);
  }
  expect(Passport.every(({ expiryDate, token, scan }) => expiryDate > now && token.length === 36 && scan.read().length > 0)).toBe(true);
});

test('an entity with a password is named like a person', async () => {
  const [{ name, email }] = (await rowsOf(application, completePlans(application, []))).Ranger;
  expect(email).toBe(
    `${name
      .toLowerCase()
      .replace(' ', '.')
      .replace(/[^a-z.]/g, '')}1@example.com`,
  );
});

test('unique text stays unique and short at a large scale', async () => {
  const plans = completePlans(application, []).filter(({ entity }) => entity === 'Tag');
  const names = (await rowsOf(application, plans, { scale: 400 })).Tag.map(({ name }) => name);
  expect([new Set(names).size, Math.max(...names.map(({ length }) => length))]).toEqual([20_000, 8]);
});
