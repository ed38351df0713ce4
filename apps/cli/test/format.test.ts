import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { extname, join } from 'node:path';
import { Diagnostics, SourceFile } from '@modelwright/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatModel, formattedExtensions } from '../src/format/model.ts';
import { modelwright, project, repository } from './support/cli.ts';

const samples = join(import.meta.dirname, 'format');
const modelsIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => formattedExtensions.includes(extname(name)))
    .map((name) => join(folder, name));

async function format(path: string, text = readFileSync(path, 'utf8')) {
  const diagnostics = new Diagnostics();
  const formatted = await formatModel(new SourceFile(path, text), diagnostics);
  expect(diagnostics.list().map(({ message }) => message)).toEqual([]);
  return formatted!;
}

test.each(readdirSync(samples).filter((name) => name.includes('.in.')))('%s becomes the file beside it', async (name) => {
  await expect(await format(join(samples, name))).toMatchFileSnapshot(join(samples, name.replace('.in.', '.out.')));
});

test('the examples are formatted', async () => {
  for (const path of modelsIn(join(repository, 'examples'))) {
    expect(readFileSync(path, 'utf8'), `Run modelwright format ${path}`).toBe(await format(path));
  }
});

describe('with any layout', () => {
  const paths = [...modelsIn(samples), ...modelsIn(join(repository, 'examples'))];
  const choices = fc.array(fc.nat(999), { minLength: 40, maxLength: 40 });
  const squeezed = (text: string) => text.replace(/\s/g, '');

  /** Replaces each run of white space that is outside strings, scripts, headings and comments. */
  const respace = (text: string, change: (gap: string, index: number) => string) => {
    let index = 0;
    const parts = /"(?:\\.|[^"\\])*"|'[^'\n]*'|<script>[^]*?<\/script>|\/\*[^]*?\*\/|(?:\/\/|#(?!\[)|^section\b).*\n|(\s+)/gm;
    return text.replace(parts, (part, gap) => (gap ? change(gap, index++) : part));
  };

  test('only white space changes, and a second run changes nothing', async () => {
    const property = fc.asyncProperty(fc.constantFrom(...paths), choices, async (path, numbers) => {
      const comments = path.endsWith('.lang') ? [' # a\n', '\n# b\n'] : [' // a\n', '\n// b\n', ' /* c */ ', '\n/* d\n  e */ '];
      const gaps = ['  ', '\t', '\n', '\n\n\n', ' \n\t ', '     ', ...comments];
      const text = respace(readFileSync(path, 'utf8'), (gap, index) => {
        const added = gaps[(numbers[index % 40] + index * numbers[index % 7]) % 40] ?? '';
        return added + gap;
      });
      const diagnostics = new Diagnostics();
      const once = await formatModel(new SourceFile(path, text), diagnostics);
      // WebDSL and the UI DSL read a few words by the line that they are on.
      fc.pre(diagnostics.list().every(({ code }) => !code.startsWith('syntax/')));
      expect(diagnostics.list()).toEqual([]);
      expect(squeezed(once!)).toBe(squeezed(text));
      expect(await format(path, once)).toBe(once);
    });
    await fc.assert(property, { seed: 7, numRuns: 80, endOnFailure: true });
  });

  test('indentation, spaces at the ends of lines and extra empty lines make no difference', async () => {
    // A script's white space is its own.
    const tidy = modelsIn(samples).filter((path) => path.includes('.out.') && !readFileSync(path, 'utf8').includes('<script>'));
    const property = fc.asyncProperty(fc.constantFrom(...tidy), choices, async (path, numbers) => {
      const clean = await format(path);
      // Lines in columns are left, since moving one of them alone takes it out of its column.
      const text = /\S {2,}\S/.test(clean)
        ? clean.replaceAll('\n', ' \n\t')
        : respace(clean, (gap, index) =>
            gap.includes('\n') ? ` ${gap.replace('\n\n', '\n \n\n')}${' '.repeat(numbers[index % 40] % 9)}` : gap,
          );
      expect(await format(path, text)).toBe(clean);
    });
    await fc.assert(property, { seed: 11, numRuns: 40, endOnFailure: true });
  });
});

test('a long line of statements is split', async () => {
  const statements = Array.from({ length: 12 }, (_, index) => `log("line ${index}");`);
  expect(await format('a.app', `module a function f() { ${statements.join('')} }`)).toBe(
    `module a\nfunction f() {\n${statements.map((statement) => `  ${statement}\n`).join('')}}\n`,
  );
});

test.each(formattedExtensions)('an empty %s file stays empty, and one of comments keeps them', async (extension) => {
  const comment = extension === '.lang' ? '# note' : '// note';
  expect(await format(`a${extension}`, '')).toBe('');
  expect(await format(`a${extension}`, `\n  ${comment}  `)).toBe(`${comment}\n`);
});

describe('the command', () => {
  const [messy, tidy] = ['module a\nentity Café{\nname:String // €\n}', 'module a\nentity Café {\n  name : String // €\n}\n'];

  test('keeps the encoding, the byte-order mark and the line ends', async () => {
    const savers: Record<string, (text: string) => Buffer> = {
      plain: (text) => Buffer.from(text),
      crlf: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
      cr: (text) => Buffer.from(text.replaceAll('\n', '\r')),
      marked: (text) => Buffer.from(`\ufeff${text}`),
      little: (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
      big: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      unmarked: (text) => Buffer.from(text, 'utf16le'),
      western: (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
    };
    const folder = project(Object.fromEntries(Object.entries(savers).map(([name, save]) => [`${name}.app`, save(messy)])));
    expect(await modelwright(['format'], { cwd: folder })).toMatchObject({ status: 0, stderr: 'Changed 8 of 8 files.\n' });
    for (const [name, save] of Object.entries(savers)) expect(readFileSync(join(folder, `${name}.app`)), name).toEqual(save(tidy));
  });

  test('--check lists what would change, and writes nothing', async () => {
    const cwd = project({ 'a.app': messy, 'b.app': tidy, 'c.bpmn': '<x/>' });
    expect(await modelwright(['format', '--check'], { cwd })).toMatchObject({ status: 1, stdout: 'a.app\n' });
    expect(readFileSync(join(cwd, 'a.app'), 'utf8')).toBe(messy);
    expect(await modelwright(['format', '--check', 'b.app'], { cwd })).toMatchObject({ status: 0, stdout: '' });
  });

  test('leaves a file with a syntax error or with invalid bytes, and formats the others', async () => {
    const broken = 'module b\nentity  B {\nname :\n}';
    const damaged = Buffer.concat([Buffer.from(`\ufeff${messy} // `), Buffer.from([0xff])]);
    const cwd = project({ 'a.app': messy, 'b.app': broken, 'c.app': damaged });
    const { status, stderr } = await modelwright(['format'], { cwd });
    expect(status).toBe(1);
    expect(stderr).toContain('b.app:4:1: error syntax/unexpected');
    expect(stderr).toContain('c.app:4:6: error format/damaged-encoding');
    expect(['a.app', 'b.app', 'c.app'].map((name) => readFileSync(join(cwd, name)))).toEqual([
      Buffer.from(tidy),
      Buffer.from(broken),
      damaged,
    ]);
  });

  test('keeps links and permissions', async () => {
    const cwd = project({ 'real/a.app': messy });
    chmodSync(join(cwd, 'real/a.app'), 0o640);
    symlinkSync('real/a.app', join(cwd, 'link.app'));
    await modelwright(['format', 'link.app'], { cwd });
    expect(lstatSync(join(cwd, 'link.app')).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, 'real/a.app')).mode & 0o777).toBe(0o640);
    expect(readFileSync(join(cwd, 'real/a.app'), 'utf8')).toBe(tidy);
    expect(readdirSync(join(cwd, 'real'))).toEqual(['a.app']);
  });
});
