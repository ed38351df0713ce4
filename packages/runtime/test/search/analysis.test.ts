import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createAnalyzer } from '../../src/search/analysis/analyzer.ts';
import type { AnalyzerStep } from '../../src/search/definition.ts';
import { fromOrderKey, orderKey, type Field } from '../../src/search/fields.ts';
import { editDistance, fitsPattern } from '../../src/search/query/closeness.ts';
import { nearTo } from '../../src/search/query/plan.ts';
import { spell, tagOf, termOf } from '../../src/search/words.ts';

const seed = { seed: 8 };
const number = { kind: 'number' } as Field;
const step = (name: string, options?: Record<string, string>, lines?: string[]): AnalyzerStep => ({ name, options, lines });
const spaces = step('WhitespaceTokenizer');

test.each([
  [[step('StandardTokenizer'), step('StandardFilter')], "Ann’s 3.5 e-mails, don't", "Ann 3.5 e mails don't"],
  [[step('HTMLStripCharFilter'), step('LowerCaseTokenizer')], '<p id="a>b">One&amp;<script>x</script>T2o', 'one t o'],
  [[step('PatternReplaceCharFilter', { pattern: '\\-', replacement: '' }), spaces], 'a-b c', 'ab c'],
  [[step('PatternTokenizer', { pattern: ';\\s*' })], 'a; b;c', 'a b c'],
  [[step('PatternTokenizer', { pattern: '#(\\w+)', group: '1' })], 'a #b #c', 'b c'],
  [[step('PathHierarchyTokenizer')], '/a/b', '/a /a/b'],
  [[step('EdgeNGramTokenizer', { minGramSize: '2', maxGramSize: '3' })], 'plum', 'pl plu'],
  [[spaces, step('ASCIIFoldingFilter')], 'Łódź straße йод', 'Lodz strasse йод'],
  [[spaces, step('LengthFilter', { min: '2', max: '3' }), step('ReverseStringFilter')], 'a ab abcd', 'ba'],
  [[spaces, step('StopFilter', { ignoreCase: 'true' }, ['de'])], 'De the', 'the'],
  [[spaces, step('KeepWordFilter', {}, ['b'])], 'a b', 'b'],
  [[spaces, step('SynonymFilter', {}, ['pram => buggy', 'tv, telly set'])], 'pram telly set', 'buggy telly/telly set/tv set'],
  [[spaces, step('WordDelimiterFilter', { catenateAll: '1' })], 'fooBar-2', 'foo/fooBar2 Bar 2'],
  [[spaces, step('SnowballPorterFilter', { language: 'Dutch' })], 'fietsen', 'fiets'],
  [[spaces, step('PhoneticFilter', { encoder: 'Soundex', inject: 'false' })], 'Rupert Ashcraft Tymczak Pfister', 'R163 A261 T522 P236'],
  [[spaces, step('PhoneticFilter', { encoder: 'DoubleMetaphone' })], 'phone', 'phone/FN'],
])('%j', async (index, text, terms) => {
  const tokens = (await createAnalyzer({ index })).index(text);
  expect(tokens.map(({ term, also = [] }) => [term, ...also].join('/')).join(' ')).toBe(terms);
});

test('any term is spelled in letters and digits, from which it comes back', () => {
  const spelled = fc.property(fc.string({ unit: 'binary' }), (term) => {
    expect(spell(term)).toMatch(/^[a-z0-9]*$/);
    expect(termOf(tagOf('Table', 'field') + spell(term))).toBe(term);
  });
  fc.assert(spelled, seed);
});

test('order keys order as their numbers do', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  const ordered = fc.property(finite, finite, (a, b) => {
    const [first, second] = [orderKey(number, String(a))!, orderKey(number, String(b))!];
    expect([first < second, fromOrderKey(number, first)]).toEqual([a < b, String(a)]);
  });
  fc.assert(ordered, seed);
});

const word = (letters: string) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 7 });

test('wildcards agree with regular expressions', () => {
  const agree = (pattern: string, text: string) =>
    fitsPattern(pattern, text) === new RegExp(`^${pattern.replaceAll('*', '.*').replaceAll('?', '.')}$`).test(text);
  fc.assert(fc.property(word('ab*?'), word('ab'), agree), { ...seed, numRuns: 1000 });
});

test('the hints for a fuzzy word let through every near word that shares a letter with it', () => {
  const passes = (typed: string, other: string, edits: number) =>
    editDistance(typed, other) > edits ||
    ![...typed].some((letter) => other.includes(letter)) ||
    nearTo(number, typed, edits, 1).hints.some((hint) => fitsPattern(hint, other));
  fc.assert(fc.property(word('abc'), word('abc'), fc.integer({ min: 0, max: 2 }), passes), { ...seed, numRuns: 5000 });
});
