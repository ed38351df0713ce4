import { isCredential, passwordProblem } from '../../access/passwords.ts';
import type { Ref } from '../../library/refs.ts';
import { StoredFile } from '../../persistence/index.ts';
import { escapeHtml } from '../../values/html.ts';
import { flag, openTag, tag, type Attributes } from '../../view/attributes.ts';
import type { View } from '../../view/view.ts';
import { checkUpload } from '../../web/uploads.ts';
import { datePattern, type DateType } from '../outputs.ts';
import { date, decimal, email, integer, trimmed, url, verbatim, type Conversion, type Parsed } from './conversions.ts';
import { companion, type Widget } from './field.ts';

/** The widget for a place of a built-in type, or undefined for any other. */
export function valueWidget(view: View, place: Ref<unknown>): Widget | undefined {
  const { type } = place;
  switch (type) {
    case 'String':
      return line(place, place.property?.identity || isCredential(view.cx.app, place.owner, place.name) ? trimmed : verbatim);
    case 'UUID':
    case 'Placeholder':
      return line(place, verbatim);
    case 'Email':
    case 'URL':
      return line(place, conversions[type], { inputmode: type.toLowerCase() });
    case 'Int':
    case 'Long':
    case 'Float':
    case 'Double':
      return line(place, conversions[type]);
    case 'Date':
    case 'DateTime':
    case 'Time':
      return dateWidget(view, place);
    case 'Text':
    case 'WikiText':
    case 'Patch':
      // A parser drops the first line end in a textarea, so one that belongs to the value needs another before it.
      return {
        ...line(place, verbatim),
        draw: ({ name, values, attributes }) => tag('textarea', { ...attributes, name }, `\n${escapeHtml(values[0] ?? '')}`),
      };
    case 'Secret':
      return secret(view, place);
    case 'Bool':
      return checkbox(place);
    case 'File':
    case 'Image':
      return upload(view, place);
    default:
      return undefined;
  }
}

export const conversions = {
  Email: email,
  URL: url,
  Int: integer(-(2 ** 31), 2 ** 31 - 1),
  Long: integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  Float: decimal(true),
  Double: decimal(false),
};

interface DateOptions {
  readonly pattern?: string | null;
  readonly earliest?: Date | null;
  readonly latest?: Date | null;
}

/** The bounds count as they are shown, so today is not too late for a date that ends now. */
export function dateWidget(view: View, place: Ref<unknown>, { pattern: given, earliest, latest }: DateOptions = {}): Widget {
  const type = place.type as DateType;
  const pattern = datePattern(view.cx, type, given ?? view.attributes.format ?? place.property?.format);
  const { show, parse } = date(type, pattern);
  const timeOf = (parsed: Parsed): number => ('value' in parsed && parsed.value instanceof Date ? parsed.value.getTime() : NaN);
  const within = (text: string): Parsed => {
    const parsed = parse(text);
    if (earliest && timeOf(parsed) < timeOf(parse(show(earliest)))) return { problem: `Too early. The earliest is ${show(earliest)}.` };
    return latest && timeOf(parsed) > timeOf(parse(show(latest))) ? { problem: `Too late. The latest is ${show(latest)}.` } : parsed;
  };
  return line(place, { show, parse: within }, { placeholder: pattern, autocomplete: 'off' });
}

function line(place: Ref<unknown>, conversion: Conversion, own?: Attributes): Widget {
  return {
    name: `input${place.type}`,
    changeEvent: 'oninput',
    async current() {
      const value = await place.get();
      return [value === null ? '' : conversion.show(value)];
    },
    async bind([text = '']) {
      const parsed = conversion.parse(text);
      if ('problem' in parsed) return parsed.problem;
      await place.set(parsed.value);
      return undefined;
    },
    draw: ({ name, values, attributes }) => openTag('input', { type: 'text', ...own, ...attributes, name, value: values[0] ?? '' }),
  };
}

/** Never shows its value. Left empty, it keeps a stored one. */
function secret({ cx, attributes: given }: View, place: Ref<unknown>): Widget {
  const isNewPassword = given.autocomplete === 'new-password' || isCredential(cx.app, place.owner, place.name);
  return {
    name: 'inputSecret',
    changeEvent: 'oninput',
    current: async () => undefined,
    async bind([text = '']) {
      if (text !== '' || !place.owner?.$stored) await place.set(text);
      return isNewPassword ? passwordProblem(cx.app, text) : undefined;
    },
    draw: ({ name, attributes }) => openTag('input', { type: 'password', ...attributes, name }),
  };
}

function checkbox(place: Ref<unknown>): Widget {
  return {
    name: 'inputBool',
    // A null is neither, so that an unticked box is bound, as false.
    current: async () => ({ true: ['true'], false: [] })[String(await place.get())] ?? ['null'],
    async bind(values) {
      await place.set(values.length > 0);
      return undefined;
    },
    draw: ({ name, values, attributes }) =>
      companion(name) +
      openTag('input', { type: 'checkbox', ...attributes, name, value: 'true', checked: flag(values.length > 0 && values[0] !== 'null') }),
  };
}

/** With `multiple`, the place holds a list. */
export function upload({ cx, pass }: View, place: Ref<unknown>, multiple = false): Widget {
  return {
    name: multiple ? 'inputMultiFile' : `input${place.type}`,
    current: async () => undefined,
    async bind(_, name) {
      const files: StoredFile[] = [];
      for (const sent of cx.request?.body.uploads.get(name) ?? []) {
        const checked = checkUpload(sent);
        if ('problem' in checked) return checked.problem;
        files.push(new StoredFile(checked.file));
      }
      if (files.length > 0) await place.set(multiple ? files : files.at(-1));
      return undefined;
    },
    draw({ name, attributes }) {
      if (pass.form) pass.form.multipart = true;
      return (
        companion(name) +
        openTag('input', { type: 'file', accept: place.type === 'Image' ? 'image/*' : null, multiple: flag(multiple), ...attributes, name })
      );
    },
  };
}
