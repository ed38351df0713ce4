import { authenticate, credentialProperties, currentPrincipal, setPrincipal } from '../access/authentication.ts';
import { variable, type Ref } from '../library/refs.ts';
import { failure } from '../library/validation.ts';
import type { Attributes } from '../view/attributes.ts';
import type { View } from '../view/view.ts';
import { humanize } from '../words.ts';
import { submit, submitlink } from './buttons.ts';
import { form, label } from './forms.ts';
import { input } from './inputs.ts';

export async function authentication(view: View): Promise<void> {
  await ((await currentPrincipal(view.cx))
    ? view.call(0, view.lookup('logout()', logout), [])
    : view.call(1, view.lookup('login()', login), []));
}

export async function login(view: View): Promise<void> {
  const { cx } = view;
  const credentials = credentialProperties(cx);
  const typed = credentials.map(() => '');
  let stay = false;

  async function run(): Promise<void> {
    const values = credentials.map(({ type }, index) => (type === 'Secret' ? typed[index] : typed[index]?.trim()) ?? '');
    if (!(await authenticate(cx, ...values))) throw failure('The login credentials are not valid.');
    cx.visitor.stayLoggedIn = stay;
    cx.page.messages.push('You are now logged in.');
  }

  async function row(place: Ref<unknown>, className: string, attributes?: Attributes): Promise<void> {
    view.markup(`<div class="${className}">`);
    await view.call(place.name, label, [humanize(place.name)], undefined, () => view.call(0, input, [place], attributes));
    view.markup('</div>');
  }

  await view.call(0, form, [], { class: 'mw-form mw-login', ...view.attributes }, async () => {
    for (const [index, { name, type }] of credentials.entries()) {
      // As plain text: an address that is not well formed is simply not a known one.
      const place = variable(
        name,
        type === 'Secret' ? type : 'String',
        () => typed[index],
        (value) => (typed[index] = value ?? ''),
      );
      await row(place, 'mw-field', { autocomplete: type === 'Secret' ? 'current-password' : 'username' });
    }
    await row(
      variable(
        'stayLoggedIn',
        'Bool',
        () => stay,
        (value) => (stay = value),
      ),
      'mw-field mw-check',
    );
    await view.call(1, submit, [{ run }], { class: 'mw-primary' }, () => view.text('Login'));
  });
}

export async function logout(view: View): Promise<void> {
  const { cx } = view;
  const principal = await currentPrincipal(cx);
  await view.call(0, form, [], { class: 'mw-logout', ...view.attributes }, async () => {
    if (principal) view.text(`Logged in as: ${await principal.$name()} `);
    await view.call(0, submitlink, [{ run: () => setPrincipal(cx, null) }], undefined, () => view.text('Logout'));
  });
}
