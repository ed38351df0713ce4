import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import { enqueue, scheduleTasks } from '../jobs/index.ts';
import { q, type Entity, type EntityClass } from '../persistence/index.ts';
import type { View } from '../view/view.ts';
import { openInbox } from './inbox.ts';
import { messageOf, Undeliverable, type Message } from './message.ts';
import { emailFields, render } from './render.ts';
import { sendBySmtp, smtpOf, type Refusal } from './smtp.ts';

const [minute, hour] = [60_000, 3_600_000];
/** The waits after the first failures. From then on the sweep tries, every three hours, as WebDSL does. */
const earlyRetries = [minute, 5 * minute, 25 * minute];
const retryAfter = 3 * hour;
const giveUpAfter = 5 * 24 * hour;

interface Delivery {
  readonly id: string;
  /** How many early retries have been used. */
  readonly retries: number;
}

type Transport = (message: Message) => Promise<Refusal | undefined>;

const queuedEmail = (cx: Context): EntityClass => cx.app.schema.type('QueuedEmail').class;

const keyOf = (id: string): string => `mail ${id}`;

function deliverLater(cx: Context, payload: Delivery, wait = 0): Promise<void> {
  return enqueue(cx, { kind: 'mail', key: keyOf(payload.id), payload, due: cx.app.clock.now() + wait });
}

/** `email`: the mail is a row, so it goes out only if the transaction commits. */
export async function send(cx: Context, walk: (view: View) => Promise<void>): Promise<boolean> {
  const email = await render(cx, walk);
  const queued = await cx.work.create(queuedEmail(cx));
  for (const name of emailFields) await queued.$set(name, email[name]?.replaceAll('\0', ''));
  cx.work.save(queued);
  await deliverLater(cx, { id: queued.id, retries: 0 });
  return true;
}

/** Starts an attempt, once the transaction commits, for each queued email that has had none, or none in the last three hours. */
export async function internalHandleEmailQueue(cx: Context): Promise<void> {
  if (!cx.app.definition.sendsMail) return;
  const now = cx.app.clock.now();
  const sql = await cx.work.sql();
  const lastTry = q.path('e.lastTry');
  const stillWorthIt = q.binary(q.path('e.created'), '>', q.value(new Date(now - giveUpAfter)));
  const where = q.or(q.isNull(lastTry), q.and(q.binary(lastTry, '<', q.value(new Date(now - retryAfter))), stillWorthIt));
  for (const queued of await cx.work.select<Entity>({ from: { e: queuedEmail(cx) }, where, limit: 500 })) {
    const job = await sql.selectFrom('_job').select(['due', 'locked_until']).where('key', '=', keyOf(queued.id)).executeTakeFirst();
    // A job that is due may be sending this moment. Replacing it would send the mail twice.
    if (job && job.locked_until > now) continue;
    await queued.$set('lastTry', new Date(now));
    if (!job || job.due > now) await deliverLater(cx, { id: queued.id, retries: earlyRetries.length });
  }
}

export async function startMail(app: App): Promise<void> {
  if (!app.definition.sendsMail) return;
  if (app.settings.production && !app.settings.origin) {
    app.log('warning', "No baseurl is set, so links in mail trust each request's Host header. Set it in application.ini.");
  }
  const transport = transportOf(app);
  app.jobs.handle<Delivery>('mail', { run: (cx, delivery) => deliver(cx, delivery, transport), giveUp: async () => undefined });
  await scheduleTasks(app, [{ name: 'mail queue', every: () => minute, run: internalHandleEmailQueue }]);
}

function transportOf(app: App): Transport {
  const smtp = smtpOf(app.settings);
  if (smtp) return (message) => sendBySmtp(smtp, message);
  if (app.settings.production) return () => Promise.reject(new Error('No smtphost is set. Set it in application.ini.'));
  const keep = openInbox(app);
  return async (message) => void keep(message);
}

async function deliver(cx: Context, { id, retries }: Delivery, transport: Transport): Promise<void> {
  const failure = await attempt(cx, id, transport);
  // Read again, since a change made while it was being sent must not fail this job and send it twice.
  await cx.work.refresh();
  const queued = await cx.work.get(queuedEmail(cx), id);
  if (!queued) return;
  if (!failure) return cx.work.delete(queued);

  const { error, remaining = {} } = failure;
  const lastTry = new Date(cx.app.clock.now());
  for (const [name, value] of Object.entries({ ...remaining, lastTry })) await queued.$set(name, value);
  cx.app.log(
    'warning',
    `The QueuedEmail ${id} was not sent and stays in the queue: ${error instanceof Error ? error.message : String(error)}`,
  );
  const isFinal =
    error instanceof Undeliverable || (error instanceof Error && 'responseCode' in error && Number(error.responseCode) >= 500);
  const wait = earlyRetries[retries];
  if (wait !== undefined && !isFinal) await deliverLater(cx, { id, retries: retries + 1 }, wait);
}

async function attempt(cx: Context, id: string, transport: Transport): Promise<Partial<Refusal> | undefined> {
  const queued = await cx.work.get(queuedEmail(cx), id);
  return queued
    ? messageOf(queued)
        .then(transport)
        .catch((error: unknown) => ({ error }))
    : undefined;
}
