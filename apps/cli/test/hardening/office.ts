import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { project, serve } from '../support/cli.ts';
import { Client, control, filled, type Answer } from '../support/client.ts';

export const officeFolder = (more: Record<string, string | Buffer> = {}) =>
  project({ 'main.app': readFileSync(join(import.meta.dirname, 'office/main.app')), ...more });

export const serveOffice = (database: string, env = {}, folder = officeFolder()) =>
  serve(folder, ['--db', database], { env: { NODE_ENV: 'production', MODELWRIGHT_PROXIES: '1', ...env } });

export async function logIn<C extends Client>(client: C, name: string, password = `${name}-has-a-secret`) {
  await client.submit('/', 'Login', { Name: name, Password: password });
  return client;
}

export const png = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

/** Presses Save with files, by label. */
export function upload(client: Client, form: Answer, values: Record<string, string>, files: Record<string, File>) {
  const { action, data } = filled(form, 'Save', values);
  const body = new FormData();
  for (const [name, value] of data) body.append(name, value);
  for (const [label, file] of Object.entries(files)) body.set(control(form, label).getAttribute('name'), file);
  return client.post(action, body);
}

export const fileAddress = ({ page }: Answer) => page.querySelector('a[href*="/_file/"]').getAttribute('href');
