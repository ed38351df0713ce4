import { existsSync } from 'node:fs';
import { UsageError } from '@modelwright/core';
import { dialectOfUrl, withMysqlAdvice } from '@modelwright/runtime';
import type { SourceDatabase } from './database.ts';
import { readMysql } from './mysql.ts';
import { readPostgres } from './postgres.ts';
import { readSqlite } from './sqlite.ts';

/** Opens a database, by its URL or a SQLite file's path, in a way that cannot write to it. */
export async function openSource(given: string): Promise<SourceDatabase> {
  const url = existsSync(given) || !given.includes(':') ? `sqlite:${given}` : given;
  const dialect = dialectOfUrl(url);
  const path = url.slice('sqlite:'.length).replace(/\?synchronous=\w+$/, '');
  if (dialect === 'sqlite' && !existsSync(path))
    throw new UsageError(`${path} does not exist. Name a SQLite file, or give a server's URL.`);
  try {
    const source = await (dialect === 'sqlite' ? readSqlite(path) : dialect === 'postgres' ? readPostgres(url) : readMysql(url));
    return {
      ...source,
      async *rows(table, limit) {
        try {
          yield* source.rows(table, limit);
        } catch (error) {
          throw unreadable(`The table ${table.name}`, error);
        }
      },
    };
  } catch (error) {
    throw unreadable(dialect === 'sqlite' ? path : `The database at ${new URL(url).host}${new URL(url).pathname}`, withMysqlAdvice(error));
  }
}

/** A driver's error is the user's to mend. The URL is left out, as it may hold a password. */
function unreadable(what: string, error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof TypeError || error instanceof UsageError) return error;
  return new UsageError(`${what} cannot be read: ${error.message || ('code' in error ? String(error.code) : error.name)}.`);
}
