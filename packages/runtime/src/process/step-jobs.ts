import type { App } from '../app.ts';
import { Context } from '../context.ts';
import type { JobHandler } from '../jobs/index.ts';
import { DatabaseUnavailable, isRetryable, StaleEntity, type EntityType } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { advance, inTurn } from './advance.ts';
import { messageOf, ProcessError, StepFailure } from './failures.ts';
import type { Instance, Token } from './instance.ts';
import { Marking } from './marking.ts';
import { failedSteps, type Run } from './run.ts';
import { readInstance, type StepPayload } from './store.ts';
import { restoreTransients } from './transients.ts';
import { post, toJson } from './web-service.ts';
import { callFunction, loadWorkload, partsOf, requireWorkload } from './workloads.ts';

const webServiceSeconds = 60;

/** Runs `work` in a transaction of its own; again if a step in it fails, which is then left to a job. It commits unless `work` gives false. */
async function isolated(app: App, work: (cx: Context) => Promise<boolean>): Promise<boolean> {
  const failed = new Set<string>();
  for (let tries = 1; ; tries++) {
    const cx = new Context(app, { write: true });
    failedSteps.set(cx, failed);
    try {
      const done = await work(cx);
      if (done && cx.discard) throw new Error('A step called rollback(). Call raiseError to take another path.');
      if (done) await cx.commit();
      return done;
    } catch (error) {
      if (!(error instanceof StepFailure) || tries === 3) throw error;
    } finally {
      await cx.work.close();
    }
  }
}

/** A job does its work in the transaction that takes its token away, so a job that runs twice has its effect once. */
export const stepHandler: JobHandler<StepPayload> = {
  async run(cx, payload) {
    const instance = await readInstance(cx, payload.instance);
    await cx.work.close();
    const token = instance?.tokens.get(payload.token);
    if (!instance || !token) return;
    const { step } = instance.release.node(token);
    const isWebService = step.kind === 'serviceTask' && step.run?.as === 'webservice' && (token.wait === 'call' || token.wait === 'oneway');
    try {
      await isolated(cx.app, (own) => work(own, instance, token));
    } catch (error) {
      // A service that is down may come back. Any other failure goes to its boundary event at once.
      const mayPass = isRetryable(error) || error instanceof StaleEntity || error instanceof DatabaseUnavailable;
      if (mayPass || (isWebService && !(error instanceof ProcessError)) || !(await escape(cx.app, payload, error))) throw error;
    }
  },

  async giveUp(cx, payload, error) {
    if (await escape(cx.app, payload, error)) return;
    await isolated(cx.app, (own) =>
      withToken(own, payload, (run, token) => {
        token.incident = messageOf(error);
        run.note('incident', run.nodeOf(token), { note: token.incident });
        return true;
      }),
    );
  },
};

/** `before` runs ahead of the lock. */
async function withToken(
  cx: Context,
  { instance, token: id }: StepPayload,
  change: (run: Run, token: Token) => boolean | Promise<boolean>,
  before?: () => Promise<void>,
): Promise<boolean> {
  let done = false;
  await inTurn(cx, async () => {
    await before?.();
    done = await advance(cx, instance, (run) => {
      const token = run.instance.tokens.get(id);
      return token !== undefined && change(run, token);
    });
  });
  return done;
}

function escape(app: App, payload: StepPayload, error: unknown): Promise<boolean> {
  const code = error instanceof ProcessError ? error.code : undefined;
  return isolated(app, (cx) =>
    withToken(cx, payload, (run, token) => {
      const isStep = token.wait !== 'oneway' && token.wait !== 'timer';
      return isStep && run.raise(code, { node: run.nodeOf(token), scope: token.scope }, token, code ?? messageOf(error));
    }),
  );
}

function work(cx: Context, instance: Instance, waiting: Token): Promise<boolean> {
  const { wait } = waiting;
  let raised: ProcessError | undefined;
  const call = (): Promise<void> =>
    callService(cx, instance, waiting).catch((error: unknown) => {
      if (!(error instanceof ProcessError) || error.code === 'timeout' || wait === 'oneway') throw error;
      raised = error;
    });
  const change = async (run: Run, token: Token): Promise<boolean> => {
    const at = { node: run.nodeOf(token), scope: token.scope };
    if (raised) {
      if (!run.raise(raised.code, at, token)) throw raised;
    } else if (wait === 'timer') run.fire(token);
    else if (wait === 'call') run.resume(token);
    else run.instance.tokens.delete(token.id);
    if (wait === 'enter' || wait === 'leave') {
      run.bursts = token.bursts ?? 0;
      if (token.transients) await restoreTransients(cx, await run.workload(token.scope), token.transients);
      await run.perform({ phase: wait, ...at, flow: token.flow, by: token.by });
    }
    return true;
  };
  return withToken(cx, { instance: instance.id, token: waiting.id }, change, wait === 'call' || wait === 'oneway' ? call : undefined);
}

async function callService(cx: Context, instance: Instance, token: Token): Promise<void> {
  const node = instance.release.node(token);
  const { run, path } = must(node.step.kind === 'serviceTask' ? node.step : undefined);
  const { as, name, timeoutSeconds = as === 'webservice' ? webServiceSeconds : undefined } = must(run);
  const workload = await loadWorkload(
    cx,
    token.wait === 'oneway' ? (token.workload ?? null) : new Marking(instance, 0).workloadIn(token.scope),
  );
  if (as === 'function') return withinTime(cx, name, timeoutSeconds, () => callFunction(cx, node, name, workload));

  const parts: unknown[] = [];
  for (const part of await partsOf(requireWorkload(node, workload), path)) parts.push(await toJson(part));
  const body = isMany(workload?.$type, path) ? parts : (parts[0] ?? (workload ? null : {}));
  // Nothing is written yet, and others should not wait for the answer.
  await cx.work.close();
  await withinTime(cx, name, timeoutSeconds, (signal) => post(cx, name, body, token.id, signal));
}

function isMany(type: EntityType | undefined, [first, ...rest]: readonly string[] = []): boolean {
  const property = first === undefined ? undefined : type?.properties.get(first);
  return property !== undefined && (property.type === 'List' || property.type === 'Set' || isMany(property.targetType, rest));
}

async function withinTime(
  cx: Context,
  name: string,
  seconds: number | undefined,
  call: (signal: AbortSignal) => Promise<unknown>,
): Promise<void> {
  const controller = new AbortController();
  if (seconds === undefined) return void (await call(controller.signal));
  const limit = Math.min(seconds * 1000, 2 ** 31 - 1);
  const started = performance.now();
  let timer: NodeJS.Timeout | undefined;
  const running = call(controller.signal);
  await Promise.race([running, new Promise((resolve) => (timer = setTimeout(resolve, limit + 1)))]).finally(() => clearTimeout(timer));
  if (performance.now() - started < limit) return;

  controller.abort();
  const timeout = new ProcessError('timeout', `${name} did not finish within ${seconds} seconds.`);
  // A function cannot be stopped, so it loses its way to the database instead.
  cx.work.transaction.abandon(timeout);
  throw timeout;
}
