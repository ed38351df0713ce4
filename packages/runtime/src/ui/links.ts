import { permits } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { anchor } from '../crud/links.ts';
import { pagePath } from '../web/addresses.ts';
import { languageOf, textIn } from './languages.ts';

/** For the menu: the views that the principal may open, but for the forms of user tasks. */
export async function viewLinks(cx: Context): Promise<string> {
  const { views = [], processes = [] } = cx.app.definition;
  let links = '';
  for (const view of views) {
    const page = cx.app.directory.pages.get(view.name);
    const isForm = processes.some(({ graph }) => graph.steps.some(({ name, kind }) => name === view.name && kind === 'userTask'));
    if (!page || isForm || !(await permits(cx, page, []))) continue;
    links += anchor(pagePath(cx, page, []), textIn(languageOf(cx, view), view.root.label), {
      'aria-current': page.name === cx.page.name ? 'true' : null,
    });
  }
  return links;
}
