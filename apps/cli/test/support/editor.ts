import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, vi } from 'vitest';
import { createProtocolConnection } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { repository } from './cli.ts';

const stops: (() => unknown)[] = [];
afterAll(() => stops.forEach((stop) => stop()));

/** An editor that has `folder` open, on the built command's language server. Files are named from that folder. */
export async function editor(folder: string, { asWorkspace = true, command = join(repository, 'apps/cli/dist/main.js') } = {}) {
  const child = spawn(process.execPath, [command, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  stops.push(() => (connection.dispose(), child.kill()));
  const buffers = new Map<string, TextDocument>();
  const published = new Map<string, { version?: number; diagnostics }>();
  const logged: string[] = [];
  let version = 0;

  const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
  const nameOf = (uri: string) => relative(folder, fileURLToPath(uri));
  const onDisk = (name: string) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8').replace(/^\ufeff/, '') : '');
  const document = (name: string) => buffers.get(name) ?? TextDocument.create(uriOf(name), '', 0, onDisk(name));
  const request = (method: string, params?: object) => connection.sendRequest<never>(method, params);

  connection.onNotification('textDocument/publishDiagnostics', (params) => void published.set(nameOf(params.uri), params));
  connection.onNotification('window/logMessage', ({ message }) => void logged.push(message));
  connection.listen();
  const { capabilities } = await request('initialize', {
    processId: null,
    rootUri: asWorkspace ? pathToFileURL(folder).href : null,
    capabilities: { workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create'] } } },
  });
  await connection.sendNotification('initialized', {});

  /** Opens the file, or replaces its buffer. */
  function type(name: string, text = document(name).getText()) {
    const uri = uriOf(name);
    version++;
    if (buffers.has(name))
      void connection.sendNotification('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    else void connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: '', version, text } });
    buffers.set(name, TextDocument.create(uri, '', version, text));
  }

  /** `place` is a piece of the file, with `‸` at the cursor. */
  function at(name: string, place: string) {
    const start = document(name).getText().indexOf(place.replace('‸', ''));
    if (start < 0) throw new Error(`${name} has no ${place}`);
    return { textDocument: { uri: uriOf(name) }, position: document(name).positionAt(start + Math.max(place.indexOf('‸'), 0)) };
  }

  return {
    child,
    connection,
    capabilities,
    logged,
    request,
    type,
    at,
    uriOf,
    document,
    text: (name: string) => document(name).getText(),
    ask: (method: string, name: string, place = '', more = {}) => request(`textDocument/${method}`, { ...at(name, place), ...more }),
    close(name: string) {
      buffers.delete(name);
      void connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
    },
    /** `file:line text`, with the line from 1. */
    shown: ({ uri, range }) => `${nameOf(uri)}:${range.start.line + 1} ${document(nameOf(uri)).getText(range)}`,
    /** The new text of each file that a workspace edit changes. */
    edited: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [nameOf(uri), TextDocument.applyEdits(document(nameOf(uri)), edits as never)]),
      ),
    /** Those of an open file are awaited for its present text. */
    diagnostics: (name: string) =>
      vi.waitFor(
        () => {
          const found = published.get(name);
          if (!found || (buffers.has(name) && found.version !== buffers.get(name)!.version))
            throw new Error(`No diagnostics for ${name} yet.`);
          return found.diagnostics;
        },
        { timeout: 60_000, interval: 10 },
      ),
  };
}
