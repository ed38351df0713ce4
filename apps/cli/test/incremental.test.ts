import { join } from 'node:path';
import { Diagnostics, SourceStore } from '@modelwright/core';
import { generateSources } from '@modelwright/generator';
import { expect, test } from 'vitest';
import { analyse } from '../src/project/analyse.ts';
import { discover } from '../src/project/discover.ts';
import { project, repository, write } from './support/cli.ts';

async function outcome(path: string, store?: SourceStore) {
  const [files, diagnostics] = [discover(path), new Diagnostics()];
  const { application, processes } = await analyse(files, diagnostics, { store });
  const sound = application && diagnostics.errorCount === 0;
  return {
    sources: sound ? generateSources(application, { modelFolder: files.folder, diagnostics, processes }) : undefined,
    found: diagnostics.list().map(({ code, span }) => `${code} ${span.file.position(span.start).line}`),
  };
}

test.each(['examples/shop', 'apps/cli/test/views', 'apps/cli/test/samples/templates.app'])(
  '%s gives the same from kept trees',
  async (path) => {
    const store = new SourceStore();
    const first = await outcome(join(repository, path), store);
    const files = store.files;
    expect(first.sources?.size).toBeGreaterThan(5);
    expect(await outcome(join(repository, path), store)).toEqual(first);
    expect(store.files.filter((file) => !files.includes(file))).toEqual([]);
  },
);

test('unsaved text stands in for the file until it is dropped, and its errors are reported each time', async () => {
  const folder = project({ 'main.app': 'application a\npage root { }' });
  const store = new SourceStore();
  store.setUnsaved(join(folder, 'main.app'), 'application a\r\n\r\npage root { "open }');
  const { found } = await outcome(folder, store);
  expect(found).toEqual([expect.stringMatching(/ 3$/)]);
  expect((await outcome(folder, store)).found).toEqual(found);
  store.setUnsaved(join(folder, 'main.app'), undefined);
  expect((await outcome(folder, store)).found).toEqual([]);
});

test('an unchanged file is parsed again when an expandtemplate that it uses changes', async () => {
  const module = (text: string) => ({ 'parts.app': `module parts\nexpandtemplate made to Name { page Name { "${text}" } }` });
  const folder = project({ 'main.app': 'application a\nimports parts\npage root { }\nexpand extra to made', ...module('before') });
  const store = new SourceStore();
  await outcome(folder, store);
  write(folder, module('after'));
  expect((await outcome(folder, store)).sources?.get('src/pages/extra.ts')).toContain('after');
});
