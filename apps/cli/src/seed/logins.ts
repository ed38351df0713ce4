import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isA } from '@modelwright/mock-data';
import type { App } from '@modelwright/runtime';
import type { Project } from '../project/load.ts';
import type { Outcome } from './produce.ts';
import type { Session } from './session.ts';

/** A seeded principal. `stored` is what the database holds for the credential, to see later whether the login still works. */
export interface Login {
  readonly id: string;
  readonly credentials: readonly { readonly name: string; readonly value: string; readonly stored: string }[];
  /** Its enum values and flags, such as its role. */
  readonly note: string;
}

const maxLogins = 4;

/** The database holds only digests, so the logins are kept beside it, in the project's own folder. */
const fileOf = (project: Project): string => join(project.files.folder, '.modelwright', 'demo-logins.json');

export async function loginsIn({ application, secrets }: Session, { samples }: Outcome): Promise<Login[]> {
  const { principal } = application;
  const logins: Login[] = [];
  for (const [{ plan, columns }, rows] of samples) {
    if (!principal || principal.credentials.length === 0 || !isA(application, plan.entity, principal.entity)) continue;
    for (const row of rows.slice(0, maxLogins - logins.length)) {
      const cells = columns.map((column, index) => ({ ...column, value: row[index + 1] ?? null }));
      const credentials = [];
      for (const name of principal.credentials) {
        const { type, value } = cells.find((cell) => cell.name === name) ?? {};
        if (typeof value !== 'string' && typeof value !== 'number') continue;
        const stored = String(type === 'Secret' ? await secrets.digest(value) : value);
        if (value !== '' && (type !== 'Secret' || stored !== value)) credentials.push({ name, value: String(value), stored });
      }
      const note = cells
        .flatMap(({ type, name, value }) => (type === 'enum' ? [value ?? []].flat() : value === true ? [name] : []))
        .join(', ');
      if (credentials.length === principal.credentials.length) logins.push({ id: String(row[0]), credentials, note });
    }
  }
  return logins;
}

export function rememberLogins(project: Project, logins: readonly Login[]): void {
  if (logins.length === 0) return;
  const others = remembered(project).filter(({ id }) => !logins.some((login) => login.id === id));
  try {
    mkdirSync(dirname(fileOf(project)), { recursive: true });
    writeFileSync(fileOf(project), JSON.stringify([...logins, ...others].slice(0, 5 * maxLogins)), { mode: 0o600 });
  } catch {
    // In a folder that cannot be written to, the logins are shown this once.
  }
}

/** Those of an earlier seeding that still work. */
export function workingLogins(project: Project, app: App): Promise<Login[]> {
  const type = app.schema.find(project.models.application.principal?.entity ?? '');
  return app.transaction(
    async ({ work }) => {
      const working: Login[] = [];
      for (const login of type ? remembered(project) : []) {
        const entity = type && (await work.get(type.class, login.id));
        const same = async ({ name, stored }: Login['credentials'][number]): Promise<boolean> =>
          !!entity?.$type.properties.has(name) && String(await entity.$get(name)) === stored;
        if (entity && (await Promise.all(login.credentials.map(same))).every(Boolean)) working.push(login);
      }
      return working.slice(0, maxLogins);
    },
    { write: false },
  );
}

export function printLogins(logins: readonly Login[]): void {
  const lines = logins.map(
    ({ credentials, note }) => `  ${credentials.map(({ name, value }) => `${name}: ${value}`).join('  ')}${note && `  (${note})`}`,
  );
  if (lines.length > 0) console.error(['Demo logins:', ...lines.map((line) => line.replace(/\p{Cc}/gu, ' '))].join('\n'));
}

function remembered(project: Project): Login[] {
  try {
    const logins: unknown = JSON.parse(readFileSync(fileOf(project), 'utf8'));
    return Array.isArray(logins)
      ? logins.filter((login: Partial<Login> | null): login is Login => typeof login?.id === 'string' && Array.isArray(login.credentials))
      : [];
  } catch {
    return [];
  }
}
