import { closest } from '@modelwright/core';
import type { Command } from 'commander';
import { wantsColour } from './report/text.ts';

type Example = readonly [line: string, effect: string];

/** By command; those of the program itself are under its name. */
const examples: Readonly<Record<string, readonly Example[] | undefined>> = {
  modelwright: [
    ['init my-app', 'make a small project'],
    ['dev my-app', 'serve it, and reload when a model changes'],
    ['help seed', "a command's options and examples"],
  ],
  init: [
    ['init my-app', 'a small project with a test and mock data'],
    ['init shop --from-db shop.sqlite', 'pages for its tables, on a copy of its rows'],
    ['init --from-db postgres://me@localhost/shop --no-rows', 'only the models, in this folder'],
  ],
  check: [
    ['check', 'every model beneath this folder'],
    ['check order.bpmn', 'one diagram'],
    ['check --strict --format github', 'in CI: annotate, and fail on warnings too'],
  ],
  format: [
    ['format', 'every model beneath this folder'],
    ['format --check', 'in CI: fail if a file would change'],
  ],
  dev: [['dev my-app --port 3000', 'serve it while you edit']],
  run: [
    ['run my-app', 'on SQLite, at 127.0.0.1:8080'],
    ['run my-app --port 0 --db sqlite::memory:', 'on a free port, keeping nothing'],
  ],
  test: [['test my-app', 'exits with 1 if a test fails']],
  generate: [['generate my-app --out server', 'then: cd server && npm install && npm start']],
  seed: [
    ['seed --scale 100', 'a hundred times as many rows'],
    ['seed --auto', 'without a mock file'],
    ['seed --out data --format csv', 'a file for each entity'],
  ],
  migrate: [
    ['migrate --dry-run', 'the plan and its SQL'],
    ['migrate --db postgres://me@localhost/shop', 'before a new version starts'],
  ],
  reindex: [['reindex my-app Product', 'the index of one entity']],
  lsp: [['lsp --stdio', "as an editor's setting"]],
  bpmn: [['bpmn scaffold order.bpmn > order.blip', 'start a .blip for a diagram']],
  scaffold: [['bpmn scaffold order.bpmn > order.blip', 'start a .blip for a diagram']],
  bobcat: [['bobcat people.lang --seed 1 -o -', 'the same JSON each time, on stdout']],
};

/** What other tools call these commands. */
const synonyms = new Map(
  Object.entries({
    new: 'init',
    create: 'init',
    lint: 'check',
    validate: 'check',
    fmt: 'format',
    watch: 'dev',
    start: 'run',
    serve: 'run',
    build: 'generate',
    compile: 'generate',
    version: '--version',
  }),
);

const styled = (code: number) => (text: string) => `\u001b[${code}m${text}\u001b[0m`;

/** Call this before commands are added, since they take these settings when they are made. */
export function styleHelp(program: Command): Command {
  return program
    .showHelpAfterError('Add --help to see how it is used.')
    .configureHelp({
      styleTitle: styled(1),
      styleOptionTerm: styled(36),
      styleSubcommandText: styled(36),
      subcommandTerm: (command) => command.name(),
    })
    .configureOutput({ getOutHasColors: () => wantsColour(process.stdout), getErrHasColors: () => wantsColour(process.stderr) });
}

export function addExamples(command: Command): void {
  const own = examples[command.name()] ?? [];
  const lines = own.map(([line, effect]) => `  ${styled(2)(`# ${effect}`)}\n  modelwright ${line}`);
  if (own.length > 0) command.addHelpText('after', `\n${styled(1)('Examples:')}\n${lines.join('\n')}`);
  command.commands.forEach(addExamples);
}

/** Commander suggests only names that are spelt alike. */
export function suggestCommands(program: Command): void {
  program.on('command:*', ([word = '']: string[]) => {
    const names = program.commands.map((command) => command.name());
    const isPath = /[./\\]/.test(word);
    const meant = isPath ? `run ${word}` : (synonyms.get(word) ?? (word === 'scaffold' ? 'bpmn scaffold' : closest(word, names)));
    program.error(`error: unknown command '${word}'${meant ? `\n(Did you mean ${meant}?)` : ''}`);
  });
}
