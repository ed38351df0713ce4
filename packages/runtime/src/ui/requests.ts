import type { Context } from '../context.ts';
import { Entity } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { inSentence } from '../words.ts';
import type { Definition, Element } from './definition.ts';
import { applyEdits } from './edits.ts';
import type { Flow } from './flow.ts';
import { isNew, listOf, type Encoded } from './graph.ts';
import { Looks } from './looks.ts';
import { fillSources, reopen } from './opening.ts';
import { rowsOf } from './rows.ts';
import { checkFields, commit, type ActionRules, type Outcome } from './saving.ts';
import { valueCell, type State } from './screen.ts';
import { unsaved, withShared } from './sharing.ts';
import { unsealed } from './tokens.ts';

/** A posted view: its edits, then the button that was pressed, whose value is `<verb> <element> <argument>`. */
export async function handle(cx: Context, definition: Definition, sent: State, rules: ActionRules): Promise<Outcome> {
  const words = cx.request?.field('_do')?.split(' ') ?? [];
  const state = words[0] === 'share' ? withShared(cx, definition, sent, words[1] ?? '') : sent;
  const before = JSON.stringify(unsaved(state.changes));
  const outcome = await act(cx, definition, state, rules, words);
  const { broadcasts, draft } = outcome.flow.screen;
  const { group } = definition;
  if (group !== undefined && (outcome.saved || JSON.stringify(unsaved(draft.changes)) !== before)) broadcasts.push({ group });
  return outcome;
}

async function act(
  cx: Context,
  definition: Definition,
  state: State,
  rules: ActionRules,
  [verb = '', id = '', argument = '']: readonly string[],
): Promise<Outcome> {
  const { flow, pressed } = await cx.work.withoutFlush(async () => {
    const opened = await reopen(cx, definition, state);
    const { screen } = opened;
    await applyEdits(opened);
    const event = verb === 'event' ? unsealed<{ topic: string; value: Encoded }>(cx, 'event', id) : undefined;
    if (event) await opened.receive(event.topic, await screen.graph.decode(event.value));
    const element = screen.offered.has(id) ? screen.elements.get(id) : undefined;
    const looks = await Looks.of(screen);
    const isUsable = element && (verb === 'close' || looks.isUsable(element));
    if (isUsable) await press(opened, looks, verb, element, argument);
    return { flow: opened, pressed: isUsable && verb === 'click' ? element : undefined };
  });

  const outcome = await perform(flow, pressed, rules);
  if (outcome.flow.screen.errors.size > 0 || outcome.location !== undefined || !pressed) return outcome;
  await cx.work.withoutFlush(() => outcome.flow.fire(`${pressed.id}.onExecuted`));
  return outcome.flow.calls.length > 0 ? finish(outcome.flow, rules) : outcome;
}

async function press(flow: Flow, looks: Looks, verb: string, element: Element, argument: string): Promise<void> {
  const { screen } = flow;
  const { id, kind } = element;
  const number = Math.trunc(Number(argument)) || 0;
  if (verb === 'click' && (kind === 'button' || kind === 'link')) await flow.fire(`${id}.onClick`);
  else if (verb === 'close') await flow.close(id);
  else if (verb === 'tab' && kind === 'tab') screen.cells.set(`${must(screen.parents.get(element)).id}.tab`, id);
  else if (verb === 'page' && kind === 'table') screen.cells.set(`${id}.page`, number);
  else if (verb === 'sort' && kind === 'table') screen.cells.set(`${id}.sort`, number).set(`${id}.page`, 0);
  else if (verb === 'select' && kind === 'table' && (await looks.isSelectable(element))) {
    const row = (await rowsOf(screen, element)).rows.find((each) => screen.graph.fingerprint(each) === argument);
    if (row === undefined) return;
    const before = listOf(await screen.read(valueCell(element)));
    const toggled = before.includes(row) ? before.filter((each) => each !== row) : [...before, row];
    await screen.write(valueCell(element), element.selection === 'multi' ? toggled : row);
    await flow.settle();
    if (element.selection === 'single') await flow.fire(`${id}.onSelect`, row);
  }
}

async function perform(flow: Flow, action: Element | undefined, rules: ActionRules): Promise<Outcome> {
  const { screen } = flow;
  const { cx, definition, draft } = screen;
  const source = definition.sources.find(({ name }) => name === action?.source);
  if (action?.does === 'load') return { flow: await discard(flow), saved: false };

  if (action?.does === 'complete') {
    await cx.work.withoutFlush(() => checkFields(screen));
    return commit(flow, rules, { task: definition.task });
  }
  if (action?.does === 'save') {
    const { isDirty } = draft;
    const outcome = await finish(flow, rules);
    if (outcome.saved) cx.page.messages.push(isDirty ? 'Saved.' : 'There are no changes to save.');
    return outcome;
  }
  if (action?.does === 'delete' && source) {
    const state = structuredClone(screen.state());
    const name = await cx.work.withoutFlush(async () => {
      const row = await screen.read({ cell: source.name });
      const title = row instanceof Entity ? await row.$name() : '';
      if (!(row instanceof Entity && (await draft.change('delete', row)))) screen.fail('', 'You may not delete this.');
      return title;
    });
    const outcome = await commit(flow, rules, { fallback: state });
    if (outcome.saved) cx.page.messages.push(`Deleted ${inSentence(source.holds)} “${name}”.`);
    return outcome.saved ? refreshed(outcome) : outcome;
  }
  if (action?.does === 'new' && source) {
    await cx.work.withoutFlush(async () => {
      const row = await screen.graph.create(must(screen.typeOf(source)));
      if (!(await draft.change('new', row))) return screen.fail('', `You may not create a new ${inSentence(source.holds)}.`);
      screen.cells.set(source.name, row);
      await flow.settle();
    });
  }
  return flow.calls.length > 0 ? finish(flow, rules) : { flow, saved: false };
}

async function finish(flow: Flow, rules: ActionRules): Promise<Outcome> {
  const { screen } = flow;
  if (screen.draft.isDirty || screen.refused.size > 0 || flow.calls.length === 0)
    await screen.cx.work.withoutFlush(() => checkFields(screen));
  const outcome = await commit(flow, rules);
  return outcome.saved ? refreshed(outcome) : outcome;
}

/** Lets the view catch up with what a commit has done. */
async function refreshed(outcome: Outcome): Promise<Outcome> {
  const { screen } = outcome.flow;
  await screen.cx.work.withoutFlush(async () => {
    await fillSources(screen);
    await outcome.flow.settle();
  });
  return outcome;
}

/** Forgets the unsaved changes, and keeps what is selected unless it is new. */
async function discard({ screen }: Flow): Promise<Flow> {
  const { cx, definition } = screen;
  const isStored = (item: unknown): boolean => !(item instanceof Entity && isNew(item));
  for (const [cell, value] of screen.cells)
    screen.cells.set(cell, Array.isArray(value) ? value.filter(isStored) : isStored(value) ? value : null);
  const state = { ...screen.state(), changes: [], refused: [] };
  await cx.rollback();
  return cx.work.withoutFlush(() => reopen(cx, definition, state));
}
