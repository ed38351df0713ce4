import { basename, dirname, relative } from 'node:path';
import { closest, type Diagnostic, type Edit, type Span } from '@modelwright/core';
import { CodeActionKind, type CodeAction, type Range, type WorkspaceEdit } from 'vscode-languageserver';
import { toProtocol } from './diagnostics.ts';
import type { Request } from './request.ts';
import { textOf, type SymbolIndex } from './symbol-index.ts';

interface Fix {
  readonly title: string;
  readonly edit: Edit;
}

/** The fixes for the range's lines. `canCreate` says whether the editor can make a file. */
export async function quickFixes({ path, project, documents }: Request, range: Range, canCreate: boolean): Promise<CodeAction[]> {
  const { diagnostics, index } = await project.checked();
  const isHere = (span: Span): boolean => {
    const { start, end } = documents.rangeOf(span);
    return span.file.path === path && start.line <= range.end.line && range.start.line <= end.line;
  };
  const action = (title: string, edit: WorkspaceEdit, mended: readonly Diagnostic[]): CodeAction => {
    return { title, kind: CodeActionKind.QuickFix, edit, diagnostics: mended.map((each) => toProtocol(each, documents)) };
  };
  const here = diagnostics.filter(({ span }) => isHere(span));
  const created = here.filter(({ code }) => canCreate && code.endsWith('/missing-import'));
  return [
    ...here.flatMap((each) => fixesFor(each, index).map(({ title, edit }) => action(title, documents.editOf([edit]), [each]))),
    ...index.fixes
      .filter(({ places }) => places.some(isHere))
      .map(({ title, edit, places }) =>
        action(
          title,
          documents.editOf([edit]),
          here.filter(({ span }) => places.some(({ start }) => start === span.start)),
        ),
      ),
    ...created.map((each) => {
      const [target = '', name] = [detail(each, 'path'), detail(each, 'name')];
      const [uri, start] = [documents.uriOf(target), { line: 0, character: 0 }];
      const edits = [{ range: { start, end: start }, newText: name ? `module ${name}\n` : '' }];
      return action(
        `Create ${basename(target)}`,
        {
          documentChanges: [
            { kind: 'create', uri },
            { textDocument: { uri, version: null }, edits },
          ],
        },
        [each],
      );
    }),
  ];
}

function detail({ details }: Diagnostic, key: string): string | undefined {
  const value: unknown = details && Reflect.get(details, key);
  return typeof value === 'string' ? value : undefined;
}

function fixesFor(diagnostic: Diagnostic, index: SymbolIndex): Fix[] {
  const { file } = diagnostic.span;
  switch (diagnostic.code) {
    case 'syntax/unexpected':
      return expectedToken(diagnostic);
    case 'bobcat/unknown':
      return [...imports(diagnostic, index), ...suggested(diagnostic)];
    case 'webdsl/no-root-page':
      return [{ title: 'Add a root page', edit: { span: file.span(file.text.trimEnd().length), text: '\n\npage root {\n}' } }];
    default:
      return suggested(diagnostic);
  }
}

/** The diagnostic may cover a whole call or path, of which one name is wrong. */
function suggested(diagnostic: Diagnostic): Fix[] {
  const { span, code } = diagnostic;
  const { file, start, end } = span;
  const suggestion = detail(diagnostic, 'suggestion');
  if (suggestion === undefined) return [];
  const named = (detail(diagnostic, 'name') ?? detail(diagnostic, 'signature'))?.replace(/\(.*/, '') ?? '';
  const wrong = code === 'webdsl/missing-import' ? basename(named) : named;
  const at = wrong === '' ? -1 : textOf(span).search(new RegExp(`(?<![\\w$])${wrong.replace(/\W/g, '\\$&')}(?!\\w)`));
  if (at < 0 && !/^[\w$.-]+$/.test(textOf(span))) return [];
  const place = at < 0 ? file.span(start, end) : file.span(start + at, start + at + wrong.length);
  const text = file.text.charAt(place.end) === '(' ? suggestion.replace(/\(.*/, '') : suggestion;
  return [{ title: `Change to '${text}'`, edit: { span: place, text } }];
}

function expectedToken(diagnostic: Diagnostic): Fix[] {
  const { span } = diagnostic;
  const text = /^'(\w+|[;)\]}])'$/.exec(detail(diagnostic, 'expected') ?? '')?.[1];
  if (text === undefined) return [];
  if (/\w/.test(text)) return closest(textOf(span), [text]) ? [{ title: `Change to '${text}'`, edit: { span, text } }] : [];
  const before = span.file.text.slice(0, span.start).trimEnd();
  const endsInComment = /\/\/|#/.test(before.slice(before.lastIndexOf('\n') + 1));
  return [{ title: `Insert '${text}'`, edit: { span: span.file.span(endsInComment ? span.start : before.length), text } }];
}

/** A bobcat script sees only what it imports. */
function imports(diagnostic: Diagnostic, index: SymbolIndex): Fix[] {
  const { file } = diagnostic.span;
  const homes = index.outline
    .filter(
      ({ declaration, name }) =>
        declaration.name === detail(diagnostic, 'name') && declaration.kind !== 'property' && /\.lang$/i.test(name.file.path),
    )
    .map(({ name }) => name.file.path);
  return [...new Set(homes)]
    .filter((path) => path !== file.path)
    .map((path) => {
      const line = `import ${JSON.stringify(relative(dirname(file.path), path).replaceAll('\\', '/'))}`;
      return { title: `Add ${line}`, edit: { span: file.span(0), text: `${line}\n` } };
    });
}
