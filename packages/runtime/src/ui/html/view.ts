import { escapeHtml } from '../../values/html.ts';
import { tag } from '../../view/attributes.ts';
import type { Element, Kind } from '../definition.ts';
import { Looks } from '../looks.ts';
import type { ActionRules } from '../saving.ts';
import type { Screen } from '../screen.ts';
import { command, drawAll, frameOf, labelOf, said, type Canvas } from './canvas.ts';
import { fieldHtml } from './fields.ts';
import { dialogHtml, layoutHtml, splitterHtml, tabsHtml } from './layouts.ts';
import { buttonHtml, outputHtml } from './outputs.ts';
import { tableHtml } from './table.ts';

const painters: Record<Kind, (canvas: Canvas, element: Element) => Promise<string>> = {
  grid: layoutHtml,
  form: layoutHtml,
  vertical: layoutHtml,
  horizontal: layoutHtml,
  buttons: layoutHtml,
  panel: layoutHtml,
  searchPanel: layoutHtml,
  navigation: layoutHtml,
  page: layoutHtml,
  tab: layoutHtml,
  dialog: layoutHtml,
  splitter: splitterHtml,
  tabs: tabsHtml,
  text: fieldHtml,
  textarea: fieldHtml,
  number: fieldHtml,
  date: fieldHtml,
  checkbox: fieldHtml,
  switch: fieldHtml,
  search: fieldHtml,
  combo: fieldHtml,
  list: fieldHtml,
  options: fieldHtml,
  table: tableHtml,
  label: outputHtml,
  image: outputHtml,
  browser: outputHtml,
  progress: outputHtml,
  button: buttonHtml,
  link: buttonHtml,
};

/** The content of a view's form. Drawing it notes which inputs and buttons the visitor is given. */
export async function viewHtml(screen: Screen, rules: ActionRules): Promise<string> {
  const looks = await Looks.of(screen);
  const pages: Element[] = [];
  const canvas: Canvas = {
    screen,
    looks,
    rules,
    async draw(element) {
      if (!looks.is('visible', element)) return '';
      if (element.kind === 'page') pages.push(element);
      return painters[element.kind](canvas, element);
    },
  };
  screen.shown.clear();
  screen.offered.clear();

  // A page that was navigated to takes the place of the whole content.
  const { root } = screen.definition;
  const open = screen.open.map((id) => screen.element(id)).filter((element) => looks.is('visible', element));
  const top = open.findLast(({ kind }) => kind === 'page');
  const content = top
    ? await canvas.draw(top)
    : tag('div', frameOf(canvas, root, { class: 'mw-layout mw-is-vertical' }), await drawAll(canvas, root.children));
  const home =
    screen.definition.mobile && !screen.definition.task
      ? tag('a', { class: 'mw-back', href: `${screen.cx.app.settings.basePath}/` }, said(canvas, 'Home'))
      : '';
  const back = top ? command(canvas, 'close', top, '', { class: 'mw-back' }, said(canvas, 'Back')) : home;
  const status = `<span class="mw-count" role="status">${screen.draft.isDirty ? said(canvas, 'Unsaved changes') : ''}</span>`;
  const actions = await drawAll(
    canvas,
    [...pages, root].flatMap((element) => element.actions ?? []),
  );
  const [titled = root] = pages.filter(({ label }) => label);
  const title = tag(screen.definition.task ? 'h2' : 'h1', { tabindex: '-1', 'data-page': titled.id }, labelOf(canvas, titled));

  let dialogs = '';
  const shown = open.slice(top ? open.indexOf(top) : 0).filter(({ kind }) => kind === 'dialog');
  for (const dialog of shown) dialogs += await dialogHtml(canvas, dialog, () => (dialog === shown.at(-1) ? notices(screen) : ''));
  return `<div class="mw-heading">${back}${title}<div class="mw-buttons">${status}${actions}</div></div><div class="mw-notices">${notices(screen)}</div>${content}${dialogs}`;
}

/** The messages that no field on show has taken. */
function notices(screen: Screen): string {
  const errors = [...screen.errors].flatMap(([id, messages]) =>
    messages.map((message) => (id === '' ? message : `${screen.text(screen.element(id).label)}: ${message}`)),
  );
  screen.errors.clear();
  const lines = (messages: readonly string[], kind: string, role: string): string =>
    messages.map((message) => tag('span', { class: `${kind} mw-notice`, role }, escapeHtml(screen.say(message)))).join('');
  return lines(errors, 'mw-error', 'alert') + lines(screen.cx.page.messages.splice(0), 'mw-success', 'status');
}
