import { must } from '../values/index.ts';
import { shortHash } from '../web/signer.ts';
import { findingsOf } from './checks.ts';
import type { Element } from './definition.ts';
import type { Flow } from './flow.ts';
import { conversionOf, withUnshownPart } from './formats.ts';
import { listOf } from './graph.ts';
import { Looks } from './looks.ts';
import { optionsOf } from './options.ts';
import { valueCell, type Screen, type Shown } from './screen.ts';

export const fieldName = ({ id }: Element): string => `ui-${id}`;

const isToggle = ({ kind }: Element): boolean => kind === 'checkbox' || kind === 'switch';
const isTyped = (element: Element): boolean => element.selection === undefined && !isToggle(element);
const hashOf = (values: readonly string[]): string => shortHash(JSON.stringify(values.filter(Boolean).sort()), 8);

/** An element's value as form values. */
export async function formValues(screen: Screen, element: Element): Promise<string[]> {
  const value = await screen.read(valueCell(element));
  if (isToggle(element)) return value ? ['true'] : [];
  if (element.selection) return listOf(value).map((item) => screen.graph.fingerprint(item));
  const text = value === null ? '' : conversionOf(screen, element).show(value);
  // A browser drops the line ends from a one-line input.
  return [element.kind === 'textarea' ? text : text.replaceAll('\n', '')];
}

export async function shownOf(screen: Screen, element: Element, values: readonly string[]): Promise<Shown> {
  const owner = element.place ? await screen.ownerOf(element.place) : null;
  return [hashOf(values), screen.graph.fingerprint(await screen.read(valueCell(element))), owner ? screen.graph.fingerprint(owner) : ''];
}

/** Binds the inputs that come back changed, if they were rendered as editable and still are. */
export async function applyEdits(flow: Flow): Promise<void> {
  const { screen } = flow;
  const { feedback } = screen.cx.page;
  const looks = await Looks.of(screen);
  const edits: { element: Element; sent: readonly string[]; stale: boolean }[] = [];
  for (const [id, [text, value, owner]] of screen.shown) {
    const element = screen.element(id);
    const sent = feedback.sent(fieldName(element));
    // A Secret is not written back into its field, so without the script an empty one says nothing.
    const isBlank = element.holds === 'Secret' && !sent?.[0] && !screen.cx.request?.fromScript;
    if (!sent || isBlank || !(await looks.isEditable(element))) continue;
    const now = await shownOf(screen, element, sent);
    if (now[2] !== owner) continue;
    if (now[0] !== text) edits.push({ element, sent, stale: now[1] !== value });
    else if (screen.cx.request?.field('_focus') === fieldName(element)) screen.typed.set(id, { text: sent[0] ?? '', value });
  }
  // A choice may put another entity behind the other inputs, so what was typed goes first.
  for (const { element, sent, stale } of edits.sort(
    (a, b) => Number(!a.element.place) - Number(!b.element.place) || Number(isTyped(b.element)) - Number(isTyped(a.element)),
  )) {
    screen.draft.stale = stale;
    await edit(flow, element, sent);
    screen.draft.stale = false;
  }
  for (const id of screen.shown.keys()) {
    const [search] = feedback.sent(`${fieldName(screen.element(id))}-search`) ?? [];
    if (search !== undefined) screen.cells.set(`${id}.search`, search.slice(0, 200));
  }
}

async function edit(flow: Flow, element: Element, sent: readonly string[]): Promise<void> {
  const { screen } = flow;
  const { id } = element;
  const [text = ''] = sent;
  const parsed = isToggle(element)
    ? { value: sent.length > 0 }
    : element.selection
      ? await picked(screen, element, sent)
      : conversionOf(screen, element).parse(text);
  const value = 'value' in parsed ? withUnshownPart(element, parsed.value, await screen.read(valueCell(element))) : null;
  const problem =
    'problem' in parsed
      ? parsed.problem
      : (await findingsOf(screen, element, value, text)).find(({ severity }) => severity === 'error')?.message;
  if (problem !== undefined) return isTyped(element) ? void screen.refused.set(id, { text, message: problem }) : screen.fail(id, problem);

  screen.refused.delete(id);
  await screen.write(valueCell(element), value);
  for (const table of screen.elements.values()) if (table.filters?.includes(id)) screen.cells.delete(`${table.id}.page`);
  await flow.settle();
  if (isTyped(element)) screen.typed.set(id, { text, value: screen.graph.fingerprint(value) });
  if (element.selection === 'single' && value !== null) await flow.fire(`${id}.onSelect`, value);
}

async function picked(screen: Screen, picker: Element, sent: readonly string[]): Promise<{ value: unknown } | { problem: string }> {
  const { options } = await optionsOf(screen, picker);
  const chosen = [...new Set(sent.filter(Boolean))].map((key) => options.find((option) => option.key === key));
  if (chosen.includes(undefined)) return { problem: 'This choice is not available. Pick another.' };
  const items = chosen.map((option) => must(option).item);
  return { value: picker.selection === 'multi' ? items : (items[0] ?? null) };
}
