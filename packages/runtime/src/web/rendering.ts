import type { Context } from '../context.ts';
import { unclaimedErrorsSlot } from '../html/forms.ts';
import { messages, showMessages } from '../html/messages.ts';
import { renderTemplate, runPass } from '../view/detached.ts';
import { Head } from '../view/head.ts';
import { Pass, type Root } from '../view/pass.ts';
import type { View } from '../view/view.ts';

/** A page or an Ajax template with its arguments: something that can be rendered, and posted to. */
export interface Target {
  /** Made anew each time, as an action may change what names an argument in the address. */
  root(): Root;
  walk(view: View): Promise<void>;
}

export interface Rendering {
  readonly html: string;
  /** The messages that found no place in `html`. */
  readonly notices: string;
  region(id: string): string | undefined;
}

export async function render(cx: Context, target: Target): Promise<Rendering> {
  const { page } = cx;
  page.head = new Head();
  page.feedback.rewind();
  const pass = new Pass(cx, target.root());
  const html = await runPass(pass, target.walk);

  const unclaimed = page.feedback.keepInput ? page.feedback.takeRest() : [];
  const errors = unclaimed.length > 0 ? await renderTemplate(cx, (view) => showMessages(view, 'errorTemplateForm', unclaimed)) : '';
  const place = (markup: string): string => (page.feedback.failed ? markup.replace(unclaimedErrorsSlot, () => errors) : markup);
  return {
    html: place(html),
    notices: (await pendingMessages(cx)) + (errors && !html.includes(unclaimedErrorsSlot) ? errors : ''),
    region: (id) => (pass.regions.has(id) ? place(pass.regions.get(id) ?? '') : undefined),
  };
}

export async function pendingMessages(cx: Context): Promise<string> {
  return cx.page.messages.length > 0 ? renderTemplate(cx, messages) : '';
}
