import { escapeHtml } from '../values/html.ts';
import { openTag, tag } from '../view/attributes.ts';
import { withDefaults } from '../view/defaults.ts';
import type { FormScope, LabelScope } from '../view/pass.ts';
import type { View } from '../view/view.ts';
import { formField, formToken, readFormToken } from '../web/tokens.ts';

/** Stands in the form that was sent, for the messages that no element claims. Escaped text cannot hold it. */
export const unclaimedErrorsSlot = '<!--unclaimed errors-->';

export function hiddenInput(name: string, value: string): string {
  return openTag('input', { type: 'hidden', name, value });
}

export async function form(view: View): Promise<void> {
  const { pass, cx } = view;
  // HTML has no nested forms, so an inner one is part of the outer.
  if (pass.form) return view.children();
  const scope: FormScope = { id: pass.idAt('form'), shown: [], multipart: false };
  const content = await pass.with({ form: scope }, () => pass.capture(() => view.children()));
  if (!view.rendering) return;

  const own = {
    id: scope.id,
    method: 'post',
    action: pass.root.url,
    enctype: scope.multipart ? 'multipart/form-data' : null,
    'data-form': scope.id,
  };
  const hidden = [
    hiddenInput(formField, formToken(cx, scope.id, scope.shown)),
    ...pass.root.arguments.map(([name, value]) => hiddenInput(name, value)),
  ];
  const slot = cx.page.feedback.failed && readFormToken(cx)?.id === scope.id ? unclaimedErrorsSlot : '';
  const html = tag('form', { ...own, ...(await withDefaults(view, 'form')) }, hidden.join('') + slot + content);
  pass.regions.set(scope.id, html);
  view.markup(html);
}

/** A label, and the children whose first input it is for. */
async function labelled(view: View, text: string | null): Promise<[label: string, content: string]> {
  const { pass } = view;
  const scope: LabelScope = { target: pass.idAt('label'), taken: false };
  const content = await pass.with({ label: scope }, () => pass.capture(() => view.children()));
  if (!view.rendering) return ['', ''];
  return [
    tag('label', { id: `${scope.target}-label`, for: scope.taken ? scope.target : null, ...view.attributes }, escapeHtml(text ?? '')),
    content,
  ];
}

export async function label(view: View, text: string | null): Promise<void> {
  view.markup((await labelled(view, text)).join(''));
}

export async function labelcolumns(view: View, text: string | null): Promise<void> {
  view.markup((await labelled(view, text)).map((cell) => `<td>${cell}</td>`).join(''));
}
