import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import { withTable } from '../jobs/table.ts';
import { newId, ValidationFailure, type SystemTables } from '../persistence/index.ts';

type Attempt = SystemTables['_failed_login'];

const windowMilliseconds = 5 * 60_000;

/** The attempts of this instance that are not in the database yet. They count, or guesses sent at once would all be tried. */
const unrecorded = new WeakMap<App, Set<Attempt>>();

/** Runs `logIn`, unless too many logins to this account or from this address have failed lately, on any instance. */
export async function throttled(cx: Context, account: string, logIn: () => Promise<boolean>): Promise<boolean> {
  const { app, request } = cx;
  if (!request) return logIn();
  // What is typed as a name may be a password, so it is stored only as a keyed digest.
  const digest = (text: string): string => app.signer.sign(`login ${text}`, '');
  const attempt = {
    id: newId(),
    account: digest(account),
    address: digest(networkOf(request.http.ip ?? '')),
    expires: app.clock.now() + windowMilliseconds,
  };
  const pending = unrecorded.get(app) ?? new Set();
  const others = [...pending];
  unrecorded.set(app, pending.add(attempt));
  let failed = false;
  try {
    if (isOverLimit(attempt, [...others, ...(await recorded(cx, attempt))], app.settings.loginAttempts)) {
      app.log('warning', 'A login was refused after too many failures', { request: request.id, address: request.http.ip });
      throw new ValidationFailure([{ message: 'Too many failed logins. Wait five minutes, then try again.', properties: [] }]);
    }
    failed = !(await logIn());
    return !failed;
  } finally {
    // In a transaction of its own, as the request's is rolled back; and not awaited, as the request may hold the turn to write.
    if (failed) void record(app, attempt).finally(() => pending.delete(attempt));
    else pending.delete(attempt);
  }
}

/** One address is stopped long before it can lock the account's owner out. */
function isOverLimit({ account, address }: Attempt, earlier: readonly Attempt[], limit: number): boolean {
  const attempts = [...new Map(earlier.map((attempt) => [attempt.id, attempt])).values()];
  const onAccount = new Map<string, number>();
  for (const other of attempts) {
    if (other.account === account) onAccount.set(other.address, Math.min(limit, (onAccount.get(other.address) ?? 0) + 1));
  }
  return (
    (onAccount.get(address) ?? 0) >= limit ||
    [...onAccount.values()].reduce((sum, count) => sum + count, 0) >= 5 * limit ||
    attempts.filter((other) => other.address === address).length >= 10 * limit
  );
}

async function recorded(cx: Context, { account, address }: Attempt): Promise<Attempt[]> {
  const recent = (await cx.work.sql()).selectFrom('_failed_login').selectAll().where('expires', '>', cx.app.clock.now());
  return recent.where((row) => row.or([row('account', '=', account), row('address', '=', address)])).execute();
}

async function record(app: App, attempt: Attempt): Promise<void> {
  await withTable(app, (db) => db.insertInto('_failed_login').values(attempt).execute()).catch((error: unknown) =>
    app.log('warning', 'Could not record a failed login', { error }),
  );
}

export async function sweepFailedLogins(cx: Context): Promise<void> {
  await (await cx.work.sql({ write: true })).deleteFrom('_failed_login').where('expires', '<', cx.app.clock.now()).execute();
}

/** Whoever has one IPv6 address has all that share its first 64 bits. */
export function networkOf(address: string): string {
  if (address.includes('.') || !address.includes(':')) return address.replace(/^::ffff:|:\d+$/gi, '');
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}
