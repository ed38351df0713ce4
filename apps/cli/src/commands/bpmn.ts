import { statSync } from 'node:fs';
import { Diagnostics, UsageError } from '@modelwright/core';
import type { Command } from 'commander';
import { ModelErrors } from '../project/model-errors.ts';
import { formatText, wantsColour } from '../report/text.ts';

export function addBpmn(program: Command): void {
  program
    .command('bpmn')
    .description('work with BPMN diagrams')
    .command('scaffold')
    .description('print a .blip that binds the elements of a diagram')
    .argument('<file>', 'a .bpmn or .bpmn2 file')
    .action(printScaffold);
}

async function printScaffold(path: string): Promise<void> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new UsageError(`${path} ${stats ? 'is not a file' : 'does not exist'}. Name a .bpmn or .bpmn2 file.`);
  const { readDiagram, scaffold } = await import('@modelwright/blip/bpmn');
  const diagnostics = new Diagnostics();
  const diagram = await readDiagram(path, diagnostics);
  process.stderr.write(formatText(diagnostics.list(), { colour: wantsColour(process.stderr) }));
  if (!diagram) throw new ModelErrors();
  if (diagram.processes.every(({ body }) => body.nodes.length === 0)) {
    process.stderr.write(`${path} has no process with steps in it, so there is nothing to bind.\n`);
  }
  process.stdout.write(scaffold(diagram));
}
