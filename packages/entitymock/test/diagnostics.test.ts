import { MockDataError } from '@modelwright/mock-data';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowsOf } from '../../mock-data/test/application.ts';
import { application, check, everything, wrap } from './mock.ts';

const pet = (members, before) => wrap(`mocking p for entity Pet rows 1 to 2 { ${members} }`, before);

test.each([
  [wrap('mocking p for entity Pat rows 1 to 2 {}'), 'entitymock/unknown', 'Pat'],
  [wrap('mocking p for entity Kind rows 1 to 2 {}'), 'entitymock/misuse', 'Kind'],
  [wrap('mocking p for entity Pet rows 5 to 2 {}'), 'entitymock/bad-range', '2'],
  [wrap('mocking p for entity Pet by resource R {}'), 'entitymock/unknown', 'R'],
  [wrap('mocking s for entity Site rows 1 to 2 {}'), 'entitymock/missing-property', 's'],
  [wrap('mocking k for entity Keeper rows 1 to 2 { ref pets to existing entities }'), 'entitymock/misuse', 'pets'],
  [
    wrap('mocking p for entity Pet iterate age with integer from 1 until 5 step 0 {}'),
    'entitymock/bad-range',
    'integer from 1 until 5 step 0',
  ],
  [
    wrap('mocking p for entity Pet iterate date with date from 2023-02-29 until today every 1 days {}'),
    'entitymock/bad-range',
    '2023-02-29',
  ],
  [pet('var nme ("a")'), 'entitymock/unknown', 'nme'],
  [pet('var name ("a") var name ("b")'), 'entitymock/duplicate', 'name'],
  [pet('var age ("1" "x")'), 'mock/bad-value', '"x"'],
  [pet('var kind ("cow")'), 'mock/bad-value', '"cow"'],
  [pet('var photo ("absent.png")'), 'mock/bad-value', '"absent.png"'],
  [pet('var age randomize words'), 'entitymock/type', 'age'],
  [pet('var age calculate based on (weight) { weight }'), 'entitymock/type', 'age'],
  [pet('var age calculate based on (age) { 1 }'), 'entitymock/cycle', 'age'],
  [pet('var age calculate based on () { limit }'), 'xbase/unknown-name', 'limit'],
  [pet('ref mother to p var age calculate based on (mother.aeg) { 1 }'), 'entitymock/unknown', 'aeg'],
  [pet('var age randomize unsigned integer from (-1)'), 'entitymock/bad-range', '-1'],
  [pet('var name randomize dictionary "citys"'), 'mock/unknown-dictionary', '"citys"'],
  [pet('var name randomize pattern "("'), 'entitymock/bad-range', '"("'],
  [pet('ref keeper to nobody'), 'entitymock/unknown', 'nobody'],
  [pet('ref keeper to p'), 'entitymock/type', 'p'],
  [pet('ref mother to p optional for 120 percent'), 'entitymock/bad-range', '120'],
  [pet('template t by object O var name as t.x', 'objects { object O { var y("a") } }'), 'entitymock/unknown', 'x'],
  [pet('', 'objects { object O { embed o defined as O } }'), 'entitymock/cycle', 'O'],
  [pet('', 'resources { resource R { attributes(a b) items { X("1") } } }'), 'entitymock/item-values', 'X'],
  [
    pet('', 'resources { resource R { items { X Y } } } objects { object O { var r by enum R var s switch on r { when X("x") } } }'),
    'entitymock/missing-case',
    'r',
  ],
  [pet('', 'objects { object O { var n calculate as int based on () { 1.5 } } }'), 'xbase/type', '1.5'],
  [pet('', 'datainterchanges { datainterchange import Sites from file "absent.xml" }'), 'entitymock/missing-file', '"absent.xml"'],
  [pet('var name randomize 5'), 'syntax/unexpected', '5'],
])('%s', async (text, code, at) => expect((await check(text)).found).toEqual([[code, at]]));

test('a mutated model gives diagnostics or rows, never a crash', async () => {
  const tokens = everything.match(/"[^"]*"|[\w.]+|\S/g);
  const edit = fc.tuple(
    fc.nat(tokens.length - 1),
    fc.oneof(fc.constantFrom(...tokens, '', '0', '-1', '1e400', 'null', '__proto__', 'id', 'rowNumber'), fc.string({ maxLength: 3 })),
  );
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
    const text = edits.reduce((mutated, [place, token]) => mutated.with(place, token), tokens).join(' ');
    const { plans, diagnostics } = await check(text);
    for (const { span } of diagnostics) expect(span.start).toBeLessThanOrEqual(text.length);
    if (diagnostics.length === 0) await rowsOf(application, plans).catch((error) => expect(error).toBeInstanceOf(MockDataError));
  });
  await fc.assert(property, { seed: 7, numRuns: 600 });
});
