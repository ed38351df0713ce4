import { UsageError } from '@modelwright/core';
import { Command, CommanderError } from 'commander';
import { addBobcat } from './commands/bobcat.ts';
import { addBpmn } from './commands/bpmn.ts';
import { addCheck } from './commands/check.ts';
import { addDev } from './commands/dev.ts';
import { addFormat } from './commands/format.ts';
import { addGenerate } from './commands/generate.ts';
import { addLsp } from './commands/lsp.ts';
import { addInit } from './commands/init.ts';
import { addMigrate } from './commands/migrate.ts';
import { addReindex } from './commands/reindex.ts';
import { addRun } from './commands/run.ts';
import { addSeed } from './commands/seed.ts';
import { addTest } from './commands/test.ts';
import { addExamples, styleHelp, suggestCommands } from './help.ts';
import { ModelErrors } from './project/model-errors.ts';

declare const VERSION: string;

const program = styleHelp(new Command('modelwright'))
  .description('Turns models into a complete web application.')
  .version(VERSION, '-v, --version', 'print the version')
  .exitOverride();

addInit(program);
addCheck(program);
addFormat(program);
addGenerate(program);
addRun(program);
addDev(program);
addSeed(program);
addTest(program);
addMigrate(program);
addReindex(program);
addLsp(program);
addBpmn(program);
addBobcat(program);
addExamples(program);
suggestCommands(program);

program.parseAsync().catch((error: unknown) => (process.exitCode = exitCodeFor(error)));

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof ModelErrors) return 1;
  // The runtime is loaded late and imports nothing of ours, so its errors are known by name. A failed system call names its path.
  if (error instanceof UsageError || (error instanceof Error && (error.name === 'SetupError' || 'syscall' in error))) {
    console.error(`modelwright: ${error.message}`);
  } else {
    console.error('modelwright: this is a fault in Modelwright, not in your models. Please report it with the text below.\n', error);
  }
  return 2;
}
