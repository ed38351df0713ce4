import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Diagnostics, SourceFile } from '@modelwright/core';
import { dictionaryNames, MockDataError } from '@modelwright/mock-data';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { applicationOf, evenly, misfit, now, rowsOf, upTo } from '../../mock-data/test/application.ts';
import { checkBobcat, plansOf, writeProgram } from '../src/index.ts';
import { runProgram } from '../src/run.ts';

const folder = mkdtempSync(join(tmpdir(), 'bobcat-'));
const output = join(folder, 'out.json');
afterAll(() => rmSync(folder, { recursive: true }));

async function check(text, options = {}) {
  const diagnostics = new Diagnostics();
  const [program] = await checkBobcat([new SourceFile(join(folder, 'main.lang'), text)], diagnostics, { now, ...options });
  return { program, found: diagnostics.list().map(({ code, span }) => [code, span.file.text.slice(span.start, span.end)]) };
}

async function run(text, options = {}) {
  const { program, found } = await check(text);
  expect(found).toEqual([]);
  await writeProgram(program, { output, seed: 1, now, ...options });
  return options.split ? undefined : JSON.parse(readFileSync(output, 'utf8'));
}

const values = async (field, count = 6000, before = '') =>
  (await run(`${before}\ngenerate(${count}, entity { v: ${field} })`)).map(({ v }) => v);

test.each([
  ['1 + 2 * 3 - 4 - 1', 2],
  ['(1 + 2) * -3 / 2', -4.5],
  ['"a" + 1.5 + true + "\\u00e4\\n"', 'a1.5trueä\n'],
  ['"ab" * 2', 'abab'],
  ['[1, "b", null, [false]]', [1, 'b', null, [false]]],
  ['2020-02-29', '2020-02-29T00:00:00Z'],
  ['2020-02-29T12:30:28-0800 + 1000', '2020-02-29T20:30:29Z'],
  ['2020-01-02 - 2020-01-01', 86_400_000],
  ['[NOW, UNIX_EPOCH]', ['2024-06-15T12:00:00Z', '1970-01-01T00:00:00Z']],
  ['"on " + $date(2021-03-04, 2021-03-04, "%b %d, %Y %z")', 'on Mar 04, 2021 +0000'],
  ['(lambda (a) { let b = a * 2; b + 1 })(4)', 9],
  ['$enum([])', null],
  ['7<2>', [7, 7]],
])('evaluates %s', async (field, expected) => expect(await values(field, 1)).toEqual([expected]));

test('lambdas close over variables, and see later ones', async () => {
  const before = 'lambda counter(n) { lambda () { n = n + step } }\nlet next = counter(10), step = 5\nlet pick = $int';
  expect(await values('[next(), pick(3, 3), $incr(7)]', 2, before)).toEqual([
    [15, 3, 7],
    [20, 3, 8],
  ]);
});

describe('draws', () => {
  test.each([
    ['$int()', evenly(upTo(10, 1))],
    ['$int(-2, 2)', evenly(upTo(5, -2))],
    ['$bool()', evenly([true, false])],
    ['$enum(["a", 2, null])', evenly(['a', 2, null])],
    ['$date(2020-01-01, 2020-01-04T23:59:59, "%d")', evenly(['01', '02', '03', '04'])],
    [
      '*percent ~ [0.1 => "a", 0.2 => "b", 0.7 => $int(1, 2)]',
      new Map([
        ['a', 0.1],
        ['b', 0.2],
        [1, 0.35],
        [2, 0.35],
      ]),
    ],
    [
      '*weight ~ [3 * 2 => "a", 0 => "never", 2 => null,]',
      new Map([
        ['a', 0.75],
        [null, 0.25],
      ]),
    ],
  ])('%s', async (field, shares) => expect(misfit(await values(field), shares)).toBeLessThan(4));

  test('$float, $str and counts evenly', async () => {
    expect(misfit((await values('$float(2, 7)')).map(Math.floor), evenly(upTo(5, 2)))).toBeLessThan(4);
    expect(
      misfit(
        (await values('$int()<0..3>')).map(({ length }) => length),
        evenly(upTo(4)),
      ),
    ).toBeLessThan(4);
    const characters = [...(await values('$str(12)', 1000)).join('')];
    expect([characters.length, new Set(characters).size]).toEqual([12_000, 64]);
    expect(misfit(characters, evenly([...new Set(characters)]))).toBeLessThan(4);
  });

  test('*normal as a bell within its bounds', async () => {
    const sixths = [0.0214, 0.1359, 0.3413, 0.3413, 0.1359, 0.0214].map((share, index) => [index, share / 0.9973]);
    expect(
      misfit(
        (await values('*normal ~ [10, 70]', 20_000)).map((value) => Math.floor((value - 10) / 10)),
        new Map(sixths),
      ),
    ).toBeLessThan(4);
  });

  test('$uid and $uniqint never repeat', async () => {
    const all = await values('[$uid(), $uid(), $uniqint(), $uniqint()]');
    expect(new Set(all.flat()).size).toBe(24_000);
    expect(all.every(([id, , number]) => /^[0-9a-v]{20}$/.test(id) && Number.isSafeInteger(number) && number >= 0)).toBe(true);
  });

  test('from every built-in dictionary', async () => {
    const rows = await values(`[${dictionaryNames.map((name) => `$dict("${name}")`).join(', ')}]`, 200);
    expect(rows.flat().filter((entry) => !/^[^|#{]+$/.test(entry) || /_(names|format|words)/.test(entry))).toEqual([]);
    expect(rows.filter((row) => !/^[a-z.\d]+@[a-z]+\.[a-z]+$/.test(row[dictionaryNames.indexOf('email_address')]))).toEqual([]);
  });
});

test('custom dictionaries, as editors save them, with nested formats', async () => {
  writeFileSync(join(folder, 'cheeses'), Buffer.from('\uFEFFGruyère\r\n\r\nBrie \r\n', 'utf16le'));
  writeFileSync(join(folder, 'colors'), Buffer.from('grün', 'latin1'));
  writeFileSync(join(folder, 'lot_format'), 'cheeses|-|L###');
  writeFileSync(join(folder, 'label_format'), 'lot_format| |colors| |weekdays_short');
  expect((await values('$dict("label")', 50)).filter((label) => !/^(Gruyère|Brie)-L\d{3} grün [A-Z][a-z]{2}$/.test(label))).toEqual([]);
  writeFileSync(join(folder, 'loop_format'), 'a|loop_format');
  expect((await check('$dict("loop")')).found).toEqual([['bobcat/dictionary', '$dict("loop")']]);
});

const bands = `
import "parts.lang"
import "parts.lang"
pk("n", $incr)
entity Song { title: name + " " + n }
entity Band { name: "b" + n, songs: Song<2>, bus: Vehicle << { seats: 9 } }
entity Duo << Band { songs: null, size: 2, bus: null }
let bands = generate(1, Band)
generate(1, Duo << { rival: $enum(bands) })`;
writeFileSync(join(folder, 'parts.lang'), 'import "main.lang"\nentity Vehicle { pk("id", $incr) seats: 4 }');
writeFileSync(join(folder, 'main.lang'), '');

describe('output', () => {
  const songs = [0, 1].map((n) => ({ n, $type: 'Song', $parent: 0, title: `b0 ${n}` }));
  const bus = { id: 0, $type: 'Vehicle', $extends: 'Vehicle', $parent: 0, seats: 9 };
  const duo = { n: 1, $type: 'Duo', $extends: 'Duo', name: 'b1', songs: null, bus: null, size: 2, rival: 0 };

  test('is nested', async () => expect(await run(bands)).toEqual([{ n: 0, $type: 'Band', name: 'b0', songs, bus }, duo]));

  test('is flat, with what is held first', async () => {
    expect(await run(bands, { flatten: true })).toEqual([...songs, bus, { n: 0, $type: 'Band', name: 'b0', songs: [0, 1], bus: 0 }, duo]);
  });

  test('is split by type, and can be without metadata', async () => {
    await run(bands, { split: true, metadata: false });
    expect(JSON.parse(readFileSync(join(folder, 'out-Vehicle.json'), 'utf8'))).toEqual([{ id: 0, $parent: 0, seats: 9 }]);
    expect(['Song', 'Band', 'Duo'].every((type) => existsSync(join(folder, `out-${type}.json`)))).toBe(true);
  });

  test('stays as it was after a failure', async () => {
    const before = [await run('generate(1, entity A {})'), readdirSync(folder)];
    await expect(run('generate(9000, entity { v: 1 / ($incr() - 8000) })')).rejects.toThrow('a divisor other than 0');
    expect([JSON.parse(readFileSync(output, 'utf8')), readdirSync(folder)]).toEqual(before);
  });

  test('keeps its values when a field is added, and changes with the seed', async () => {
    const script = (extra) => `entity B { x: $int() }\ngenerate(20, entity A { ${extra} a: $str(), b: B<1..3> })\ngenerate($int(), B)`;
    const drawn = (rows) => rows.map(({ a, b, x }) => [a, b?.map((inner) => inner.x), x]);
    expect(drawn(await run(script('c: $float(), d: B,')))).toEqual(drawn(await run(script(''))));
    expect(drawn(await run(script(''), { seed: 2 }))).not.toEqual(drawn(await run(script(''))));
  });
});

test.each([
  ['generate(1, Usr)', 'bobcat/unknown', 'Usr'],
  ['x = 1', 'bobcat/unknown', 'x'],
  ['$integer()', 'bobcat/unknown', '$integer'],
  ['entity { a: *poisson ~ [1] }', 'bobcat/unknown', 'poisson'],
  ['$int(1)', 'bobcat/arguments', '$int(1)'],
  ['lambda f(a) { a } f()', 'bobcat/arguments', 'f()'],
  ['$int(5, 1)', 'bobcat/value', '$int(5, 1)'],
  ['generate(0, entity {})', 'bobcat/value', 'generate(0, entity {})'],
  ['2023-02-29', 'bobcat/value', '2023-02-29'],
  ['entity { a: *percent ~ [0.5 => 1, 0.4 => 2] }', 'bobcat/value', 'percent'],
  ['entity { a: 1<3..1> }', 'bobcat/value', '<3..1>'],
  ['generate(1, entity { a: $int })', 'bobcat/value', 'a'],
  ['generate(1, entity { a: b + 1, b: 1 })', 'bobcat/unset', 'b'],
  ['"a" - 1', 'bobcat/operator', '"a" - 1'],
  ['$dict("citys")', 'mock/unknown-dictionary', '$dict("citys")'],
  ['import "absent.lang"', 'bobcat/missing-import', '"absent.lang"'],
  ['generate(1, entity Loop { next: Loop })', 'bobcat/endless', 'Loop'],
  ['lambda f() { f() } f()', 'bobcat/endless', 'f()'],
  ['entity A { a: 1 b: 2 }', 'syntax/unexpected', 'b'],
])('reports %s', async (text, code, at) => expect((await check(text)).found).toEqual([[code, at]]));

describe('in an application', () => {
  const application = applicationOf({
    Trip: { code: 'String id', start: 'Date', nights: 'Int', label: 'String', guide: 'Guide', stops: 'List<Stop> inverse=trip' },
    Stop: { trip: 'Trip', city: 'String' },
    Guide: { name: 'String' },
  });
  const script = `let guides = generate(3, entity Guide { name: $dict("full_names") })
    generate(40, entity Trip { code: "T" + $int(1, 60), start: $date(), nights: $int(), label: code + "/" + nights, guide: $enum(guides), stops: entity Stop { city: $dict("cities") }<2> })`;

  test('rows are linked, and refused fields are drawn again with those that follow from them', async () => {
    const judge = (row) => (row.nights < 5 ? { message: 'too short', properties: ['nights'] } : undefined);
    const { Trip, Stop, Guide } = await rowsOf(
      application,
      await plansOf((await check(script, { application })).program, application, { seed: 1, now }),
      { judge },
    );
    expect(new Set(Trip.map(({ code }) => code)).size).toBe(40);
    for (const { id, code, nights, label, guide } of Trip) {
      expect([nights >= 5, label, Stop.filter(({ trip }) => trip === id).length, Guide.some((row) => row.id === guide)]).toEqual([
        true,
        `${code}/${nights}`,
        2,
        true,
      ]);
    }
  });

  test('fields are checked against the properties', async () => {
    const { found } = await check('generate(1, entity Trip { nights: "many", lable: "x" })', { application });
    expect(found).toEqual([
      ['mock/bad-value', 'nights'],
      ['bobcat/unknown-field', 'lable'],
    ]);
  });
});

test('a mutated script gives diagnostics or data, never a crash', async () => {
  const script = `${bands} lambda f(a, b) { let c = a * b; c + 1 } generate(2, entity { x: f(2, $int(1, 3)), y: *weight ~ [1 => x, 2 => Vehicle], z: *normal ~ [1, 9], d: $date(2020-01-01, NOW) })`;
  const tokens = script.match(/"[^"]*"|[\w$-]+|<<|=>|\S/g);
  const edit = fc.tuple(
    fc.nat(tokens.length - 1),
    fc.oneof(fc.constantFrom(...tokens, '', '0', 'await', '__proto__', '$uid'), fc.string({ maxLength: 3 })),
  );
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
    const { program, found } = await check(edits.reduce((mutated, [place, token]) => mutated.with(place, token), tokens).join(' '));
    expect(program === undefined).toBe(found.length > 0);
    if (program) await runProgram(program, { seed: 1, now, emit() {} }).catch((error) => expect(error).toBeInstanceOf(MockDataError));
  });
  await fc.assert(property, { seed: 11, numRuns: 400 });
});
