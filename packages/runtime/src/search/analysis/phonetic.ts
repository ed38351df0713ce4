import { doubleMetaphone } from 'double-metaphone';

const lettersOf = (term: string): string[] => [...term.toUpperCase().replace(/[^A-Z]/g, '')];

/** The digits of the letters A to Z, with each run of one digit written once. */
function digits(letters: readonly string[], table: string): string {
  return letters
    .map((letter) => table[letter.charCodeAt(0) - 65])
    .join('')
    .replace(/(.)\1+/g, '$1');
}

/** How a word sounds; empty for one without Latin letters. By the encoder's name in lower case. */
export const encoders: Readonly<Record<string, (term: string) => string>> = {
  doublemetaphone: (term) => doubleMetaphone(term)[0],
  soundex(term) {
    const letters = lettersOf(term).filter((letter, index) => index === 0 || !'HW'.includes(letter));
    const rest = digits(letters, '01230120022455012623010202').slice(1).replaceAll('0', '');
    return letters[0] ? `${letters[0]}${rest}000`.slice(0, 4) : '';
  },
  refinedsoundex(term) {
    const letters = lettersOf(term);
    return (letters[0] ?? '') + digits(letters, '01360240043788015936020505');
  },
};
