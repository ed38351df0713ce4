import { extname } from 'node:path';
import type { EditorSyntax } from '@modelwright/core';

export interface Language {
  /** As editors and Markdown know it. */
  readonly id: string;
  readonly syntax: () => Promise<{ readonly editorSyntax: EditorSyntax }>;
  /** What a half-typed construct may lack: right after the name, and at the end of the line. */
  readonly afterName: readonly string[];
  readonly afterLine: readonly string[];
}

const languages: Readonly<Record<string, Language | undefined>> = {
  '.app': {
    id: 'webdsl',
    syntax: () => import('@modelwright/webdsl'),
    afterName: [', ""', ' := null', '()', ' : Int', ': ""'],
    afterLine: [';', ' {}', ' { true }', ' else null;'],
  },
  '.uimodel': {
    id: 'uimodel',
    syntax: () => import('@modelwright/uimodel'),
    afterName: [],
    afterLine: [' --> x', '.x --> x', ' as x', ' += x', ' {}'],
  },
  '.blip': { id: 'blip', syntax: () => import('@modelwright/blip'), afterName: [], afterLine: [' {}'] },
  '.entitymock': {
    id: 'entitymock',
    syntax: () => import('@modelwright/entitymock'),
    afterName: [' (0)', ' to existing entities', ' until 0'],
    afterLine: [' {}', ' rows 1 {}'],
  },
  '.lang': { id: 'bobcat', syntax: () => import('@modelwright/bobcat'), afterName: [': 0', ', 0'], afterLine: [',', ' {}'] },
};

export function languageOf(path: string): Language | undefined {
  return languages[extname(path).toLowerCase()];
}

export function isModel(path: string): boolean {
  return languageOf(path) !== undefined || /\.bpmn2?$/i.test(path);
}
