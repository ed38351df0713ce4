import { closest, lineage, propertiesOf, type Application, type Diagnostics, type Span, type WorkloadPart } from '@modelwright/core';
import { lastSegment, type Word } from '../syntax/declarations.ts';
import { noteEntity } from '../editor/notes.ts';

/** The entity that a qualified name means: its last part, where `FooDto` stands for `Foo` unless it exists itself. */
export function findEntity(application: Application, name: string): string | undefined {
  const plain = lastSegment(name);
  return [plain, plain.replace(/Dto$/, '')].find((wanted) => application.entities.some((entity) => entity.name === wanted));
}

export function resolveEntity(application: Application, { text, span }: Word, diagnostics: Diagnostics): string | undefined {
  const entity = findEntity(application, text);
  if (diagnostics.recorder) noteEntity(diagnostics.recorder, span, entity, application);
  if (entity) return entity;
  const name = lastSegment(text);
  const names = application.entities.map((each) => each.name);
  diagnostics.report('blip/unknown-entity', span, { name, suggestion: closest(name, names) ?? closest(name.replace(/Dto$/, ''), names) });
  return undefined;
}

export function isA(application: Application, entity: string, ancestor: string): boolean {
  return ancestor === 'Entity' || lineage(application, entity).some(({ name }) => name === ancestor);
}

/** The shortest way from the workload to an `entity`. Only a form may go through `collections`: it can show many. */
export function resolvePart(
  application: Application,
  { workload, entity, collections, span }: { workload?: string; entity: string; collections: boolean; span: Span },
  diagnostics: Diagnostics,
): WorkloadPart | undefined {
  const paths = new Map<string, string[]>(workload ? [[workload, []]] : []);
  for (const [current, path] of paths) {
    if (isA(application, current, entity)) return { path };
    for (const { name, type } of propertiesOf(application, current)) {
      const target = collections && (type.kind === 'list' || type.kind === 'set') ? type.element : type;
      if (target.kind === 'entity' && !paths.has(target.name)) paths.set(target.name, [...path, name]);
    }
  }
  diagnostics.report('blip/not-in-workload', span, { entity, workload });
  return undefined;
}
