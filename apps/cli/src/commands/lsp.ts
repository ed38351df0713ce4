import { Option, type Command } from 'commander';

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('serve an editor, by the Language Server Protocol on standard input and output')
    .option('--stdio', 'the only transport, so it changes nothing; editors pass it')
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async () => (await import('../lsp/server.ts')).serve(program.version() ?? ''));
}
