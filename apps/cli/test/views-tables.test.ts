import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../packages/runtime/test/persistence/servers.ts';
import { serve } from './support/cli.ts';
import { Client, type Answer } from './support/client.ts';
import { post } from './support/views.ts';

/** The rows on show, the count of all, and whether the database was asked for no more than about a page of the 200. */
function seen({ page }: Answer) {
  const rows = page.querySelectorAll('tbody [data-row]').map(({ text }) => text);
  const inSql = Number(page.getElementById('sqllogrows')!.text) < 40;
  return [rows.join(), page.querySelector('.mw-footer .mw-count')?.text.replace(/.* of /, ''), inSql];
}

onEachDatabase((server) => {
  test('tables page, sort and search in SQL, whatever holds their rows', async () => {
    const { url, stop } = await serve(join(import.meta.dirname, 'views-tables'), ['--db', await server().createDatabase()]);
    const client = new Client(url);
    const at = async (path: string, button?: string, fields?: Record<string, string>) => {
      const view = await client.get(path);
      return seen(button ? await post(client, view, button, fields) : view);
    };
    expect(await at('Inverse?field=North&logsql')).toEqual(['North 299,North 298,North 297', '200', true]);
    expect(await at('Linked?field=North&logsql', 'Next')).toEqual(['North 103,North 104,North 105', '200', true]);
    expect(await at('Shared?keeper=Kim&logsql', 'Age')).toEqual(['North 249,North 248,North 247', '150', true]);
    expect(await at('Queried?field=North&logsql')).toEqual(['North 100,North 101,North 102', '99', true]);
    expect(await at('Queried?field=North&logsql', 'Age')).toEqual(['North 198,North 197,North 196', '99', true]);

    expect(await at('All?logsql', 'Name')).toEqual(['North 100,North 101,North 102', '201', true]);
    expect(await at('All?logsql', 'Update', { 'ui-name': 'th 25' })).toEqual(['North 259,North 258,North 257', '12', true]);
    expect(await at('All?logsql', 'Update', { 'ui-decades': '1.3' })).toEqual(['North 286', undefined, true]);
    expect(await at('All?logsql', 'Decades', { 'ui-decades': '> 19.8' })).toEqual(['North 100,South 1', undefined, true]);
    expect(await at('All?logsql', 'Update', { 'ui-home_name': 'sou' })).toEqual(['South 1', undefined, true]);

    // What only the model's code can tell is decided in memory, among the rows that SQL has found.
    expect(await at('All?logsql', 'Name', { 'ui-parity': 'even', 'ui-age': '< 10' })).toEqual(['North 290,North 292,North 294', '5', true]);
    expect(await at('All?logsql', 'Parity')).toEqual(['North 298,North 296,North 294', '201', false]);
    await stop();
  });
});
