import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { App } from '@modelwright/runtime';

/** A seeded principal. `stored` is what the database holds for the credential, to see later whether the login still works. */
export interface Login {
  readonly id: string;
  readonly credentials: readonly { readonly name: string; readonly value: string; readonly stored: string }[];
  /** Its enum values and flags, such as its role. */
  readonly note: string;
}

export const maxLogins = 4;

/** The database holds only digests, so the logins are kept beside it, in the project's own folder. */
const fileOf = (app: App): string => join(app.settings.folder, '.modelwright', 'demo-logins.json');

export function rememberLogins(app: App, logins: readonly Login[]): void {
  if (logins.length === 0) return;
  const others = remembered(app).filter(({ id }) => !logins.some((login) => login.id === id));
  try {
    mkdirSync(dirname(fileOf(app)), { recursive: true });
    writeFileSync(fileOf(app), JSON.stringify([...logins, ...others].slice(0, 5 * maxLogins)), { mode: 0o600 });
  } catch {
    // In a folder that cannot be written to, the logins are shown this once.
  }
}

/** Those of an earlier seeding that still work. */
export function workingLogins(app: App): Promise<Login[]> {
  const type = app.schema.find(app.definition.principal?.entity ?? '');
  return app.transaction(
    async ({ work }) => {
      const working: Login[] = [];
      for (const login of type ? remembered(app) : []) {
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

function remembered(app: App): Login[] {
  try {
    const logins: unknown = JSON.parse(readFileSync(fileOf(app), 'utf8'));
    return Array.isArray(logins)
      ? logins.filter((login: Partial<Login> | null): login is Login => typeof login?.id === 'string' && Array.isArray(login.credentials))
      : [];
  } catch {
    return [];
  }
}
