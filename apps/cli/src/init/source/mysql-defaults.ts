// Turns a column's default, as `information_schema` has it, into standard SQL.
import { isUtf8 } from 'node:buffer';

const escapes: Readonly<Record<string, string>> = { 0: '\0', n: '\n', r: '\r', t: '\t', Z: '\x1a' };

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** MariaDB gives SQL, with backslashes in its texts. */
export function mariadbDefault(sql: string): string {
  const text = /^(?:_\w+)?'((?:''|\\.|[^'\\])*)'$/s.exec(sql)?.[1];
  return text === undefined ? sql : quoted(text.replace(/''|\\(.)/gs, (_, escaped: string = "'") => escapes[escaped] ?? escaped));
}

/** MySQL gives a constant as its bare value. An expression is escaped once more than SQL is, and has a character for each byte. */
export function mysqlDefault(given: string, type: string, extra: string): string {
  if (!extra.includes('DEFAULT_GENERATED')) {
    const isSql = type.startsWith('bit') || (/^(datetime|timestamp)/.test(type) && /^current_timestamp/i.test(given));
    return isSql ? given : quoted(given);
  }
  const sql = given.replace(/\\(.)/gs, '$1');
  const bytes = Buffer.from(sql, 'latin1');
  return mariadbDefault(bytes.toString('latin1') === sql && isUtf8(bytes) ? bytes.toString() : sql);
}
