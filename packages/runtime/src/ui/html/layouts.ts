import { flag, tag } from '../../view/attributes.ts';
import type { Element } from '../definition.ts';
import { command, drawAll, frameOf, labelOf, said, type Canvas } from './canvas.ts';

export async function layoutHtml(canvas: Canvas, layout: Element): Promise<string> {
  const { kind, id, children = [], size } = layout;
  const content = await drawAll(canvas, children);
  const columns = Math.max(1, Math.min(24, Number(canvas.screen.cells.get(`${id}.columns`) ?? size ?? 2)));
  const own = {
    class: `mw-layout mw-is-${kind}`,
    style: kind === 'grid' ? `--mw-columns: ${columns}` : null,
    role: kind === 'searchPanel' ? 'search' : null,
  };
  if (!layout.label || kind === 'tab' || kind === 'page') return tag('div', frameOf(canvas, layout, own), content);
  const heading = tag('h2', { id: `ui-${id}-title` }, labelOf(canvas, layout));
  return tag(
    'section',
    frameOf(canvas, layout, { class: 'mw-panel', 'aria-labelledby': `ui-${id}-title` }),
    heading + tag('div', own, content),
  );
}

export async function splitterHtml(canvas: Canvas, splitter: Element): Promise<string> {
  const panes: string[] = [];
  for (const child of splitter.children ?? []) panes.push(`<div>${await canvas.draw(child)}</div>`);
  const position = String(splitter.size ?? 50);
  const handle = tag(
    'div',
    {
      role: 'separator',
      tabindex: '0',
      'aria-orientation': 'vertical',
      'aria-label': canvas.screen.say('Resize'),
      'aria-valuenow': position,
    },
    '',
  );
  return tag('div', frameOf(canvas, splitter, { class: 'mw-splitter', style: `--mw-split: ${position}%` }), panes.join(handle));
}

export async function tabsHtml(canvas: Canvas, sheet: Element): Promise<string> {
  const { screen, looks } = canvas;
  const tabs = (sheet.children ?? []).filter(
    (tab) => looks.is('visible', tab) && tab.children?.some((child) => looks.is('visible', child)),
  );
  const current = tabs.find(({ id }) => id === screen.cells.get(`${sheet.id}.tab`)) ?? tabs[0];
  if (!current) return '';
  const buttons = tabs.map((tab) => {
    const state = {
      'aria-selected': String(tab === current),
      tabindex: tab === current ? null : '-1',
      disabled: flag(!looks.isUsable(tab)),
    };
    return command(canvas, 'tab', tab, '', { id: `ui-${tab.id}-tab`, role: 'tab', ...state }, labelOf(canvas, tab));
  });
  const panel = tag('div', { role: 'tabpanel', 'aria-labelledby': `ui-${current.id}-tab` }, await canvas.draw(current));
  return tag('div', frameOf(canvas, sheet, { class: 'mw-tabs' }), tag('div', { role: 'tablist' }, buttons.join('')) + panel);
}

export async function dialogHtml(canvas: Canvas, dialog: Element, notices: () => string): Promise<string> {
  const { id } = dialog;
  const content = await drawAll(canvas, dialog.children);
  const heading = tag('h2', { id: `ui-${id}-title` }, labelOf(canvas, dialog));
  const close = `<div class="mw-buttons">${command(canvas, 'close', dialog, '', { class: 'button', 'data-close': '' }, said(canvas, 'Close'))}</div>`;
  const body = `${heading}<div>${notices()}</div><div class="mw-layout mw-is-vertical">${content}</div>${close}`;
  return tag('dialog', frameOf(canvas, dialog, { open: '', 'aria-labelledby': `ui-${id}-title` }), body);
}
