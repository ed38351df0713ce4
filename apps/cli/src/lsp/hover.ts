import { basename } from 'node:path';
import type { Declaration } from '@modelwright/core';
import type { Hover } from 'vscode-languageserver';
import { languageOf } from './languages.ts';
import type { Request } from './request.ts';
import { keyOf } from './symbol-index.ts';

const mostShown = 5;

export async function hover(request: Request): Promise<Hover | null> {
  const { index } = await request.project.readable();
  const [first, ...others] = index.at(request);
  if (!first) return null;
  const alike = others.filter(({ span, role }) => first.role === 'use' && role === 'use' && keyOf(span) === keyOf(first.span));
  const texts = new Set([first, ...alike].map(({ declaration }) => describe(declaration, request.path)));
  return {
    contents: { kind: 'markdown', value: [...texts].slice(0, mostShown).join('\n\n---\n\n') },
    range: request.documents.rangeOf(first.span),
  };
}

function describe(declaration: Declaration, here: string): string {
  const { kind, name, span, parts, detail } = declaration;
  const path = span?.file.path ?? here;
  const signature = (detail?.() ?? `${kind} ${name}`).replaceAll('```', "'''");
  const origin = span
    ? path !== here && `In \`${basename(path)}\`.`
    : parts?.length === 0 || parts === undefined
      ? builtIn(declaration)
      : undefined;
  const comment = commentOn(declaration) ?? parts?.map(({ of }) => commentOn(of)).findLast(Boolean);
  return [`\`\`\`${languageOf(path)?.id ?? 'text'}\n${signature}\n\`\`\``, comment, origin].filter(Boolean).join('\n\n');
}

function builtIn({ kind }: Declaration): string | undefined {
  return ['function', 'method', 'template', 'type', 'page'].includes(kind) ? 'Built in.' : undefined;
}

/** The comment on the lines right above a declaration, or else at the end of its own. */
export function commentOn({ span, kind, name }: Declaration): string | undefined {
  const language = span && languageOf(span.file.path);
  if (!span || !language || kind === 'module' || !span.file.text.slice(span.start, span.end).toLowerCase().includes(name.toLowerCase()))
    return undefined;
  const { file } = span;
  const { line, column } = file.position(span.start);
  // A parameter, or a member of a one-line definition, does not own the line's comment.
  if (
    /[({]/.test(
      file
        .line(line)
        .slice(0, column - 1)
        .replace(/^\s*\w+\([^()]*\)/, ''),
    )
  )
    return undefined;

  const lineComment = language.id === 'bobcat' ? /^\s*#+ ?(.*)/ : /^\s*\/\/+ ?(.*)/;
  const lines: string[] = [];
  for (let above = line - 1, found; above > 0 && (found = lineComment.exec(file.line(above))); above--) lines.unshift(found[1] ?? '');
  if (lines.length > 0) return lines.join('\n');

  const before = file.text.slice(0, span.start - column + 1);
  const opening = /\*\/\s*$/.test(file.line(line - 1)) && line > 1 ? before.lastIndexOf('/*') : -1;
  if (opening >= 0 && before.slice(before.lastIndexOf('\n', opening) + 1, opening).trim() === '') {
    return before
      .slice(opening + 2, before.lastIndexOf('*/'))
      .replace(/^[ \t]*\*+ ?|^[ \t]+/gm, '')
      .trim();
  }
  const code = file.line(line).replace(/"(\\.|[^"\\])*"/g, (text) => ' '.repeat(text.length));
  const trailing = code.indexOf(language.id === 'bobcat' ? '#' : '//');
  return trailing < 0 ? undefined : lineComment.exec(file.line(line).slice(trailing))?.[1];
}
