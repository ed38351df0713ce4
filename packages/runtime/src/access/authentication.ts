import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import { q, ValidationFailure, type Entity, type Property } from '../persistence/index.ts';
import { must, secrets } from '../values/index.ts';
import { shortHash } from '../web/signer.ts';
import { all, asTerm } from './row-rule.ts';
import { Throttle } from './throttle.ts';

const attemptsPerAccount = 10;
const attemptsPerAddress = 100;

const throttles = new WeakMap<App, Throttle>();

export function securityContext(cx: Context): Promise<Entity> {
  return cx.session(cx.app.schema.type('SecurityContext').class);
}

export async function currentPrincipal(cx: Context): Promise<Entity | null> {
  return cx.app.definition.principal ? ((await (await securityContext(cx)).$get('principal')) as Entity | null) : null;
}

export async function setPrincipal(cx: Context, principal: Entity | null): Promise<void> {
  await (await securityContext(cx)).$set('principal', principal);
}

export function credentialProperties(cx: Context): Property[] {
  const { entity, credentials } = must(cx.app.definition.principal);
  return credentials.map((name) => must(cx.app.schema.type(entity).properties.get(name)));
}

/** Logs in whoever has these credentials, given in the order of the `principal` declaration. */
export async function authenticate(cx: Context, ...values: (string | null)[]): Promise<boolean> {
  const given = credentialProperties(cx).map((property, index) => ({ property, value: values[index] ?? '' }));
  const names = given.filter(({ property }) => property.type !== 'Secret');
  const passwords = given.filter(({ property }) => property.type === 'Secret');
  const forgive = countAttempt(cx, names.map(({ value }) => value).join('\0'));

  const candidates = await cx.work.select<Entity>({
    from: { u: cx.app.schema.type(must(cx.app.definition.principal).entity).class },
    where: asTerm(all(...names.map(({ property, value }) => q.binary(q.path(`u.${property.name}`), '=', q.value(value))))),
  });
  // An unknown name takes as long as a wrong password.
  if (candidates.length === 0) for (const { value } of passwords) await secrets.digest(value);
  for (const candidate of candidates) {
    let matches = true;
    for (const { property, value } of passwords) matches &&= await secrets.check((await candidate.$get(property.name)) as string | null, value);
    if (!matches) continue;
    forgive();
    await setPrincipal(cx, candidate);
    return true;
  }
  return false;
}

function countAttempt({ app, request }: Context, account: string): () => void {
  if (!request) return () => undefined;
  const throttle = throttles.get(app) ?? new Throttle();
  throttles.set(app, throttle);
  const [byAccount, byAddress] = [`account ${shortHash(account, 24)}`, `address ${request.http.ip}`];
  if (!throttle.attempt(byAddress, attemptsPerAddress) || !throttle.attempt(byAccount, attemptsPerAccount)) {
    throw new ValidationFailure([{ message: 'Too many failed logins. Wait five minutes, then try again.', properties: [] }]);
  }
  return () => [byAccount, byAddress].forEach((key) => throttle.forgive(key));
}
