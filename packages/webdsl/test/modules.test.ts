import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { checkFiles, checkText } from './support.ts';

const places = ({ found }: ReturnType<typeof checkFiles>) =>
  found.map(({ span, line, code }) => `${basename(span.file.path)}:${line} ${code}`);

test("imports start from the application's folder, and may form a cycle", () => {
  const result = checkFiles({
    'main.app': 'application a\nimports parts/one\npage root { two }',
    'parts/one.app': 'module parts/one\nimports parts/two',
    'parts/two.app': 'module parts/two\nimports parts/one\ntemplate two { three }',
    'parts/unused.app': 'not even a model',
  });
  expect(places(result)).toEqual(['two.app:3 webdsl/unknown-template']);
});

test('a module alone needs no root page, and finds its imports by its own name', () => {
  const files = {
    'parts/one.app': 'module parts/one\nimports parts/two\ntemplate one { two }',
    'parts/two.app': 'module parts/two\ntemplate two { }',
  };
  expect(places(checkFiles(files))).toEqual([]);
});

test('two applications in one project are refused', () => {
  const files = { 'a.app': 'application a\npage root { }', 'b.app': '\napplication b\npage root { }' };
  expect(places(checkFiles(files, ['a.app', 'b.app']))).toEqual(['b.app:2 webdsl/several-applications']);
});

test("an expandtemplate serves other modules, and its faults show at the 'expand'", () => {
  const files = {
    'main.app': 'application a\nimports m\nexpand Int Nope to show\npage root { }',
    'm.app': 'module m\nexpandtemplate show to Kind { template showKind(x : Kind) { } }',
  };
  expect(places(checkFiles(files))).toEqual(['main.app:3 webdsl/unknown-type']);
});

test('a byte-order mark, CRLF, UTF-16 and no-break spaces change nothing', () => {
  const text = 'application a\n\npage root {\n  "Grüße" missing\n}\n';
  const saved = [`\ufeff${text}`, text.replaceAll('\n', '\r\n'), text.replaceAll(' ', '\u00a0'), Buffer.from(`\ufeff${text}`, 'utf16le')];
  for (const content of saved)
    expect(checkFiles({ 'main.app': content }).found.map(({ line, column }) => [line, column])).toEqual([[4, 11]]);
});

test('a near miss gets a suggestion', () => {
  expect(checkText('entity Lamp { watts : Int }\nfunction f(l : Lamp) { log(l.wats); }').errors[0]?.message).toContain(
    "Did you mean 'watts'?",
  );
});

test('nesting and expansion past the limits are refused, and the next file is read as usual', () => {
  expect(checkText(`function f() { log(${'('.repeat(20_000)}1${')'.repeat(20_000)}); }`).errors.map(({ code }) => code)).toEqual([
    'syntax/nesting-limit',
  ]);
  expect(checkText('expandtemplate again to X { expand X X to again }\nexpand A to again').errors[0]?.code).toBe(
    'webdsl/expansion-too-large',
  );
  expect(checkText('function f() { log(1); }').found).toEqual([]);
});
