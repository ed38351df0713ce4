import { Console } from 'node:console';
import { SourceFile } from '@modelwright/core';
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver/node.js';
import { URI } from 'vscode-uri';
import { complete } from './completion.ts';
import { Publisher } from './diagnostics.ts';
import { Documents } from './documents.ts';
import { quickFixes } from './fixes.ts';
import { format } from './formatting.ts';
import { hover } from './hover.ts';
import { definition, highlights, references } from './navigation.ts';
import { outline, search } from './outline.ts';
import { prepareRename, rename } from './rename.ts';
import type { Request } from './request.ts';
import { Workspace } from './workspace.ts';

/** How long typing must pause before the project is checked, in milliseconds. */
const pause = 120;
const watched = '**/*.{app,uimodel,blip,bpmn,bpmn2,entitymock,lang,properties,csv,xml,json}';

const capabilities: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['.', '~', '$'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  workspaceSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

const foldersOf = (uris: readonly { readonly uri: string }[]): string[] =>
  uris.map(({ uri }) => URI.parse(uri)).flatMap(({ scheme, fsPath }) => (scheme === 'file' ? fsPath.replace(/(?<=.)[/\\]$/, '') : []));

/** Serves until the editor says `exit` or closes standard input. */
export function serve(version: string): void {
  // Standard output belongs to the protocol.
  globalThis.console = new Console(process.stderr);
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const open = new lsp.TextDocuments(TextDocument);
  const documents = new Documents(open);
  const workspace = new Workspace(documents);
  const publisher = new Publisher(connection, documents);
  let client: lsp.ClientCapabilities['workspace'];

  /** Analyses share a project's sources, so they take turns. */
  let last: Promise<unknown> = Promise.resolve();
  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  }

  const log = (error: unknown): void =>
    connection.console.error(
      `This is a fault in Modelwright, not in your models. Please report it.\n${error instanceof Error ? error.stack : error}`,
    );
  let timer: NodeJS.Timeout | undefined;
  function checkSoon(): void {
    clearTimeout(timer);
    const own = (timer = setTimeout(() => void inTurn(check).catch(log), pause));
    async function check(): Promise<void> {
      const found = timer === own ? await workspace.diagnostics(log) : [];
      if (timer === own) await publisher.publish(found);
    }
  }
  function reset(folders?: readonly string[]): void {
    workspace.reset(folders);
    checkSoon();
  }

  function asking<Params extends { textDocument: { uri: string }; position?: lsp.Position }, Result>(
    answer: (request: Request, params: Params) => Promise<Result>,
  ): (params: Params, token: lsp.CancellationToken) => Promise<Result | null> {
    return (params, token) =>
      inTurn(async () => {
        if (token.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
        const path = documents.pathOf(params.textDocument.uri);
        if (path === undefined) return null;
        const [project, text] = [workspace.projectOf(path), documents.text(path)];
        const file = text === undefined ? (await project.checked()).files.get(path) : new SourceFile(path, text);
        if (!file) return null;
        return answer({ file, path, offset: params.position ? documents.offsetOf(file, params.position) : 0, project, documents }, params);
      });
  }

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities: offered }) => {
    client = offered.workspace;
    workspace.reset(foldersOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
    return { capabilities, serverInfo: { name: 'modelwright', version } };
  });
  connection.onInitialized(() => {
    if (client?.didChangeWatchedFiles?.dynamicRegistration) {
      connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: watched }] }).catch(log);
    }
    if (client?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        reset([...workspace.folders.filter((folder) => !foldersOf(removed).includes(folder)), ...foldersOf(added)]),
      );
    }
    checkSoon();
  });
  connection.onDidChangeWatchedFiles(() => reset());
  for (const on of [open.onDidOpen, open.onDidSave, open.onDidClose]) on(() => reset());
  open.onDidChangeContent(({ document }) => {
    const path = documents.pathOf(document.uri);
    if (path !== undefined) workspace.edited(path);
    checkSoon();
  });

  connection.onCompletion(asking(complete));
  connection.onHover(asking(hover));
  connection.onDefinition(asking(definition));
  connection.onReferences(asking((request, { context }: lsp.ReferenceParams) => references(request, context.includeDeclaration)));
  connection.onDocumentHighlight(asking(highlights));
  connection.onPrepareRename(asking(prepareRename));
  connection.onRenameRequest(asking((request, { newName }: lsp.RenameParams) => rename(request, newName)));
  connection.onDocumentSymbol(asking(outline));
  connection.onDocumentFormatting(asking(format));
  connection.onCodeAction(
    asking((request, { range }: lsp.CodeActionParams) =>
      quickFixes(request, range, client?.workspaceEdit?.resourceOperations?.includes('create') ?? false),
    ),
  );
  connection.onWorkspaceSymbol(({ query }) =>
    inTurn(async () => {
      const found: lsp.SymbolInformation[][] = [];
      for (const project of workspace.current()) found.push(await search(query, project, documents));
      return found.flat();
    }),
  );

  open.listen(connection);
  connection.listen();
}
