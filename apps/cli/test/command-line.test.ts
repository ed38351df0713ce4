import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { wantsColour } from '../src/report/text.ts';
import { modelwright, project, repository } from './support/cli.ts';

const escape = '\u001b[';

test("each command's help has examples, which use only its own options", async () => {
  const { stdout } = await modelwright(['--help']);
  expect(stdout).toContain('modelwright init my-app');
  const commands = [...stdout.split('Commands:')[1].matchAll(/^ {2}(?!help|modelwright)(\w+)/gm)].map(([, name]) => name);
  expect(commands).toEqual(expect.arrayContaining(['init', 'check', 'format', 'run', 'bobcat']));
  for (const command of commands) {
    const [usage, examples = ''] = (await modelwright([command, '--help'])).stdout.split('Examples:');
    const lines = examples.match(/^ {2}modelwright .*/gm) ?? [];
    expect(lines.length, command).toBeGreaterThan(0);
    for (const line of lines) {
      expect(line).toContain(`modelwright ${command}`);
      for (const option of line.match(/ --?[a-z][\w-]*/g) ?? []) expect(usage).toContain(option);
    }
  }
});

test('without a command it shows the help, as wrong use', async () => {
  expect(await modelwright([])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('Commands:') });
});

test.each(['--version', '-v'])("%s prints the package's version", async (flag) => {
  const { version } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));
  expect(await modelwright([flag])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test.each([
  ['chekc', 'check'],
  ['genrate --out x', 'generate'],
  ['serve', 'run'],
  ['shop.app', 'run shop.app'],
  ['bpmn scafold', 'scaffold'],
  ['run --prot 1', '--port'],
  ['--verison', '--version'],
])('for "%s" it suggests %s', async (line, meant) => {
  expect(await modelwright(line.split(' '))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(`(Did you mean ${meant}?)`),
  });
});

test('a terminal gets colour, unless NO_COLOR is set or it is dumb', () => {
  expect([{}, { NO_COLOR: '1' }, { NO_COLOR: '' }, { TERM: 'dumb' }].map((env) => wantsColour({ isTTY: true }, env))).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test.each(['--help', 'check', 'test'])('%s writes no colour to a pipe, unless that is forced and NO_COLOR is not set', async (argument) => {
  const cwd = project({ 'main.app': 'application main page root {' });
  const isColoured = async (env: Record<string, string>) => {
    const { stdout, stderr } = await modelwright([argument], { cwd, env: { NO_COLOR: '', FORCE_COLOR: '', ...env } });
    return (stdout + stderr).includes(escape);
  };
  expect(await Promise.all([isColoured({}), isColoured({ FORCE_COLOR: '1' }), isColoured({ FORCE_COLOR: '1', NO_COLOR: '1' })])).toEqual([
    false,
    true,
    false,
  ]);
});

test('a port in use gets one line that says what to do', async () => {
  const holder = createServer().listen(0, '127.0.0.1');
  await once(holder, 'listening');
  const { port } = holder.address() as AddressInfo;
  const result = await modelwright(['run', '--port', `${port}`], { cwd: project({ 'main.app': 'application main page root {}' }) });
  holder.close();
  expect(result).toEqual({
    status: 2,
    stdout: '',
    stderr: `modelwright: Cannot listen on port ${port} of 127.0.0.1: another program is using it. Choose another port, or 0 for any free one.\n`,
  });
});
