import type { Context } from '../context.ts';
import { SetupError } from '../setup-error.ts';
import type { ProcessDefinition } from './definition.ts';
import type { Graph, Trigger } from './graph.ts';
import { Release } from './release.ts';
import { stepHandler } from './step-jobs.ts';
import { insertOnce, stepJob } from './store.ts';
import { planTimedStarts, startHandler, startJob } from './timed-starts.ts';

/** An application's processes: their current versions, and the older ones that instances still run on. */
export class Catalogue {
  readonly definitions: readonly ProcessDefinition[];
  readonly #byName: ReadonlyMap<string, ProcessDefinition>;
  readonly #current: ReadonlyMap<string, Release>;
  readonly #releases: Map<string, Release>;

  constructor(definitions: readonly ProcessDefinition[] = []) {
    const graphs = definitions.map(({ graph }) => graph);
    this.definitions = definitions;
    this.#byName = new Map(definitions.map((each) => [each.graph.name, each]));
    this.#current = new Map(graphs.map((graph) => [graph.name, Release.of(graph, graphs)]));
    this.#releases = new Map(Array.from(this.#current.values(), (release) => [release.id, release]));
  }

  async prepare(cx: Context): Promise<void> {
    if (this.definitions.length === 0) return;
    for (const { id, content } of this.#current.values()) await insertOnce(cx, '_process_release', { id, content });
    await planTimedStarts(cx);
    const setting = cx.app.settings.get('processattempts') || '5';
    if (!/^[1-9]\d*$/.test(setting)) throw new SetupError(`The setting processattempts must be a whole number above 0, not '${setting}'.`);
    cx.app.jobs.handle(stepJob, { ...stepHandler, maxAttempts: Number(setting) });
    cx.app.jobs.handle(startJob, startHandler);
  }

  definition(name: string): ProcessDefinition | undefined {
    return this.#byName.get(name);
  }

  current(name: string): Release {
    const release = this.#current.get(name);
    if (!release) throw new Error(`There is no process '${name}'. This application has ${[...this.#current.keys()].join(', ') || 'none'}.`);
    return release;
  }

  startTrigger(name: string): Trigger | undefined {
    const { step } = this.current(name).start(name);
    return step.kind === 'start' ? step.trigger : undefined;
  }

  async release(cx: Context, id: string): Promise<Release> {
    let release = this.#releases.get(id);
    if (!release) {
      const { content } = await (
        await cx.work.sql()
      )
        .selectFrom('_process_release')
        .select('content')
        .where('id', '=', id)
        .executeTakeFirstOrThrow();
      this.#releases.set(id, (release = new Release(JSON.parse(content) as Graph[])));
    }
    return release;
  }
}
