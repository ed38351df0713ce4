import type { Ref } from '../library/refs.ts';
import type { Entity } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import type { View } from '../view/view.ts';
import { ownDateField } from './date-picker.ts';
import { choicesFor } from './fields/choices.ts';
import { field } from './fields/field.ts';
import type { PickerStyle } from './fields/picker-controls.ts';
import { picker } from './fields/pickers.ts';
import { textChoice } from './fields/text-choice.ts';
import { dateWidget, upload, valueWidget } from './fields/values.ts';

type Input = (view: View, place: Ref<unknown> | null, options?: readonly (Entity | null)[] | null) => Promise<void>;

/** A template and its Ajax twin. Without a `style`, the place's type decides. */
function twins(style?: PickerStyle): [plain: Input, live: Input] {
  const make =
    (live: boolean): Input =>
    async (view, given, options) => {
      const place = must(given);
      const own = ownDateField(view, place, live);
      if (own) return own;
      const byType = place.type.startsWith('List<') ? 'list' : place.type.startsWith('Set<') ? 'checkboxes' : 'select';
      const widget = valueWidget(view, place) ?? picker(view, place, await choicesFor(view.cx, place, options), style ?? byType);
      await field(view, place, widget, live);
    };
  return [make(false), make(true)];
}

export const [input, inputajax] = twins();
export const [select, selectajax] = twins('select');
export const [selectcheckbox, selectcheckboxajax] = twins('checkboxes');
export const [radio, radioajax] = twins('radio');

export function inputBetween(view: View, place: Ref<unknown> | null, earliest: Date | null, latest: Date | null): Promise<void> {
  return field(view, must(place), dateWidget(view, must(place), { earliest, latest }));
}

export function inputFiles(view: View, place: Ref<unknown> | null): Promise<void> {
  return field(view, must(place), upload(view, must(place), true));
}

const textInput =
  (style: 'select' | 'radio') =>
  (view: View, place: Ref<unknown> | null, texts: readonly (string | null)[] | null): Promise<void> =>
    field(view, must(place), textChoice(must(place), texts ?? [], style));

export const selectText = textInput('select');
export const radioText = textInput('radio');
