// Where the database servers are installed, and the commands that set one up and run it.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

type ServerKind = 'postgres' | 'mysql';

interface Commands {
  readonly install: readonly string[];
  readonly serve: readonly string[];
}

/** `TEST_MYSQLD` names the `mysqld` of a MySQL, which then takes the place of MariaDB. */
const mysqld = process.env.TEST_MYSQLD ? resolve(process.env.TEST_MYSQLD) : undefined;

function program(...names: string[]): string | undefined {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian) ? readdirSync(debian).map((version) => join(debian, version, 'bin')) : [];
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', ...versions];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export function missingServer(kind: ServerKind): string | undefined {
  if (kind === 'postgres') return program('initdb') && program('postgres') ? undefined : 'PostgreSQL is not installed';
  // A server that was asked for by name fails the tests if it is not there.
  return mysqld || (program('mariadb-install-db') && program('mariadbd')) ? undefined : 'MariaDB is not installed';
}

export function commandsFor(kind: ServerKind, folder: string, port: number): Commands {
  const data = join(folder, 'data');
  if (kind === 'postgres') {
    return {
      install: [program('initdb')!, '-D', data, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
      serve: [program('postgres')!, '-D', data, '-h', '127.0.0.1', '-p', `${port}`, '-k', '', '-F', '-c', 'deadlock_timeout=100ms'],
    };
  }
  const storage = [
    '--no-defaults',
    `--datadir=${data}`,
    // A server that starts removes the temporary tables that it finds there, those of other servers too.
    `--tmpdir=${folder}`,
    '--innodb-flush-log-at-trx-commit=2',
    '--innodb-file-per-table=0',
  ];
  const address = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${join(folder, 'socket')}`];
  if (mysqld) {
    const common = [mysqld, ...storage, '--innodb-redo-log-capacity=32M', '--innodb-flush-method=nosync', '--innodb-doublewrite=OFF'];
    return {
      install: [...common, '--initialize-insecure'],
      // The packet has MariaDB's size, so that uploads meet the same limit.
      serve: [...common, ...address, '--mysqlx=OFF', '--skip-log-bin', '--performance-schema=OFF', '--max-allowed-packet=16M'],
    };
  }
  const common = [...storage, '--innodb-log-file-size=16M'];
  return {
    install: [program('mariadb-install-db')!, ...common, '--auth-root-authentication-method=normal', '--skip-test-db'],
    serve: [program('mariadbd')!, ...common, ...address, '--debug-no-sync'],
  };
}
