import { escapeHtml } from '../../values/html.ts';
import { flag, openTag, tag, type Attributes } from '../../view/attributes.ts';
import type { Element } from '../definition.ts';
import { display } from '../formats.ts';
import { maxOptions, optionsOf, type Option } from '../options.ts';
import { iconHtml, type Canvas } from './canvas.ts';

/** A combo, a list or an options group. */
export async function pickerHtml(
  canvas: Canvas,
  picker: Element,
  attributes: Attributes,
  values: readonly string[],
  required: boolean,
): Promise<string> {
  const { screen } = canvas;
  const { options, searchable } = await optionsOf(screen, picker);
  const multiple = picker.selection === 'multi';
  const { name, disabled } = attributes;
  const icon = async (option: Option | undefined): Promise<string> =>
    option && picker.image ? iconHtml(canvas, await screen.follow(option.item, picker.image)) : '';

  let items = '';
  for (const option of options) {
    const chosen = flag(values.includes(option.key));
    const description = picker.description && (await display(screen, await screen.follow(option.item, picker.description)));
    const text = escapeHtml(option.caption);
    if (picker.kind !== 'options') items += tag('option', { value: option.key, title: description, selected: chosen }, text);
    else {
      const box = openTag('input', { type: multiple ? 'checkbox' : 'radio', name, value: option.key, disabled, checked: chosen });
      items += tag('label', { title: description }, box + (await icon(option)) + text);
    }
  }

  const typed = String(screen.cells.get(`${picker.id}.search`) ?? '');
  const search =
    searchable && disabled !== ''
      ? openTag('input', {
          type: 'search',
          id: `${name}-search`,
          name: `${name}-search`,
          value: typed,
          placeholder: screen.say('Search…'),
          'aria-label': `${screen.say('Search')} ${screen.text(picker.label)}`,
        })
      : '';
  const more = search && options.length >= maxOptions ? escapeHtml(screen.say('Search to find more')) : '';
  if (picker.kind === 'options') {
    const group = {
      ...attributes,
      name: null,
      disabled: null,
      role: multiple ? 'group' : 'radiogroup',
      'aria-labelledby': `${name}-label`,
      class: 'mw-options',
    };
    return (
      search +
      tag('div', group, items || `<span class="mw-blank">${escapeHtml(screen.say('Nothing to choose from.'))}</span>`) +
      (more && `<small class="mw-hint">${more}</small>`)
    );
  }
  const isList = picker.kind === 'list';
  const empty = !isList && (!required || values.length === 0) ? '<option value=""></option>' : '';
  const select = tag(
    'select',
    { ...attributes, multiple: flag(multiple), size: isList ? '6' : null },
    empty + items + (more && `<option value="more" disabled>${more}</option>`),
  );
  const choice = (await icon(options.find(({ key }) => key === values[0]))) + select;
  return isList ? `${search}<div class="mw-choice">${choice}</div>` : `<div class="mw-choice">${search}${choice}</div>`;
}
