import { afterAll, describe, test } from 'vitest';
import { absence, startServer, type Kind, type TestServer } from '../../../../packages/runtime/test/persistence/servers.ts';

// `TEST_DATABASE=postgres` or `mysql` moves the end-to-end suites from SQLite to a server of their own.

let kind = (process.env.TEST_DATABASE ?? 'sqlite') as Kind;
let started: Promise<TestServer> | undefined;
const byProject = new Map<string, Promise<string>>();

afterAll(async () => (await started)?.stop());

export const databaseKind = () => kind;

export const databaseServer = () => (started ??= startServer(kind));

export const newDatabase = async () => (await databaseServer()).createDatabase();

/** Runs SQL that has its names in double quotes. Numbers that a driver gives as text become numbers. */
export async function query(server: TestServer, url: string, sql: string) {
  const rows = await server.execute(url, server.kind === 'mysql' ? sql.replaceAll('"', '`') : sql);
  return Array.isArray(rows)
    ? rows.map((row) => row.map((cell) => (typeof cell === 'string' && /^-?[\d.]+$/.test(cell) ? Number(cell) : cell)))
    : [];
}

/** A command's arguments, with a server's database where they leave the choice open or ask for a temporary one. */
export async function onChosenDatabase(args: string[]) {
  const [command, path = ''] = args;
  if (kind === 'sqlite' || !['run', 'dev', 'test', 'migrate', 'reindex'].includes(command)) return args;
  if (args.includes('sqlite::memory:')) return args.with(args.indexOf('sqlite::memory:'), await newDatabase());
  if (args.includes('--db')) return args;
  if (!byProject.has(path)) byProject.set(path, newDatabase());
  return [...args, '--db', await byProject.get(path)!];
}

/** Declares other files' tests once more, on this database. */
export function repeatOn(chosen: Kind, suites: Record<string, () => Promise<unknown>>) {
  const reason = absence(chosen);
  if (reason) return test(chosen, ({ skip }) => skip(reason));
  kind = chosen;
  for (const [name, load] of Object.entries(suites)) describe(name, async () => void (await load()));
}
