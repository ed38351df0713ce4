import { SetupError } from '../../setup-error.ts';
import type { Dialect, DialectName, Driver, DriverOptions } from './dialect.ts';
import { mysqlDialect } from './mysql-dialect.ts';
import { openMysql } from './mysql-driver.ts';
import { postgresDialect } from './postgres-dialect.ts';
import { openPostgres } from './postgres-driver.ts';
import { sqlite } from './sqlite-dialect.ts';
import { openSqlite } from './sqlite-driver.ts';

const schemes = new Map<string, DialectName>([
  ['sqlite', 'sqlite'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

export function dialectOfUrl(url: string): DialectName {
  const [, scheme = '', rest = ''] = /^(\w+):(.*)$/s.exec(url) ?? [];
  const name = schemes.get(scheme.toLowerCase());
  if (name === 'sqlite' ? rest !== '' : name && rest.startsWith('//') && URL.canParse(url)) return name ?? 'sqlite';
  // The URL itself is left out, as it may hold a password.
  throw new SetupError(
    'The database URL is not understood. Write sqlite:PATH, sqlite::memory:, postgres://USER:PASSWORD@HOST/NAME or ' +
      'mysql://USER:PASSWORD@HOST/NAME, and percent-encode any @, /, ? or # in the password.',
  );
}

/** For writing SQL without a database at hand. */
export function dialectNamed(name: DialectName): Dialect {
  return name === 'sqlite' ? sqlite : name === 'postgres' ? postgresDialect() : mysqlDialect();
}

export function openDriver(url: string, options: DriverOptions): Promise<Driver> {
  const name = dialectOfUrl(url);
  if (name === 'sqlite') return openSqlite(url.slice('sqlite:'.length), options);
  return name === 'postgres' ? openPostgres(url, options) : openMysql(url, options);
}
