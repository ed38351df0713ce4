import { UsageError } from '@modelwright/core';
import { loadProject } from '../project/load.ts';
import { seedDatabase } from './database.ts';
import { exportData } from './export.ts';
import { hasMockData } from './on-start.ts';
import { instantOf } from './progress.ts';
import type { SeedOptions } from './session.ts';

export async function seedCommand(path: string, options: SeedOptions): Promise<void> {
  if (options.format && options.out === undefined)
    throw new UsageError('--format needs --out: a file, a folder, or - for the standard output.');
  if (options.part && options.now === undefined)
    console.error('Without --now, dates follow the moment at which each part starts. Give every part the same --now.');
  const now = instantOf(options.now);
  // The application's rules may ask for the time, or read a date in the local zone. Neither may change the result.
  if (options.now !== undefined) process.env.TZ = 'UTC';
  const project = await loadProject(path, { auto: options.auto });
  if (options.now !== undefined) project.runtime.dates.clock.now = () => now;
  if (!options.auto && !hasMockData(project.models))
    throw new UsageError(`${path} has no mock data. Add an .entitymock or .lang file to its folder, or seed with --auto.`);
  if (options.out !== undefined) return exportData(project, options.out, options);
  const app = await project.open({ db: options.db });
  try {
    await seedDatabase(project, app, options);
  } finally {
    await app.close();
  }
}
