import { join } from 'node:path';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkAndGenerate, filesIn } from '../support/analysis.ts';
import { modelwright, project, write } from '../support/cli.ts';

const shop = {
  ...filesIn('examples/shop'),
  'extra.lang': 'let names = ["Café", "Büro"]\ngenerate(2, entity Category { name: $enum(names) + $str(4) })\n',
};

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const savedAs = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-16': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16, big-endian and unmarked': (text) => utf16(text).swap16(),
  'windows-1252': (text) => Buffer.from(text.replace('encoding="UTF-8"', 'encoding="windows-1252"'), 'latin1'),
  'no-break spaces': (text) => (text.startsWith('<?xml') ? text : text.replace(/^ +/gm, (indent) => '\u00a0'.repeat(indent.length))),
  'no last line end': (text) => text.trimEnd(),
};

const resaved = (files: Record<string, string>, save) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));

describe('files as people save them', () => {
  const code = ({ sources }) => Object.fromEntries([...sources].filter(([name]) => !name.endsWith('.map')));
  const latin = resaved(shop, (text) => text.replace(/[^\0-\xff]/g, '?'));

  test.each(Object.keys(savedAs))('models with %s give the same application', async (name) => {
    const [clean, saved] = [await checkAndGenerate(project(latin)), await checkAndGenerate(project(resaved(latin, savedAs[name])))];
    expect(saved.found.map(({ message }) => message)).toEqual([]);
    expect(code(saved)).toEqual(code(clean));
  });

  test('dictionaries and data files give the same rows', async () => {
    const files = (index: number) => ({
      [`my data/towns ${index}.txt`]: 'Zürich\n\nSão Paulo \n',
      [`my data/shops ${index}.csv`]: 'name;size\n"Crème; brûlée";1 250\n',
    });
    const ways = [(text) => text, ...Object.values(savedAs)];
    const each = (part: (index: number) => string) => ways.map((_, index) => part(index)).join('\n');
    const folder = project({
      'main.app': `application main page root {} ${each((index) => `entity Town${index} { name : String (id) } entity Shop${index} { name : String  size : Int }`)}`,
      'main.entitymock': `mock entitymodel for main.* {
        datainterchanges { ${each((index) => `datainterchange import Shop${index} from file "my data/shops ${index}.csv"`)} } }`,
      'main.lang': each((index) => `generate(2, entity Town${index} { name: $dict("my data/towns ${index}") })`),
    });
    ways.forEach((save, index) => write(folder, resaved(files(index), save)));
    const { stdout, stderr } = await modelwright(['seed', folder, '--out', '-']);
    const rows = stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    const expected = each((index) => `Shop${index} Crème; brûlée 1250\nTown${index} São Paulo \nTown${index} Zürich `).split('\n');
    expect(rows.map(({ $type, name, size = '' }) => `${$type} ${name} ${size}`).sort(), stderr).toEqual(expected.sort());
  });
});

describe('limits', () => {
  const app = 'application a entity E { n : Int } page root {}';
  const nest = (open: string, inner: string, close: string, depth: number) => open.repeat(depth) + inner + close.repeat(depth);
  // Each takes the depth that is to be reached in all.
  const nested = {
    'a.app': (depth) => `${app} function f(): Int { return ${nest('[', '1', ']', depth - 1)}.length; }`,
    'a.entitymock': (depth) =>
      `mock entitymodel for a.* { mock entities { mocking m for entity E rows 1 to 1 { var n calculate based on (rowNumber) { ${nest('(', '1', ')', depth - 4)} } } } }`,
    'a.lang': (depth) => `let x = ${nest('(', '1', ')', depth)}`,
    'a.uimodel': (depth) => `package p ideview V { ${nest('verticalLayout {', '', '}', depth - 1)} }`,
  };
  const codes = async (files) => (await checkAndGenerate(project({ 'a.app': app, ...files }))).errors.map(({ code }) => code);

  test.each(Object.keys(nested))('%s may be 64 brackets deep', async (name) => {
    expect(await codes({ [name]: nested[name](64) })).toEqual([]);
    for (const depth of [65, 100_000]) expect(await codes({ [name]: nested[name](depth) })).toEqual(['syntax/nesting-limit']);
  });

  test('an expression may have 2,000 operators', async () => {
    const sum = (count: number) => ({ 'a.app': `${app} function f(x: Int): Int { return ${'x + '.repeat(count)}1; }` });
    expect(await codes(sum(2000))).toEqual([]);
    expect(await codes(sum(2001))).toEqual(['syntax/nesting-limit']);
  });

  test('depth without brackets is refused too, and the next file is read as usual', async () => {
    expect(await codes({ 'a.app': `${app} function f(): Bool { return ${'!'.repeat(20_000)}true; }` })).toEqual(['syntax/too-deep']);
    expect(await codes({ 'a.app': `${app} page p { ${nest('<b>', '', '</b>', 20_000)} }` })).toEqual(['syntax/too-deep']);
    expect(await codes({ 'a.lang': `let x = ${'- '.repeat(20_000)}1` })).toEqual(['syntax/too-deep']);
    expect(await codes({ 'a.lang': 'let x = 1' })).toEqual([]);
  });

  test.each(['b.app', 'a.blip', 'a.bpmn', 'a.uimodel', 'a.entitymock', 'a.lang'])('%s may be 8 MB, a diagram 16', async (name) => {
    expect(await codes({ [name]: ' '.repeat((name === 'a.bpmn' ? 16 : 8) * 2 ** 20 + 1) })).toEqual(['source/too-large']);
  });
});

// FUZZ_RUNS and FUZZ_SEED make this a longer run.
describe.each(['.app', '.blip', '.bpmn', '.uimodel', '.entitymock', '.lang'])('the shop with damaged %s files', (extension) => {
  const index = fc.noBias(fc.nat(1e6));
  const strays = [
    '',
    '{',
    '}',
    '(',
    '"',
    '~',
    '/*',
    '\0',
    '😀',
    '-1',
    '0',
    '1e999',
    '99999999999999999999',
    'null',
    'this',
    '__proto__',
    'constructor',
  ];
  const edit = fc.record({ kind: fc.constantFrom('stray', 'word', 'word', 'word', 'line', 'line', 'cut'), at: index, from: index });

  function damaged(text: string, { kind, at, from }) {
    const pieces = [...text.matchAll(kind === 'line' ? /.+/g : kind === 'word' ? /\w+/g : /\w+|\S/g)];
    if (pieces.length === 0) return text;
    const { 0: own, index: start } = pieces[at % pieces.length];
    const other = kind === 'stray' ? strays[from % strays.length] : kind === 'line' && from % 2 ? '' : pieces[from % pieces.length][0];
    return text.slice(0, start) + (kind === 'cut' ? '' : other + text.slice(start + own.length));
  }

  test('gives diagnostics in place, or code that compiles', async () => {
    const folder = project(shop);
    const clean = new Map((await checkAndGenerate(folder)).sources);
    const names = Object.keys(shop).filter((name) => name.endsWith(extension));
    const property = fc.asyncProperty(fc.constantFrom(...names), fc.array(edit, { minLength: 1, maxLength: 2 }), async (name, edits) => {
      write(folder, { [name]: edits.reduce(damaged, shop[name]) });
      const { found, errors, sources } = await checkAndGenerate(folder).finally(() => write(folder, { [name]: shop[name] }));
      expect(sources !== undefined || errors.length > 0).toBe(true);
      for (const { span, message } of found) {
        expect(span.start >= 0 && span.start <= span.end && span.end <= span.file.text.length, message).toBe(true);
        expect(message).not.toMatch(/undefined|\[object|NaN/);
      }
      for (const [path, code] of errors.length === 0 ? sources : []) {
        if (path.endsWith('.ts') && code !== clean.get(path)) transformSync(code, { loader: 'ts', sourcefile: join(name, path) });
      }
    });
    await fc.assert(property, {
      seed: Number(process.env.FUZZ_SEED ?? 9),
      numRuns: Number(process.env.FUZZ_RUNS ?? 12),
      endOnFailure: true,
    });
  }, 3_600_000);
});
