import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { reportHtml } from './pages/report.ts';
import type { Problem, Report } from './problems.ts';

/** How the latest save went, sent to the open pages as server-sent events. */
export class Status {
  /** Changes when a new application takes over. A page made by another version reloads. */
  version: string = randomUUID();
  /** Changes with every outcome. */
  id: string = randomUUID();
  report: Report | undefined;
  warnings: readonly Problem[] = [];
  /** The view that was last saved. */
  edited: string | undefined;
  /** The `id` of that save. */
  editedIn = '';
  /** The views' addresses, with spaces between them. */
  views = '';
  readonly #pages = new Set<ServerResponse>();
  #isClosed = false;

  publish({
    report,
    reloaded,
    edited,
  }: {
    readonly report: Report | undefined;
    readonly reloaded: boolean;
    readonly edited?: string;
  }): void {
    this.id = randomUUID();
    this.report = report;
    if (reloaded) this.version = this.id;
    if (edited) [this.edited, this.editedIn] = [edited, this.id];
    this.#send(this.#pages, 'status', this.#state());
  }

  /** Tells of a failure that has no page of its own: in a job, or in a request from a script. */
  announce(report: Report): void {
    this.#send(this.#pages, 'failure', reportHtml(report).text);
  }

  subscribe(response: ServerResponse): void {
    if (this.#isClosed || response.destroyed) return void response.destroy();
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }).write('retry: 300\n\n');
    this.#pages.add(response);
    response.once('close', () => this.#pages.delete(response));
    this.#send([response], 'status', this.#state());
  }

  close(): void {
    for (const page of this.#pages) page.destroy();
    this.#isClosed = true;
  }

  #state(): object {
    const { id, version, edited, editedIn, views, report } = this;
    return { id, version, edited, editedIn, views, report: report && reportHtml(report).text };
  }

  #send(pages: Iterable<ServerResponse>, event: string, data: unknown): void {
    for (const page of pages) page.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  }
}
