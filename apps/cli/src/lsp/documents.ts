import type { Edit, SourceFile, Span } from '@modelwright/core';
import type { Location, Position, Range, TextDocuments, WorkspaceEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { isModel } from './languages.ts';

const byteOrderMark = '\ufeff';

/**
 * The editor's buffers by path, and its positions. The checkers see text with `\n` as its line end and no byte-order mark;
 * lines and columns are the same there, but for a mark that an editor leaves in its buffer.
 */
export class Documents {
  readonly #open: TextDocuments<TextDocument>;

  constructor(open: TextDocuments<TextDocument>) {
    this.#open = open;
  }

  /** Of a model that is a file, or will be. */
  pathOf(uri: string): string | undefined {
    const { scheme, fsPath } = URI.parse(uri);
    return scheme === 'file' && isModel(fsPath) ? fsPath : undefined;
  }

  get paths(): string[] {
    return this.#open.keys().flatMap((uri) => this.pathOf(uri) ?? []);
  }

  #document(path: string): TextDocument | undefined {
    return this.#open.all().find(({ uri }) => this.pathOf(uri) === path);
  }

  /** As the editor spells it, if the file is open. */
  uriOf(path: string): string {
    return this.#document(path)?.uri ?? URI.file(path).toString();
  }

  versionOf(path: string): number | undefined {
    return this.#document(path)?.version;
  }

  /** As it stands in the buffer. */
  rawText(path: string): string | undefined {
    return this.#document(path)?.getText();
  }

  text(path: string): string | undefined {
    return this.rawText(path)
      ?.replace(/^\ufeff/, '')
      .replace(/\r\n?/g, '\n');
  }

  #shift(path: string, line: number): number {
    return line === 0 && this.rawText(path)?.startsWith(byteOrderMark) ? 1 : 0;
  }

  offsetOf(file: SourceFile, { line, character }: Position): number {
    const column = Math.max(Math.min(character - this.#shift(file.path, line), file.line(line + 1).length), 0);
    return file.offset({ line: line + 1, column: column + 1 });
  }

  rangeOf({ file, start, end }: Span): Range {
    const positionOf = (offset: number): Position => {
      const { line, column } = file.position(offset);
      return { line: line - 1, character: column - 1 + this.#shift(file.path, line - 1) };
    };
    return { start: positionOf(start), end: positionOf(end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.file.path), range: this.rangeOf(span) };
  }

  editOf(edits: readonly Edit[]): WorkspaceEdit {
    const changes: NonNullable<WorkspaceEdit['changes']> = {};
    for (const { span, text } of edits) {
      const newText = this.rawText(span.file.path)?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
      (changes[this.uriOf(span.file.path)] ??= []).push({ range: this.rangeOf(span), newText });
    }
    return { changes };
  }
}
