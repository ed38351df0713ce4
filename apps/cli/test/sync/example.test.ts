import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { modelwright, node, project, repository, serve } from '../support/cli.ts';
import { Client } from '../support/client.ts';

test('the inspections example does what its README says', async () => {
  const cwd = project();
  cpSync(join(repository, 'examples/inspections'), cwd, {
    recursive: true,
    filter: (path) => !/(\.modelwright|server|\.json)$/.test(path),
  });
  expect(await modelwright(['generate', '.', '--out', 'server'], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('warning'),
  });
  await build({ entryPoints: [join(cwd, 'field.ts')], bundle: true, platform: 'node', format: 'esm', outfile: join(cwd, 'field.mjs') });
  let server = await serve(cwd);
  const field = async (...args: string[]) => (await node(['field.mjs', ...args], { cwd, env: { SERVER: server.url } })).stdout;

  expect(await field('login', 'ines', 'ines-demo')).toContain('Pumping station');
  await server.stop();
  await field('note', 'North lock', 'Ladder is rusty');
  expect(await field('note', 'North lock', 'Hm')).toMatch(/Ladder is rusty[^]*Changes to send: 2/);
  server = await serve(cwd);
  expect(await field('sync')).toMatch(/Refused 'Hm': Describe the finding.*\nChanges to send: 0/);

  const office = new Client(server.url);
  await office.submit('/', 'Login', { Name: 'omar', Password: 'omar-demo' });
  expect((await office.get('/manageFinding')).text).toMatch(/Ladder is rusty\s*North lock\s*Minor.*ines/s);
});
