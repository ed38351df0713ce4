import { basename, dirname, extname, resolve } from 'node:path';
import { closest, type Diagnostics } from '@modelwright/core';
import { placeOf } from '../bpmn/describe.ts';
import { plainProcessId, type DiagramProcess } from '../bpmn/diagram.ts';
import { append } from '../graph.ts';
import type { ProcessDeclaration } from '../syntax/declarations.ts';

/** The processes of all diagrams, by id and by file. */
export class DiagramIndex {
  readonly #byId = new Map<string, DiagramProcess[]>();
  readonly #byFile = new Map<string, DiagramProcess[]>();

  constructor(processes: readonly DiagramProcess[]) {
    for (const process of processes) {
      append(this.#byId, plainProcessId(process.id), process);
      if (process.body.nodes.length > 0) append(this.#byFile, stemOf(process.span.file.path), process);
    }
  }

  get ids(): Iterable<string> {
    return this.#byId.keys();
  }

  withId(id: string): readonly DiagramProcess[] {
    return this.#byId.get(plainProcessId(id)) ?? [];
  }

  /** What `bpmn` may mean: processes with that id, or else in a file of that name. Of several, the nearest to the `.blip`. */
  candidates({ bpmn, bpmnFile }: ProcessDeclaration): readonly DiagramProcess[] {
    if (!bpmn) return [];
    const named = bpmnFile === undefined ? undefined : `/${bpmnFile.replace(/^\.?\//, '')}`;
    const inNamedFile = ({ span }: DiagramProcess): boolean => {
      const path = resolve(span.file.path).replaceAll('\\', '/');
      return named === undefined || path.endsWith(named) || path.slice(0, -extname(path).length).endsWith(named);
    };
    const withId = this.withId(bpmn.text).filter(inNamedFile);
    let found = withId.length > 0 ? withId : (this.#byFile.get(bpmn.text.replace(/\.bpmn2?$/i, '')) ?? []).filter(inNamedFile);
    for (const part of [(path: string): string => resolve(dirname(path)), stemOf]) {
      const alike = found.filter(({ span }) => part(span.file.path) === part(bpmn.span.file.path));
      if (alike.length > 0) found = alike;
    }
    return found;
  }

  /** Says why there is not exactly one candidate. */
  explain(declaration: ProcessDeclaration, diagnostics: Diagnostics): void {
    const { bpmn, bpmnFile } = declaration;
    if (!bpmn) return;
    const found = this.candidates(declaration);
    const ids = new Set(found.map(({ id }) => plainProcessId(id)));
    if (found.length > 1 && ids.has(plainProcessId(bpmn.text))) {
      diagnostics.report('blip/ambiguous-process', bpmn.span, {
        name: bpmn.text,
        files: found.slice(0, 5).map(({ span }) => placeOf(span)),
      });
      return;
    }
    const [beside] = found.length > 0 ? found : (this.#byFile.get(stemOf(bpmnFile ?? bpmn.span.file.path)) ?? []);
    const suggestion = closest(plainProcessId(bpmn.text), this.ids) ?? (beside && plainProcessId(beside.id));
    diagnostics.report('blip/unknown-process', bpmn.span, { name: bpmn.text, file: bpmnFile, suggestion });
  }
}

export function stemOf(path: string): string {
  return basename(path, extname(path));
}
