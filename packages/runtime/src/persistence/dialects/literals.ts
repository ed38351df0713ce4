import type { SqlValue } from '../model/codecs.ts';
import type { DialectName } from './dialect.ts';

/** A value as SQL text, for scripts and for statements that take no parameters. */
export function literal(dialect: DialectName, value: SqlValue): string {
  if (value === null) return 'null';
  // Quoted, 0 and 1 also suit PostgreSQL's booleans.
  if (typeof value === 'number') return dialect === 'postgres' && (value === 0 || value === 1) ? `'${value}'` : String(value);
  const quoted = `'${value.replaceAll("'", "''")}'`;
  if (dialect === 'sqlite' || !value.includes('\\')) return quoted;
  // What a backslash means in a plain literal depends on the server's settings.
  return dialect === 'postgres' ? `E${quoted.replaceAll('\\', '\\\\')}` : `_utf8mb4 x'${Buffer.from(value).toString('hex')}'`;
}
