import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { modelwright, node, project, repository, serve, write } from './support/cli.ts';

const first = `application library
enum Cover { soft("Soft"), hard("Hard") }
entity Item { name : String }
entity Book : Item { pages : Int  cover : Cover }
init { Book{ name := "Emma" pages := 474 cover := hard }.save(); }
page root { for (b : Book) { "[~b.name ~b.pages ~b.cover.name]" } }
`;

const second = `application library
enum Binding (renamed from Cover) { soft("Soft"), bound("Bound") (renamed from hard) }
entity Shelf { name : String }
var spare := Shelf{ name := "spare" }
entity Item { name : String }
entity Volume : Item (renamed from Book) {
  extent : Int (renamed from pages, not null)
  cover : Binding
  shelf : Shelf (not null, default = spare)
  code : String (id, default = name.toUpperCase())
}
page root { for (v : Volume) { "[~v.name ~v.extent ~v.cover.name ~v.shelf.name ~v.code]" } }
`;

async function shown(folder) {
  const server = await serve(folder);
  const page = await (await fetch(server.url)).text();
  await server.stop();
  return page.match(/\[Emma.*?\]/g);
}

test('migrate refuses to lose data, and follows declared renames and defaults', async () => {
  const folder = project({ 'main.app': first });
  expect(await shown(folder)).toEqual(['[Emma 474 Hard]']);

  write(folder, { 'main.app': first.replaceAll('pages', 'extent') });
  const advice = 'Removing Book.pages loses the value in 1 row. If it is now Book.extent, add (renamed from pages) there.';
  expect(await modelwright(['migrate', folder])).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(advice) });
  expect(await modelwright(['run', folder, '--port', '0'])).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });

  write(folder, { 'main.app': second });
  const dry = await modelwright(['migrate', folder, '--dry-run']);
  expect(dry).toMatchObject({ status: 0, stdout: expect.stringMatching(/-- Rename Book to Volume\n[^]*\ncreate table ["`]Shelf/) });
  expect(await modelwright(['migrate', folder])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Rename Volume.pages to extent'),
  });
  expect(await shown(folder)).toEqual(['[Emma 474 Bound spare EMMA]']);
});

test('a standalone project migrates', async () => {
  const out = join(project(), 'out');
  expect((await modelwright(['generate', project({ 'main.app': second }), '--out', out])).status).toBe(0);
  symlinkSync(join(repository, 'node_modules'), join(out, 'node_modules'));
  expect((await node(['build.js'], { cwd: out })).status).toBe(0);
  const migrate = (...flags) => node(['dist/main.js', 'migrate', ...flags], { cwd: out });
  expect(await migrate('--dryrun')).toMatchObject({ status: 2, stdout: '' });
  expect(await migrate('--dry-run')).toMatchObject({ status: 0, stderr: 'Nothing was changed.\n' });
  expect(await migrate()).toMatchObject({ status: 0, stdout: expect.stringContaining('Add the entity Volume') });
  expect(await migrate()).toMatchObject({ status: 0, stderr: 'The database is up to date.\n' });
});
