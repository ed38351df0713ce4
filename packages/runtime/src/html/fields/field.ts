import { getValidationErrors, type Ref } from '../../library/refs.ts';
import { violationsOf } from '../../library/validation.ts';
import { escapeHtml } from '../../values/html.ts';
import { equal } from '../../values/index.ts';
import { mergeAttributes, type Attributes } from '../../view/attributes.ts';
import { withDefaults } from '../../view/defaults.ts';
import { findConflict, noteShown } from '../../view/edits.ts';
import type { Submission } from '../../view/submission.ts';
import type { View } from '../../view/view.ts';
import { humanize } from '../../words.ts';
import { eventScript } from '../buttons.ts';
import { showMessages } from '../messages.ts';
import { region } from '../placeholders.ts';

export interface Drawing {
  /** The name to send values under. */
  readonly name: string;
  readonly values: readonly string[];
  /** With the id, the classes and what assistive technology needs. */
  readonly attributes: Attributes;
}

/** One kind of input. It deals in form values: a list of strings. */
export interface Widget {
  /** The attribute collection and class: `inputInt`. */
  readonly name: string;
  /** Several controls, which a `<label for>` cannot name. */
  readonly isGroup?: boolean;
  /** The event on which its Ajax twin validates. */
  readonly changeEvent?: 'oninput' | 'onchange';
  /** The place's value, or undefined where that must not or cannot be shown. */
  current(): Promise<readonly string[] | undefined>;
  /** Writes to the place, or says what is wrong with the values. */
  bind(values: readonly string[], name: string): Promise<string | undefined>;
  /** Offers the widget's own actions, in every pass. */
  prepare?(name: string): Promise<void>;
  draw(drawing: Drawing): string | Promise<string>;
}

/** Binds, checks or shows an input. A `live` one validates while the visitor types. */
export async function field(view: View, place: Ref<unknown>, widget: Widget, live = false): Promise<void> {
  const { pass } = view;
  const id = pass.idAt('field');
  const { receiving } = pass;
  await widget.prepare?.(id);
  const validator = live ? await eventScript(view, 'validator', { ignoreValidation: true, run: () => validateAlone(view, id) }) : null;
  if (receiving) await receive(view, receiving, id, place, widget);
  const input = view.rendering ? await draw(view, id, place, widget, validator) : undefined;
  const children = await pass.with({ field: id }, () => pass.capture(() => view.children()));
  if (!input) return;

  if (live) {
    const messages = await pass.capture(() => showMessages(view, 'errorTemplateInput', input.errors, '', `${id}-error`));
    view.markup(input.markup + children + region(view, `${id}-errors`, 'span', {}, messages));
  } else {
    await showMessages(view, 'errorTemplateInput', input.errors, input.markup + children, `${id}-error`);
  }
}

/** An input under a name that the model chose. It binds, and leaves rules and messages to the template around it. */
export async function bareField(view: View, place: Ref<unknown>, widget: Widget, id: string): Promise<void> {
  const { receiving } = view.pass;
  if (receiving) await receive(view, receiving, id, place, widget, false);
  if (view.rendering) view.markup((await draw(view, id, place, widget, null)).markup);
}

async function receive(
  { cx, pass }: View,
  submission: Submission,
  id: string,
  place: Ref<unknown>,
  widget: Widget,
  withRules = true,
): Promise<void> {
  const { feedback } = cx.page;
  const sent = submission.actionId === undefined ? undefined : feedback.sent(id);
  if (!sent && !pass.form && submission.actionId !== undefined) return;

  let problem: string | undefined;
  const current = sent && (await widget.current());
  const conflict = sent && current && findConflict(submission.shown, id, place, current, sent);
  if (conflict) {
    if (conflict === 'theirs') feedback.dropInput(id);
    problem = conflictMessage(conflict, widget.changeEvent === 'oninput' ? current[0] : undefined);
  } else if (sent && !equal(current, sent)) {
    // What comes back as it was shown is not bound: the stored value may be more precise than its text.
    problem = await widget.bind(sent, id);
    if (problem !== undefined) feedback.markMalformed(id, problem);
  }

  submission.fields.push({ id, place, shown: () => note(id, place, widget) });
  submission.checks.push({
    field: id,
    async run() {
      if (problem !== undefined) return feedback.add(id, problem);
      if (!withRules) return;
      const typeRules = await violationsOf(async () => cx.app.definition.types?.[place.type]?.check?.(cx, await place.get()));
      for (const message of [...typeRules.map((violation) => violation.message), ...(await getValidationErrors(cx, place))])
        feedback.add(id, message);
    },
  });
}

function conflictMessage(conflict: 'theirs' | 'both', theirs: string | undefined): string {
  if (conflict === 'theirs') return 'Someone else changed this while you were editing. It now shows their value; save again to go on.';
  const value = theirs === undefined || theirs.length > 200 ? '' : ` to “${theirs}”`;
  return `Someone else changed this${value} while you were editing. Save again to keep yours.`;
}

async function note(id: string, place: Ref<unknown>, widget: Widget): Promise<string | undefined> {
  const current = await widget.current();
  return current && noteShown(id, place, current);
}

async function draw(
  view: View,
  id: string,
  place: Ref<unknown>,
  widget: Widget,
  validator: string | null,
): Promise<{ markup: string; errors: string[] }> {
  const { pass, cx } = view;
  const current = await widget.current();
  const shown = current && noteShown(id, place, current);
  if (shown) pass.form?.shown.push(shown);

  const given = await withDefaults(view, widget.name, { class: widget.name });
  const label = pass.label?.taken ? undefined : pass.label;
  if (label) Object.assign(label, { target: given.id ?? label.target, taken: true });
  const errors = cx.page.feedback.take(id);
  const event = widget.changeEvent ?? 'onchange';
  const own: Attributes = {
    id: label?.target,
    'aria-label': label || given.id ? null : humanize(place.name),
    'aria-labelledby': label && widget.isGroup ? `${label.target}-label` : null,
    'aria-invalid': errors.length > 0 ? 'true' : null,
    'aria-describedby': errors.length > 0 ? `${id}-error` : null,
  };
  const attributes = mergeAttributes(own, given, { [event]: validator && validator + (given[event] ?? '') });
  const values = (current && cx.page.feedback.typed(id)) ?? current ?? [];
  return { markup: await widget.draw({ name: id, values, attributes }), errors };
}

async function validateAlone({ pass, cx }: View, id: string): Promise<void> {
  for (const check of pass.submission?.checks ?? []) if (check.field === id) await check.run();
  cx.page.updates.push({ do: 'render', id: `${id}-errors` });
  cx.discard = true;
}

/** Says that a control which may send nothing was part of the form. */
export function companion(name: string): string {
  return `<input type="hidden" name="${escapeHtml(name)}-sent" value="1">`;
}
