import type { Context } from '../context.ts';
import type { Definition, Texts } from './definition.ts';

/** The browser's choice among the application's language and those of the view's texts. */
export function languageOf(cx: Context, { languages }: Definition): string {
  const own = cx.app.settings.get('language') ?? 'en';
  return cx.request?.http.acceptsLanguages(own, ...languages) || own;
}

export function textIn(language: string, texts: Texts | undefined): string {
  return texts?.[language] ?? texts?.[language.replace(/-.*/, '')] ?? texts?.[''] ?? '';
}
