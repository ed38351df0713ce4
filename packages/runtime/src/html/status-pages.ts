import { currentPrincipal } from '../access/authentication.ts';
import type { Page } from '../definition.ts';
import { escapeHtml } from '../values/html.ts';
import type { View } from '../view/view.ts';

export function statusMarkup(basePath: string, title: string, explanation: string): string {
  const home = `<a href="${escapeHtml(basePath)}/">Go to the home page</a>`;
  return `<main class="mw-status"><h1>${escapeHtml(title)}</h1><p>${escapeHtml(explanation)}</p><p>${home}</p></main>`;
}

function statusPage(name: string, title: string, explain: (view: View) => Promise<string>): Page<[]> {
  return {
    name,
    key: `${name}()`,
    parameters: {},
    async render(view) {
      view.cx.page.head.title = title;
      view.markup(statusMarkup(view.cx.app.settings.basePath, title, await explain(view)));
    },
  };
}

export const accessDenied = statusPage('accessDenied', 'Access Denied', async ({ cx }) =>
  (await currentPrincipal(cx))
    ? 'Your account may not open this page, or what it showed no longer exists.'
    : 'You may not open this page. Logging in may help.',
);

export const pagenotfound = statusPage(
  'pagenotfound',
  'Page not found',
  async () => 'There is nothing at this address. It may have been deleted.',
);
