import pluralize from 'pluralize';
import { memo } from './values/memo.ts';

/** A name from a model as a label: `dateOfBirth` is "Date of birth". */
export const humanize: (name: string) => string = memo((name) => {
  const words = name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .split(/[\s_-]+/)
    .filter(Boolean)
    .map((word) => (/^[A-Z\d]{2,}$/.test(word) ? word : word.toLowerCase()))
    .join(' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}, 5000);

/** `humanize` for the middle of a sentence. */
export function inSentence(name: string): string {
  return humanize(name).replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
}

/** The title of a list of these. For labels only: addresses and tables keep the model's name. */
export const plural: (name: string) => string = memo((name) => pluralize(humanize(name)), 5000);
