import { App } from './app.ts';
import type { AppDefinition } from './definition.ts';
import type { MigrationFlags } from './persistence/index.ts';
import { reindexAndClose } from './search/command.ts';
import { SetupError } from './setup-error.ts';
import { portNumber, type ListenOptions } from './web/port.ts';
import { listen } from './web/server.ts';

/** Serves until the process is told to stop, then lets the requests under way finish and closes the database. */
export async function serveUntilStopped(app: App, options: ListenOptions): Promise<void> {
  try {
    const server = await listen(app, options);
    const stopped = new Promise((resolve) => ['SIGINT', 'SIGTERM'].forEach((signal) => process.once(signal, resolve)));
    console.log(`Listening on ${server.url}`);
    await stopped;
    await server.close();
  } finally {
    await app.close();
  }
}

function migrationFlags(args: readonly string[]): MigrationFlags {
  const unknown = args.find((arg) => arg !== '--dry-run' && arg !== '--allow-data-loss');
  if (unknown) throw new SetupError(`migrate takes --dry-run and --allow-data-loss, not '${unknown}'.`);
  // Without a `--` before it, npm keeps --dry-run for itself, and still runs the script.
  const dryRun = args.includes('--dry-run') || process.env.npm_config_dry_run === 'true';
  return { dryRun, allowDataLoss: args.includes('--allow-data-loss') };
}

/** The whole life of a standalone project's process. */
export async function runAsMain(definition: AppDefinition, folder: string): Promise<void> {
  const { PORT = '8080', HOST = '127.0.0.1' } = process.env;
  try {
    if (process.argv[2] === 'migrate') {
      process.exitCode = await App.migrate(definition, { folder }, migrationFlags(process.argv.slice(3)));
      return;
    }
    if (process.argv[2] === 'reindex') return await reindexAndClose(await App.open(definition, { folder }), process.argv.slice(3));
    const port = portNumber(PORT);
    await serveUntilStopped(await App.open(definition, { folder }), { port, host: HOST });
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exitCode = 2;
  }
}
