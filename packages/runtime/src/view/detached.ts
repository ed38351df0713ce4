import type { Context } from '../context.ts';
import { detachedRoot, Pass } from './pass.ts';
import { Submission } from './submission.ts';
import { View } from './view.ts';

type Walk = (view: View) => Promise<void>;

/** Walks `pass` as the one that is under way, and gives what it wrote. */
export async function runPass(pass: Pass, walk: Walk): Promise<string> {
  const { page } = pass.cx;
  const outer = page.pass;
  page.pass = pass;
  try {
    await walk(new View(pass));
    return pass.html;
  } finally {
    page.pass = outer;
  }
}

function detachedPass(cx: Context, submission?: Submission): Pass {
  const pass = new Pass(cx, detachedRoot(cx), submission);
  pass.redefinitions = cx.page.pass?.redefinitions;
  return pass;
}

/** `rendertemplate`. */
export function renderTemplate(cx: Context, walk: Walk): Promise<string> {
  return runPass(detachedPass(cx), walk);
}

/** `validatetemplate`: runs a template's checks, whose messages go to the label context. */
export async function validateTemplate(cx: Context, walk: Walk): Promise<void> {
  const submission = new Submission();
  await runPass(detachedPass(cx, submission), walk);
  for (const check of submission.checks) await check.run();
}
