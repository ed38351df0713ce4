import type { Context } from '../context.ts';
import { runPass } from '../view/detached.ts';
import { detachedRoot, Pass } from '../view/pass.ts';
import type { Render, View } from '../view/view.ts';

/** What `renderemail` gives. Several addresses have commas between them. */
export class RenderedEmail {
  to: string | null = '';
  cc: string | null = '';
  bcc: string | null = '';
  from: string | null = '';
  replyTo: string | null = '';
  subject: string | null = '';
  body: string | null = '';
}

export const emailFields = ['to', 'cc', 'bcc', 'from', 'replyTo', 'subject', 'body'] as const;

const drafts = new WeakMap<Pass, RenderedEmail>();

export async function render(cx: Context, walk: (view: View) => Promise<void>): Promise<RenderedEmail> {
  const pass = new Pass(cx, detachedRoot(cx));
  const email = new RenderedEmail();
  pass.absoluteLinks = true;
  drafts.set(pass, email);
  // Images, links to entities and the model's own tags write paths. A quote in text is escaped, so only attributes match.
  const { origin } = new URL(cx.baseUrl);
  email.body = (await runPass(pass, walk)).replace(/ (?:href|src)="(?=\/(?!\/))/g, (start) => start + origin);
  return email;
}

function header(name: keyof RenderedEmail, isList: boolean): Render<[string | null]> {
  return ({ pass }, value) => {
    const email = drafts.get(pass);
    if (email) email[name] = [isList && email[name], value].filter(Boolean).join(', ');
  };
}

export const mailTo = header('to', true);
export const mailCc = header('cc', true);
export const mailBcc = header('bcc', true);
export const mailReplyTo = header('replyTo', true);
export const mailFrom = header('from', false);
export const mailSubject = header('subject', false);
