import { expect, test } from 'vitest';
import { connect, saved } from './harness.ts';
import type { TestServer } from './servers.ts';
import { Customer, shop } from './shop.ts';

/** For MariaDB and MySQL. */
export function accountTests(server: () => TestServer) {
  test('an account with a password and one database is enough, and MySQL is told how to send the password', async () => {
    const admin = await server().createDatabase();
    const url = Object.assign(new URL(admin), { username: 'clerk', password: 'p%40ss' });
    await server().execute(
      admin,
      `create user clerk@localhost identified by 'p@ss'; grant all on ${url.pathname.slice(1)}.* to clerk@localhost`,
    );
    const [[version]] = await server().execute(admin, 'select version()');
    if (!/mariadb/i.test(String(version))) {
      await expect(connect(url.href, shop)).rejects.toThrow('on a network that you trust, with ?allowPublicKeyRetrieval=true');
      url.search = 'allowPublicKeyRetrieval=true';
    }
    const app = await connect(url.href, shop);
    await app.database.prepare();
    await app.run((work) => saved(work, Customer, { name: 'ann' }));
    expect(await app.begin().all(Customer)).toHaveLength(1);
  });
}
