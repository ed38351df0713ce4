import type { Awaitable } from '../definition.ts';
import type { View } from './view.ts';

/** A `databind` block: runs while the form around it is being bound. */
export async function onDatabind(view: View, body: () => Awaitable<unknown>): Promise<void> {
  if (view.pass.receiving?.actionId !== undefined) await body();
}

/** A `validate` block: runs when the whole form is bound, in the order of the page. */
export function onValidate(view: View, body: () => Promise<void>): void {
  view.pass.receiving?.checks.push({ field: view.pass.field, run: body });
}
