import { messageIfBroken, type Assertion } from '../library/validation.ts';
import { escapeHtml } from '../values/html.ts';
import { tag } from '../view/attributes.ts';
import type { Children, Render, View } from '../view/view.ts';

type Messages = [messages: readonly (string | null)[] | null];

const lines = (messages: Messages[0], className: string, role: string): string =>
  (messages ?? []).map((message) => `<span class="${className}" role="${role}">${escapeHtml(message ?? '')}</span>`).join('');

export const errorTemplateInput: Render<Messages> = async (view, messages) => {
  await view.children();
  view.markup(tag('span', view.attributes, lines(messages, 'mw-error', 'alert')));
};

export const errorTemplateForm: Render<Messages> = async (view, messages) => {
  view.markup(lines(messages, 'mw-error mw-notice', 'alert'));
  await view.children();
};

export const errorTemplateAction = errorTemplateForm;

export const templateSuccess: Render<Messages> = (view, messages) => view.markup(lines(messages, 'mw-success mw-notice', 'status'));

const messageTemplates = { errorTemplateInput, errorTemplateForm, errorTemplateAction, templateSuccess };

/** Shows `markup` inside one of the message templates, which applications may override. Without messages it stands alone. */
export async function showMessages(
  view: View,
  name: keyof typeof messageTemplates,
  messages: readonly string[],
  markup = '',
  id?: string,
): Promise<void> {
  const children: Children = () => view.markup(markup);
  if (messages.length === 0) return children();
  await view.call(name, view.lookup(`${name}(List<String>)`, messageTemplates[name]), [[...messages]], { id }, children);
}

/** Where `message(…)` appears. A page without it shows them at its top. */
export async function messages(view: View): Promise<void> {
  if (view.rendering) await showMessages(view, 'templateSuccess', view.cx.page.messages.splice(0));
}

/** `validate` in a page. Inside an input, its message goes to that input. */
export async function check(view: View, ...assertion: Assertion): Promise<void> {
  const { pass, cx } = view;
  const { field } = pass;
  const id = pass.idAt('check');
  pass.receiving?.checks.push({
    field,
    async run() {
      const message = await messageIfBroken(assertion);
      if (message !== undefined) cx.page.feedback.add(cx.page.customLabel ?? field ?? id, message);
    },
  });
  // A script gets only the form back, so a message from outside it has to move there.
  if (view.rendering && (pass.form || !cx.request?.fromScript)) await showMessages(view, 'errorTemplateForm', cx.page.feedback.take(id));
}
