import type { Command } from 'commander';

interface MigrateOptions {
  readonly db?: string;
  readonly dryRun?: boolean;
  readonly allowDataLoss?: boolean;
}

export function addMigrate(program: Command): void {
  program
    .command('migrate')
    .description("bring the database's tables up to the model")
    .argument('[project]', 'a folder, or a main .app file', '.')
    .option('--db <url>', 'sqlite:PATH, postgres://… or mysql://… (default: SQLite in .modelwright/)')
    .option('--dry-run', 'print the plan and its SQL, and change nothing')
    .option('--allow-data-loss', 'go ahead even where rows or values are lost')
    .action(migrate);
}

async function migrate(path: string, { db, ...flags }: MigrateOptions): Promise<void> {
  const { loadProject } = await import('../project/load.ts');
  const { runtime, definition, settings } = await loadProject(path);
  process.exitCode = await runtime.App.migrate(definition, { ...settings, databaseUrl: db }, flags);
}
