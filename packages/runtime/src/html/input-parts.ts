import type { Page } from '../definition.ts';
import type { Ref } from '../library/refs.ts';
import { must } from '../values/index.ts';
import type { View } from '../view/view.ts';
import { bareField } from './fields/field.ts';
import { conversions, valueWidget } from './fields/values.ts';
import { showMessages } from './messages.ts';

// What a model builds its own inputs from.

export function bareInput(view: View, place: Ref<unknown> | null, name: string | null): Promise<void> {
  return bareField(view, must(place), must(valueWidget(view, must(place))), must(name));
}

export const inputMessages: Page<[messages: (string | null)[] | null]> = {
  key: 'showMessages(List<String>)',
  name: 'showMessages',
  parameters: { messages: 'List<String>' },
  render: (view, messages) =>
    showMessages(
      view,
      'errorTemplateInput',
      must(messages).filter((message) => message !== null),
    ),
};

export const noMessages: Page<[]> = { key: 'noMessages()', name: 'noMessages', parameters: {}, render: () => undefined };

/** Gives null for a text that was not sent, or that reads as the type. */
const wellformedness =
  (type: keyof typeof conversions) =>
  (text: string | null): (string | null)[] | null => {
    const parsed = text === null ? undefined : conversions[type].parse(text);
    return parsed && 'problem' in parsed ? [parsed.problem] : null;
  };

export const checkIntWellformedness = wellformedness('Int');
export const checkLongWellformedness = wellformedness('Long');
export const checkFloatWellformedness = wellformedness('Float');
export const checkDoubleWellformedness = wellformedness('Double');
export const checkEmailWellformedness = wellformedness('Email');
export const checkURLWellformedness = wellformedness('URL');
