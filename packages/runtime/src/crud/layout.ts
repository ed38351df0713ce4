import { currentPrincipal } from '../access/authentication.ts';
import { logout } from '../html/login.ts';
import { messages } from '../html/messages.ts';
import { processLinks } from '../process/pages/common.ts';
import { viewLinks } from '../ui/links.ts';
import { escapeHtml } from '../values/html.ts';
import type { Children, View } from '../view/view.ts';
import { themeLink } from '../web/document.ts';
import { humanize, plural } from '../words.ts';
import { addressOf, anchor } from './links.ts';

/** The frame of the derived pages: the application's name, the lists and views that the principal may open, logout and messages. */
export async function adminLayout(view: View): Promise<void> {
  const { cx } = view;
  const { app } = cx;
  cx.page.head.add(themeLink(app), 'theme');
  let links = '';
  for (const type of view.rendering ? app.directory.managed : []) {
    const isCurrent = (['manage', 'view', 'edit', 'create'] as const).some(
      (role) => app.directory.pageFor(role, type)?.name === cx.page.name,
    );
    links += anchor(await addressOf(cx, 'manage', type), plural(type.name), { 'aria-current': isCurrent ? 'true' : null });
  }
  if (view.rendering) links += (await viewLinks(cx)) + (await processLinks(cx));
  const home = anchor(`${app.settings.basePath}/`, humanize(app.definition.name), { class: 'mw-brand' });
  view.markup(`<div class="mw-admin"><header class="mw-bar">${home}${links && `<nav aria-label="Lists">${links}</nav>`}`);
  if (await currentPrincipal(cx)) await view.call('logout', view.lookup('logout()', logout), []);
  view.markup('</header><main>');
  await view.call('messages', messages, []);
  await view.children();
  view.markup('</main></div>');
}

export interface Heading {
  readonly title: string;
  /** Markup: links to the pages above this one, and the buttons beside the title. */
  readonly trail?: readonly string[];
  readonly buttons?: string;
}

/** A derived page. It brings its own frame, unless the model has put it inside a template. */
export async function framed(view: View, { title, trail = [], buttons = '' }: Heading, content: Children): Promise<void> {
  const { cx, pass } = view;
  cx.page.head.title = escapeHtml(`${title} · ${humanize(cx.app.definition.name)}`);
  cx.page.head.add(themeLink(cx.app), 'theme');
  const crumbs = trail.filter(Boolean).join('<span aria-hidden="true"> / </span>');
  const body = async (): Promise<void> => {
    if (crumbs) view.markup(`<nav class="mw-trail" aria-label="Breadcrumb">${crumbs}</nav>`);
    view.markup(`<div class="mw-heading"><h1>${escapeHtml(title)}</h1><div class="mw-buttons">${buttons}</div></div>`);
    await content();
  };
  await (pass.depth > 0 ? body() : view.call('layout', view.lookup('adminLayout()', adminLayout), [], undefined, body));
}
