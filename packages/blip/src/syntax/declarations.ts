import type { ServiceCall, Span } from '@modelwright/core';
import type { Keyword } from '../bpmn/keywords.ts';

/** A word of a `.blip` with its place. */
export interface Word {
  readonly text: string;
  readonly span: Span;
}

/** A process as written, with its options in place and nothing resolved. */
export interface ProcessDeclaration {
  readonly name: Word;
  readonly package: string;
  readonly description?: string;
  readonly icon?: Word;
  readonly image?: string;
  readonly logging: boolean;
  readonly workload?: Word;
  readonly group?: Word;
  readonly bpmn?: Word;
  readonly bpmnFile?: string;
  readonly steps: readonly StepDeclaration[];
  readonly extent: Span;
}

export interface StepDeclaration {
  readonly keyword: Keyword;
  readonly name: Word;
  readonly element: Word;
  readonly onEntry?: Word;
  readonly onExit?: Word;
  readonly function?: Word;
  readonly operatesOn?: Word;
  readonly terminates?: boolean;
  readonly run?: Pick<ServiceCall, 'mode' | 'timeoutSeconds'> & { readonly webservice: boolean; readonly name: Word };
  readonly cases: readonly CaseDeclaration[];
  readonly extent: Span;
  /** Its keyword. */
  readonly span: Span;
}

export interface CaseDeclaration {
  readonly isDefault: boolean;
  readonly name: Word;
  readonly flow: Word;
  readonly test?: Word;
  readonly extent: Span;
  /** Its keyword. */
  readonly span: Span;
}

export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
