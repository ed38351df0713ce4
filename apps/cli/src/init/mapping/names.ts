import { Diagnostics, SourceStore } from '@modelwright/core';
import { checkWebdsl } from '@modelwright/webdsl';
import pluralize from 'pluralize';

/** Every entity has the first four, and the others are words of the language. */
const reservedProperties = /^(id|version|created|modified|as|define|for|function|return|this|true|false|null|expand|expandtemplate)$/i;

/** `ORDER_LINES`, `order lines` and `OrderLines` are all `order`, `lines`. */
export function wordsOf(name: string): string[] {
  const spaced = name.normalize('NFC').replace(/(\p{Ll}|\d)(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1$3 $2$4');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export function camelCase(words: readonly string[], fallback: string): string {
  const [first = '', ...rest] = /^\p{L}/u.test(words[0] ?? '') ? words : [fallback, ...words];
  return first + rest.map(capitalized).join('');
}

export const singular = (words: readonly string[]): string[] =>
  words.map((word, index) => (index === words.length - 1 ? pluralize.singular(word) : word));
export const plural = (words: readonly string[]): string[] =>
  words.map((word, index) => (index === words.length - 1 ? pluralize.plural(word) : word));

/** Starts with a capital from A to Z, as an entity's name must. */
export function typeName(words: readonly string[]): string {
  const name = capitalized(camelCase(words, 'table')).replace(/^./, (first) =>
    first
      .normalize('NFD')
      .replace(/^([A-Z])\p{M}+$/u, '$1')
      .normalize('NFC'),
  );
  return /^[A-Z]/.test(name) ? name : `Table${name}`;
}

/** Hands out names that differ in more than case. */
export class Namespace {
  readonly #taken = new Set<string>();

  /** The first of `wanted` that is free, or the last with a number. */
  take(...wanted: string[]): string {
    const isFree = (name: string): boolean => !this.#taken.has(name.toLowerCase());
    let name = wanted.find(isFree);
    for (let count = 2; name === undefined; count++) name = [`${wanted.at(-1)}${count}`].find(isFree);
    this.#taken.add(name.toLowerCase());
    return name;
  }

  property(...wanted: (readonly string[])[]): string {
    const names = wanted.map((words) => camelCase(words, 'column'));
    return this.take(...names.map((name) => (reservedProperties.test(name) ? `source${capitalized(name)}` : name)));
  }
}

/** Those names that an entity with derived pages cannot have. The checker knows the built-in types and templates, so it is asked. */
export function refusedEntityNames(names: readonly string[]): Set<string> {
  const [store, diagnostics, tried] = [new SourceStore(), new Diagnostics(), [...new Set(names)]];
  store.setUnsaved(
    'names.app',
    ['application names page root {}', ...tried.map((name) => `entity ${name} {} derive CRUD ${name}`)].join('\n'),
  );
  store.use(() => checkWebdsl(['names.app'], diagnostics));
  const refused = diagnostics.list().flatMap(({ span }) => tried[span.file.position(span.start).line - 2] ?? []);
  // Their pages would be the application's own.
  return new Set([...refused, 'Root', 'Login', 'Logout', 'AccessDenied', 'Pagenotfound', 'As', 'Define', 'For', 'Function', 'Return']);
}
