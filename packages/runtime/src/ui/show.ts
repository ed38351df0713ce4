import type { Context } from '../context.ts';
import { adminLayout } from '../crud/layout.ts';
import { offer } from '../html/buttons.ts';
import { hiddenInput } from '../html/forms.ts';
import { escapeHtml } from '../values/html.ts';
import { must } from '../values/index.ts';
import { flag, openTag, tag } from '../view/attributes.ts';
import type { View } from '../view/view.ts';
import { assetAddress } from '../web/assets.ts';
import { themeLink } from '../web/document.ts';
import { HttpError, Redirect } from '../web/http-error.ts';
import { shortHash } from '../web/signer.ts';
import { actionField } from '../web/tokens.ts';
import { humanize } from '../words.ts';
import type { Definition, Element, Task } from './definition.ts';
import { viewHtml } from './html/view.ts';
import { open } from './opening.ts';
import { handle } from './requests.ts';
import type { ActionRules } from './saving.ts';
import type { Screen, State } from './screen.ts';
import { sharedChanges } from './sharing.ts';
import { sealed, unsealed } from './tokens.ts';

const formId = 'mw-view';
const purposes = new WeakMap<object, string>();

/** A state fits only the very definition that made it, and a task's only that task's page. */
function purposeOf({ request }: Context, { task, ...definition }: Definition): string {
  const purpose =
    purposes.get(definition.bindings) ??
    `view${shortHash(JSON.stringify({ ...definition, root: { ...definition.root, actions: undefined } }))}`;
  purposes.set(definition.bindings, purpose);
  return task ? purpose + shortHash(request?.http.path ?? '') : purpose;
}

/** A view of the UI DSL as a page. */
export async function show(view: View, definition: Definition, rules: ActionRules): Promise<void> {
  const { cx } = view;
  const html = await serve(view, definition, rules);
  cx.page.head.title = `${/<h1[^>]*>(.*?)<\/h1>/s.exec(html)?.[1] ?? ''} · ${escapeHtml(humanize(cx.app.definition.name))}`;
  if (definition.mobile) return view.markup(`<main class="mw-mobile">${html}</main>`);
  await cx.work.withoutFlush(() => view.call('layout', view.lookup('adminLayout()', adminLayout), [], undefined, () => view.markup(html)));
}

/** A view as a user task's form, with a button that saves it and completes the task. */
export async function showForTask(view: View, definition: Definition, task: Task): Promise<void> {
  const { root } = definition;
  const complete: Element = { kind: 'button', id: 'task-complete', label: { '': 'Complete' }, does: 'complete' };
  view.markup(await serve(view, { ...definition, task, root: { ...root, actions: [...(root.actions ?? []), complete] } }, {}));
}

/** One form, whose one action handles whatever the visitor did. Gives its markup, when rendering. */
async function serve(view: View, definition: Definition, rules: ActionRules): Promise<string> {
  const { cx, pass } = view;
  const { app, page } = cx;
  const id = pass.idAt('view');
  const form = (screen: Screen): Promise<string> =>
    cx.once(id, () => cx.work.withoutFlush(() => formHtml(screen, rules, cx.visitor.sign(id), pass.root.url)));

  await offer(view, id, {
    async run() {
      const state = unsealed<State>(cx, purposeOf(cx, definition), cx.request?.field('_view'));
      if (!state) throw new HttpError(403, 'This view has expired. Nothing was saved. Reload the page and try again.');
      const { flow, location } = await handle(cx, definition, state, rules);
      const html = location === undefined ? await form(flow.screen) : '';
      // What is to be kept has been committed.
      cx.discard = true;
      if (location !== undefined) throw new Redirect(location);
      if (must(cx.request).fromScript) page.updates.push({ do: 'swap', id: formId, html });
      page.feedback.cancelled = !cx.request?.fromScript;
    },
  });

  const html = view.rendering ? await cx.once(id, async () => form((await cx.work.withoutFlush(() => open(cx, definition))).screen)) : '';
  // Merely opening a view saves nothing, though a default may have tied a new entity to a stored one.
  if (view.rendering && cx.work.dirty) cx.discard = true;
  page.head.add(themeLink(app), 'theme');
  page.head.add(openTag('link', { rel: 'stylesheet', href: assetAddress(app.settings, 'view.css') }));
  page.head.add(tag('script', { src: assetAddress(app.settings, 'view.js') }, ''));
  return html;
}

async function formHtml(screen: Screen, rules: ActionRules, token: string, address: string): Promise<string> {
  const { cx, definition, broadcasts } = screen;
  const content = await viewHtml(screen, rules);
  const hidden = hiddenInput(actionField, token) + hiddenInput('_view', sealed(cx, purposeOf(cx, definition), screen.state()));
  const attributes = {
    id: formId,
    class: 'mw-view',
    method: 'post',
    action: address,
    novalidate: '',
    autocomplete: 'off',
    lang: screen.language,
    'data-category': definition.category,
    'data-group': definition.group,
    'data-shared': await sharedChanges(screen, rules),
    'data-listens': flag(definition.sources.some(({ topic }) => topic !== undefined)),
    'data-dirty': flag(screen.draft.isDirty),
    'data-broadcasts': broadcasts.length > 0 ? JSON.stringify(broadcasts) : null,
  };
  // Enter in a field presses the first button, which only applies what was typed.
  const apply =
    '<button name="_do" value="" hidden></button><noscript><button name="_do" value="" form="mw-view">Update</button></noscript>';
  return tag('form', attributes, hidden + apply + content);
}
