import { Entity } from '../../persistence/index.ts';
import { escapeHtml } from '../../values/html.ts';
import { must } from '../../values/index.ts';
import { flag, openTag, tag } from '../../view/attributes.ts';
import type { Element } from '../definition.ts';
import { display } from '../formats.ts';
import { isNew } from '../graph.ts';
import { isAllowed } from '../saving.ts';
import { valueCell } from '../screen.ts';
import { addressOf, command, frameOf, iconHtml, labelOf, type Canvas } from './canvas.ts';

/** A label, an image, a browser or a progress bar. */
export async function outputHtml(canvas: Canvas, element: Element): Promise<string> {
  const { screen } = canvas;
  const { cell } = valueCell(element);
  const value = await screen.read({ cell });
  const title = screen.text(element.label);
  const framed = (content: string): string =>
    tag('div', frameOf(canvas, element, { class: 'mw-field' }), `<span class="mw-caption">${labelOf(canvas, element)}</span>${content}`);

  switch (element.kind) {
    case 'image': {
      const src = await addressOf(canvas, value ?? element.icon);
      return tag('div', frameOf(canvas, element), src ? openTag('img', { src, alt: title }) : '');
    }
    case 'browser': {
      // In a sandbox, as the address may be a user's.
      const src = await addressOf(canvas, value, '');
      return framed(
        src ? tag('iframe', { src, title, sandbox: 'allow-scripts allow-forms allow-popups', referrerpolicy: 'no-referrer' }, '') : '',
      );
    }
    case 'progress':
      return framed(tag('progress', { value: String(Math.max(0, Math.min(1, Number(value) || 0))), 'aria-label': title }, ''));
    default: {
      const isBound =
        screen.cells.has(cell) || screen.definition.triggers.some(({ command: each }) => each.do === 'set' && each.target.cell === cell);
      if (!isBound) return tag('p', frameOf(canvas, element, { class: 'mw-text-label' }), labelOf(canvas, element));
      return framed(
        tag('output', { 'aria-label': title, class: 'mw-text' }, escapeHtml(await display(screen, value, element.holds)) || '–'),
      );
    }
  }
}

/** A button, a navigation button or an exposed action. */
export async function buttonHtml(canvas: Canvas, button: Element): Promise<string> {
  const { screen, looks, rules } = canvas;
  const { does } = button;
  if (does && does !== 'load' && !(await isAllowed(screen, rules, does === 'delete' ? 'delete' : 'save'))) return '';
  const source = screen.definition.sources.find(({ name }) => name === button.source);
  if (does === 'new' && source && !(await screen.graph.mayCreate(must(screen.typeOf(source))))) return '';
  const row = does === 'delete' && source ? await screen.read({ cell: source.name }) : null;
  const deletable = row instanceof Entity && !isNew(row) && (await screen.graph.mayEdit(row)) ? row : undefined;

  const attributes = frameOf(canvas, button, {
    class: button.kind === 'link' ? 'mw-link' : `button${does === (screen.definition.task ? 'complete' : 'save') ? ' mw-primary' : ''}`,
    disabled: flag(!looks.isUsable(button) || button.readonly || (does === 'delete' && !deletable)),
    'data-confirm': deletable && `Delete “${await deletable.$name()}”? This cannot be undone.`,
    'data-check-dirty': button.checkDirty && does !== 'save' ? screen.say('There are unsaved changes. Go on?') : null,
  });
  return command(canvas, 'click', button, '', attributes, (await iconHtml(canvas, button.icon)) + labelOf(canvas, button));
}
