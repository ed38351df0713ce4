// Throwaway database servers for tests: in a temporary folder, on a free loopback port, as root or as a normal user.
import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { afterAll, beforeAll, beforeEach, describe } from 'vitest';
import { commandsFor, missingServer } from './server-programs.ts';

export type Kind = 'sqlite' | 'postgres' | 'mysql';

export interface TestServer {
  readonly kind: Kind;
  /** The URL of a new, empty database. */
  createDatabase(): Promise<string>;
  /** Runs a script of statements, and returns the rows of the last as arrays. */
  execute(url: string, script: string): Promise<unknown[][]>;
  /** Stops the server, calls `meanwhile`, and starts it again. */
  restart(meanwhile?: () => Promise<void>): Promise<void>;
  stop(): Promise<void>;
}

/** Why tests of this database cannot run here, if they cannot. */
export function absence(kind: Kind): string | undefined {
  return kind === 'sqlite' ? undefined : missingServer(kind);
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

async function execute(url: string, script: string): Promise<unknown[][]> {
  if (url.startsWith('sqlite:')) {
    const database = new (await import('better-sqlite3')).default(url.slice('sqlite:'.length));
    try {
      if (/^select/i.test(script)) return database.prepare(script).raw().all() as unknown[][];
      database.exec(script);
      return [];
    } finally {
      database.close();
    }
  }
  if (url.startsWith('postgres:')) {
    const client = new (await import('pg')).default.Client(url);
    await client.connect();
    return client
      .query({ text: script, rowMode: 'array' })
      .then((result) => result.rows ?? [])
      .finally(() => client.end());
  }
  const connection = await (await import('mysql2/promise')).createConnection({ uri: url, multipleStatements: true, rowsAsArray: true });
  return connection
    .query(script)
    .then(([rows]) => rows as unknown[][])
    .finally(() => connection.end());
}

export async function startServer(kind: Kind): Promise<TestServer> {
  const folder = mkdtempSync(join(tmpdir(), `modelwright-${kind}-`));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  let count = 0;
  if (kind === 'sqlite') {
    const createDatabase = async () => `sqlite:${join(folder, `test${++count}.db`)}`;
    return { kind, createDatabase, execute, restart: async (meanwhile) => meanwhile?.(), stop: async () => remove() };
  }

  // No server runs as root.
  const idOf = (flag: string) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  const user = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  const port = await freePort();
  const base = kind === 'postgres' ? `postgres://test@127.0.0.1:${port}` : `mysql://root@127.0.0.1:${port}`;
  const admin = `${base}/${kind}`;
  const { install, serve } = commandsFor(kind, folder, port);

  let child: ChildProcess;
  const kill = () => void child.kill(kind === 'postgres' ? 'SIGQUIT' : 'SIGKILL');
  async function start() {
    let log = '';
    child = spawn(serve[0]!, serve.slice(1), { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr!.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
    process.once('exit', kill);
    for (const deadline = Date.now() + 90_000; !(await execute(admin, 'select 1').catch(() => false)); await sleep(50)) {
      if (child.exitCode !== null || Date.now() > deadline) throw new Error(`${serve[0]} did not start:\n${log}`);
    }
  }
  async function halt() {
    process.off('exit', kill);
    if (child.exitCode !== null || child.signalCode !== null) return;
    kill();
    await once(child, 'exit');
  }
  await promisify(execFile)(install[0]!, install.slice(1), options);
  await start();
  return {
    kind,
    execute,
    async createDatabase() {
      const name = `test${++count}`;
      await execute(admin, `create database ${name}`);
      return `${base}/${name}`;
    },
    async restart(meanwhile) {
      await halt();
      await meanwhile?.();
      await start();
    },
    stop: () => halt().then(remove),
  };
}

/** Declares `suite` once for each database, with its own server. `TEST_DATABASES=sqlite,postgres` narrows the choice. */
export function onEachDatabase(suite: (server: () => TestServer, kind: Kind) => void): void {
  for (const kind of (process.env.TEST_DATABASES ?? 'sqlite,postgres,mysql').split(',') as Kind[]) {
    describe(kind, () => {
      const reason = absence(kind);
      let server: TestServer | undefined;
      beforeAll(async () => void (server = reason ? undefined : await startServer(kind)));
      beforeEach((context) => (reason ? context.skip(reason) : undefined));
      afterAll(() => server?.stop());
      suite(() => server!, kind);
    });
  }
}
