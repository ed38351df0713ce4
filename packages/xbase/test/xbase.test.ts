import { Diagnostics, SourceFile } from '@modelwright/core';
import { describe, expect, test } from 'vitest';
import { compileXbase, parseXbase, runtime } from '../src/index.ts';

const variables = new Map([
  ['name', { type: 'String', code: '"Ada Lovelace"' }],
  ['missing', { type: 'String', code: 'null' }],
  ['day', { type: 'Date', code: String(Date.parse('2021-01-03T14:05:09Z')) }],
  ['field', { type: 'Field', code: '$host.field' }],
]);
const fieldMembers = [
  { name: 'isVisible', parameters: [], result: 'boolean', code: '@.visible' },
  { name: 'setVisible', parameters: ['boolean'], result: 'void', code: '@.visible = #0' },
];

function compile(text) {
  const file = new SourceFile('a', `{ ${text} }`);
  const diagnostics = new Diagnostics();
  const tree = parseXbase(file, diagnostics);
  const compiled =
    tree &&
    compileXbase(tree, { file, diagnostics, scope: { variables, membersOf: (type) => (type === 'Field' ? fieldMembers : undefined) } });
  return { compiled, found: diagnostics.list().map(({ code, span }) => [code, file.text.slice(span.start, span.end)]) };
}

function run(text) {
  const { compiled, found } = compile(text);
  expect(found).toEqual([]);
  return new Function('$', '$host', compiled.body)(runtime, { now: 86_400_000, random: { next: () => 0.25 }, field: { visible: false } });
}

describe('gives what Java gives', () => {
  test.each([
    ['7 / 2', 3],
    ['-7 / 2', -3],
    ['7 / 2.0', 3.5],
    ['-7 % 3', -1],
    ['2147483647 + 1', -2147483648],
    ['2147483647L + 1', 2147483648],
    ['1 + 2 * 3 - 4 - 1', 2],
    ['2 ** 3', 8],
    ['(9.9 as int) + (-9.9) as int', 0],
    ['"a" + 1 + 2.0 + true + missing', 'a12.0truenull'],
    ['1 + 2 + "a"', '3a'],
    ['"" + 15000000.0', '1.5E7'],
    ['name.substring(4).toUpperCase + name.length', 'LOVELACE12'],
    ['name.split(" ").get(0).charAt(1)', 'd'],
    ['"a,b,,".split(",").size', 2],
    ['name.replaceAll("(\\\\w+) (\\\\w+)", "$2, $1")', 'Lovelace, Ada'],
    ['name.replace("a", "$&")', 'Ad$& Lovel$&ce'],
    ['"Ada Lovelace".equals(name) && !name.matches("Ada") && name != "x"', true],
    ['name.hashCode != 0 && "abc".hashCode == 96354', true],
    ['missing?.toUpperCase ?: "none"', 'none'],
    ['missing.nullOrEmpty', true],
    ['String.format("%05d|%-4s|%,.2f|%s", -42, "ab", 1234.565, 2.0)', '-0042|ab  |1,234.57|2.0'],
    ['String.format(Locale.GERMANY, "%,.1f", 1234.5)', '1.234,5'],
    ['new java.text.DecimalFormat("#,##0.00").format(1234.5)', '1,234.50'],
    ['Math.round(2.5) + Math::max(1, 2) + Math.floorMod(-1, 5)', 9],
    ['Integer.parseInt("12") + Double.parseDouble("0.5")', 12.5],
    ['new BigDecimal("2.675").setScale(2, RoundingMode.HALF_UP).doubleValue', 2.68],
    ['0.1bd + 0.2bd', 0.3],
    ['day.year + 1900 + "-" + day.month + "-" + day.getDate + " " + day.day', '2021-0-3 0'],
    ['new SimpleDateFormat("EEEE, d MMM yy \'at\' h:mm a, w").format(day)', 'Sunday, 3 Jan 21 at 2:05 PM, 2'],
    ['new SimpleDateFormat("E w YYYY", Locale.GERMANY).format(day)', 'So 53 2020'],
    ['try { new SimpleDateFormat("dd.MM.yyyy").parse("02.01.1970").time } catch (ParseException e) { -1L }', 86_400_000],
    ['try { Integer.parseInt("x") } catch (NumberFormatException e) { -1 }', -1],
    ['val c = Calendar.instance; c.time = new Date(120, 0, 31); c.add(Calendar.MONTH, 1); c.get(Calendar.DAY_OF_MONTH)', 29],
    ['new Date().time', 86_400_000],
    ['new java.util.Random().nextInt(8) + Math.random()', 2.25],
    ['var sum = 0 for (i : 1..4) sum += i for (var j = 0; j < 3; j++) sum++ while (sum < 20) sum *= 2 return sum', 26],
    ['var double x = 1; if (x > 0) { x = x / 2 } else { x = 9.0 } x', 0.5],
    ['if (name.empty) return "none" "some"', 'some'],
    ['switch name.length { case 1, case 12: "hit" default: "miss" }', 'hit'],
    ['switch (name) { case name.startsWith("A"): 1 default: 2 }', 1],
    ['name.length > 3 ? "long" : "short"', 'long'],
    ['val b = new StringBuilder; for (s : #["a", "b"]) b.append(s).append(1.0); b.toString', 'a1.0b1.0'],
    ['var i = 1; i + (i = 5) + i', 11],
    ['false && 1 / 0 == 0', false],
    ['field.visible = !field.visible; field.visible', true],
    ['"\\u00e4\\n`${x}`"', 'ä\n`${x}`'],
  ])('%s', (text, expected) => expect(run(text)).toBe(expected));
});

test.each([
  ['1 / (name.length - 12)', /divides by zero/],
  ['missing.length', /'missing' is null/],
  ['name.substring(20)', /lies outside/],
  ['try { while (true) {} } catch (Exception e) {} 1', /loops ran more than/],
])('stops with a cause: %s', (text, message) => expect(() => run(text)).toThrow(message));

test.each([
  ['nam + 1', 'xbase/unknown-name', 'nam'],
  ['name.lenght', 'xbase/unknown-member', 'lenght'],
  ['name.constructor', 'xbase/unknown-member', 'constructor'],
  ['name.substring("a")', 'xbase/arguments', 'substring'],
  ['name - 1', 'xbase/operator', 'name - 1'],
  ['name == 1', 'xbase/operator', 'name == 1'],
  ['var i = 1; i = 2.5', 'xbase/type', '2.5'],
  ['if (1) 2', 'xbase/type', '1'],
  ['val i = 1; i = 2', 'xbase/not-assignable', 'i'],
  ['var i = 1 var i = 2', 'xbase/duplicate', 'i'],
  ['name as int', 'xbase/cast', 'name as int'],
  ['java.io.File.separator', 'xbase/unknown-class', 'java.io.File'],
  ['new SimpleDateFormat("q")', 'xbase/bad-literal', '"q"'],
  ['[x | x]', 'general/unsupported', '[x | x]'],
])('reports %s', (text, code, at) => expect(compile(text).found).toEqual([[code, at]]));
