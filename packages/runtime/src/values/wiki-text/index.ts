import { must } from '../nulls.ts';

export interface Options {
  /** Keeps all HTML, scripts included, and adds no `rel="nofollow"`. */
  readonly trusted?: boolean;
  /** Every line break in the text is one in the page. */
  readonly hardWraps?: boolean;
  /** The application's address, which `[[page(argument)|caption]]` links start with. */
  readonly base?: string;
}

/** What applies where `render` is not told otherwise. */
export const defaults = { hardWraps: false };

let renderer: Promise<typeof import('./render.ts')> | undefined;

/** Markdown as HTML in which every element is closed. */
export async function render(text: string | null, options: Options = {}): Promise<string> {
  const source = must(text);
  if (source === '') return '';
  const { renderMarkdown } = await (renderer ??= import('./render.ts'));
  const { trusted = false, hardWraps = defaults.hardWraps, base = '' } = options;
  return renderMarkdown(source, { trusted, hardWraps, base: base.replace(/\/$/, '') });
}

export function format(text: string | null, base: string | null = null): Promise<string> {
  return render(text, { base: base ?? '' });
}
