import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JavaPattern, Regex, ValueError } from '../../src/values/index.ts';

const r = String.raw;

test.each([
  [r`[a-z\.\-_@!\ ]+`, 'a.b-c_ @!', 'a,b'],
  [r`[\w-.]+`, 'a-b.c', 'a b'],
  [r`a|ab`, 'ab', 'abb'],
  [r`(?i)stra[a-f]e(?-i)X`, 'STRAbEX', 'strabex'],
  [r`a(?i:b)c`, 'aBc', 'aBC'],
  [r`(?iu)é`, 'É', 'e'],
  [r`(?s)a.b`, 'a\nb', 'ab'],
  [r`a.b`, 'a😀b', 'a\u0085b'],
  [r`(?x) a \d  # note`, 'a1', 'a 1'],
  [r`[a-z&&[^aeiou]]+`, 'xyz', 'xaz'],
  [r`[^\W\d]+`, 'a_', 'a1'],
  [r`[a[0-3]]+`, 'a3', '4'],
  [r`[]a]+`, ']a', '['],
  [r`\Qa.b*\E+`, 'a.b**', 'axb*'],
  [r`\p{Alpha}\p{Punct}\pL\P{Lu}\p{IsGreek}`, 'a!éxλ', 'é!éxλ'],
  [r`\s\h\R`, '\t\u00a0\r\n', '\u00a0 \n'],
  [r`a*+b|a++a`, 'aab', 'aa'],
  [r`(?>a|ab)(c)\1`, 'acc', 'abcc'],
  [r`(?<q>['"]).*\k<q>`, '"x"', `"x'`],
  [r`\x41\u00e9\0101\x{1F600}\uD83D\uDE00\cJ`, 'AéA😀😀\n', 'A'],
  [r`a{2,3}}]`, 'aa}]', 'a}]'],
])('%s', (pattern, yes, no) => {
  expect([new Regex(pattern).match(yes), new Regex(pattern).match(no)]).toEqual([true, false]);
});

test('anchors know about line ends', () => {
  expect([new Regex('b$').find('ab\r\n'), new Regex(r`b\z`).find('ab\n'), new Regex('^b').find('a\nb')]).toEqual([true, false, false]);
  expect(new Regex('(?m)^').replaceAll('>', 'a\r\nb\n')).toBe('>a\r\n>b\n');
});

test('replacements name groups as in Java', () => {
  expect(new Regex(r`(\w)(?<digit>\d)?`).replaceAll('${digit}$10\\$', 'a1 b')).toBe('1a0$ b0$');
  expect(new Regex('o').replaceFirst('0', 'foo')).toBe('f0o');
  expect(() => new Regex('a').replaceAll('$1', 'a')).toThrow(ValueError);
});

test('split leaves out groups and empty ends', () => {
  expect([new Regex('(,)').split(',a,,b,,'), new Regex('').split('ab'), new Regex(',').split('')]).toEqual([
    ['', 'a', '', 'b'],
    ['a', 'b'],
    [''],
  ]);
});

test('groups start with the whole match', () => {
  expect(new Regex(r`(\d++)(%)?`).allGroups('5% of 80')).toEqual([
    ['5%', '5', '%'],
    ['80', '80', null],
  ]);
  expect(new Regex('x').groups('y')).toEqual([]);
});

test.each(['(a', 'a)', '[a', '*a', '[z-a]', r`\y`, r`\p{Nothing}`, 'a{3,1}', '\\'])('%s is refused', (pattern) => {
  expect(() => new Regex(pattern)).toThrow(ValueError);
});

test('any text, quoted, matches itself', () => {
  const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'\\EQ[(.$ ') }));
  fc.assert(
    fc.property(texts, (text) => new Regex(JavaPattern.quote(text)).match(text)),
    { seed: 7, numRuns: 300 },
  );
});

test('any pattern compiles or gets a ValueError', () => {
  const compiles = (pattern: string) => {
    try {
      return new Regex(pattern).toString() === pattern;
    } catch (error) {
      return error instanceof ValueError;
    }
  };
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'ab1\\[]()?*+{}^$|&-<>:ixpk') }), compiles), { seed: 7, numRuns: 3000 });
});
