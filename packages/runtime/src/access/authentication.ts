import type { Context } from '../context.ts';
import { q, type Entity, type Property } from '../persistence/index.ts';
import { must, secrets } from '../values/index.ts';
import { HttpError } from '../web/http-error.ts';
import { all, asTerm } from './row-rule.ts';
import { permits } from './rules.ts';
import { throttled } from './throttle.ts';

interface Credential {
  readonly property: Property;
  readonly value: string;
}

export async function currentPrincipal(cx: Context): Promise<Entity | null> {
  return cx.app.definition.principal ? cx.principal() : null;
}

export async function setPrincipal(cx: Context, principal: Entity | null): Promise<void> {
  await (await cx.session(cx.app.schema.type('SecurityContext').class)).$set('principal', principal);
}

/** Fails the request unless the rule of a function holds. A rule itself may call any function. */
export async function demand(cx: Context, rule: () => Promise<boolean | null>): Promise<void> {
  if (cx.ruleDepth === 0 && !(await permits(cx, { rule }, []))) throw new HttpError(403, 'Access denied.');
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
  return throttled(cx, names.map(({ value }) => value).join('\0'), () => logIn(cx, names, passwords));
}

async function logIn(cx: Context, names: readonly Credential[], passwords: readonly Credential[]): Promise<boolean> {
  const candidates = await cx.work.select<Entity>({
    from: { u: cx.app.schema.type(must(cx.app.definition.principal).entity).class },
    where: asTerm(all(...names.map(({ property, value }) => q.binary(q.path(`u.${property.name}`), '=', q.value(value))))),
  });
  // An unknown name takes as long as a wrong password.
  if (candidates.length === 0) for (const { value } of passwords) await secrets.digest(value);
  for (const candidate of candidates) {
    let matches = true;
    for (const { property, value } of passwords)
      matches &&= await secrets.check((await candidate.$get(property.name)) as string | null, value);
    if (!matches) continue;
    cx.visitor.renewToken = true;
    await setPrincipal(cx, candidate);
    return true;
  }
  return false;
}
