import { entityDeclaration, functionDeclaration, narrowed, propertyDeclarations } from '@modelwright/core';
import type { Application, Declaration, ModelFunction, Recorder, Span } from '@modelwright/core';
import { describe } from '../bpmn/describe.ts';
import type { DiagramElement, DiagramProcess } from '../bpmn/diagram.ts';
import { keywordsFor } from '../bpmn/keywords.ts';
import { lowerFirst } from '../bpmn/names.ts';
import type { BoundProcess } from '../checks/binding.ts';
import type { ProcessDeclaration, Word } from '../syntax/declarations.ts';

// What a `.blip`'s names mean, as an editor's recorder is told.

function note(recorder: Recorder, span: Span, meaning: Declaration | undefined, others: () => Iterable<Declaration>): void {
  recorder.offer(span, others);
  if (meaning) recorder.use(narrowed(span, meaning.name), meaning);
}

function describeElement(element: DiagramElement & { readonly kind: string }): Declaration {
  return { kind: 'element', name: element.id, span: element.span, detail: () => describe(element) };
}

export function noteEntity(recorder: Recorder, span: Span, entity: string | undefined, { entities }: Application): void {
  const all = entities.map(entityDeclaration);
  note(
    recorder,
    span,
    all.find(({ name }) => name === entity),
    () => all,
  );
}

export function noteProperty(recorder: Recorder, { text, span }: Word, workload: string, application: Application): void {
  const all = propertyDeclarations(application, workload);
  note(
    recorder,
    span,
    all.find(({ name }) => name === text),
    () => all,
  );
}

export function noteFunction(recorder: Recorder, span: Span, found: ModelFunction | undefined, fitting: readonly ModelFunction[]): void {
  note(recorder, span, found && functionDeclaration(found), () => fitting.map(functionDeclaration));
}

export function noteModule(recorder: Recorder, span: Span, name: string, modules: readonly { name: string; span: Span }[]): void {
  const all = modules.map((module): Declaration => ({ ...module, kind: 'module', detail: () => `module ${module.name}` }));
  note(
    recorder,
    span,
    all.find((each) => each.name.toLowerCase() === name.toLowerCase()),
    () => all,
  );
}

export function noteProcess(
  recorder: Recorder,
  process: ProcessDeclaration,
  diagrams: readonly DiagramProcess[],
  application?: Application,
): void {
  const declare = (kind: 'process' | 'step', keyword: string, { text, span }: Word, extent: Span): void =>
    recorder.declare({ kind, name: text, span: narrowed(span, text), detail: () => `${keyword} ${text}` }, extent);
  declare('process', 'process', process.name, process.extent);
  if (process.bpmn) recorder.offer(process.bpmn.span, () => diagrams.map(describeElement));
  for (const { keyword, name, extent, cases } of process.steps) {
    declare('step', keyword, name, extent);
    for (const each of cases) declare('step', each.isDefault ? 'default' : 'case', each.name, each.extent);
    // A user task's form is the template or view of its name.
    const forms = keyword === 'usertask' ? (application?.templates ?? []) : [];
    for (const form of forms.filter((each) => [name.text, lowerFirst(name.text)].includes(each.name))) {
      const isForm = form.kind === 'page' ? form.body[0]?.kind === 'view' : form.parameters.length === (process.workload ? 1 : 0);
      if (isForm) recorder.use(narrowed(name.span, name.text), { kind: 'template', name: form.name, span: form.span });
    }
  }
}

export function noteBindings(recorder: Recorder, { declaration, diagram, nodes, steps, cases }: BoundProcess): void {
  if (declaration.bpmn) recorder.use(declaration.bpmn.span, describeElement(diagram));
  const nodeOf = new Map(Array.from(steps, ([node, step]) => [step, node]));
  const taken = new Set(cases.values());
  for (const step of declaration.steps) {
    const node = nodeOf.get(step);
    const free = (): Declaration[] =>
      nodes.filter((each) => keywordsFor(each).includes(step.keyword) && !steps.has(each)).map(describeElement);
    note(recorder, step.element.span, node && describeElement(node), free);
    for (const each of step.cases) {
      const flow = cases.get(each);
      const open = (): Declaration[] => node?.outgoing.filter((other) => !taken.has(other)).map(describeElement) ?? [];
      note(recorder, each.flow.span, flow && describeElement(flow), open);
    }
  }
}
