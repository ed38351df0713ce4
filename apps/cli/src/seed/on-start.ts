import type { App } from '@modelwright/runtime';
import type { Models } from '../project/analyse.ts';
import { printLogins, workingLogins } from './demo-logins.ts';

export function hasMockData({ mocks }: Models): boolean {
  return mocks !== undefined && mocks.plans.length + mocks.programs.length > 0;
}

/** For a server that starts: seeds a new or empty database, and otherwise shows the logins of an earlier seeding. Not in production. */
export async function seedOnStart(app: App, seed: (() => Promise<void>) | undefined): Promise<void> {
  if (app.settings.production) return;
  if (seed && (await wantsSeeding(app))) await seed();
  else printLogins(await workingLogins(app));
}

export async function wantsSeeding(app: App): Promise<boolean> {
  return app.isNew || app.database.isEmpty();
}
