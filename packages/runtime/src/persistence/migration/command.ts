import type { Database, PrepareOptions } from '../database.ts';
import { MigrationRefused, refuseIfUnsafe, type MigrationPlan } from './migrate.ts';

export interface MigrationFlags extends Pick<PrepareOptions, 'allowDataLoss' | 'newWork'> {
  readonly dryRun?: boolean;
}

/** A dry run is valid SQL as a whole, with the plan in its comments. */
function planText({ changes, losses, sql }: MigrationPlan, dryRun: boolean): string {
  const lines = [...changes, ...losses.map((loss) => `DATA LOSS: ${loss}`)];
  if (!dryRun) return lines.join('\n');
  return [
    ...lines.map((line) => `-- ${line}`),
    '',
    ...sql.map((statement) => (statement.startsWith('--') ? statement : `${statement};`)),
  ].join('\n');
}

/** The `migrate` command, of Modelwright and of a generated project. Returns the exit code. */
export async function runMigration(
  database: Database,
  flags: MigrationFlags,
  output: Pick<Console, 'log' | 'error'> = console,
): Promise<number> {
  const { dryRun = false, allowDataLoss = false, newWork } = flags;
  try {
    const { plan, backup } = dryRun
      ? { plan: await database.plan(), backup: undefined }
      : await database.prepare({ allowDataLoss, newWork });
    if (plan.changes.length > 0) output.log(planText(plan, dryRun));
    refuseIfUnsafe(plan, allowDataLoss);
    if (backup) output.error(`The database as it was is in ${backup}.`);
    output.error(
      plan.changes.length === 0 ? 'The database is up to date.' : dryRun ? 'Nothing was changed.' : 'The database now matches the model.',
    );
    return 0;
  } catch (error) {
    if (!(error instanceof MigrationRefused)) throw error;
    output.error(error.message);
    return 1;
  }
}
