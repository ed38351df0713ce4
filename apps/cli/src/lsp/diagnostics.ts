import type { Diagnostic } from '@modelwright/core';
import { DiagnosticSeverity, type Connection, type Diagnostic as Reported } from 'vscode-languageserver';
import type { Documents } from './documents.ts';

const severities = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning, info: DiagnosticSeverity.Information };

export function toProtocol({ code, severity, message, span }: Diagnostic, documents: Documents): Reported {
  return { range: documents.rangeOf(span), severity: severities[severity], code, source: 'modelwright', message };
}

/** Sends the diagnostics of each open file, and of each other whose list has changed. */
export class Publisher {
  readonly #connection: Connection;
  readonly #documents: Documents;
  #sent = new Map<string, string>();

  constructor(connection: Connection, documents: Documents) {
    this.#connection = connection;
    this.#documents = documents;
  }

  async publish(diagnostics: readonly Diagnostic[]): Promise<void> {
    const documents = this.#documents;
    const open = new Set(documents.paths);
    const lists = new Map<string, Map<string, Reported>>([...open, ...this.#sent.keys()].map((path) => [path, new Map()]));
    for (const diagnostic of diagnostics) {
      const { file, start } = diagnostic.span;
      // Two projects may share a module.
      lists.set(
        file.path,
        (lists.get(file.path) ?? new Map<string, Reported>()).set(`${start} ${diagnostic.message}`, toProtocol(diagnostic, documents)),
      );
    }
    const previous = this.#sent;
    this.#sent = new Map();
    const sendings = [...lists].flatMap(([path, found]) => {
      const list = [...found.values()];
      if (list.length > 0) this.#sent.set(path, JSON.stringify(list));
      if (!open.has(path) && previous.get(path) === this.#sent.get(path)) return [];
      return this.#connection.sendDiagnostics({ uri: documents.uriOf(path), version: documents.versionOf(path), diagnostics: list });
    });
    await Promise.all(sendings);
  }
}
