import { expect, test } from 'vitest';
import * as java from '../../src/values/java/index.ts';
import { ValueError } from '../../src/values/index.ts';

test.each([
  ['%.2f %.0f %f', [1.005, 2.5, 1e-7], '1.01 3 0.000000'],
  ['%,d|%05d|%-4d|%+d|%(d', [1234567, -42, 7, 7, -7], '1,234,567|-0042|7   |+7|(7)'],
  ['%2$s %1$S %%%n', ['a', null], 'null A %\n'],
  ['%x %04X %.1e %b %c %.2s', [-1, 255, 12345, null, 65, 'abc'], 'ffffffff 00FF 1.2e+04 false A ab'],
])('String.format %s', (pattern, values, expected) => {
  expect(java.JavaString.format(pattern, ...values)).toBe(expected);
});

test.each([
  ['%d', 1.5],
  ['%f', 'x'],
  ['%s %s', 1],
  ['%q', 1],
])('String.format refuses %s', (pattern, value) => {
  expect(() => java.JavaString.format(pattern, value)).toThrow(ValueError);
});

test('maps and sets go by equality', () => {
  const map = new java.JavaMap();
  map.put(new Date(1), 'first');
  expect([map.put(new Date(1), 'second'), map.get(new Date(1)), map.get(1), map.size()]).toEqual(['first', 'second', null, 1]);
  const set = new java.JavaSet();
  expect([set.add('a'), set.add('a'), set.remove('a'), set.isEmpty()]).toEqual([true, false, true, true]);
});

test('a list refuses an index out of range', () => {
  const list = new java.JavaList();
  for (const item of 'abc') list.add(item);
  expect([list.removeAt(0), list.remove('c'), list.set(0, 'x'), list.toString()]).toEqual(['a', true, 'b', '[x]']);
  expect(() => list.get(1)).toThrow(ValueError);
});

test('a matcher walks through its matches', () => {
  const matcher = java.JavaPattern.compile('(?<n>\\d+)').matcher('a12 b3');
  const found = [];
  while (matcher.find()) found.push([matcher.group('n'), matcher.start(), matcher.end()]);
  expect(found).toEqual([
    ['12', 1, 3],
    ['3', 5, 6],
  ]);
  expect(() => matcher.group()).toThrow(ValueError);
});

test('builders, floored division and form encoding', () => {
  expect(new java.JavaStringBuilder('b').append(null).appendDecimal(2).insert(0, 1).toString()).toBe('1bnull2.0');
  expect([java.JavaMath.floorDiv(-7, 2), java.JavaMath.floorMod(-7, 2), java.JavaMath.round(-1.5)]).toEqual([-4, 1, -1]);
  expect(java.JavaURLEncoder.encode('a b&é*~')).toBe('a+b%26%C3%A9*%7E');
  expect(java.JavaURLDecoder.decode('a+b%26&=%C3%A9')).toBe('a b&&=é');
});
