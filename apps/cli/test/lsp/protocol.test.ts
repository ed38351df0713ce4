import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { modelwright, project, write } from '../support/cli.ts';
import { editor } from '../support/editor.ts';
import { zooFolder } from './zoo.ts';

const codes = (diagnostics) => diagnostics.map(({ code }) => code);

describe('diagnostics', () => {
  it('are those of `check` for the whole project, and follow unsaved text', async () => {
    const folder = zooFolder();
    const zoo = await editor(folder);
    const original = zoo.text('zoo.app');
    const broken = original.replace('area    : Int', 'size    : Int').replace('function feed', 'function nourish');
    zoo.type('zoo.app', broken);
    await zoo.diagnostics('zoo.app');

    write(folder, { 'zoo.app': broken });
    const { diagnostics } = JSON.parse((await modelwright(['check', '--format', 'json'], { cwd: folder })).stdout);
    write(folder, { 'zoo.app': original });
    const files = [...new Set<string>(diagnostics.map(({ file }) => file))];
    expect(files).toEqual(['checkup.blip', 'ward.uimodel', 'zoo.app', 'zoo.entitymock']);
    for (const file of files) {
      const expected = diagnostics
        .filter((each) => each.file === file)
        .map(({ code, message, line, column, endLine, endColumn }) => {
          return {
            code,
            message,
            range: { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } },
          };
        });
      expect(await zoo.diagnostics(file)).toMatchObject(expected);
    }

    zoo.close('zoo.app');
    await vi.waitFor(async () => expect((await Promise.all(files.map(zoo.diagnostics))).flat()).toEqual([]), 30_000);

    zoo.type('checkup.bpmn', zoo.text('checkup.bpmn').replace('targetRef="End"', 'targetRef="Nowhere"'));
    expect(codes(await zoo.diagnostics('checkup.bpmn')).join()).toMatch(/^bpmn\//);
    zoo.close('checkup.bpmn');

    zoo.type('never saved.app', 'module fresh\nentity Cage { pen : Pen  lock : Lock }');
    expect(await zoo.diagnostics('never saved.app')).toMatchObject([{ code: 'webdsl/unknown-type', severity: 1, source: 'modelwright' }]);

    rmSync(join(folder, 'keepers.app'));
    await zoo.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: zoo.uriOf('keepers.app'), type: 3 }] });
    await vi.waitFor(async () => expect(codes(await zoo.diagnostics('zoo.app'))).toEqual(['webdsl/missing-import']), 30_000);
    expect(zoo.logged).toEqual([]);
  });

  it('keep the applications of one workspace apart', async () => {
    const main = (name: string, rest: string) => `// The ${name}.\napplication ${name}\npage root {}\n${rest}`;
    const both = await editor(
      project({
        'a/a.app': main('a', 'entity Thing {}'),
        'a/more/uses.app': 'module uses\nentity User { thing : Thing }',
        'b/one.app': main('one', 'imports part\nentity Thing {}'),
        'b/part.app': 'module part\nentity Part { thing : Thing  user : User }',
        'b/two.app': main('two', 'entity Thing {}'),
      }),
    );
    for (const name of ['a/more/uses.app', 'b/two.app', 'b/part.app']) both.type(name);
    expect(await both.diagnostics('b/part.app')).toMatchObject([{ message: expect.stringContaining("'User'") }]);
    expect([await both.diagnostics('a/more/uses.app'), await both.diagnostics('b/two.app')]).toEqual([[], []]);
  });
});

it('counts UTF-16 units, with CRLF, a byte-order mark and no workspace; formats; and exits', async () => {
  const folder = project({ 'café #1/main.app': '', 'café #1/pets.app': '\ufeffmodule pets entity Pet {\r\n  /* 🐈 */ age : Int\r\n}\r\n' });
  const [main, pets] = ['café #1/main.app', 'café #1/pets.app'];
  const text = '\ufeffapplication main page root { "🐕" output(Pet{}.age) }\r\n\r\npage old(p: Pet) {\r\n"🐕🐕" ~p.age  ~p.agee\r\n}\r\n';
  write(folder, { [main]: text });
  const lone = await editor(folder, { asWorkspace: false });
  lone.type(main, text);
  expect((await lone.diagnostics(main)).map(({ range }) => range)).toEqual([
    { start: { line: 3, character: 18 }, end: { line: 3, character: 22 } },
  ]);
  expect(lone.edited(await lone.ask('rename', main, '{}.‸age', { newName: 'years' }))).toEqual({
    [main]: text.replaceAll(/\bage\b/g, 'years'),
    [pets]: 'module pets entity Pet {\r\n  /* 🐈 */ years : Int\r\n}\r\n',
  });

  const edits = await lone.ask('formatting', main, '', { options: { tabSize: 2, insertSpaces: true } });
  await modelwright(['format', join(folder, main)]);
  const formatted = TextDocument.applyEdits(lone.document(main), edits);
  lone.close(main);
  expect(formatted).not.toBe(text);
  expect(formatted).toBe(`\ufeff${lone.text(main)}`);

  lone.type(main, text);
  const range = { start: { line: 3, character: 21 }, end: { line: 3, character: 22 } };
  await lone.connection.sendNotification('textDocument/didChange', {
    textDocument: { uri: lone.uriOf(main), version: 99 },
    contentChanges: [{ range, text: '' }],
  });
  expect((await lone.ask('hover', main, '~p.a‸gee')).contents.value).toContain('Pet.age : Int');

  expect(await lone.request('textDocument/hover', { textDocument: { uri: 'untitled:1' }, position: range.start })).toBeNull();
  expect(await lone.ask('hover', main, '', { position: { line: 900, character: 900 } })).toBeNull();
  await lone.connection.sendRequest('shutdown');
  await lone.connection.sendNotification('exit');
  expect(await once(lone.child, 'exit')).toEqual([0, null]);
});
