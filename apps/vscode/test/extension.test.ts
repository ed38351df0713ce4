import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { zooFolder } from '../../cli/test/lsp/zoo.ts';
import { node, project, repository, write } from '../../cli/test/support/cli.ts';
import { editor } from '../../cli/test/support/editor.ts';
import { findServer } from '../src/find-server.ts';

const unpacked = project();
const extension = join(unpacked, 'extension');
const read = (path: string) => readFileSync(join(extension, path), 'utf8');
let manifest;
let registry: textmate.Registry;

beforeAll(async () => {
  const vsix = join(project(), 'modelwright.vsix');
  expect(await node([join(repository, 'apps/vscode/build.js'), vsix])).toMatchObject({ status: 0, stderr: '' });
  write(unpacked, Object.fromEntries(Object.entries(unzipSync(readFileSync(vsix))).map(([path, bytes]) => [path, Buffer.from(bytes)])));
  manifest = JSON.parse(read('package.json'));

  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
  registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => JSON.parse(read(manifest.contributes.grammars.find(({ scopeName }) => scopeName === scope).path)),
  });
});

describe('the package', () => {
  it('holds every file that its manifests name', () => {
    const { PackageManifest } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(
      read('../extension.vsixmanifest'),
      true,
    );
    expect(PackageManifest.Metadata.Identity).toMatchObject({
      Id: manifest.name,
      Version: manifest.version,
      Publisher: manifest.publisher,
    });
    for (const { Path } of PackageManifest.Assets.Asset) expect(read(`../${Path}`)).not.toBe('');
    expect(read('../[Content_Types].xml')).toContain('Extension=".cjs"');
    const { languages } = manifest.contributes;
    expect(
      languages.map(({ extensions, configuration }) => `${extensions} ${JSON.parse(read(configuration)).comments.lineComment}`),
    ).toEqual(['.app //', '.uimodel //', '.blip //', '.entitymock //', '.lang #']);
  });

  it('has a client that needs nothing but the editor and Node', () => {
    const required = Array.from(read(manifest.main).matchAll(/\brequire\("([^"]+)"\)/g), ([, name]) => name);
    expect([...new Set(required.filter((name) => !isBuiltin(name)))]).toEqual(['vscode']);
  });

  it('has a server that checks all five languages on its own', async () => {
    const folder = zooFolder();
    const zoo = await editor(folder, { command: findServer([folder], extension) });
    zoo.type('keepers.lang', zoo.text('keepers.lang').replace('password:', 'pasword:'));
    expect(await zoo.diagnostics('keepers.lang')).toMatchObject([{ code: 'bobcat/unknown-field' }]);
    const files = Object.keys(zoo.edited(await zoo.ask('rename', 'zoo.app', 'entity An‸imal', { newName: 'Beastie' })));
    expect(files.sort()).toEqual(['checkup.blip', 'keepers.app', 'ward.uimodel', 'zoo.app', 'zoo.entitymock']);
    expect(zoo.logged).toEqual([]);
  });

  it("prefers the project's own Modelwright", () => {
    const installed = `node_modules/modelwright/${JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8')).bin.modelwright}`;
    const folder = project({ [installed]: '' });
    mkdirSync(join(folder, 'models'));
    expect(findServer([join(folder, 'models')], extension)).toBe(join(folder, installed));
  });
});

describe('highlighting', () => {
  async function tokenize(id: string, text: string) {
    const grammar = (await registry.loadGrammar(`source.${id}`))!;
    let stack = textmate.INITIAL;
    const tokens = text.split('\n').flatMap((line) => {
      const result = grammar.tokenizeLine(line, stack);
      stack = result.ruleStack;
      return result.tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scope: scopes.at(-1) }));
    });
    return { tokens, depth: stack.depth };
  }

  it.each([
    [
      'webdsl',
      'entity Pen { /* a */ area : Int // b',
      { entity: 'storage.type', Pen: 'entity.name.type', ' a ': 'comment.block', '// b': 'comment.line' },
    ],
    [
      'webdsl',
      '"Hi ~a.name, ~(f("x") + 1) \\~ // no" if',
      { '~a.name': 'variable', x: 'string', 1: 'constant.numeric', ' // no': 'string', if: 'keyword' },
    ],
    [
      'webdsl',
      'order : Order  limit := a.from  for (x in y order by z)',
      { 'order : ': 'source', '  limit ': 'source', 'order by': 'keyword', in: 'keyword' },
    ],
    ['webdsl', 'List<Pen> <div class="a"></div>', { Pen: 'entity.name.type', div: 'entity.name.tag', a: 'string' }],
    ['webdsl', "<script>var s = '\"'; ~id</script> return", { '~id': 'variable', return: 'keyword.control' }],
    ['webdsl', 'imports parts/*\npage root', { 'parts/*': 'entity.name.namespace', root: 'entity.name.function' }],
    [
      'uimodel',
      'ideview Ward { textfield a bind p.table <--> [a].value',
      { Ward: 'entity.name.type', textfield: 'keyword', '<-->': 'keyword.operator' },
    ],
    ['blip', 'usertask Look for Task_1 describedBy "x"', { usertask: 'keyword', describedBy: 'keyword', x: 'string' }],
    [
      'entitymock',
      "mocking pens rows 3 { val c = 'x'",
      { pens: 'entity.name.function', rows: 'keyword', 3: 'constant.numeric', val: 'keyword', x: 'string' },
    ],
    [
      'bobcat',
      'let a = $str(2) + 2020-01-31 # "b"',
      { let: 'keyword', $str: 'support.function', '2020-01-31': 'constant.numeric.date', '# "b"': 'comment' },
    ],
  ])('of %s: %s', async (id, text, expected) => {
    const { tokens } = await tokenize(id, text);
    for (const [piece, scope] of Object.entries(expected))
      expect(tokens.find((token) => token.text === piece)?.scope, piece).toMatch(scope);
  });

  it('leaves nothing open at the end of a real file', async () => {
    const paths = [zooFolder(), join(repository, 'examples/shop')].flatMap((folder) =>
      readdirSync(folder).map((name) => join(folder, name)),
    );
    for (const { id, extensions } of manifest.contributes.languages) {
      const own = paths.filter((path) => path.endsWith(extensions[0]));
      expect(own).not.toEqual([]);
      for (const path of own) expect((await tokenize(id, readFileSync(path, 'utf8'))).depth, path).toBe(1);
    }
  });
});
