import markdownIt, { type MarkdownIt, type StateInline } from 'markdown-it';
import { escapeHtml } from '../html.ts';
import { fillContents, readContents } from './contents.ts';
import type { Options } from './index.ts';
import { tidy } from './sanitise.ts';

const parsers = { soft: parser(false), hard: parser(true) };

export function renderMarkdown(source: string, { trusted, hardWraps, base }: Required<Options>): string {
  const markdown = hardWraps ? parsers.hard : parsers.soft;
  const environment = { base };
  const tokens = markdown.parse(`${source.replace(/^\ufeff/, '').trimEnd()}\n`, environment);
  const isLinkedTo = source.includes('](#') || tokens.some((token) => token.type === 'contents');
  const anchors = isLinkedTo ? fillContents(tokens) : new Set<string>();
  const html = markdown.renderer.render(tokens, markdown.options, environment);
  return tidy(html, trusted ? undefined : { anchors, base }) ?? `<pre>${escapeHtml(source)}</pre>\n`;
}

function parser(breaks: boolean): MarkdownIt {
  const markdown = markdownIt({ html: true, linkify: true, breaks });
  // A file name such as readme.md is not a link.
  markdown.linkify.set({ fuzzyLink: false });
  markdown.inline.ruler.before('link', 'page_link', readPageLink);
  markdown.block.ruler.before('reference', 'contents', readContents, { alt: ['paragraph'] });
  return markdown;
}

/** `[[page(first, second)|caption]]`. Without a caption it shows the arguments, or else the page's name. */
function readPageLink(state: StateInline, silent: boolean): boolean {
  const syntax = /\[\[ *([a-z_]\w*)(?:\(([^()[\]|\n]*)\))? *(?:\|([^[\]\n]+))?\]\]/iy;
  syntax.lastIndex = state.pos;
  const [written, page = '', parameters = '', caption] = syntax.exec(state.src) ?? [];
  if (!written || state.pos + written.length > state.posMax) return false;
  if (!silent) {
    const path = [page === 'root' ? '' : page, ...parameters.split(/[,/]/)].map((part) => part.trim()).filter(Boolean);
    const href = `${String(state.env.base)}/${path.map((part) => encodeURIComponent(Buffer.from(part).toString())).join('/')}`;
    state.push('link_open', 'a', 1).attrSet('href', href);
    state.push('text', '', 0).content = caption?.trim() || parameters.trim() || page;
    state.push('link_close', 'a', -1);
  }
  state.pos += written.length;
  return true;
}
