import { development } from '@modelwright/runtime';
import type { Project } from '../../project/load.ts';
import type { Report } from '../problems.ts';
import type { Status } from '../status.ts';
import { html, type Content, type Markup } from './html.ts';
import { problemsHtml, reportHtml } from './report.ts';

export interface PageContext {
  readonly status: Status;
  /** The last good one. */
  readonly project: Project | undefined;
  readonly basePath: string;
}

/** A page that `showsStatus` needs nothing over it, and reloads at every new outcome. */
export function clientTag({ version, id }: Status, showsStatus = false): Markup {
  return html`<script src="/_dev/client.js" data-version="${version}" ${showsStatus && html`data-shows="${id}"`} defer></script>`;
}

function document(title: string, head: Content, body: Markup): string {
  return html`<!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/_dev/pages.css" />
        ${head}
      </head>
      <body>
        ${body}
      </body>
    </html>`.text;
}

/** One of the development server's own pages, under its bar. */
export function framed(
  { status, project, basePath }: PageContext,
  title: 'Model' | 'Preview' | 'Problems',
  content: Markup,
  head?: Markup,
): string {
  const count = (status.report?.problems.length ?? 0) + status.warnings.length;
  const link = (href: string, label: string, extra?: Content): Markup =>
    html`<a href="${href}" ${label === title && html`aria-current="page"`}>${label}${extra}</a>`;
  const name = development.humanize(project?.definition.name ?? 'Modelwright');
  return document(
    `${title} · ${name}`,
    [head, clientTag(status, title === 'Problems')],
    html`<div class="mw-admin dev-${title.toLowerCase()}-page">
      <header class="mw-bar">
        <a class="mw-brand" href="/_dev">${name}</a>
        <nav aria-label="Development">
          ${link('/_dev', 'Model')} ${link('/_dev/preview', 'Preview')}
          ${link('/_dev/problems', 'Problems', count > 0 && html` <span class="mw-badge">${count}</span>`)}
        </nav>
        <a href="${basePath}/">Open the application</a>
      </header>
      <main>${content}</main>
    </div>`,
  );
}

export function problemsPage(context: PageContext): string {
  const { report, warnings } = context.status;
  const content = html`<div class="mw-heading"><h1>Problems</h1></div>
    ${report && reportHtml(report)}
    ${
      warnings.length > 0 &&
      html`<section class="dev-report dev-mild">
        <header><h2>Warnings</h2></header>
        ${problemsHtml(warnings)}
      </section>`
    }
    ${!report && warnings.length === 0 && html`<p class="mw-empty">No errors or warnings.</p>`}`;
  return framed(context, 'Problems', content);
}

/** At every address of the application, while there is none. */
export function waitingPage(status: Status): string {
  const report = status.report ?? { title: 'The application is not running', problems: [] };
  return document(report.title, clientTag(status, true), html`<main>${reportHtml(report, 'h1')}</main>`);
}

export function failurePage(report: Report, status: Status): string {
  return document(report.title, clientTag(status), html`<main>${reportHtml(report, 'h1')}</main>`);
}
