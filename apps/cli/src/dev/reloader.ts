import { relative } from 'node:path';
import { Diagnostics } from '@modelwright/core';
import { development, type App } from '@modelwright/runtime';
import type { Project } from '../project/load.ts';
import { formatText, wantsColour } from '../report/text.ts';
import { printLogins, workingLogins } from '../seed/demo-logins.ts';
import { hasMockData, wantsSeeding } from '../seed/on-start.ts';
import type { Builder } from './builder.ts';
import { editedView } from './edited-view.ts';
import type { Host } from './host.ts';
import { problemOfDiagnostic, problemsOfFailure, problemText, type Report } from './problems.ts';
import type { Status } from './status.ts';

/** What happens after a save: build, replace the application, seed if it is time, and tell the pages. */
export class Reloader {
  readonly #builder: Builder;
  readonly #host: Host;
  readonly #status: Status;
  /** The project whose migration would lose data, while the pages say so. */
  #refused: Project | undefined;
  #owesSeeding = false;
  #hasStarted = false;

  constructor(builder: Builder, host: Host, status: Status) {
    this.#builder = builder;
    this.#host = host;
    this.#status = status;
  }

  async reload(changed: readonly string[] = []): Promise<void> {
    const started = performance.now();
    const diagnostics = new Diagnostics();
    this.#refused = undefined;
    let project: Project | undefined;
    try {
      project = await this.#builder.build(diagnostics);
    } catch (error) {
      return void this.#fail('The application cannot be built', error);
    }
    process.stderr.write(formatText(diagnostics.list(), { colour: wantsColour(process.stderr) }));
    const found = diagnostics.list().map(problemOfDiagnostic);
    const errors = found.filter(({ severity }) => severity === 'error');
    this.#status.warnings = found.filter(({ severity }) => severity !== 'error');
    if (!project) {
      this.#show({ title: `The models have ${errors.length === 1 ? 'an error' : `${errors.length} errors`}`, problems: errors });
    } else if ((await this.#start(project)) && changed.length > 0) {
      console.error(`Reloaded in ${Math.round(performance.now() - started)} ms: ${summary(changed)}`);
    }
  }

  /** Carries out the migration that was refused, if `id` is still the state that the page showed. */
  async allowDataLoss(id: string): Promise<void> {
    if (this.#refused && id === this.#status.id) await this.#start(this.#refused, { allowDataLoss: true });
  }

  async #start(project: Project, options: { readonly allowDataLoss?: boolean } = {}): Promise<boolean> {
    const before = this.#host.project;
    this.#refused = undefined;
    let app: App;
    try {
      app = await this.#host.replace(project, options);
    } catch (error) {
      if (!(error instanceof development.MigrationRefused)) return this.#fail('The application cannot start', error);
      const { losses, obstacles } = error.findings;
      if (obstacles.length === 0) this.#refused = project;
      console.error(error.message);
      return this.#show({
        title: obstacles.length > 0 ? 'The data does not fit this change' : 'This change would lose data',
        note: 'The database is unchanged. Change the model back, or say what was renamed.',
        problems: [...obstacles, ...losses].map((message) => ({ severity: 'error', message, excerpts: [] })),
        action: obstacles.length > 0 ? 'retry' : 'migrate',
      });
    }
    const seeding = await reportIfFails('The mock data cannot be made', this.#seed(project, app));
    const working = await reportIfFails('The tasks cannot be started', this.#host.startWork());
    this.#status.views = project.definition.views?.map(({ name }) => `${app.settings.basePath}/${name}`).join(' ') ?? '';
    this.#status.publish({ report: seeding ?? working, reloaded: true, edited: editedView(before, project) });
    return true;
  }

  async #seed(project: Project, app: App): Promise<void> {
    const isFirst = !this.#hasStarted;
    this.#hasStarted = true;
    // A preview needs rows, so views without mock files get inferred ones.
    const auto = !hasMockData(project.models);
    const wanted = this.#host.options.seed && (!auto || Boolean(project.definition.views?.length));
    this.#owesSeeding = wanted && (this.#owesSeeding || (await wantsSeeding(app)));
    if (!this.#owesSeeding) return isFirst ? printLogins(await workingLogins(app)) : undefined;
    const { seedDatabase } = await import('../seed/database.ts');
    await seedDatabase(project, app, { auto }).catch((error: unknown) => {
      if (!auto) throw error;
      console.error('No mock data could be inferred for the views. Write an .entitymock file to have some.');
    });
    this.#owesSeeding = false;
  }

  #fail(title: string, error: unknown): false {
    return this.#show(failure(title, error));
  }

  #show(report: Report): false {
    const isStale = this.#host.app !== undefined;
    console.error(`${report.title}. ${isStale ? 'The last good version is still served.' : 'Waiting for a change.'}`);
    const note = [report.note, isStale && 'The last good version is still running.'].filter(Boolean).join(' ');
    this.#status.publish({ report: { ...report, note }, reloaded: false });
    return false;
  }
}

function failure(title: string, error: unknown): Report {
  const { problems, isPrinted } = problemsOfFailure(error);
  if (!isPrinted) console.error(problems.map(problemText).join('\n'));
  return { title, problems, action: 'retry' };
}

function reportIfFails(title: string, work: Promise<void>): Promise<Report | undefined> {
  return work.then(
    () => undefined,
    (error: unknown) => failure(title, error),
  );
}

function summary(changed: readonly string[]): string {
  const names = changed.slice(0, 3).map((path) => relative('.', path));
  return `${names.join(', ')}${changed.length > names.length ? ` and ${changed.length - names.length} more` : ''}`;
}
