import { mkdtempSync, rmSync } from 'node:fs';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { App, createHandler, development, type DevTools, type Logger } from '@modelwright/runtime';
import type { Project } from '../project/load.ts';
import type { ServeOptions } from '../project/serve.ts';
import type { Activity } from './activity.ts';
import { clientTag, failurePage } from './pages/frame.ts';
import { problemOfError, problemText } from './problems.ts';
import { signInService } from './sign-in.ts';
import type { Status } from './status.ts';

interface Running {
  readonly project: Project;
  readonly app: App;
  readonly handler: RequestListener;
  stopWork?: () => Promise<void>;
}

/** How long a reload waits for the requests and jobs that are under way. */
const patienceMilliseconds = 2000;

/** Holds the running application, and replaces it on the same database. */
export class Host {
  readonly options: ServeOptions;
  origin = '';
  readonly #status: Status;
  readonly #activity: Activity;
  readonly #requests = new Set<Promise<unknown>>();
  readonly #databaseUrl: string | undefined;
  readonly #scratch: string | undefined;
  #running: Running | undefined;
  #hasOpened = false;

  constructor(options: ServeOptions, status: Status, activity: Activity) {
    this.options = options;
    this.#status = status;
    this.#activity = activity;
    // A database in memory would go with each application.
    if (/^sqlite::memory:/i.test(options.db ?? process.env.DATABASE_URL ?? '')) this.#scratch = mkdtempSync(join(tmpdir(), 'modelwright-'));
    this.#databaseUrl = this.#scratch ? `sqlite:${join(this.#scratch, 'data.sqlite')}` : options.db;
  }

  get app(): App | undefined {
    return this.#running?.app;
  }

  get project(): Project | undefined {
    return this.#running?.project;
  }

  readonly log: Logger = (level, message, { error, request } = {}) => {
    const problem = error === undefined ? undefined : problemOfError(error);
    console.error(`${level === 'info' ? '' : `${level}: `}${message}${problem ? `\n${problemText(problem)}` : ''}`);
    // A request's failure is shown in its answer.
    if (problem && level === 'error' && request === undefined) this.#status.announce({ title: message, problems: [problem] });
  };

  readonly #devTools: DevTools = {
    head: () => clientTag(this.#status).text,
    explain: (error, wantsPage) => {
      const report = { title: 'The request failed', problems: [problemOfError(error)] };
      if (wantsPage) return failurePage(report, this.#status);
      this.#status.announce(report);
      return undefined;
    },
  };

  /** Whether there was an application to take the request. */
  serve(request: IncomingMessage, response: ServerResponse): boolean {
    if (!this.#running) return false;
    if (response.destroyed) return true;
    const answered = this.#activity.during(() => new Promise((resolve) => response.once('close', resolve)));
    this.#requests.add(answered);
    void answered.then(() => this.#requests.delete(answered));
    this.#running.handler(request, response);
    return true;
  }

  /** If this throws, the application from before goes on, unless the tables no longer fit it. */
  async replace(project: Project, { allowDataLoss = false } = {}): Promise<App> {
    const old = this.#running;
    await Promise.race([Promise.all([old?.stopWork?.(), ...this.#requests]), sleep(patienceMilliseconds, undefined, { ref: false })]);
    try {
      const app = await this.#open(project, allowDataLoss);
      this.#running = { project, app, handler: createHandler(app) };
      if (old) this.#retire(old);
      return app;
    } catch (error) {
      const fits = await old?.app.database.plan().then(
        ({ changes }) => changes.length === 0,
        () => false,
      );
      if (old && !fits) this.#retire(old);
      this.#running = fits ? old : undefined;
      await this.startWork().catch(() => undefined);
      throw error;
    }
  }

  async startWork(): Promise<void> {
    if (this.#running) this.#running.stopWork = await development.startBackgroundWork(this.#running.app);
  }

  async close(): Promise<void> {
    await this.#running?.stopWork?.();
    await this.#running?.app.close();
    if (this.#scratch) rmSync(this.#scratch, { recursive: true, force: true });
  }

  async #open({ definition, settings }: Project, allowDataLoss: boolean): Promise<App> {
    // `create-drop` empties the database at the start, not at every save.
    if (this.#hasOpened && process.env.MODELWRIGHT_DBMODE?.toLowerCase() === 'create-drop') process.env.MODELWRIGHT_DBMODE = 'update';
    const ini = this.#hasOpened ? settings.ini?.replace(/(?<=\bdbmode\s*=\s*"?)create-drop/gi, 'update') : settings.ini;
    const options = { ...settings, ini, databaseUrl: this.#databaseUrl, log: this.log };
    if (allowDataLoss) await App.migrate(definition, options, { allowDataLoss });
    const app = await App.open({ ...definition, services: [...(definition.services ?? []), signInService] }, options);
    this.#hasOpened = true;
    return Object.assign(app, { origin: this.origin, devTools: this.#devTools });
  }

  #retire({ app }: Running): void {
    Promise.all(this.#requests)
      .then(() => app.close())
      .catch((error: unknown) => this.log('warning', 'Could not close the application from before', { error }));
  }
}
