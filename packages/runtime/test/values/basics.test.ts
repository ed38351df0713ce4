import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  collections,
  compare,
  equal,
  escapeHtml,
  NullDereference,
  numbers,
  strings,
  text,
  uuids,
  ValueError,
} from '../../src/values/index.ts';

const seed = { seed: 7 };
const entity = (id: string) => ({ id, $type: {} });

describe('equality, order and text', () => {
  test('equal looks at contents', () => {
    expect(equal([1, [new Date(5)], entity('a')], [1, [new Date(5)], entity('a')])).toBe(true);
    for (const [a, b] of [
      [null, 0],
      ['', null],
      [[1], [1, 2]],
      [entity('a'), entity('b')],
      [new Date(1), 1],
      [{ id: 'a' }, { id: 'a' }],
    ]) {
      expect(equal(a, b)).toBe(false);
    }
  });

  test('compare orders by code unit and refuses null', () => {
    expect([compare('Z', 'a'), compare(10, 9), compare(false, true), compare(new Date(1), new Date(1))]).toEqual([-1, 1, -1, 0]);
    expect(() => compare(1, null)).toThrow(NullDereference);
  });

  test('text shows lists, nulls, entities and Floats', () => {
    expect(text([1, null, ['x'], entity('e1'), Math.fround(0.1), 1234567.125])).toBe('[1, null, [x], e1, 0.1, 1234567.125]');
  });

  test('escapeHtml changes four characters and no others', () => {
    expect(escapeHtml(`<a b="c">'&`)).toBe("&lt;a b=&quot;c&quot;&gt;'&amp;");
    const unescape = (html: string) =>
      html.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&quot;', '"').replaceAll('&amp;', '&');
    fc.assert(
      fc.property(fc.string(), (each) => unescape(escapeHtml(each)) === each && !/[<>"]/.test(escapeHtml(each))),
      seed,
    );
  });
});

describe('numbers', () => {
  test('division is exact for every Long', () => {
    fc.assert(
      fc.property(fc.maxSafeInteger(), fc.oneof(fc.integer(), fc.maxSafeInteger()).filter(Boolean), (a, b) => {
        expect([numbers.divide(a, b), numbers.remainder(a, b)]).toEqual([Number(BigInt(a) / BigInt(b)), Number(BigInt(a) % BigInt(b))]);
      }),
      seed,
    );
  });

  test('what has no answer is refused', () => {
    expect(() => numbers.divide(1, 0)).toThrow(ValueError);
    expect(() => numbers.long(2 ** 53)).toThrow(ValueError);
    expect(() => numbers.round(null)).toThrow(NullDereference);
  });

  test('rounding goes half up and stays an Int', () => {
    expect([2.5, -2.5, -0.2, 1e20, NaN].map(numbers.round)).toEqual([3, -2, 0, 2 ** 31 - 1, 0]);
    expect([numbers.intValue(2 ** 32 + 3), numbers.intValue(-7.9)]).toEqual([3, -7]);
  });

  test('a random Int excludes its upper end', () => {
    expect(new Set(Array.from({ length: 200 }, () => numbers.randomInt(3, 5)))).toEqual(new Set([3, 4]));
  });
});

describe('strings', () => {
  test('split takes its separator literally and drops empty parts at the end', () => {
    expect(strings.split('.a..b..', '.')).toEqual(['', 'a', '', 'b']);
    expect([strings.split('', ','), strings.split('a😀')]).toEqual([[''], ['a', '😀']]);
  });

  test('parsing gives null for what does not fit', () => {
    expect(['+12', '-0', '2147483648', '1.0', ' 1', '', '0x1'].map(strings.parseInt)).toEqual([12, 0, null, null, null, null, null]);
    expect([' 1e3 ', '.5f', '1,5', ''].map(strings.parseDouble)).toEqual([1000, 0.5, null, null]);
    expect(uuids.parse('0A1B2C3D-0000-4000-8000-00000000000F')).toBe('0a1b2c3d-0000-4000-8000-00000000000f');
    expect(uuids.parse('0a1b')).toBeNull();
    expect(() => uuids.fromString('0a1b')).toThrow(ValueError);
  });

  test('the methods behave as in Java', () => {
    expect(strings.replace('a.b.c', '.', '$&')).toBe('a$&b$&c');
    expect(strings.trim('\t\u00a0x \n')).toBe('\u00a0x');
    expect([strings.hashCode('hello'), strings.compareTo('apple', 'apricot'), strings.compareTo('ab', 'abcd')]).toEqual([99162322, -2, -2]);
    expect(() => strings.substring('abc', 2, 4)).toThrow(ValueError);
    expect(() => strings.contains('abc', null)).toThrow(NullDereference);
  });

  test('escaped text reads back in any kind of JavaScript literal', () => {
    fc.assert(
      fc.property(fc.oneof(fc.string(), fc.string({ unit: 'binary' })), fc.constantFrom('"', "'", '`'), (each, quote) => {
        const escaped = strings.escapeJavaScript(each);
        return !escaped.includes('<') && new Function(`return ${quote}${escaped}${quote}`)() === each;
      }),
      seed,
    );
  });

  test('addresses are told from other text', () => {
    const addresses = ["o'neil+x@mail.example.museum", 'a@b', 'a b@example.org', 'a@example.org\nBcc: x', ''];
    expect(addresses.map(strings.isEmail)).toEqual([true, false, false, false, false]);
    expect(['https://example.org/a', 'javascript:void(0)', 'example'].map(strings.isUrl)).toEqual([true, false, false]);
  });
});

describe('collections', () => {
  test('an index out of range reads null and changes nothing', () => {
    const list = ['a', 'b'];
    collections.removeAt(collections.set(collections.insert(list, 3, 'x'), 2, 'x'), -1);
    expect(list).toEqual(['a', 'b']);
    expect([collections.get(list, 2), collections.last([]), collections.random([])]).toEqual([null, null, null]);
    expect(collections.insert(list, 2, 'c')).toEqual(['a', 'b', 'c']);
    expect(() => collections.subList(list, 1, 4)).toThrow(ValueError);
  });

  test('a set keeps the first of equal items', () => {
    const items = [entity('a'), 'a', new Date(1), 1, [1], null, entity('a'), new Date(1), [1], null];
    expect(collections.unique(items)).toEqual(items.slice(0, 6));
    expect(collections.addAllUnique([2, 1], [3, 1, 3])).toEqual([2, 1, 3]);
    expect([collections.sameItems([1, 2], [2, 1]), collections.sameItems([1, 2], [1, 3])]).toEqual([true, false]);
  });

  test('remove takes one occurrence, and a list can be added to itself', () => {
    const list = collections.remove([entity('a'), entity('b'), entity('a')], entity('a'));
    expect(collections.concat(collections.addAll(list, list), '+')).toBe('b+a+b+a');
  });

  test('sort is a stable copy with nulls last in both directions', async () => {
    const rows = [
      [null, 'n'],
      [1, 'first'],
      [2, 'two'],
      [1, 'second'],
    ];
    const names = async (descending: boolean) =>
      (await collections.sort(rows, async ([key]) => [key], [descending])).map(([, name]) => name);
    expect(await names(false)).toEqual(['first', 'second', 'two', 'n']);
    expect(await names(true)).toEqual(['two', 'first', 'second', 'n']);
    expect(await collections.sort([11, 20, 12], (each) => [Math.floor(each / 10), each], [false, true])).toEqual([12, 11, 20]);
    expect(rows[0]).toEqual([null, 'n']);
  });

  test('ranges are filtered and sliced', async () => {
    const odd = await collections.filter(collections.range(0, 10), async (each) => each % 2 === 1);
    expect([collections.slice(odd, 1, 2), collections.slice(odd, 3, null), collections.slice(odd, null, -1)]).toEqual([[3, 5], [7, 9], []]);
    expect(collections.range(3, 1)).toEqual([]);
  });
});
