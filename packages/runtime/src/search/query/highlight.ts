import { escapeHtml } from '../../values/html.ts';
import { blankMarkup, type Token } from '../analysis/tokenizers.ts';
import type { Field } from '../fields.ts';
import { leavesOf, type Plan } from './plan.ts';

export interface Style {
  readonly before: string;
  readonly after: string;
  readonly fragments: number;
  readonly length: number;
  readonly separator: string;
  /** The text is markup, and stays whole. Other text is escaped. */
  readonly html: boolean;
  /** How many characters are searched. */
  readonly most: number;
}

type Stretch = Pick<Token, 'start' | 'end'>;

/** Gives HTML: the parts of `text` with the most hits, or its start if it has none. */
export function highlight(plan: Plan, field: Field, text: string, style: Style): string {
  const searched = text.slice(0, style.most);
  const hits = hitsIn(style.html ? tokensOfMarkup(searched, field) : field.analyzer.index(searched), plan, field);
  const plain = (start: number, end: number): string => (style.html ? text.slice(start, end) : escapeHtml(text.slice(start, end)));
  const marked = ({ start, end }: Stretch): string => {
    let result = '';
    for (const hit of hits.filter((each) => each.start >= start && each.end <= end)) {
      result += plain(start, hit.start) + style.before + plain(hit.start, hit.end) + style.after;
      start = hit.end;
    }
    return result + plain(start, end);
  };
  if (style.html || style.length <= 0 || text.length <= style.length) return marked({ start: 0, end: text.length });
  return fragmentsOf(text, hits, style)
    .map((fragment) => marked(fragment).trim())
    .join(style.separator);
}

/** For a field of whole values, each text between tags is one. */
function tokensOfMarkup(html: string, { analyzer }: Field): Token[] {
  if (!analyzer.keepsWhole) return analyzer.index(blankMarkup(html));
  return [...blankMarkup(html).matchAll(/\S+(?: \S+)*/g)].flatMap(({ 0: text, index }) =>
    analyzer.index(text).map((token) => ({ ...token, start: index + token.start, end: index + token.end })),
  );
}

/** In order, and without overlaps. */
function hitsIn(tokens: readonly Token[], plan: Plan, field: Field): Stretch[] {
  const hits = new Set<Token>();
  const add = (accepts: (term: string) => boolean): void => {
    for (const token of tokens) if (accepts(token.term) || token.also?.some(accepts)) hits.add(token);
  };
  for (const leaf of leavesOf(plan).filter((each) => each.field.name === field.name)) {
    if (leaf.kind === 'prefix') add((term) => term.startsWith(leaf.prefix));
    if (leaf.kind === 'some') add((term) => leaf.accepts(term));
    if (leaf.kind !== 'terms') continue;
    const { terms } = leaf;
    if (leaf.slop || terms.length === 1) add((term) => terms.includes(term));
    for (const at of tokens.keys()) {
      if (terms.every((term, offset) => tokens[at + offset]?.term === term))
        for (const token of tokens.slice(at, at + terms.length)) hits.add(token);
    }
  }
  let end = 0;
  return [...hits].sort((a, b) => a.start - b.start).filter((hit) => hit.start >= end && (end = hit.end) > 0);
}

/** Each starts a little before a hit, and is cut between words where there are any. */
function fragmentsOf(text: string, hits: readonly Stretch[], { length, fragments }: Style): Stretch[] {
  const found: { start: number; end: number; hits: number }[] = [];
  for (const hit of hits.length > 0 ? hits : [{ start: 0, end: 0 }]) {
    const last = found.at(-1);
    if (last && hit.start < last.end) {
      Object.assign(last, { end: Math.max(last.end, hit.end), hits: last.hits + 1 });
      continue;
    }
    const earliest = Math.max(hit.start - Math.floor(length / 3) - 1, last?.end ?? 0);
    const space = text.slice(earliest, hit.start).search(/\s/);
    const start = earliest === 0 ? 0 : space < 0 ? hit.start : earliest + space;
    const latest = Math.max(start + length, hit.end);
    const cut = latest >= text.length ? -1 : text.slice(hit.end, latest + 1).search(/\s\S*$/);
    found.push({ start, end: cut < 0 ? Math.min(latest, text.length) : hit.end + cut, hits: 1 });
  }
  return found
    .sort((a, b) => b.hits - a.hits)
    .slice(0, Math.max(fragments, 1))
    .sort((a, b) => a.start - b.start);
}
