import { flag, mergeAttributes, openTag, tag } from '../../view/attributes.ts';
import { companion, type Drawing } from './field.ts';

export interface Option {
  readonly key: string;
  /** Markup. */
  readonly label: string;
  readonly chosen: boolean;
  /** The application's own markup for the box and its label. */
  readonly control?: string;
}

interface Controls extends Drawing {
  readonly multiple: boolean;
  readonly emptyChoice: boolean;
  readonly options: readonly Option[];
  /** In their order, repeats included. */
  readonly chosen: readonly Option[];
}

export type PickerStyle = keyof typeof pickerControls;

export const pickerControls = {
  select({ name, attributes, multiple, emptyChoice, options }: Controls): string {
    const empty = emptyChoice ? '<option value=""></option>' : '';
    return tag('select', { ...attributes, name, multiple: flag(multiple) }, empty + options.map(option).join(''));
  },

  radio({ name, attributes, options }: Controls): string {
    return tag(
      'span',
      mergeAttributes({ role: 'radiogroup', class: 'mw-options' }, attributes),
      options.map((each) => box('radio', name, each)).join(''),
    );
  },

  checkboxes({ name, attributes, options }: Controls): string {
    const boxes = options.map((each) => `<span class="checkbox-set-element">${companion(name)}${box('checkbox', name, each)}</span>`);
    return tag('span', mergeAttributes({ role: 'group', class: 'mw-options' }, attributes), boxes.join(''));
  },

  /** An ordered list. Unticking removes an item. Without script the select sends what to add; with it, a button adds it. */
  list({ name, attributes, options, chosen }: Controls): string {
    const items = chosen.map((each) => `<li>${box('checkbox', name, each)}</li>`).join('');
    const offered = tag(
      'select',
      { name, multiple: '', 'aria-label': 'Items to add' },
      options.map((each) => option({ ...each, chosen: false })).join(''),
    );
    const add = openTag('input', { type: 'button', value: 'Add', onclick: 'modelwright.addItem(this)' });
    return tag(
      'div',
      mergeAttributes({ role: 'group', class: 'mw-ordered', 'data-name': name }, attributes),
      `<ol>${items}</ol>${offered}${add}`,
    );
  },
};

function option({ key, label, chosen }: Option): string {
  return tag('option', { value: key, selected: flag(chosen) }, label.replace(/<[^>]*>/g, ''));
}

export function box(type: string, name: string, { key, label, chosen, control }: Option): string {
  return control ?? `<label>${openTag('input', { type, name, value: key, checked: flag(chosen) })}${label}</label>`;
}
