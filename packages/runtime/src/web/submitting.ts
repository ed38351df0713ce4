import type { Context } from '../context.ts';
import { violationsOf } from '../library/validation.ts';
import type { Violation } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { runPass } from '../view/detached.ts';
import type { Command } from '../view/page-state.ts';
import { Pass } from '../view/pass.ts';
import { firstButton, Submission } from '../view/submission.ts';
import { sendCommands, sendDownload, sendPage, sendRedirect } from './answers.ts';
import { keepMessages } from './flash.ts';
import { HttpError, Redirect } from './http-error.ts';
import { pendingMessages, render, type Rendering, type Target } from './rendering.ts';
import { actionField, formField, formToken, readFormToken, sentToken } from './tokens.ts';

/** A posted form: bind it, validate it, run its action and commit; or undo all of that and say why. */
export async function submit(cx: Context, target: Target, appendix?: () => Promise<string>): Promise<void> {
  const submission = readSubmission(cx);
  const { feedback } = cx.page;
  const report = (violations: readonly Violation[]): boolean => {
    for (const violation of violations) placeViolation(cx, submission, violation);
    return violations.length === 0;
  };

  if (!report(await violationsOf(() => bind(cx, target, submission)))) return refuse(cx, target, submission, 200);
  const { action } = submission;
  if (!action) {
    feedback.add('', 'This action is no longer available. The page may have changed, or you may no longer be allowed to do this.');
    return refuse(cx, target, submission, 403);
  }
  if (!action.ignoreValidation) {
    for (const check of submission.checks) report(await violationsOf(check.run));
    if (feedback.failed) return refuse(cx, target, submission, 200);
  }

  let location: string | undefined;
  const done = await violationsOf(async () => {
    const outcome = await action.run().catch((error: unknown) => {
      if (!(error instanceof Redirect)) throw error;
      return error;
    });
    if (outcome instanceof Redirect) location = outcome.location;
    if (!feedback.cancelled && !cx.discard) await cx.commit();
  });
  if (!report(done) || feedback.cancelled) return refuse(cx, target, submission, 200, appendix);

  if (cx.page.download) return void (await sendDownload(cx));
  if (location !== undefined) return sendRedirect(cx, location);
  if (cx.request?.fromScript) return sendUpdates(cx, target, submission);
  sendRedirect(cx, target.root().isPart ? referringPage(cx) : target.root().url);
}

function readSubmission(cx: Context): Submission {
  const form = readFormToken(cx);
  const button = sentToken(cx, actionField);
  const actionId = form && button === undefined ? firstButton : cx.visitor.verify(button);
  if (actionId === undefined || (!form && sentToken(cx, formField) !== undefined)) {
    throw new HttpError(
      403,
      'This form has expired, or did not come from this site. Nothing was saved. Go back, reload the page and try again.',
    );
  }
  return new Submission(actionId, form?.id, form?.shown);
}

async function bind(cx: Context, target: Target, submission: Submission): Promise<void> {
  try {
    await runPass(new Pass(cx, target.root(), submission), target.walk);
  } catch (error) {
    // A page that sends the visitor away must not keep input that nothing has validated.
    if (error instanceof Redirect) await cx.rollback();
    throw error;
  }
}

/** At the inputs for the properties that it concerns, or else at the button. */
function placeViolation(cx: Context, submission: Submission, { entity, properties, message }: Violation): void {
  const fields = submission.fields.filter(({ place }) => entity && place.owner === entity && properties.includes(place.name));
  for (const id of fields.length > 0 ? fields.map((field) => field.id) : [must(submission.actionId)]) cx.page.feedback.add(id, message);
}

async function refuse(
  cx: Context,
  target: Target,
  { formId }: Submission,
  status: number,
  appendix?: () => Promise<string>,
): Promise<void> {
  await cx.rollback();
  Object.assign(cx.page, { download: undefined, contentType: undefined });
  cx.page.messages.length = 0;
  cx.page.feedback.keepInput = true;
  const { html, notices, region } = await render(cx, target);
  await cx.rollback();
  const request = must(cx.request);
  if (!request.fromScript) return sendPage(cx, status, notices + html + ((await appendix?.()) ?? ''));

  const form = formId === undefined ? undefined : region(formId);
  const commands: Command[] = [{ do: 'notice', html: notices }];
  if (formId !== undefined && form !== undefined) commands.unshift({ do: 'swap', id: formId, html: form });
  else if (notices === '')
    commands.unshift(target.root().isPart ? { do: 'replace', id: request.query.get('placeholder') ?? '', html } : { do: 'page', html });
  sendCommands(cx, commands, status);
}

async function sendUpdates(cx: Context, target: Target, { formId, fields }: Submission): Promise<void> {
  const { page } = cx;
  if (page.updates.length === 0 || page.updates.some((update) => 'do' in update && update.do === 'reload')) {
    keepMessages(cx);
    return sendCommands(cx, [{ do: 'reload' }]);
  }

  const commands: Command[] = [];
  if (formId !== undefined && !cx.discard) {
    // The form stays, and what it has just saved must not look like someone else's change next time.
    const shown: (string | undefined)[] = [];
    for (const field of fields) shown.push(await field.shown());
    commands.push({
      do: 'token',
      id: formId,
      value: formToken(
        cx,
        formId,
        shown.filter((note) => note !== undefined),
      ),
    });
  }
  const notices = await pendingMessages(cx);
  let rendering: Rendering | undefined;
  for (const update of page.updates) {
    if (typeof update === 'function') commands.push(await update());
    else if (update.do !== 'render') commands.push(update);
    else {
      rendering ??= await render(cx, target);
      const html = rendering.region(update.id);
      if (html !== undefined) commands.push({ do: 'replace', id: update.id, html });
      else cx.app.log('warning', `replace: the page has no placeholder '${update.id}' after this action.`);
    }
  }
  await violationsOf(() => cx.commit());
  sendCommands(cx, [{ do: 'head', html: [...page.head.entries.values()].join('') }, ...commands, { do: 'notice', html: notices }]);
}

function referringPage(cx: Context): string {
  const { http, origin } = must(cx.request);
  const referrer = http.get('referer');
  return referrer?.startsWith(`${origin}/`) ? referrer : `${cx.app.settings.basePath}/`;
}
