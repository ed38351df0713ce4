import { randomInt } from 'node:crypto';
import { openTag, tag } from '../view/attributes.ts';
import { withDefaults } from '../view/defaults.ts';
import type { View } from '../view/view.ts';
import { hiddenInput } from './forms.ts';
import { showMessages } from './messages.ts';

const words = ['zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten', 'eleven', 'twelve'];
const validMilliseconds = 30 * 60_000;

/** A sum in words, which screen readers can read. It stops blind form spam, not a program written for this site. */
export async function captcha(view: View): Promise<void> {
  const { pass, cx } = view;
  const { feedback } = cx.page;
  const id = pass.idAt('captcha');
  pass.receiving?.checks.push({
    field: undefined,
    async run() {
      const answer = feedback.sent(id)?.[0]?.trim().toLowerCase() ?? '';
      const sum = words.includes(answer) ? words.indexOf(answer) : answer;
      const asked = cx.app.signer.verify(`captcha ${id} ${sum}`, feedback.sent(`${id}-asked`)?.[0] ?? '');
      if (!(Number(asked) > Date.now() - validMilliseconds)) feedback.add(id, 'That answer was not right. Try this question.');
    },
  });
  if (!view.rendering) return;
  const [a, b] = [randomInt(1, words.length), randomInt(1, words.length)];
  const question = `<label for="${id}">What is ${words[a]} plus ${words[b]}?</label>`;
  const answer = openTag('input', { type: 'text', id, name: id, inputmode: 'numeric', autocomplete: 'off' });
  const asked = hiddenInput(`${id}-asked`, cx.app.signer.sign(`captcha ${id} ${a + b}`, String(Date.now())));
  await showMessages(
    view,
    'errorTemplateInput',
    feedback.take(id),
    tag('span', await withDefaults(view, 'captcha'), question + answer + asked),
  );
}
