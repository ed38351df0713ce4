import { Diagnostics, SourceFile } from '@modelwright/core';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compileXbase, parseXbase, runtime } from '../src/index.ts';
import { classNames, instanceMembers, staticMembers } from '../src/library/index.ts';
import { samples } from './samples.ts';

const variables = new Map([
  ['name', { type: 'String', code: '"Ada Lovelace"' }],
  ['missing', { type: 'String', code: 'null' }],
  ['day', { type: 'Date', code: String(Date.parse('2021-01-03T14:05:09Z')) }],
  ['field', { type: 'Field', code: '$host.field' }],
]);
const fieldMembers = [
  { name: 'isVisible', parameters: [], result: 'boolean', code: '@.visible' },
  { name: 'setVisible', parameters: ['boolean'], result: 'void', code: '@.visible = #0' },
];

function compile(text, typeScriptOf?) {
  const file = new SourceFile('a', `{ ${text} }`);
  const diagnostics = new Diagnostics();
  const tree = parseXbase(file, diagnostics);
  const compiled =
    tree &&
    compileXbase(tree, {
      file,
      diagnostics,
      scope: { variables, typeScriptOf, membersOf: (type) => (type === 'Field' ? fieldMembers : undefined) },
    });
  return { compiled, found: diagnostics.list().map(({ code, span }) => [code, file.text.slice(span.start, span.end)]) };
}

function run(text) {
  const { compiled, found } = compile(text);
  expect(found).toEqual([]);
  return new Function('$', '$host', compiled.body)(runtime, { now: 86_400_000, random: { next: () => 0.25 }, field: { visible: false } });
}

test.each(samples)('gives what Java gives: %s', (text, expected) => expect(run(text)).toBe(expected));

test.each([
  ['1 / (name.length - 12)', /divides by zero/],
  ['missing.length', /'missing' is null/],
  ['name.substring(20)', /lies outside/],
  ['try { while (true) {} } catch (Exception e) {} 1', /loops ran more than/],
])('stops with a cause: %s', (text, message) => expect(() => run(text)).toThrow(message));

test.each([
  ['nam + 1', 'xbase/unknown-name', 'nam'],
  ['name.lenght', 'xbase/unknown-member', 'lenght'],
  ['name.constructor', 'xbase/unknown-member', 'constructor'],
  ['name.substring("a")', 'xbase/arguments', 'substring'],
  ['name - 1', 'xbase/operator', 'name - 1'],
  ['name == 1', 'xbase/operator', 'name == 1'],
  ['var i = 1; i = 2.5', 'xbase/type', '2.5'],
  ['if (1) 2', 'xbase/type', '1'],
  ['val i = 1; i = 2', 'xbase/not-assignable', 'i'],
  ['var i = 1 var i = 2', 'xbase/duplicate', 'i'],
  ['name as int', 'xbase/cast', 'name as int'],
  ['java.io.File.separator', 'xbase/unknown-class', 'java.io.File'],
  ['new SimpleDateFormat("q")', 'xbase/bad-literal', '"q"'],
  ['[x | x]', 'general/unsupported', '[x | x]'],
])('reports %s', (text, code, at) => expect(compile(text).found).toEqual([[code, at]]));

test('as TypeScript, the samples and a call of each member of the library pass tsc --strict', () => {
  const call = (target: string, { name, parameters }, declared = '') => {
    const types = parameters.map((type) => type.replace('...', '').replace(/\bT\b/, 'String'));
    const list = types.map((_, index) => `p${index}`).join(', ');
    return `${declared} ${types.map((type, index) => `var ${type} p${index};`).join(' ')} ${name === 'new' ? `new ${target}` : `${target}.${name}`}(${list})`;
  };
  const calls = classNames.flatMap((owner) => [
    ...(staticMembers(owner) ?? []).map((member) => call(owner, member)),
    ...instanceMembers(owner).map((member) => call('it', member, `var ${owner} it;`)),
  ]);
  const functions = [...samples.map(([text]) => text), ...calls].map((text, index) => {
    const { compiled, found } = compile(text, (type) => (type === 'Field' ? '{ visible: boolean }' : undefined));
    expect(found, text).toEqual([]);
    return `export function f${index}() {\n${compiled.body}\n}`;
  });
  const head =
    "import * as $ from '../src/runtime/index.ts'; declare const $host: { now: number; random: { next(): number }; field: { visible: boolean } };";
  const [path, text] = [join(import.meta.dirname, 'compiled.ts'), [head, ...functions].join('\n')];
  const options = { strict: true, noEmit: true, allowImportingTsExtensions: true, skipLibCheck: true, types: [], lib: ['lib.es2023.d.ts'] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (join(name) === path ? text : ts.sys.readFile(name));
  const problems = ts.getPreEmitDiagnostics(ts.createProgram([path], options, host));
  expect(
    problems.map(({ start, messageText }) => `${text.slice(start, start + 80)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
  ).toEqual([]);
});
