import { anchor } from './links.ts';
import type { Relink } from './list-page.ts';

export interface Paging {
  readonly page: number;
  readonly pages: number;
  readonly total: number;
  /** Whether there are more rows than were counted. */
  readonly hasMore: boolean;
  readonly pageSize: number;
}

const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export function pagerHtml({ page, pages, total, hasMore, pageSize }: Paging, relink: Relink): string {
  const range = pages > 1 ? `${grouped((page - 1) * pageSize + 1)}–${grouped(Math.min(page * pageSize, total))} of ` : '';
  const summary = `<span class="mw-count">${range}${hasMore ? 'more than ' : ''}${grouped(total)} ${total === 1 ? 'row' : 'rows'}</span>`;
  if (pages === 1) return summary;

  const to = (target: number): string | undefined =>
    target >= 1 && target <= pages ? relink({ page: target === 1 ? null : String(target) }) : undefined;
  const shown = [...new Set([1, page - 1, page, page + 1, hasMore ? 1 : pages])].filter((each) => each >= 1 && each <= pages);
  const numbers = shown.map((each, index) => {
    const gap = each - (shown[index - 1] ?? 0) > 1 ? '<span aria-hidden="true">…</span>' : '';
    return gap + anchor(to(each), grouped(each), { 'aria-label': `Page ${each}`, 'aria-current': each === page ? 'page' : null });
  });
  const last = hasMore ? `<span aria-hidden="true">…</span>${anchor(relink({ page: 'last' }), 'Last')}` : '';
  const links = [anchor(to(page - 1), 'Previous', { rel: 'prev' }), ...numbers, last, anchor(to(page + 1), 'Next', { rel: 'next' })];
  return `${summary}<nav class="mw-pager" aria-label="Pages">${links.join('')}</nav>`;
}
