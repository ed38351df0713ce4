import { propertiesOf, type Application, type Diagnostics, type ProcessFunction, type Span, type WorkloadPart } from '@modelwright/core';
import { noteProperty } from '../editor/notes.ts';
import { lastSegment, type ProcessDeclaration, type StepDeclaration, type Word } from '../syntax/declarations.ts';
import { resolveFunction, resolveGroup } from './functions.ts';
import { findEntity, resolveEntity, resolvePart } from './workload.ts';

/** What a process's names mean in the application. */
export interface Links {
  readonly workload?: string;
  function(name: Word): ProcessFunction;
  operatesOn(step: StepDeclaration): WorkloadPart | undefined;
  /** What to hand to a called process. */
  workloadFor(callee: ProcessDeclaration, span: Span): WorkloadPart | undefined;
}

/** The functions that a process names, and how it uses them. */
export function functionsOf({ steps }: ProcessDeclaration): { name: Word; use: 'action' | 'test' }[] {
  return steps.flatMap((step) => [
    ...[step.onEntry, step.function, step.run?.webservice ? undefined : step.run?.name, step.onExit].flatMap((name) =>
      name ? { name, use: 'action' as const } : [],
    ),
    ...step.cases.flatMap(({ test }) => (test ? { name: test, use: 'test' as const } : [])),
  ]);
}

/** Checks the workload, the function group and each function. Without an application, names stay as they are written. */
export function linkProcess(declaration: ProcessDeclaration, application: Application | undefined, diagnostics: Diagnostics): Links {
  const unresolved = ({ text }: Word): ProcessFunction => ({ kind: 'unresolved', name: lastSegment(text) });
  const workload = application && declaration.workload && resolveEntity(application, declaration.workload, diagnostics);
  const group = application && declaration.group && resolveGroup(application, declaration.group, diagnostics);
  if (!application || (declaration.workload && !workload)) {
    const written = declaration.workload && lastSegment(declaration.workload.text);
    return { workload: written, function: unresolved, operatesOn: () => undefined, workloadFor: () => undefined };
  }

  const scope = { application, workload, group };
  const functions = new Map(functionsOf(declaration).map(({ name, use }) => [name, resolveFunction(scope, name, use, diagnostics)]));
  const partFor = (name: Word): WorkloadPart | undefined => {
    if (workload && diagnostics.recorder) noteProperty(diagnostics.recorder, name, workload, application);
    if (workload && propertiesOf(application, workload).some((property) => property.name === name.text)) return { path: [name.text] };
    const entity = resolveEntity(application, name, diagnostics);
    return entity === undefined
      ? undefined
      : resolvePart(application, { workload, entity, collections: true, span: name.span }, diagnostics);
  };
  const parts = new Map(declaration.steps.map((step) => [step, step.operatesOn && partFor(step.operatesOn)]));
  return {
    workload,
    function: (name) => functions.get(name) ?? unresolved(name),
    operatesOn: (step) => parts.get(step),
    workloadFor: (callee, span) => {
      const entity = callee.workload && findEntity(application, callee.workload.text);
      return entity === undefined ? undefined : resolvePart(application, { workload, entity, collections: false, span }, diagnostics);
    },
  };
}
