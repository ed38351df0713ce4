import type { StateBlock, Token } from 'markdown-it';
import { escapeHtml } from '../html.ts';

interface Heading {
  readonly level: number;
  readonly title: string;
  readonly anchor: string;
}

/** Each table repeats the headings, so a text could otherwise square its size. */
const maximumTables = 10;

/** A line `[TOC]`, or `[TOC levels=1-3]`. */
export function readContents(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
  const match =
    state.src.startsWith('[TOC', start) && /^\[TOC(?: +levels=([\d,-]+))? *\]\s*$/.exec(state.src.slice(start, state.eMarks[line]));
  if (!match) return false;
  if (silent) return true;
  state.push('contents', '', 0).info = match[1] ?? '2-6';
  state.line = line + 1;
  return true;
}

/** Gives each heading an id, and turns each `[TOC]` into a list of links. Returns the ids. */
export function fillContents(tokens: readonly Token[]): Set<string> {
  const headings: Heading[] = [];
  const repeats = new Map<string, number>();
  for (const [index, token] of tokens.entries()) {
    if (token.type !== 'heading_open') continue;
    const title = (tokens[index + 1]?.children ?? []).map((part) => (part.type === 'html_inline' ? '' : part.content)).join('');
    const slug =
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N}\s_-]/gu, '')
        .trim()
        .replace(/\s+/g, '-') || 'section';
    const count = repeats.get(slug) ?? 0;
    repeats.set(slug, count + 1);
    const anchor = count === 0 ? slug : `${slug}-${count}`;
    token.attrSet('id', anchor);
    headings.push({ level: Number(token.tag.slice(1)), title, anchor });
  }
  for (const [index, token] of tokens.filter(({ type }) => type === 'contents').entries()) {
    token.type = 'html_block';
    token.content = index < maximumTables ? list(headings.filter(({ level }) => includes(token.info, level))) : '';
  }
  return new Set(headings.map(({ anchor }) => anchor));
}

/** `levels` is made of numbers and ranges, as in `1,3-4`. A number alone reaches down to that level. */
function includes(levels: string, level: number): boolean {
  if (/^\d+$/.test(levels)) return level <= Number(levels);
  return levels.split(',').some((range) => {
    const [from, to = from] = range.split('-');
    return level >= Number(from) && level <= Number(to || 6);
  });
}

function list(headings: readonly Heading[]): string {
  const groups: { head: Heading; below: Heading[] }[] = [];
  for (const heading of headings) {
    const open = groups.at(-1);
    if (open && heading.level > open.head.level) open.below.push(heading);
    else groups.push({ head: heading, below: [] });
  }
  const items = groups.map(({ head, below }) => `<li><a href="#${head.anchor}">${escapeHtml(head.title)}</a>${list(below)}</li>\n`);
  return items.length > 0 ? `<ul>\n${items.join('')}</ul>\n` : '';
}
