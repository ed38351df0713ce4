import type { Context } from '../context.ts';
import { DatabaseUnavailable, isRetryable, StaleEntity, ValidationFailure, type Entity } from '../persistence/index.ts';
import { Redirect } from '../web/http-error.ts';
import { messageOf, ProcessError, StepFailure } from './failures.ts';
import type { Step } from './graph.ts';
import type { Instance } from './instance.ts';
import { Marking, type Move } from './marking.ts';
import { transientsOf } from './transients.ts';
import { callFunction, idOf, loadWorkload, partsOf, requireWorkload } from './workloads.ts';

/** A transaction that gets this far leaves the rest to a job, and after `maxBursts` of those in a row the loop becomes an incident. */
const maxMoves = 20_000;
const maxBursts = 10;

/** The steps that failed in earlier tries of a request or job, by that request or by the job's context. */
export const failedSteps = new WeakMap<object, Set<string>>();

/** Moves an instance's tokens within one transaction, until each of them waits. */
export class Run extends Marking {
  readonly cx: Context;
  bursts = 0;
  readonly #workloads = new Map<string, Entity | null>();

  constructor(cx: Context, instance: Instance, workload?: Entity | null) {
    super(instance, cx.app.clock.now());
    this.cx = cx;
    if (workload) this.#workloads.set(workload.id, workload);
  }

  async workload(scope: string | undefined): Promise<Entity | null> {
    const wanted = this.workloadIn(scope);
    if (wanted && !this.#workloads.has(wanted.id)) this.#workloads.set(wanted.id, await loadWorkload(this.cx, wanted));
    return (wanted && this.#workloads.get(wanted.id)) ?? null;
  }

  async drain(): Promise<void> {
    const { cx } = this;
    const failed = failedSteps.get(cx.request ?? cx);
    for (let count = 1, move = this.moves.pop(); move; count++, move = this.moves.pop()) {
      const { node, phase, flow } = move;
      const key = `${phase} ${node.key}`;
      const runsCode = node.callsFunctions && (phase === 'enter' || node.step.onExit !== undefined);
      if (count > maxMoves) {
        const incident =
          this.bursts < maxBursts ? undefined : 'This instance has run over 100,000 steps without waiting. It may be in an endless loop.';
        this.rest(phase, move, { flow, bursts: incident ? 0 : this.bursts + 1, incident });
      } else if (runsCode && (failed?.has(key) || (!move.by && (failed?.has('*') || this.catchesAll(move))))) {
        // Only in a transaction of its own can a step fail without taking other work with it.
        this.rest(phase, move, { flow, by: move.by, transients: await transientsOf(await this.workload(move.scope)) });
      } else {
        try {
          await this.perform(move);
        } catch (error) {
          throw this.#explain(error, key);
        }
      }
    }
  }

  async perform(move: Move): Promise<void> {
    try {
      await (move.phase === 'enter' ? this.#enter(move) : this.#leave(move));
    } catch (error) {
      if (!(error instanceof ProcessError && this.raise(error.code, move))) throw error;
    }
  }

  /** A broken rule is for the visitor to mend. Other failures are tried again by a job. */
  #explain(error: unknown, key: string): unknown {
    const { cx } = this;
    const passes = isRetryable(error) || error instanceof StaleEntity || error instanceof DatabaseUnavailable || error instanceof Redirect;
    const owner = cx.request ?? (failedSteps.has(cx) ? cx : undefined);
    if (passes || !owner || (cx.request && error instanceof ValidationFailure)) return error;
    const failed = failedSteps.get(owner) ?? new Set();
    // Tries are few, so after a second failure no step runs at once.
    if (failed.size > 0) failed.add('*');
    failedSteps.set(owner, failed.add(key));
    cx.app.log('warning', `A job will try the step ${key.replace(/^\w+ /, '')} again: ${messageOf(error)}`);
    return new StepFailure(key, error);
  }

  async #call({ node, scope }: Move, name: string): Promise<unknown> {
    return callFunction(this.cx, node, name, await this.workload(scope));
  }

  async #enter(move: Move): Promise<unknown> {
    const { node, scope } = move;
    const { step } = node;
    if (step.onEntry) await this.#call(move, step.onEntry);
    switch (step.kind) {
      case 'userTask':
        return this.occupy('task', move);
      case 'catch':
        return this.listen(move);
      case 'subProcess':
        return this.#open(move, this.workloadIn(scope), node.graph.name, step.id);
      case 'call':
        return this.#callProcess(move, step);
      case 'exclusiveSplit':
      case 'inclusiveSplit':
        return this.#pass(move, await this.#choose(move, step));
      case 'parallelGateway':
        return this.joins(move) && this.#pass(move);
      case 'scriptTask':
        await this.#call(move, step.function);
        break;
      case 'persistTask':
        await this.#persist(move);
        break;
      case 'serviceTask':
        if (step.run?.mode === 'oneway') this.rest('oneway', move, { scope: undefined, workload: this.workloadIn(scope) });
        else if (step.run?.mode === 'synchron' && step.run.as === 'function') await this.#call(move, step.run.name);
        // A web service is never called inside a transaction: the call's key must be stored first.
        else if (step.run) return this.occupy('call', move);
        break;
      default:
    }
    return this.#leave(move);
  }

  async #leave(move: Move): Promise<void> {
    const { node, scope } = move;
    const { step } = node;
    if (step.onExit) await this.#call(move, step.onExit);
    if (step.kind !== 'end' || step.result.kind === 'token') return this.#pass(move);
    this.note('done', node);
    if (step.result.kind !== 'error') this.terminate(scope);
    else if (!this.raise(step.result.code, move)) this.end('failed');
  }

  #pass({ node, scope, by }: Move, flows?: readonly string[]): void {
    this.note('done', node, by || flows ? { by, flows } : undefined);
    const taken = flows ? node.outgoing.filter(({ id }) => flows.includes(id)) : node.outgoing;
    for (const { id, target } of taken.toReversed()) this.moves.push({ phase: 'enter', node: target, scope, flow: id });
    if (taken.length === 0) this.settle(scope);
  }

  async #choose(move: Move, { kind, cases, defaultFlow }: Extract<Step, { cases: unknown }>): Promise<string[]> {
    const flows: string[] = [];
    for (const { flow, when } of cases) {
      if (when === undefined || (await this.#call(move, when)) === true) flows.push(flow);
      if (kind === 'exclusiveSplit' && flows.length > 0) break;
    }
    if (flows.length > 0) return flows;
    if (defaultFlow === undefined) throw new Error(`No case of the gateway ${move.node.step.name} holds, and it has no default.`);
    return [defaultFlow];
  }

  #open(move: Move, workload: Instance['workload'], process: string, within?: string): void {
    const token = this.occupy('scope', move, { workload, catchesAll: this.catchesAll(move) || undefined });
    this.moves.push({ phase: 'enter', node: this.instance.release.start(process, within), scope: token.id });
  }

  async #callProcess(move: Move, { process, path }: Extract<Step, { kind: 'call' }>): Promise<void> {
    const [part = null] = path ? await partsOf(requireWorkload(move.node, await this.workload(move.scope)), path) : [];
    if (path && !part) throw new Error(`The process ${process} cannot be called, because ${path.join('.')} of the workload is null.`);
    if (part) {
      this.cx.work.save(part);
      this.#workloads.set(part.id, part);
    }
    this.#open(move, idOf(part), process);
  }

  async #persist({ node, scope }: Move): Promise<void> {
    const workload = requireWorkload(node, await this.workload(scope));
    const violations = workload ? await this.cx.work.validate(workload) : [];
    if (violations.length > 0) throw new ValidationFailure(violations);
    await this.cx.work.flush();
  }
}
