import type { Command } from 'commander';

export function addReindex(program: Command): void {
  program
    .command('reindex')
    .description('rebuild the search indexes')
    .argument('[project]', 'a folder, or a main .app file', '.')
    .argument('[entities...]', 'only the indexes of these entities')
    .option('--db <url>', 'sqlite:PATH, postgres://… or mysql://… (default: SQLite in .modelwright/)')
    .action(reindex);
}

async function reindex(path: string, entities: string[], options: { readonly db?: string }): Promise<void> {
  const { loadProject } = await import('../project/load.ts');
  const project = await loadProject(path);
  await project.runtime.reindexAndClose(await project.open(options), entities);
}
