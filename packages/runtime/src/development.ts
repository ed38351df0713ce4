// What a development server needs of the runtime. Its routes and pages are its own, so no other server has them.
export { permits } from './access/rules.ts';
export { isLoopback } from './mail/smtp.ts';
export { MigrationRefused } from './persistence/migration/migrate.ts';
export { isOpen, sheetXml } from './process/pages/bpmn-xml.ts';
export { escapeHtml } from './values/html.ts';
export { asset } from './web/assets.ts';
export { openPort } from './web/port.ts';
export { startBackgroundWork } from './web/server.ts';
export { humanize } from './words.ts';

/** A development server gives the same one to each version of the application. */
export interface DevTools {
  /** Markup for the head of every page. */
  head(): string;
  /** Takes over the answer to a request that failed through a fault of the application. Gives the page, if a page was asked for. */
  explain(error: Error, wantsPage: boolean): string | undefined;
}
