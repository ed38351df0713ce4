import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { modelwright, project, repository, serve, write } from './support/cli.ts';
import { Client } from './support/client.ts';
import { projectsOf } from './support/manual.ts';
import { post } from './support/views.ts';

test('the tutorial leads to an application that does what it says', async () => {
  const cwd = project();
  const [files] = projectsOf(readFileSync(join(repository, 'docs/tutorial.md'), 'utf8')).projects;
  const succeeds = async (...args: string[]) => expect(await modelwright(args, { cwd }), args.join(' ')).toMatchObject({ status: 0 });
  const save = (stem: string) => {
    for (const [name, text] of Object.entries(files)) if (name.startsWith(`${stem}.`)) write(cwd, { [name]: String(text).trimStart() });
  };
  await succeeds('init');
  for (const step of ['people', 'expenses']) {
    save(step);
    await succeeds('seed');
  }
  save('board');
  save('approval');
  await succeeds('check', '--strict');
  await succeeds('format', '--check');
  await succeeds('test');

  const { url } = await serve(cwd);
  const [boss, member] = [new Client(url), new Client(url)];
  await boss.submit('', 'Login', { Username: 'boss', Password: 'planner-demo' });
  await member.submit('', 'Login', { Username: 'member1', Password: 'planner-demo' });
  expect((await member.get('managePerson')).status).toBe(403);

  const board = await member.follow(await member.get(''), 'Board');
  const selected = await post(member, board, board.page.querySelector('[data-row]')!.getAttribute('value')!);
  expect((await post(member, selected, 'Save', { 'ui-title_2': 'Book a room' })).text).toContain('Saved.');
  expect((await member.get('manageTask?q=room')).text).toContain('Book a room');

  await member.submit('_start/Approval', 'Create and start', { Purpose: 'Flight', Project: 'Website', Amount: '250' });
  await boss.submit((await boss.follow(await boss.get('_inbox'), 'Review')).url, 'Complete', {});
  expect((await member.get('manageExpense?q=Flight')).text).toMatch(/Flight.*Approved/);
}, 400_000);

test('a mistyped type is one error, and none in the mocks and views that use the property', async () => {
  const [files] = projectsOf(readFileSync(join(repository, 'docs/tutorial.md'), 'utf8')).projects;
  const cwd = project({ ...files, 'entities.app': String(files['entities.app']).replace('title   : String', 'title : Strin') });
  const { diagnostics } = JSON.parse((await modelwright(['check', '--format', 'json'], { cwd })).stdout);
  expect(diagnostics.map(({ code }) => code)).toEqual(['webdsl/unknown-type']);
});

test('the ten-line example keeps bookmarks', async () => {
  const folder = join(repository, 'examples/bookmarks');
  expect(readFileSync(join(folder, 'bookmarks.app'), 'utf8').trim().split('\n')).toHaveLength(10);
  const client = new Client((await serve(folder, ['--db', 'sqlite::memory:'])).url);
  expect(
    (await client.submit('createBookmark', 'Save', { Title: '', Address: 'https://example.com/' })).page.querySelector('.mw-error'),
  ).not.toBeNull();
  await client.submit('createBookmark', 'Save', { Title: 'An example', Address: 'https://example.com/' });
  expect((await client.get('')).text).toMatch(/Bookmarks.*An example/);
});
