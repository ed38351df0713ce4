import { basename, resolve } from 'node:path';
import { Diagnostics, readSource, type SourceFile } from '@modelwright/core';
import { readXmlSource } from './bpmn/decode.ts';
import { plainProcessId, type DiagramProcess } from './bpmn/diagram.ts';
import { parseDiagram } from './bpmn/read.ts';
import type { ProcessDeclaration } from './syntax/declarations.ts';
import { declareProcesses } from './syntax/declare.ts';

export interface ProcessFiles {
  /** The `.blip`, `.bpmn` and `.bpmn2` files to check. */
  readonly paths: readonly string[];
  /** More such files, in which bindings and calls may find a process. They are reported on only where that happens. */
  readonly nearby?: readonly string[];
}

export interface Loaded {
  readonly declarations: readonly ProcessDeclaration[];
  readonly diagrams: readonly DiagramProcess[];
  /** The files of `paths`, as opposed to those nearby. */
  readonly checked: ReadonlySet<SourceFile>;
  /** Whether a file that has been reported as broken mentions `name`. */
  isInBrokenFile(name: string): boolean;
}

export async function load({ paths, nearby = [] }: ProcessFiles, diagnostics: Diagnostics): Promise<Loaded> {
  const declarations: ProcessDeclaration[][] = [];
  const diagrams: (readonly DiagramProcess[])[] = [];
  const checked = new Set<SourceFile>();
  const broken: SourceFile[] = [];
  const seen = new Set<string>();
  for (const [index, path] of [...paths, ...nearby].entries()) {
    if (seen.has(resolve(path))) continue;
    seen.add(resolve(path));
    const found = index < paths.length ? diagnostics : new Diagnostics();
    const file = isBlip(path) ? readSource(path, found) : readXmlSource(path, found);
    if (!file) continue;
    if (index < paths.length) checked.add(file);
    const declared = isBlip(path) ? declareProcesses(file, found) : undefined;
    const diagram = isBlip(path) ? undefined : await parseDiagram(file, found, { layout: true });
    if (declared) declarations.push(declared);
    else if (diagram) diagrams.push(diagram.processes);
    else broken.push(file);
  }

  const mentions = (file: SourceFile, name: string): boolean => file.text.includes(name) || basename(file.path).startsWith(`${name}.`);
  // A broken file nearby matters once it may hold a process that is wanted.
  const wanted = declarations.flat().flatMap(({ bpmn }) => (bpmn && checked.has(bpmn.span.file) ? plainProcessId(bpmn.text) : []));
  const ids = new Set(diagrams.flat().map(({ id }) => plainProcessId(id)));
  const missing = wanted.filter((name) => !ids.has(name));
  const reported = broken.filter((file) => checked.has(file) || (!isBlip(file.path) && missing.some((name) => mentions(file, name))));
  for (const file of reported) if (!checked.has(file)) await parseDiagram(file, diagnostics);

  const isInBrokenFile = (name: string): boolean => reported.some((file) => mentions(file, name));
  return { declarations: declarations.flat(), diagrams: diagrams.flat(), checked, isInBrokenFile };
}

function isBlip(path: string): boolean {
  return /\.blip$/i.test(path);
}
