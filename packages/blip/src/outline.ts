import { Diagnostics, readSource, type ProcessOutline } from '@modelwright/core';
import { lastSegment } from './syntax/declarations.ts';
import { declareProcesses } from './syntax/declare.ts';

/** What the application must know of the processes in these `.blip` files before they can be checked against it. It reports nothing. */
export function outlineProcesses(paths: readonly string[]): ProcessOutline[] {
  const unheard = new Diagnostics();
  return paths.flatMap((path) => {
    const file = readSource(path, unheard);
    return ((file && declareProcesses(file, unheard)) ?? []).map(({ name, workload, steps }) => ({
      name: name.text,
      workload: workload && lastSegment(workload.text),
      userTasks: steps.filter(({ keyword }) => keyword === 'usertask').map((step) => ({ name: step.name.text, span: step.name.span })),
      span: name.span,
    }));
  });
}
