import type { App } from '../app.ts';
import type { Context } from '../context.ts';
import { escapeHtml } from '../values/html.ts';
import type { View } from '../view/view.ts';

interface Totals {
  readonly count: number;
  readonly milliseconds: number;
  readonly longest: number;
}

/** By entity, for this instance alone. */
const totals = new WeakMap<App, Map<string, Totals>>();

const isOn = ({ settings }: App): boolean => settings.get('searchstats')?.toLowerCase() === 'true';

export function recordSearch(app: App, entity: string, time: number): void {
  if (!isOn(app)) return;
  const byEntity = totals.get(app) ?? new Map<string, Totals>();
  const { count = 0, milliseconds = 0, longest = 0 } = byEntity.get(entity) ?? {};
  totals.set(app, byEntity.set(entity, { count: count + 1, milliseconds: milliseconds + time, longest: Math.max(longest, time) }));
}

export const SearchStatistics = {
  clear: (cx: Context): void => void totals.delete(cx.app),
};

export function showSearchStats(view: View): void {
  const { app } = view.cx;
  if (!isOn(app)) return view.markup('<p>Search statistics are off. The setting searchstats=true turns them on.</p>');
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
  const rows = [...(totals.get(app) ?? [])].map(([entity, { count, milliseconds, longest }]) =>
    row('td', [entity, String(count), (milliseconds / count).toFixed(1), longest.toFixed(1)]),
  );
  view.markup(`<table>${row('th', ['Entity', 'Queries', 'Mean (ms)', 'Longest (ms)'])}${rows.join('')}</table>`);
}
