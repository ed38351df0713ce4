import type { Context } from '../context.ts';
import type { Page } from '../definition.ts';
import { must } from '../values/index.ts';
import { mergeAttributes, tag, type Attributes } from '../view/attributes.ts';
import type { Root } from '../view/pass.ts';
import type { View } from '../view/view.ts';
import { argumentSegments, namedArguments } from '../web/addresses.ts';
import { partName } from '../web/directory.ts';
import { shortHash } from '../web/signer.ts';

/** Markup that `replace(id)` can render again. */
export function region(view: View, id: string, name: string, attributes: Attributes, content: string): string {
  view.pass.regions.set(id, content);
  return tag(name, { ...attributes, id }, content);
}

export async function placeholder(view: View, id: string | null, tagName: string): Promise<void> {
  const content = await view.pass.capture(() => view.children());
  // The old dialect names a placeholder from anywhere, without the part that makes its id unique.
  const name = must(id).replace(/--m[\da-f]+$/, '');
  if (!view.pass.regions.has(name)) view.pass.regions.set(name, content);
  view.markup(
    region(
      view,
      must(id),
      tagName,
      mergeAttributes({ class: 'webdsl-placeholder', 'data-placeholder': name === id ? null : name }, view.attributes),
      content,
    ),
  );
}

export function partRoot(cx: Context, placeholderId: string, part: Page, args: readonly unknown[]): Root {
  const segments = argumentSegments(cx, part, args);
  const path = [cx.app.settings.basePath, '_part', partName(part), ...segments].join('/');
  const url = `${path}?${new URLSearchParams({ placeholder: placeholderId })}`;
  return { id: shortHash(url), url, arguments: namedArguments(part, segments), isPart: true };
}

/** Shows an Ajax template as a root of its own: its forms post to it, not to the page around it. */
export async function showPart<Arguments extends unknown[]>(
  view: View,
  placeholderId: string | null,
  part: Page<Arguments>,
  args: NoInfer<Arguments>,
  attributes?: Attributes,
): Promise<void> {
  if (!view.rendering) return;
  const root = partRoot(view.cx, must(placeholderId), part, args);
  const alone = { root, path: root.id, form: undefined, label: undefined, field: undefined, redefinitions: undefined };
  await view.pass.with(alone, () => view.call(0, part, args, attributes));
}
