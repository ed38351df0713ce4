import type { App } from '@modelwright/runtime';
import type { Project } from '../project/load.ts';
import { seedDatabase } from './database.ts';
import { printLogins, workingLogins } from './logins.ts';

export { seedDatabase };

export function hasMockData({ models: { mocks } }: Project): boolean {
  return mocks !== undefined && mocks.plans.length + mocks.programs.length > 0;
}

/** For a server that starts: seeds a new or empty database, and otherwise shows the logins of an earlier seeding. Not in production. */
export async function seedOnStart(project: Project, app: App, wanted: boolean): Promise<void> {
  if (app.settings.production) return;
  if (wanted && hasMockData(project) && (app.isNew || (await app.database.isEmpty()))) await seedDatabase(project, app);
  else printLogins(await workingLogins(project, app));
}
