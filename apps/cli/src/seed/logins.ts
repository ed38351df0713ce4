import { isA } from '@modelwright/mock-data';
import { maxLogins, type Login } from './demo-logins.ts';
import type { Outcome } from './produce.ts';
import type { Session } from './session.ts';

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
