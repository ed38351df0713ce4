import type { Ref } from '../library/refs.ts';
import { must } from '../values/index.ts';
import type { View } from '../view/view.ts';
import { isDateType } from './fields/conversions.ts';
import { bareField, field } from './fields/field.ts';
import { dateWidget } from './fields/values.ts';
import { datePattern } from './outputs.ts';

// An application gives every date field a picker of its own by overriding `datepickerinput`.

type Text = string | null;
type PickerArguments = [place: Ref<unknown> | null, sentPattern: Text, shownPattern: Text, name: Text, options: Text];

export function datepickerinput(view: View, ...[place, pattern, , name]: PickerArguments): Promise<void> {
  return bareField(view, must(place), dateWidget(view, must(place), { pattern }), must(name));
}

/** What the library's date field needs in the document's head, which is nothing: it has no script. */
export function datepickerIncludes(): void {}

/** The field for a date, if the application has its own picker. That shows and binds it; the messages remain ours. */
export function ownDateField(view: View, place: Ref<unknown>, live: boolean): Promise<void> | undefined {
  if (!isDateType(place.type)) return undefined;
  const picker = view.lookup('datepickerinput(Ref<Date>, String, String, String, String)', datepickerinput);
  if (picker === datepickerinput) return undefined;
  const pattern = datePattern(view.cx, place.type, view.attributes.format ?? place.property?.format);
  const checker = dateWidget(view, { ...place, set: () => undefined }, { pattern });
  let markup = '';
  const prepare = async (name: string): Promise<void> => {
    markup = await view.pass.capture(() => view.call('picker', picker, [place, pattern, pattern, name, ''], view.attributes));
  };
  return field(view, place, { ...checker, current: async () => undefined, prepare, draw: () => markup }, live);
}

const flatpickrTokens = new Map(
  Object.entries({
    ...{ yyyy: 'Y', yy: 'y', MMMM: 'F', MMM: 'M', MM: 'm', M: 'n', dd: 'd', d: 'j', EEEE: 'l', EEE: 'D' },
    ...{ HH: 'H', H: 'H', hh: 'G', h: 'h', mm: 'i', m: 'i', ss: 'S', s: 's', a: 'K' },
  }),
);

/** A `SimpleDateFormat` pattern as the flatpickr script writes it. */
export function convertJavaDateFormatToFlatPickr(pattern: Text): string {
  return must(pattern).replace(
    /'([^']*)'|([A-Za-z])\2*/g,
    (token, quoted?: string) => quoted?.replace(/[A-Za-z]/g, '\\$&') ?? flatpickrTokens.get(token) ?? token,
  );
}
