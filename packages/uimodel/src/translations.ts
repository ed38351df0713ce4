import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readSource, type Diagnostics } from '@modelwright/core';

/** Texts by language, then by key. The empty language is the default. */
export type Translations = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** The `.properties` files in these folders and their `i18n` folders. `texts_de_AT.properties` is for `de-AT`. A later folder wins. */
export function readTranslations(folders: readonly string[], diagnostics: Diagnostics): Translations {
  const translations = new Map<string, Map<string, string>>();
  for (const folder of [...new Set(folders)].flatMap((each) => [each, join(each, 'i18n')]).filter((each) => existsSync(each))) {
    for (const name of readdirSync(folder)
      .filter((each) => each.endsWith('.properties'))
      .sort()) {
      const language = /_([a-z]{2}(?:[_-][A-Z]{2})?)\.properties$/.exec(name)?.[1]?.replace('_', '-') ?? '';
      const entries = parseProperties(readSource(join(folder, name), diagnostics)?.text ?? '');
      translations.set(language, new Map([...(translations.get(language) ?? []), ...entries]));
    }
  }
  return translations;
}

const escapes: Readonly<Record<string, string | undefined>> = { n: '\n', r: '\r', t: '\t', f: '\f' };

function unescape(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (escapes[code] ?? code),
  );
}

function parseProperties(text: string): [string, string][] {
  const entries: [string, string][] = [];
  let started = '';
  for (const line of [...text.split(/\r\n?|\n/).map((each) => each.trimStart()), '']) {
    if (started === '' && /^([#!]|$)/.test(line)) continue;
    if (line.replaceAll('\\\\', '').endsWith('\\')) {
      started += line.slice(0, -1);
      continue;
    }
    const [, key = '', value = ''] = /^((?:\\.|[^\s=:\\])*)\s*[=:]?\s*(.*)$/s.exec(started + line) ?? [];
    entries.push([unescape(key), unescape(value)]);
    started = '';
  }
  return entries;
}
