import { permits } from '../access/rules.ts';
import { openTag, tag, type Attributes } from '../view/attributes.ts';
import { withDefaults } from '../view/defaults.ts';
import { firstButton, type ActionCall } from '../view/submission.ts';
import type { View } from '../view/view.ts';
import { actionField, formField, formToken } from '../web/tokens.ts';
import { showMessages } from './messages.ts';

/** The empty form at the end of a document that buttons outside any form belong to. */
export const actionFormId = 'mw-actions';

const selectable = { 'webdsl-submit-select': '1' };

/** When rendering, gives the token that runs the action, unless its rule forbids it. Otherwise notes the action if it was chosen: by a post, unless it `isLink`. */
export async function offer(view: View, id: string, call: ActionCall, isLink = false): Promise<string | undefined> {
  const { pass, cx } = view;
  const { submission } = pass;
  if (!submission) return (await permits(cx, call, [])) ? cx.visitor.sign(id) : undefined;
  const isSent = submission.actionId === id && (isLink || cx.request?.http.method === 'POST');
  if (isSent && pass.receiving && (await permits(cx, call, []))) submission.action = call;
  return undefined;
}

/** The attributes that make a button post `token`. */
export function posting({ pass, cx }: View, token: string): Attributes {
  if (!pass.form) cx.page.head.needsActionForm = true;
  return { type: 'submit', name: actionField, value: token, ...(pass.form ? {} : { form: actionFormId, formaction: pass.root.url }) };
}

/** The script for an event attribute, such as `onclick`, that runs an action. */
export async function eventScript(view: View, site: number | string, call: ActionCall): Promise<string | null> {
  const token = await offer(view, view.pass.idAt(site), call);
  return token === undefined ? null : `modelwright.send(this, event, '${token}', ${JSON.stringify(view.pass.root.url)});`;
}

async function control(
  view: View,
  call: ActionCall,
  draw: (token: string, content: string) => Promise<string>,
  isLink = false,
): Promise<void> {
  const { pass, cx } = view;
  const id = pass.idAt('action');
  const token = await offer(view, id, call, isLink);
  if (token === undefined) return;
  const markup = await draw(token, await pass.capture(() => view.children()));
  const errors = pass.form || !cx.request?.fromScript ? cx.page.feedback.take(id) : [];
  await showMessages(view, 'errorTemplateAction', errors, markup);
}

export function submit(view: View, call: ActionCall): Promise<void> {
  const { form, root, receiving } = view.pass;
  // A button with a rule of its own needs its token, which proves that it was on offer before the form was bound.
  if (form && receiving?.actionId === firstButton) receiving.takeFirst(call.rule ? undefined : call);
  const byScript = call.ajax || 'ajax' in view.attributes || root.isPart || !form;
  return control(view, call, async (token, content) => {
    const attributes = await withDefaults(view, 'submit', { class: 'button' });
    return tag('button', { ...attributes, ...posting(view, token), ...selectable, 'data-ajax': byScript ? '' : null }, content);
  });
}

export function submitlink(view: View, call: ActionCall): Promise<void> {
  return control(view, call, async (token, content) => {
    const attributes = await withDefaults(view, 'submitlink');
    const first = attributes.onclick ? `if ((function () { ${attributes.onclick} }).call(this) === false) return false; ` : '';
    const onclick = `${first}modelwright.send(this, null, '${token}', ${JSON.stringify(view.pass.root.url)}); return false;`;
    const withoutScript = tag(
      'button',
      { ...posting(view, token), hidden: /display:\s*none/.test(attributes.style ?? '') ? '' : null },
      content,
    );
    return `${tag('a', { href: '#', role: 'button', ...attributes, ...selectable, onclick }, content)}<noscript>${withoutScript}</noscript>`;
  });
}

function actionAddress({ pass, cx }: View, token: string): string {
  const query = new URLSearchParams({ [actionField]: token, ...(pass.form && { [formField]: formToken(cx, pass.form.id, []) }) });
  return `${pass.root.url}${pass.root.url.includes('?') ? '&' : '?'}${query}`;
}

export function downloadlink(view: View, call: ActionCall): Promise<void> {
  const draw = async (token: string, content: string): Promise<string> =>
    tag('a', { href: actionAddress(view, token), ...selectable, ...(await withDefaults(view, 'downloadlink')) }, content);
  return control(view, call, draw, true);
}

export function outputimage(view: View, call: ActionCall): Promise<void> {
  const draw = async (token: string): Promise<string> =>
    openTag('img', { src: actionAddress(view, token), alt: '', ...(await withDefaults(view, 'outputimage')) });
  return control(view, call, draw, true);
}
