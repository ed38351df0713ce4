import type {
  Application,
  DetailsOf,
  DiagnosticCode,
  Diagnostics,
  SourceFile,
  Span,
  UiBinding,
  UiEndpoint,
  UiText,
  UiTrigger,
  UiView,
} from '@modelwright/core';
import { spanOf } from '@modelwright/core/syntax';
import { AstUtils, type AstNode } from 'langium';
import { Notes } from '../editor/notes.ts';
import type * as ast from '../generated/ast.ts';
import type { ParsedFile } from '../read.ts';
import type { Translations } from '../translations.ts';
import type { Node } from './tree.ts';
import type { ValueType } from './types.ts';

export type Declarations = Pick<Application, 'entities' | 'globals'>;

export interface Project {
  readonly application: Declarations;
  readonly files: readonly ParsedFile[];
  readonly translations: Translations;
}

/** One view while it is being lowered. */
export class Lowering {
  readonly project: Project;
  readonly view: ast.View;
  diagnostics: Diagnostics;
  /** Only where an editor listens. */
  readonly notes: Notes | undefined;
  /** In the order of the text. */
  readonly nodes: Node[] = [];
  /** Datasources and aliases. Those of view sets come in when they are used. */
  readonly names = new Map<string, ast.Datasource | ast.Alias>();
  /** Datasources that the text does not declare. */
  readonly implied = new Map<string, ValueType>();
  /** By topic: the values that wait for a click to send them. */
  readonly messages = new Map<string, { readonly value: UiEndpoint; readonly syntax: AstNode }>();
  readonly bindings: UiBinding[] = [];
  readonly triggers: UiTrigger[] = [];
  readonly methods = new Map<string, UiView['methods'][number]>();
  readonly languages = new Set<string>();

  constructor(project: Project, view: ast.View, diagnostics: Diagnostics) {
    this.project = project;
    this.view = view;
    this.diagnostics = diagnostics;
    this.notes = diagnostics.recorder && new Notes(diagnostics.recorder, this);
  }

  /** Gives the datasource's name, which is `wanted` unless the view has taken that. */
  imply(wanted: string, type: ValueType): string {
    if (this.view.members.some((member) => 'name' in member && member.$type !== 'Element' && member.name === wanted))
      return this.imply(`${wanted}_`, type);
    this.implied.set(wanted, type);
    return wanted;
  }

  fileOf(node: AstNode): SourceFile {
    const root = AstUtils.findRootNode(node);
    const found = this.project.files.find(({ tree }) => tree === root);
    if (!found) throw new TypeError('This node is of no file of the project.');
    return found.file;
  }

  span(node: AstNode, property?: string, index?: number): Span {
    return spanOf(this.fileOf(node), node, property, index);
  }

  report<Code extends DiagnosticCode>(code: Code, at: AstNode | Span, details: DetailsOf<Code>): undefined {
    this.diagnostics.report(code, '$type' in at ? this.span(at) : at, details);
    return undefined;
  }

  /** Each language's text for `key`, which may be qualified by the view and its package. */
  text(key: string, fallback = humanize(key)): UiText {
    const { name } = this.view;
    const owner = (AstUtils.findRootNode(this.view) as ast.UiFile).package;
    const bare = key.replace(/^\./, '');
    const keys = [`${owner}.${name}.${bare}`, `${name}.${bare}`, `${owner}.${bare}`, bare];
    const text: Record<string, string> = { '': fallback };
    for (const [language, entries] of this.project.translations) {
      const found = keys.map((each) => entries.get(each)).find(Boolean);
      if (found === undefined) continue;
      text[language] = found;
      if (language !== '') this.languages.add(language);
    }
    return text;
  }
}

export function humanize(name: string): string {
  const parts = name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .split(/[\s_.]+/)
    .filter(Boolean);
  const words = parts.map((word) => (/^[A-Z\d]{2,}$/.test(word) ? word : word.toLowerCase())).join(' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
