import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Diagnostics, SourceStore, type Application, type Span } from '@modelwright/core';
import { generateSources, type DeferredFile } from '@modelwright/generator';
import type { View } from '@modelwright/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Builder } from '../src/dev/builder.ts';
import { analyse } from '../src/project/analyse.ts';
import { discover } from '../src/project/discover.ts';
import { placesOf } from '../src/project/traces.ts';
import { project, repository, write } from './support/cli.ts';

/** Definitions that end only where the next one begins, that are written twice, or that `expand` makes. */
const awkward = `application awkward
expandtemplate shown to Kind { template showKind(x : Kind) { output(x) } }
entity Pet { name : String /* QueuedEmai_ */ age : Int }
request var first := 1
request var second := first
  + 2
derive CRUD Pet
expand Int String to shown
section pages
page root { showInt(second) <br> "text ~first" }
expand a b to x { page x { "x" } }
function twice(n : Int) : Int { return n * 2; }
function twice(s : String) : String { return s + s; }
template one { output(twice("a")) }
template other { output(twice(1)) }
init { log(1); }
init { log(1); }
invoke log(2) every 1 days
test sums { assert(first + 1 == 2); }
principal is Pet with credentials name
access control rules
  rule page root { true }
access control rules more {
  rule page *(*) { loggedIn() }
}
`;

const samples = [
  awkward,
  ...['apps/cli/test/samples/templates.app', 'packages/webdsl/test/samples/access.app'].map((path) =>
    readFileSync(join(repository, path), 'utf8'),
  ),
];

const harmless = ['\n', '\n\n  ', ' ', '// note\n', '/* a\nb */', '/* QueuedEmail */'];
const harmful = ['{', '}', '(', '"', '~', '/*', '*/', '//', ';', ', age', ' + 1', ' 2 hours', '</br>', ' for (name)', 'section ', '#'];

/** `at` and `to` are any numbers, which each kind of edit turns into places. */
const edits: Record<string, (text: string, at: number, to: number) => string> = {
  addLayout: (text, at, to) => replaceOne(text, /(?<=[\n{;])/g, at, () => pick(harmless, to)),
  addFault: (text, at, to) => replaceOne(text, /\b|$/gm, at, () => pick(harmful, to)),
  continueLine: (text, at, to) => replaceOne(text, /$/gm, at, () => pick(harmful, to)),
  joinLines: (text, at) => replaceOne(text, /\n/g, at, () => ' '),
  editString: (text, at, to) => replaceOne(text, /"\w[\w ]*/g, at, (start) => start + 'x\n'.slice(0, 1 + (to % 2))),
  editComment: (text) => text.replace('QueuedEmai_', 'QueuedEmail'),
  rename: (text, at, to) => replaceOne(text, /\w+/g, at, () => pick(text.match(/\w+/g)!, to)),
  dropLine: (text, at) => replaceOne(text, /.*\n/g, at, () => ''),
  repeatLine: (text, at) => replaceOne(text, /.*\n/g, at, (line) => line + line),
  moveLine: (text, at, to) => move(text.split(/^/m), at, to),
  moveDefinition: (text, at, to) => move(text.split(/^(?=[a-z])/m), at, to),
};

const pick = <Item>(items: readonly Item[], index: number): Item => items[index % items.length]!;

function replaceOne(text: string, pattern: RegExp, which: number, replacement: (found: string) => string): string {
  const found = [...text.matchAll(pattern)];
  if (found.length === 0) return text;
  const { 0: old, index } = pick(found, which);
  return text.slice(0, index) + replacement(old) + text.slice(index + old.length);
}

function move(parts: string[], from: number, to: number): string {
  const moved = parts.splice(from % parts.length, 1);
  return parts.toSpliced(1 + (to % parts.length), 0, ...moved).join('');
}

/** A span as the place and the text that it has in its own file, which gives away a span of another version. */
const shown = ({ file, start, end }: Span) => `${start}-${end} of ${file.text.length} ${file.text.slice(start, end)}`;
const written = (application: Application | undefined) =>
  JSON.stringify(application, (name, value: unknown) =>
    name === 'span' ? shown(value as Span) : typeof value === 'bigint' ? `${value}` : value,
  );

/** The code, and the source maps from which an error at run time gets its line. With `defer`, the pages come last and backwards. */
function generated(application: Application, modelFolder: string, defer: boolean) {
  const [deferredMaps, deferredFiles] = [new Map<string, () => string>(), defer ? new Map<string, DeferredFile>() : undefined];
  const files = generateSources(application, { modelFolder, diagnostics: new Diagnostics(), deferredMaps, deferredFiles });
  const late = [...(deferredFiles ?? [])].reverse().map(([path, file]) => [path, file.text()] as const);
  return Object.fromEntries([...files, ...late].map(([path, text]) => [path, [text, deferredMaps.get(path)?.()]]));
}

async function outcome(folder: string, store?: SourceStore) {
  const diagnostics = new Diagnostics();
  const { application } = await analyse(discover(folder), diagnostics, { store });
  const sound = application && diagnostics.errorCount === 0;
  return {
    found: diagnostics.list().map(({ message, span }) => `${shown(span)}: ${message}`),
    model: written(application),
    sources: sound && generated(application, folder, store !== undefined),
  };
}

const place = fc.noBias(fc.nat());
const save = fc.array(fc.record({ kind: fc.constantFrom(...Object.keys(edits)), at: place, to: place }), { minLength: 1, maxLength: 2 });

test('after any edits, what is made from kept definitions is what is made from scratch', async () => {
  const folder = project({ 'main.app': '' });
  const seen = { sound: 0, wrong: 0, unparsed: 0 };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(awkward, ...samples), fc.array(save, { minLength: 5, maxLength: 5 }), async (sample, saves) => {
      const store = new SourceStore();
      let text = sample;
      for (const save of [[], ...saves]) {
        const edited = save.reduce((before, { kind, at, to }) => edits[kind]!(before, at, to), text);
        write(folder, { 'main.app': edited });
        const expected = await outcome(folder);
        expect(await outcome(folder, store)).toEqual(expected);
        seen[expected.sources ? 'sound' : expected.model ? 'wrong' : 'unparsed']++;
        // A syntax error is undone, or it would hide every later edit.
        if (expected.model) text = edited;
      }
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test.each([
  ['var first := 1\n', 'var first := 1\n + 1\n'],
  ['credentials name\n', 'credentials name\n, age\n'],
  ['every 1 days\n', 'every 1 days\n2 hours\n'],
  ['log(1); }\ninit', 'log(1); }\n\ninit'],
  ['{ output(x) }', '{ output(x) x }'],
  ['QueuedEmai_', 'QueuedEmail'],
])('%j changed to %j gives what it gives from scratch', async (from, to) => {
  const [folder, store] = [project({ 'main.app': awkward }), new SourceStore()];
  expect((await outcome(folder, store)).sources).toBeTruthy();
  write(folder, { 'main.app': awkward.replace(from, to) });
  expect(await outcome(folder, store)).toEqual(await outcome(folder));
});

const failing = `application failing
page root { }
function share(total : Int, parts : Int) : Int {
  return total / parts;
}
page broken(times : Int) {
  var each := share(1, 0);
  output(each * times)
}
ajax template part(label : String) { output(label) }
template plain { "text" }
`;

test("after edits that move code, an error at run time names the model's lines as they are now", async () => {
  const folder = project({ 'main.app': failing });
  const builder = new Builder(folder, folder);
  let text = failing;
  const moves = fc.record({ kind: fc.constantFrom('addLayout', 'moveDefinition', 'editString'), at: place, to: place });
  for (const { kind, at, to } of fc.sample(moves, { seed: 1, numRuns: 20 })) {
    write(folder, { 'main.app': (text = edits[kind]!(text, at, to)) });
    const { definition } = (await builder.build(new Diagnostics()))!;
    const page = definition.pages.find(({ name }) => name === 'broken')!;
    const error = await Promise.resolve(page.render({} as View, 1)).catch((thrown: unknown) => thrown);
    const lineOf = (code: string) => text.slice(0, text.indexOf(code)).split('\n').length;
    expect(placesOf(error as Error).map(({ line }) => line)).toEqual([lineOf('return total'), lineOf('var each')]);
  }
});

test('a page or template that is not loaded yet is listed as it is once loaded', async () => {
  const folder = project({ 'main.app': failing });
  const { definition } = (await new Builder(folder, folder).build(new Diagnostics()))!;
  const head = (each: object) => ['key', 'name', 'parameters'].map((name) => [name in each, Reflect.get(each, name)]);
  const all = [...definition.pages, ...definition.templates];
  expect(all.map(head)).toEqual(all.map((each) => head({ ...each })));
});
