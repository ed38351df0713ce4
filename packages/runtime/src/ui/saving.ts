import { permits } from '../access/rules.ts';
import type { Awaitable } from '../definition.ts';
import { violationsOf } from '../library/validation.ts';
import type { Violation } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { Redirect } from '../web/http-error.ts';
import { findingsOf } from './checks.ts';
import type { Task } from './definition.ts';
import { formValues } from './edits.ts';
import type { Flow } from './flow.ts';
import { Looks } from './looks.ts';
import { reopen } from './opening.ts';
import { valueCell, type Screen, type State } from './screen.ts';

/** The access rules for a view's actions. */
export type ActionRules = Partial<Record<'save' | 'delete', { rule(): Awaitable<boolean | null> }>>;

export interface Outcome {
  /** After a failed commit, the view opened again with all its changes. */
  readonly flow: Flow;
  readonly saved: boolean;
  /** Where a function has sent the visitor. */
  readonly location?: string;
}

export async function isAllowed({ cx }: Screen, rules: ActionRules, action: keyof ActionRules): Promise<boolean> {
  return permits(cx, rules[action] ?? {}, []);
}

/** Runs every validator of the fields that can be edited, whether or not they were. */
export async function checkFields(screen: Screen): Promise<void> {
  const looks = await Looks.of(screen);
  const isOpen = (id: string): boolean => {
    const parent = screen.parents.get(screen.element(id));
    return !parent || (isOpen(parent.id) && (screen.open.includes(id) || !parent.opens?.includes(screen.element(id))));
  };
  for (const element of screen.elements.values()) {
    if (!(element.checks || screen.refused.has(element.id)) || !(await looks.isEditable(element))) continue;
    const refused = screen.refused.get(element.id);
    if (refused) screen.fail(element.id, refused.message);
    if (refused || !isOpen(element.id)) continue;
    const [text = ''] = await formValues(screen, element);
    const findings = await findingsOf(screen, element, await screen.read(valueCell(element)), text);
    for (const { message } of findings.filter(({ severity }) => severity === 'error')) screen.fail(element.id, message);
  }
}

/** Commits all changes and the waiting calls as one unit of work. If that fails, the view goes on from `fallback`. */
export async function commit(flow: Flow, rules: ActionRules, { fallback, task }: { fallback?: State; task?: Task } = {}): Promise<Outcome> {
  const { screen } = flow;
  const { cx, draft, definition } = screen;
  await cx.work.withoutFlush(async () => {
    for (const message of draft.takeConflicts()) screen.fail('', message);
    const writes = flow.calls.length > 0 || draft.changes.some((change) => change.do !== 'delete');
    if (writes && !(await isAllowed(screen, rules, 'save'))) screen.fail('', 'You may not save changes here.');
    const deletes = draft.changes.some((change) => change.do === 'delete' && !change.of.startsWith('+'));
    if (deletes && !(await isAllowed(screen, rules, 'delete'))) screen.fail('', 'You may not delete here.');
  });
  const state = fallback ?? screen.state();
  let location: string | undefined;
  const violations = await violationsOf(async () => {
    if (screen.errors.size > 0) return;
    await draft.saveNew();
    try {
      for (const { receiver, method } of flow.calls) await must(definition.methods?.[method])(cx, receiver);
      location = await task?.complete();
    } catch (error) {
      if (!(error instanceof Redirect)) throw error;
      location = error.location;
    }
    if (!cx.page.feedback.cancelled) await cx.commit();
  });
  if (violations.length === 0 && screen.errors.size === 0 && !cx.page.feedback.cancelled) {
    await draft.committed(flow.calls.splice(0).at(-1)?.receiver);
    return { flow, saved: true, location };
  }

  await cx.work.withoutFlush(async () => {
    for (const violation of violations) await place(screen, violation);
  });
  await cx.rollback();
  cx.page.messages.length = 0;
  const again = await cx.work.withoutFlush(() => reopen(cx, definition, state));
  for (const [id, messages] of screen.errors) again.screen.errors.set(id, messages);
  return { flow: again, saved: false };
}

/** At the fields for the properties that it concerns, or else above the view, with its row's name. */
async function place(screen: Screen, { entity, properties, message }: Violation): Promise<void> {
  let isPlaced = false;
  for (const { id, place: at } of screen.elements.values()) {
    if (!at || !properties.includes(at.path?.at(-1) ?? '') || (await screen.ownerOf(at)) !== entity) continue;
    screen.fail(id, message);
    isPlaced = true;
  }
  const name = !isPlaced && entity && (await screen.graph.shows(entity)) && entity.$type.display ? await entity.$name() : '';
  if (!isPlaced) screen.fail('', name ? `${name}: ${message}` : message);
}
