import type { Application } from '@modelwright/core';
import { completePlans, prepareTables, type ExistingRows, type FileFormat, type Part, type Table } from '@modelwright/mock-data';
import type { Project } from '../project/load.ts';
import { instantOf, type Progress } from './progress.ts';
import { Secrets } from './secrets.ts';

export interface SeedOptions {
  readonly db?: string;
  readonly seed?: number;
  readonly now?: string;
  readonly scale?: number;
  readonly auto?: boolean;
  readonly part?: Part;
  readonly out?: string;
  readonly format?: FileFormat | 'sql';
}

/** What the steps of one seeding share. */
export interface Session {
  readonly application: Application;
  readonly runtime: Project['runtime'];
  readonly tables: readonly Table[];
  readonly now: Date;
  readonly part?: Part;
  readonly secrets: Secrets;
  readonly progress: Progress;
}

/** `round` counts the earlier seedings of the same database, so that another one adds other rows. */
export async function startSession(
  project: Project,
  options: SeedOptions,
  progress: Progress,
  stored: { round?: number; existing?: ExistingRows } = {},
): Promise<Session> {
  const { application, mocks } = project.models;
  const { scale, part } = options;
  const now = instantOf(options.now);
  const seed = stored.round ? `${options.seed ?? 1} round ${stored.round}` : (options.seed ?? 1);
  let plans = [...(mocks?.plans ?? [])];
  for (const program of mocks?.programs ?? []) {
    const { plansOf } = await import('@modelwright/bobcat');
    const made = await plansOf(program, application, { seed, now, scale, progress: (...step) => progress.step(...step) });
    // Files of the same name in two folders.
    for (const plan of made)
      plans.push(plans.some(({ name }) => name === plan.name) ? { ...plan, name: `${plan.name} ${plans.length}` } : plan);
  }
  if (options.auto) plans = completePlans(application, plans);
  const tables = await prepareTables(application, plans, { seed, now, scale, existing: stored.existing, again: Boolean(stored.round) });
  return {
    application,
    runtime: project.runtime,
    tables,
    now: new Date(now),
    part,
    progress,
    secrets: new Secrets(project.runtime, seed, progress),
  };
}
