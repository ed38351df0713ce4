import type { App } from '../app.ts';
import type { Entity } from '../persistence/index.ts';
import { secrets } from '../values/index.ts';

let common: Promise<ReadonlySet<string>> | undefined;

export function isCredential({ definition: { principal }, schema }: App, owner: Entity | undefined, property: string): boolean {
  return principal !== undefined && principal.credentials.includes(property) && owner?.$type.isA(schema.type(principal.entity)) === true;
}

/** Why a visitor may not choose this password. An empty one opens nothing, and is left to the model. */
export async function passwordProblem(app: App, password: string): Promise<string | undefined> {
  const least = app.settings.minPasswordLength;
  if (least === 0 || password === '') return undefined;
  if ([...password].length < least) return `Use at least ${least} characters.`;
  common ??= import('./common-passwords.ts').then(({ commonPasswords }) => commonPasswords);
  // A digest would be stored as it is, whatever it is the digest of.
  const isWeak = (await common).has(password.toLowerCase()) || secrets.isDigest(password);
  return isWeak ? 'This password is too easy to guess. Choose another.' : undefined;
}
