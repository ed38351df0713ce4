import { commands, workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, type ServerOptions } from 'vscode-languageclient/node.js';
import { findServer } from './find-server.ts';

/** By name and not by language, so that a diagram counts whichever extension shows it. */
const documentSelector = [{ scheme: 'file', pattern: '**/*.{app,uimodel,blip,bpmn,bpmn2,entitymock,lang}' }];

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const restart = async (): Promise<void> => {
    // A server that failed to start cannot be stopped.
    await deactivate().catch(() => undefined);
    client = new LanguageClient('modelwright', 'Modelwright', serverOptions(context), { documentSelector });
    await client.start();
  };
  context.subscriptions.push(
    commands.registerCommand('modelwright.restart', restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('modelwright.command') && restart()),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

function serverOptions({ extensionPath }: ExtensionContext): ServerOptions {
  const command = workspace.getConfiguration('modelwright').get<string>('command');
  if (command) return { command, args: ['lsp'] };
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  // The editor's own executable is a Node, so none needs to be installed.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  return { command: process.execPath, args: [findServer(folders, extensionPath), 'lsp'], options: { env } };
}
