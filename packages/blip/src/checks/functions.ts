import { closest, isPrimitive, lineage, typeName } from '@modelwright/core';
import type { Application, Diagnostics, ModelFunction, ProcessFunction, SourceFile } from '@modelwright/core';
import { lastSegment, type Word } from '../syntax/declarations.ts';
import { stemOf } from './find-diagram.ts';
import { isA } from './workload.ts';
import { noteFunction, noteModule } from '../editor/notes.ts';

export interface FunctionScope {
  readonly application: Application;
  readonly workload?: string;
  readonly group?: string;
}

interface Candidate {
  readonly definition: ModelFunction;
  /** The entity that it is a method of. */
  readonly entity?: string;
}

/** A module is a file, known by the file's name or by the name in its first line. */
function moduleNames({ path, text }: SourceFile): string[] {
  const declared = /^[ \t]*(?:module|application)[ \t]+([\w./-]+)/m.exec(text)?.[1];
  return [stemOf(path), ...(declared ? [declared.slice(declared.lastIndexOf('/') + 1)] : [])];
}

function isModule(file: SourceFile, name: string): boolean {
  return moduleNames(file).some((own) => own.toLowerCase() === name.toLowerCase());
}

export function resolveGroup(application: Application, { text, span }: Word, diagnostics: Diagnostics): string | undefined {
  const { entities, functions, templates, services } = application;
  const definitions = [...entities, ...entities.flatMap((entity) => entity.functions), ...functions, ...templates, ...services];
  const files = [...new Set(definitions.map((definition) => definition.span.file))];
  const name = lastSegment(text);
  if (diagnostics.recorder) {
    const modules = files.flatMap((file) => moduleNames(file).map((each) => ({ name: each, span: file.span(0) })));
    noteModule(diagnostics.recorder, span, name, modules);
  }
  if (files.some((file) => isModule(file, name))) return name;
  diagnostics.report('blip/unknown-group', span, { name, suggestion: closest(name, files.flatMap(moduleNames)) });
  return undefined;
}

/** Finds a method of the workload, or else a global function that takes it. A `test` must give a Bool. */
export function resolveFunction(
  scope: FunctionScope,
  { text, span }: Word,
  use: 'action' | 'test',
  diagnostics: Diagnostics,
): ProcessFunction {
  const { application, workload } = scope;
  const name = lastSegment(text);
  const group = text.includes('.') ? lastSegment(text.slice(0, -name.length - 1)) : scope.group;
  const result = use === 'test' ? ' : Bool' : '';
  const expected = workload
    ? `'function ${name}()${result}' in the entity ${workload}, or a global 'function ${name}(w : ${workload})${result}'`
    : `a global 'function ${name}()${result}', or give the process a workload`;

  const ancestry = workload ? lineage(application, workload) : [];
  const visible: Candidate[] = [
    ...ancestry.flatMap((entity) => entity.functions.map((definition) => ({ definition, entity: entity.name }))),
    ...application.functions.filter((definition) => definition.key.startsWith(`${definition.name}(`)).map((definition) => ({ definition })),
  ];
  const named = visible.filter(({ definition }) => definition.name === name);
  // Among overloads, the one for the nearest ancestor wins.
  const distance = ({ entity, definition: { parameters } }: Candidate): number => {
    const at = entity ? 0 : ancestry.findIndex((each) => parameters.some(({ type }) => typeName(type) === each.name));
    return at < 0 ? ancestry.length : at;
  };
  const callable = named.filter((candidate) => takesWorkload(candidate, scope)).sort((a, b) => distance(a) - distance(b));
  const found = callable.find(({ definition }) => group === undefined || isModule(definition.span.file, group)) ?? callable[0];

  if (diagnostics.recorder) {
    const fitting = visible.filter(
      (each) => takesWorkload(each, scope) && (use === 'action' || isPrimitive(each.definition.result, ['Bool'])),
    );
    noteFunction(
      diagnostics.recorder,
      span,
      (found ?? named[0])?.definition,
      fitting.map(({ definition }) => definition),
    );
  }
  if (!named[0]) {
    const suggestion = closest(
      name,
      visible.map(({ definition }) => definition.name),
    );
    diagnostics.report('blip/unknown-function', span, { name, expected, suggestion });
  } else if (!found || (use === 'test' && !isPrimitive(found.definition.result, ['Bool']))) {
    diagnostics.report('blip/function-type', span, { found: signature(found ?? named[0]), expected });
  } else {
    const { definition, entity } = found;
    if (group !== undefined && !isModule(definition.span.file, group)) {
      diagnostics.report('blip/function-outside-group', span, { name, group, module: stemOf(definition.span.file.path) });
    }
    if (use === 'action' && definition.result.kind !== 'void') diagnostics.report('blip/unused-result', span, { found: signature(found) });
    return entity ? { kind: 'method', name, key: definition.key, entity } : { kind: 'global', name, key: definition.key };
  }
  return { kind: 'unresolved', name };
}

function takesWorkload({ definition: { parameters }, entity }: Candidate, { application, workload }: FunctionScope): boolean {
  if (entity || !workload) return parameters.length === 0;
  const type = parameters[0]?.type;
  return parameters.length === 1 && type?.kind === 'entity' && isA(application, workload, type.name);
}

function signature({ definition: { name, parameters, result }, entity }: Candidate): string {
  const list = parameters.map(({ type }) => typeName(type)).join(', ');
  return `'${entity ? `${entity}.` : ''}${name}(${list})${result.kind === 'void' ? '' : ` : ${typeName(result)}`}'`;
}
