import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { Diagnostics, type Application } from '@modelwright/core';
import { afterAll } from 'vitest';
import { checkProcesses } from '../src/index.ts';

const root = mkdtempSync(join(tmpdir(), 'blip-'));
afterAll(() => rmSync(root, { recursive: true }));

const tags: Record<string, string> = {
  ...{ start: 'startEvent', end: 'endEvent', catch: 'intermediateCatchEvent', throw: 'intermediateThrowEvent', boundary: 'boundaryEvent' },
  ...{ user: 'userTask', script: 'scriptTask', service: 'serviceTask', call: 'callActivity', sub: 'subProcess' },
  ...{ xor: 'exclusiveGateway', and: 'parallelGateway', or: 'inclusiveGateway' },
};

/**
 * The inside of a process, one element to a line. `nodes` is like `start:S user:A`, `flows` like `S>A>E`; the flow from A to E has
 * the id `A_E`. `extras` gives an element more attributes, or children if it starts with `<`; a `|` parts the two.
 */
export function body(nodes: string, flows: string, extras: Record<string, string> = {}) {
  const element = (tag: string, id: string, attributes = '') => {
    const parts = (extras[id] ?? '').split(/\|(.*)/s);
    const [more, inside = ''] = parts[0]!.startsWith('<') ? ['', extras[id]] : parts;
    return `<${tag} id="${id}" ${attributes} ${more}>${inside}</${tag}>`;
  };
  const words = (text: string) => text.split(/\s+/).filter(Boolean);
  return [
    ...words(nodes)
      .map((node) => node.split(':'))
      .map(([kind, id]) => element(tags[kind!] ?? kind!, id!)),
    ...words(flows)
      .map((chain) => chain.split('>'))
      .flatMap((ids) =>
        ids.slice(1).map((to, at) => element('sequenceFlow', `${ids[at]}_${to}`, `sourceRef="${ids[at]}" targetRef="${to}"`)),
      ),
  ].join('\n');
}

/** The process starts on line 2, so its first node is on line 3. */
export function diagram(inside: string, id = 'P', after = '') {
  return `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">\n<process id="${id}">\n${inside}\n</process>${after}\n</definitions>\n`;
}

/** The process starts on line 2, so its first step is on line 3. */
export function blip(steps: string, options = 'bpmn P', name = 'P') {
  return `package test {\nprocess ${name} ${options} {\n${steps}\n}\n}\n`;
}

export const timer = (kind: string, text: string) => `<timerEventDefinition><time${kind}>${text}</time${kind}></timerEventDefinition>`;

export function writeFiles(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(root, 'case-'));
  return Object.entries(files).map(([name, content]) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}

/** `found` has `severity code file:line:column` for each error and warning. */
export async function check(files: Record<string, string | Uint8Array>, application?: Application) {
  const diagnostics = new Diagnostics();
  const processes = await checkProcesses({ paths: writeFiles(files) }, diagnostics, { application });
  return { processes, ...summarise(diagnostics) };
}

export function summarise(diagnostics: Diagnostics) {
  const all = diagnostics.list();
  const faults = all.filter(({ severity }) => severity !== 'info');
  const found = faults.map(({ severity, code, span }) => {
    const { line, column } = span.file.position(span.start);
    return `${severity} ${code} ${basename(span.file.path)}:${line}:${column}`;
  });
  return { all, found, messages: faults.map(({ message }) => message) };
}
