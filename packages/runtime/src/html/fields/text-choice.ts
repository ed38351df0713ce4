import type { Ref } from '../../library/refs.ts';
import { escapeHtml } from '../../values/html.ts';
import { companion, type Widget } from './field.ts';
import { pickerControls } from './picker-controls.ts';

/** An input that chooses one of some texts. Its form value is a position, since a browser may change a text's white space. */
export function textChoice(place: Ref<unknown>, texts: readonly (string | null)[], style: 'select' | 'radio'): Widget {
  return {
    name: style === 'select' ? 'inputSelect' : 'inputRadio',
    isGroup: style === 'radio',
    current: async () => [String(texts.indexOf((await place.get()) as string | null))],
    async bind([position]) {
      if (!position) return undefined;
      const text = texts[Number(position)];
      if (text === undefined) return 'This choice is not available. Pick another.';
      await place.set(text);
      return undefined;
    },
    draw(drawing) {
      const options = texts.map((text, index) => ({
        key: String(index),
        label: escapeHtml(text ?? ''),
        chosen: drawing.values[0] === String(index),
      }));
      const emptyChoice = !options.some(({ chosen }) => chosen);
      return companion(drawing.name) + pickerControls[style]({ ...drawing, multiple: false, emptyChoice, options, chosen: [] });
    },
  };
}
