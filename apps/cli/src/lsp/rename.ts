import { basename } from 'node:path';
import type { Diagnostic, Edit, Span } from '@modelwright/core';
import { LSPErrorCodes, ResponseError, type Range, type WorkspaceEdit } from 'vscode-languageserver';
import { stopsChecking } from './mend.ts';
import type { Analysis } from './project.ts';
import type { Request } from './request.ts';
import { keyOf, spells, textOf, type Occurrence, type SymbolIndex } from './symbol-index.ts';

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

const placeOf = ({ file, start }: Span): string => `${basename(file.path)}:${file.position(start).line}`;
const capital = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
const small = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

export async function prepareRename(request: Request): Promise<{ range: Range; placeholder: string }> {
  const { span, declaration } = targetOf(await request.project.checked(), request);
  return { range: request.documents.rangeOf(span), placeholder: declaration.name };
}

/** The edits are tried first: they must bring no new diagnostic, and leave every name meaning what it did. */
export async function rename(request: Request, newName: string): Promise<WorkspaceEdit> {
  const { project, documents } = request;
  // Not every editor says when a file changes on disk.
  project.forget();
  const before = await project.checked();
  const target = targetOf(before, request);
  const oldName = target.declaration.name;
  if (!/^[\p{L}_][\p{L}\w]*(-\w+)*$/u.test(newName)) refuse(`'${newName}' is not a name. Use letters, digits and '_', and no digit first.`);
  if (newName === oldName) return { changes: {} };

  const family = before.index.family(target.id).filter(spells);
  const renamed = new Map(family.map((each) => [keyOf(each.span), { span: each.span, text: respell(each, oldName, newName) }]));
  const added = family.flatMap(({ role, declaration }) => (role === 'declaration' && declaration.afterRename) || []);
  const edits = [...renamed.values(), ...added].sort((a, b) => a.span.start - b.span.start);

  const after = await project.analyse(applied(edits));
  const fault = newDiagnostic(before.diagnostics, after.diagnostics);
  const cannot = `'${oldName}' cannot be renamed to '${newName}'`;
  if (fault && stopsChecking(fault)) refuse(`${cannot}: at ${placeOf(fault.span)} that is a keyword, or no valid name.`);
  if (fault) refuse(`${cannot}. At ${placeOf(fault.span)} it would cause this: ${fault.message}`);
  const changed = changedMeaning(before, after, edits);
  if (changed) refuse(`${cannot}: '${textOf(changed)}' at ${placeOf(changed)} would then mean something else.`);
  return documents.editOf(edits);
}

function targetOf({ diagnostics, index }: Analysis, request: Request): Occurrence {
  const broken = diagnostics.find(stopsChecking);
  if (broken) refuse(`Mend the error at ${placeOf(broken.span)} first: until then, not all uses of a name are known.`);
  const found = index.at(request).filter(spells);
  const target = found.find(({ id }) => index.isDeclared(id)) ?? found[0] ?? refuse('There is nothing here to rename.');
  for (const each of [target, ...index.family(target.id)]) {
    const reason = whyFixed(each, index);
    const subject = each.id === target.id ? '' : `it shares its name with the ${each.declaration.kind} at ${placeOf(each.span)}, and `;
    if (reason) refuse(`'${target.declaration.name}' cannot be renamed, because ${subject}${reason}.`);
  }
  return target;
}

function whyFixed(occurrence: Occurrence, index: SymbolIndex): string | undefined {
  const { kind, span, fixed, parts: [part] = [] } = occurrence.declaration;
  if (part) return `its name follows from that of the ${part.of.kind} '${part.of.name}'. Rename that instead`;
  if (fixed) return fixed;
  if (occurrence.role === 'declaration' && !spells(occurrence)) return 'its declaration does not spell it out';
  if (index.isDeclared(occurrence.id)) return undefined;
  if (span && (kind === 'element' || kind === 'module')) return kind === 'module' ? 'it names a file' : 'it is an id in a diagram';
  return span ? 'no model declares it by this name' : 'it is built in';
}

function respell({ span, letter }: Occurrence, oldName: string, newName: string): string {
  const written = textOf(span);
  const wanted = letter ?? (written === oldName ? undefined : written === capital(oldName) ? 'capital' : 'small');
  return wanted === 'capital' ? capital(newName) : wanted === 'small' ? small(newName) : newName;
}

/** `edits` are in the order of their offsets. */
function applied(edits: readonly Edit[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { span, text } of edits.toReversed()) {
    const old = texts.get(span.file.path) ?? span.file.text;
    texts.set(span.file.path, old.slice(0, span.start) + text + old.slice(span.end));
  }
  return texts;
}

/** A rename adds no lines, and may change a message. */
function newDiagnostic(before: readonly Diagnostic[], after: readonly Diagnostic[]): Diagnostic | undefined {
  const keyFor = ({ code, span }: Diagnostic): string => `${code} ${span.file.position(span.start).line} ${span.file.path}`;
  const known = new Set(before.map(keyFor));
  const fresh = after.filter((each) => each.severity !== 'info' && !known.has(keyFor(each)));
  return fresh.find(stopsChecking) ?? fresh.find(({ code }) => /duplicate|shadowing|reserved|entity-name/.test(code)) ?? fresh[0];
}

/** A name that is captured by another declaration, or a pattern that matches more or less than it did. */
function changedMeaning(before: Analysis, after: Analysis, edits: readonly Edit[]): Span | undefined {
  const linksOf = ({ index }: Analysis, shifts: readonly Edit[]): Map<string, Span> => {
    const moved = ({ file, start }: Span): string => {
      const earlier = shifts.filter(({ span }) => span.file.path === file.path && span.end <= start);
      return `${earlier.reduce((at, { span, text }) => at + text.length - (span.end - span.start), start)} ${file.path}`;
    };
    const uses = index.all.filter(({ role }) => role === 'use');
    return new Map(uses.map(({ span, declaration }) => [`${moved(span)} > ${declaration.span ? moved(declaration.span) : ''}`, span]));
  };
  const [old, fresh] = [linksOf(before, edits), linksOf(after, [])];
  const lost = [...old].find(([link]) => !fresh.has(link));
  // A rename may also mend names that were unknown.
  const gained = after.diagnostics.length < before.diagnostics.length ? undefined : [...fresh].find(([link]) => !old.has(link));
  return (lost ?? gained)?.[1];
}
