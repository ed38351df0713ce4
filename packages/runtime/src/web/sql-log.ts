import { permits } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { escapeHtml } from '../values/html.ts';

interface Statement {
  readonly sql: string;
  readonly milliseconds: number;
  readonly rows: number;
}

/** For `?logsql`: records the request's statements from now on, and gives the way to show them. */
export function recordSql(cx: Context): () => Promise<string> {
  const statements: Statement[] = [];
  cx.work.onStatement = (sql, milliseconds, rows) => void statements.push({ sql, milliseconds, rows });
  return async () => {
    cx.work.onStatement = undefined;
    const { principal } = cx.app.definition;
    const allowed = principal
      ? await permits(cx, { rule: (context) => principal.mayLogSql?.(context) ?? false }, [])
      : !cx.app.settings.production;
    return `<hr><aside class="mw-sql-log">${allowed ? report(statements) : 'Access to SQL logs was denied.'}</aside>`;
  };
}

function report(statements: readonly Statement[]): string {
  const list = (some: readonly Statement[]): string =>
    `<ol>${some.map(({ sql, milliseconds, rows }) => `<li>${milliseconds.toFixed(2)} ms, ${rows} rows<pre>${escapeHtml(sql)}</pre></li>`).join('')}</ol>`;
  const rows = statements.reduce((sum, statement) => sum + statement.rows, 0);
  const slowest = statements.toSorted((a, b) => b.milliseconds - a.milliseconds).slice(0, 3);
  return (
    `<p>Queries: <span id="sqllogcount">${statements.length}</span>. Rows: <span id="sqllogrows">${rows}</span>.</p>${list(statements)}` +
    `<p>The three queries that took the most time:</p>${list(slowest)}`
  );
}
