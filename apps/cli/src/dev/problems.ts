import { relative } from 'node:path';
import { Diagnostics, readSource, UsageError, type Diagnostic, type Severity, type SourceFile } from '@modelwright/core';
import { SetupError } from '@modelwright/runtime';
import { ModelErrors } from '../project/model-errors.ts';
import { NativeFaults } from '../project/native-modules.ts';
import { placesOf, type Place } from '../project/traces.ts';

/** Something to tell the developer, in the browser and the terminal alike. */
export interface Report {
  readonly title: string;
  readonly note?: string;
  readonly problems: readonly Problem[];
  /** The button to offer. */
  readonly action?: 'retry' | 'migrate';
}

export interface Problem {
  readonly severity: Severity;
  readonly code?: string;
  readonly message: string;
  /** Where it is, and then where that was called from. */
  readonly excerpts: readonly Excerpt[];
  readonly stack?: string;
}

export interface Excerpt extends Place {
  /** The line in question has the part that is `marked`. */
  readonly lines: readonly { readonly number: number; readonly text: string; readonly marked?: readonly [start: number, end: number] }[];
}

const linesAround = 2;
const maxWidth = 160;
const maxFrames = 5;

export function problemOfDiagnostic({ severity, code, message, span }: Diagnostic): Problem {
  const place = { path: span.file.path, ...span.file.position(span.start) };
  return { severity, code, message, excerpts: [excerptAt(place, span.file, span.end - span.start)] };
}

/** An error of the running application, with the lines of the models that led to it. */
export function problemOfError(error: unknown): Problem {
  if (!(error instanceof Error)) return { severity: 'error', message: String(error), excerpts: [] };
  const places = [error, error.cause].flatMap((each) => (each instanceof Error ? placesOf(each) : []));
  const distinct = places.filter(
    ({ path, line }, index) => places.findIndex((other) => other.path === path && other.line === line) === index,
  );
  const excerpts = distinct.slice(0, maxFrames).map((place) => excerptAt(place));
  return { severity: 'error', message: error.message || error.name, excerpts, stack: error.stack };
}

/** Why a build or a start failed. */
export function problemsOfFailure(error: unknown): { readonly problems: Problem[]; readonly isPrinted?: boolean } {
  if (error instanceof NativeFaults) {
    return { problems: error.faults.map((fault) => ({ severity: 'error', message: fault.message, excerpts: [excerptAt(fault)] })) };
  }
  if (error instanceof ModelErrors) return { problems: error.diagnostics.map(problemOfDiagnostic), isPrinted: true };
  const isExplained = error instanceof UsageError || error instanceof SetupError;
  return { problems: [{ ...problemOfError(error), ...(isExplained && { stack: undefined }) }] };
}

/** For the terminal. The stack is given only where no line of the project explains the problem. */
export function problemText({ message, excerpts, stack }: Problem): string {
  const [first, ...callers] = excerpts;
  if (!first) return stack ?? message;
  const width = String(first.lines.at(-1)?.number ?? 0).length;
  const lines = [
    `${placeText(first)}: ${message}`,
    ...first.lines.map(({ number, text, marked }) => `${marked ? '>' : ' '} ${String(number).padStart(width)} | ${text}`),
    ...callers.map((caller) => `  called from ${placeText(caller)}`),
  ];
  return lines.join('\n').replace(/(?!\n)\p{Cc}/gu, ' ');
}

export function placeText({ path, line, column }: Place): string {
  return `${shortPath(path)}:${line}:${column}`;
}

/** From the working directory, if the file lies beneath it. */
export function shortPath(path: string): string {
  const short = relative('.', path);
  return short.startsWith('..') ? path : short;
}

/** Without `length`, the rest of the line is marked. */
function excerptAt(
  { path, line, column }: Place,
  file: SourceFile | undefined = readSource(path, new Diagnostics()),
  length = Infinity,
): Excerpt {
  // An exported diagram may be one line of megabytes.
  const from = column > maxWidth ? column - maxWidth / 2 : 0;
  const last = file?.text ? file.position(file.text.trimEnd().length).line : 0;
  const lines: Excerpt['lines'][number][] = [];
  for (let number = Math.max(1, line - linesAround); file && number <= Math.min(line + linesAround, last); number++) {
    const text = file.line(number).slice(from, from + maxWidth);
    const start = column - 1 - from;
    lines.push({ number, text, marked: number === line ? [start, Math.min(start + length, text.length)] : undefined });
  }
  return { path, line, column, lines };
}
