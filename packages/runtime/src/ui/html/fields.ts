import { isDateType } from '../../html/fields/conversions.ts';
import { companion } from '../../html/fields/field.ts';
import { escapeHtml } from '../../values/html.ts';
import { flag, openTag, tag, type Attributes } from '../../view/attributes.ts';
import { entityErrors, findingsOf, keepsSecret, simpleCheck } from '../checks.ts';
import type { Element } from '../definition.ts';
import { fieldName, formValues, shownOf } from '../edits.ts';
import { dateInput, isNumberType } from '../formats.ts';
import { valueCell } from '../screen.ts';
import { searchOf } from '../searches.ts';
import { frameOf, labelOf, said, type Canvas } from './canvas.ts';
import { pickerHtml } from './pickers.ts';

/** An input with its label and messages. */
export async function fieldHtml(canvas: Canvas, element: Element): Promise<string> {
  const { screen, looks } = canvas;
  const { id, kind, place } = element;
  const name = fieldName(element);
  const editable = await looks.isEditable(element);
  const value = await screen.read(valueCell(element));
  const refused = editable ? screen.refused.get(id) : undefined;
  const typed = screen.typed.get(id);
  const tidy = await formValues(screen, element);
  const values = refused
    ? [refused.text]
    : typed?.value === screen.graph.fingerprint(value) && !element.selection && kind !== 'checkbox' && kind !== 'switch'
      ? [typed.text]
      : tidy;
  const shown = await shownOf(screen, element, values);
  if (editable) screen.shown.set(id, shown);

  const problems = refused
    ? [refused.message]
    : kind === 'search'
      ? [searchOf(screen, element)?.problem]
      : editable
        ? await entityErrors(screen, element)
        : [];
  const errors = [...new Set([...(screen.errors.get(id) ?? []), ...problems])].filter((message) => message !== undefined);
  screen.errors.delete(id);
  const findings = editable && !refused && element.checks && value !== null ? await findingsOf(screen, element, value, tidy[0] ?? '') : [];
  const warnings = findings
    .filter(({ severity }) => severity === 'warning')
    .map(({ message }) => tag('span', { class: 'mw-hint', role: 'status' }, escapeHtml(message)));
  const messages =
    errors.map((message) => tag('span', { class: 'mw-error', role: 'alert' }, said(canvas, message))).join('') + warnings.join('');

  const owner = place && (await screen.ownerOf(place));
  const property = owner?.$type.properties.get(place?.path?.at(-1) ?? '');
  const isToggle = kind === 'checkbox' || kind === 'switch';
  const isKept = await keepsSecret(screen, element);
  const required = editable && !isToggle && !isKept && Boolean(property?.notNull || property?.notEmpty || property?.identity);
  const checks = (element.checks ?? []).flatMap((check) => (check.kind === 'rule' ? [] : [simpleCheck(screen, check)]));
  const isText = !element.selection && !isToggle;
  const attributes: Attributes = {
    id: name,
    name,
    // What belongs to no entity yet cannot be read either.
    [isText && looks.is('enabled', element) && (!place || owner) ? 'readonly' : 'disabled']: flag(!editable),
    'aria-required': required && element.selection !== 'multi' ? 'true' : null,
    'aria-invalid': errors.length > 0 ? 'true' : null,
    'aria-describedby': `${name}-messages`,
    'data-owner': shown[2],
    ...(isKept && { placeholder: screen.say('Unchanged') }),
    'data-checks': isText && checks.length > 0 ? JSON.stringify(checks) : null,
    class: typeof value === 'number' && value < 0 && !element.noMarkNegative ? 'mw-negative' : null,
  };
  const control = element.selection
    ? await pickerHtml(canvas, element, attributes, values, required)
    : controlHtml(canvas, element, attributes, values);
  const label = tag(
    kind === 'options' ? 'span' : 'label',
    { id: `${name}-label`, for: kind === 'options' ? null : name, class: 'mw-caption' },
    labelOf(canvas, element),
  );
  const frame = frameOf(canvas, element, {
    class: `mw-field mw-is-${kind}${isToggle ? ' mw-check' : ''}${required ? ' mw-required' : ''}`,
  });
  return tag(
    'div',
    frame,
    label + (editable && !isText ? companion(name) : '') + control + tag('div', { id: `${name}-messages` }, messages),
  );
}

function controlHtml(canvas: Canvas, element: Element, attributes: Attributes, [value]: readonly string[]): string {
  const { kind, holds } = element;
  switch (kind) {
    case 'checkbox':
    case 'switch':
      return openTag('input', {
        type: 'checkbox',
        role: kind === 'switch' ? 'switch' : null,
        ...attributes,
        value: 'true',
        checked: flag(value !== undefined),
      });
    case 'textarea':
      // A parser drops the first line end in a textarea.
      return tag('textarea', attributes, `\n${escapeHtml(value ?? '')}`);
    case 'date':
      return openTag('input', { type: dateInput(element).type, step: dateInput(element).step, ...attributes, value });
    case 'search': {
      const options = Object.entries({ '': 'All', true: 'Yes', false: 'No' }).map(([key, text]) =>
        tag('option', { value: key, selected: flag(key === value) }, said(canvas, text)),
      );
      const placeholder = isNumberType(holds) ? '> 5 or 5..9' : isDateType(holds) ? 'On, >, < or from..to' : canvas.screen.say('Search…');
      return holds === 'Bool'
        ? tag('select', attributes, options.join(''))
        : openTag('input', { type: 'search', placeholder, ...attributes, value });
    }
    default:
      if (holds === 'Secret')
        return openTag('input', { type: 'password', autocomplete: 'new-password', 'data-held': flag(Boolean(value)), ...attributes });
      return openTag('input', {
        type: 'text',
        inputmode: holds === 'Email' ? 'email' : holds === 'URL' ? 'url' : null,
        ...attributes,
        value,
      });
  }
}
