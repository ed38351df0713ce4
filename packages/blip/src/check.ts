import { Diagnostics, type Application, type Process } from '@modelwright/core';
import { checkDiagramProcess } from './bpmn/check.ts';
import { plainProcessId } from './bpmn/diagram.ts';
import { bindSteps } from './checks/bind-steps.ts';
import type { BoundProcess } from './checks/binding.ts';
import { resolveCalls } from './checks/calls.ts';
import { DiagramIndex } from './checks/find-diagram.ts';
import { functionsOf, linkProcess } from './checks/links.ts';
import { checkModellingRules } from './checks/modelling-rules.ts';
import { checkNames } from './checks/names.ts';
import { checkRecursion } from './checks/recursion.ts';
import { checkRunnable } from './checks/runnable.ts';
import { offerBindings } from './editor/fixes.ts';
import { noteBindings, noteProcess } from './editor/notes.ts';
import { load, type ProcessFiles } from './load.ts';
import { lowerProcess } from './lowering/lower.ts';

export interface CheckOptions {
  /** Where workloads and functions are looked up. Without it they are not checked. */
  readonly application?: Application;
  readonly syntaxOnly?: boolean;
}

/** Checks `.blip` files with their diagrams. The processes that it gives are unreliable after an error. */
export async function checkProcesses(
  files: ProcessFiles,
  diagnostics: Diagnostics,
  { application, syntaxOnly }: CheckOptions = {},
): Promise<Process[]> {
  const { declarations, diagrams, checked, isInBrokenFile } = await load(syntaxOnly ? { paths: files.paths } : files, diagnostics);
  if (syntaxOnly) return [];
  const own = new Set(declarations.filter(({ name }) => checked.has(name.span.file)));
  const unheard = new Diagnostics();
  const diagnosticsOf = ({ declaration }: Pick<BoundProcess, 'declaration'>): Diagnostics => (own.has(declaration) ? diagnostics : unheard);
  checkNames([...own], application !== undefined, diagnostics);

  const index = new DiagramIndex(diagrams);
  const bound = declarations.flatMap((declaration) => {
    const [diagram, rival] = index.candidates(declaration);
    if (diagram && !rival) return bindSteps(declaration, diagram, diagnosticsOf({ declaration }));
    const explained = !own.has(declaration) || (!diagram && declaration.bpmn && isInBrokenFile(plainProcessId(declaration.bpmn.text)));
    if (!explained) index.explain(declaration, diagnostics);
    return [];
  });
  const ownBound = new Map(bound.filter(({ declaration }) => own.has(declaration)).map((process) => [process.declaration, process]));
  for (const process of ownBound.values()) {
    checkModellingRules(process, diagnostics);
    checkRunnable(process, diagnostics);
    checkDiagramProcess(process.diagram, diagnostics, process.decisions);
  }
  const { recorder } = diagnostics;
  if (recorder) {
    for (const declaration of own) noteProcess(recorder, declaration, diagrams, application);
    for (const process of ownBound.values()) for (const note of [noteBindings, offerBindings]) note(recorder, process);
  }
  const taken = new Set(Array.from(ownBound.values(), ({ diagram }) => diagram));
  for (const diagram of diagrams) if (checked.has(diagram.span.file) && !taken.has(diagram)) checkDiagramProcess(diagram, diagnostics);

  const calls = resolveCalls(bound, { index, diagnosticsOf, isInBrokenFile });
  checkRecursion(bound, calls, diagnosticsOf);

  const unchecked = application ? [] : [...own].flatMap((each) => each.workload ?? each.group ?? functionsOf(each)[0]?.name ?? []);
  if (unchecked[0]) diagnostics.report('blip/not-checked', unchecked[0].span, {});
  return [...own].flatMap((declaration) => {
    const links = linkProcess(declaration, application, diagnostics);
    const process = ownBound.get(declaration);
    return process ? lowerProcess(process, links, calls) : [];
  });
}
