import { permits } from '../access/rules.ts';
import type { Addressable, Nullable } from '../definition.ts';
import { escapeHtml } from '../values/html.ts';
import { must } from '../values/index.ts';
import { openTag } from '../view/attributes.ts';
import { withDefaults } from '../view/defaults.ts';
import type { View } from '../view/view.ts';
import { pagePath, pageUrl, safeUrl } from '../web/addresses.ts';
import { routedUrl } from '../web/routing.ts';

export interface Link {
  /** Undefined where the principal may not go. */
  address(view: View): Promise<string | undefined>;
}

export function link<Arguments extends unknown[]>(page: Addressable<Arguments>, args: NoInfer<Nullable<Arguments>>): Link {
  return {
    async address({ cx, pass }) {
      const address = cx.app.definition.routing
        ? await routedUrl(cx, page, args)
        : (pass.absoluteLinks ? pageUrl : pagePath)(cx, page, args);
      // Mail is read by someone other than the principal.
      return pass.absoluteLinks || (await permits(cx, page, args as Arguments)) ? address : undefined;
    },
  };
}

function addressOf(view: View, target: Link | string | null): Promise<string | undefined> | string | null {
  return typeof target === 'string' ? safeUrl(target) : must(target).address(view);
}

export async function navigate(view: View, target: Link | string | null): Promise<void> {
  const href = await addressOf(view, target);
  if (href === undefined) return;
  view.markup(openTag('a', { href, ...(await withDefaults(view, 'navigate', { class: 'navigate' })) }));
  await view.children();
  view.markup('</a>');
}

/** The start tag of `navigate` with its usual attributes, or false where the principal may not go. */
export async function openLink<Arguments extends unknown[]>(
  view: View,
  page: Addressable<Arguments>,
  args: NoInfer<Nullable<Arguments>>,
): Promise<boolean> {
  const { cx, pass } = view;
  const href = pass.absoluteLinks ? escapeHtml(pageUrl(cx, page, args)) : pagePath(cx, page, args);
  if (page.rule && !pass.absoluteLinks && !(await permits(cx, page, args as Arguments))) return false;
  view.markup(`<a href="${href}" class="navigate">`);
  return true;
}

export async function navigatebutton(view: View, target: Link | string | null): Promise<void> {
  const href = await addressOf(view, target);
  if (href === undefined) return;
  const own = { type: 'button', 'data-href': href, onclick: 'location.href = this.dataset.href' };
  view.markup(openTag('button', { ...own, ...(await withDefaults(view, 'navigatebutton', { class: 'button' })) }));
  await view.children();
  view.markup('</button>');
}
