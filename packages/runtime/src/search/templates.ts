import type { View } from '../view/view.ts';
import type { Searcher } from './searcher.ts';

export { showSearchStats } from './statistics.ts';

/** Shows its elements, with the hits of a field marked. */
export async function highlight(view: View, searcher: Searcher | null, field: string | null): Promise<void> {
  const { pass } = view;
  const { length } = pass.html;
  await view.children();
  if (searcher) pass.html = pass.html.slice(0, length) + searcher.highlightLargeHTML(field, pass.html.slice(length));
}

/** Shows the fragments of a text that have hits. */
export function highlightedSummary(view: View, searcher: Searcher | null, field: string | null, text: string | null): void {
  if (searcher) view.markup(searcher.highlight(field, text));
  else view.text(text);
}
