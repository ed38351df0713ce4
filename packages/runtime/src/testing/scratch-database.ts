import { randomBytes } from 'node:crypto';
import { dialectOfUrl, openDriver } from '../persistence/dialects/open.ts';
import { SetupError } from '../setup-error.ts';

/** Calls `use` with a new, empty database on the server that `url` names, and drops it afterwards. The database in `url` is not touched. */
export async function withScratchDatabase<T>(url: string | undefined, use: (url: string) => Promise<T>): Promise<T> {
  if (url === undefined || dialectOfUrl(url) === 'sqlite') return use('sqlite::memory:');
  const name = `modelwright_test_${randomBytes(8).toString('hex')}`;
  const scratch = new URL(url);
  scratch.pathname = `/${name}`;
  const driver = await openDriver(url, { poolSize: 1, timeout: 30_000, foreignKeys: true });
  try {
    await Promise.resolve(driver.reader.run(`create database ${name}`, [])).catch((error: Error) => {
      throw new SetupError(`Cannot make a database for the test: ${error.message}. Use a login that may create databases.`, {
        cause: error,
      });
    });
    try {
      return await use(scratch.href);
    } finally {
      await driver.reader.run(`drop database ${name}`, []);
    }
  } finally {
    await driver.close();
  }
}
