import type { Context } from '../context.ts';
import type { Page } from '../definition.ts';
import { showPart } from '../html/placeholders.ts';
import { must } from '../values/index.ts';
import type { Attributes } from '../view/attributes.ts';
import { renderTemplate } from '../view/detached.ts';

/** Renders placeholders of the current page again. */
export function replace(cx: Context, placeholders: string | readonly (string | null)[] | null): void {
  for (const id of [must(placeholders)].flat()) cx.page.updates.push({ do: 'render', id: must(id) });
}

/** Puts an Ajax template into a placeholder, or after what it holds. */
export function fill<Arguments extends unknown[]>(
  cx: Context,
  mode: 'replace' | 'append',
  placeholder: string | null,
  part: Page<Arguments>,
  args: NoInfer<Arguments>,
  attributes?: Attributes,
): void {
  const id = must(placeholder);
  cx.page.updates.push(async () => ({
    do: mode,
    id,
    html: await renderTemplate(cx, (view) => showPart(view, id, part, args, attributes)),
  }));
}

export function clear(cx: Context, placeholder: string | null): void {
  cx.page.updates.push({ do: 'replace', id: must(placeholder), html: '' });
}

export function restyle(cx: Context, placeholder: string | null, classes: string | null): void {
  cx.page.updates.push({ do: 'restyle', id: must(placeholder), value: classes ?? '' });
}

export function visibility(cx: Context, placeholder: string | null, change: string | null): void {
  cx.page.updates.push({ do: 'visibility', id: must(placeholder), value: must(change) });
}

export function runscript(cx: Context, script: string | null): void {
  cx.page.updates.push({ do: 'script', value: must(script) });
}

export function refresh(cx: Context): void {
  cx.page.updates.push({ do: 'reload' });
}
