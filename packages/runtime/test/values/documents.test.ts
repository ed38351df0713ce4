import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { JSONArray, JSONObject, patches, ValueError, xml } from '../../src/values/index.ts';

describe('JSON', () => {
  test('is read leniently and written strictly', () => {
    const object = new JSONObject("\ufeff { size : 3, 'a b': 'it\\'s', colour: dark red, list: [1,,TRUE,], __proto__: {}, }");
    expect(object.toString()).toBe('{"size":3,"a b":"it\'s","colour":"dark red","list":[1,null,true],"__proto__":{}}');
  });

  test('agrees with the standard on standard JSON', () => {
    const values = fc.jsonValue().filter((value) => !/\d{16}/.test(JSON.stringify(value)));
    fc.assert(
      fc.property(values, fc.constantFrom(0, 2), (value, indent) => {
        const source = JSON.stringify([value], null, indent);
        expect(JSON.parse(new JSONArray(source).toString(indent))).toEqual(JSON.parse(source));
      }),
      { seed: 7, numRuns: 300 },
    );
  });

  test('getters convert what they can, give null for nothing, and refuse the rest', () => {
    const object = new JSONObject('{"n":"12","none":null,"word":"x","id":12345678901234567890}');
    expect([object.getInt('n'), object.getInt('none'), object.getJSONArray('missing'), object.optInt('word', 4)]).toEqual([
      12,
      null,
      null,
      4,
    ]);
    expect([object.get('none'), object.get('missing')]).toEqual([JSONObject.nullValue(), null]);
    expect(object.getString('id')).toBe('12345678901234567890');
    expect(() => object.getInt('word')).toThrow('The JSON value at "word" is "x", not an Int.');
  });

  test('takes Floats, lists and markup', () => {
    const array = new JSONArray().put(Math.fround(2.7)).put(['</script>']).putAt(3, false);
    expect(array.toString()).toBe('[2.7,["<\\/script>"],null,false]');
    expect(array.getDouble(0)).toBe(Math.fround(2.7));
    expect(new JSONObject('{a:[1],b:{}}').toString(1)).toBe('{\n "a": [\n  1\n ],\n "b": {}\n}');
  });

  test.each(['', '[]', '{a 1}', '{a:"x', '{a:1} b', '{a:"\\q"}', '{a:1', `{a:${'['.repeat(100_000)}`])(
    'refuses faulty text %#',
    (source) => {
      expect(() => new JSONObject(source)).toThrow(ValueError);
    },
  );
});

describe('XML', () => {
  const source = `\ufeff<?xml version="1.0"?>\r\n<garden xmlns="urn:garden" xmlns:x="urn:extra">
    <plant kind="herb"><name>Sage &amp; &#84;hyme</name><x:height>40</x:height></plant>
    <plant><name><![CDATA[<Oak>]]></name><x:height>900</x:height></plant></garden>`;

  test('is searched by name and by path', async () => {
    const document = await xml.parse(source);
    const plants = document.getElementsByTagName('plant');
    expect(plants.map((plant) => [plant.getVal('name'), plant.getAttrVal('kind')])).toEqual([
      ['Sage & Thyme', 'herb'],
      ['<Oak>', null],
    ]);
    expect(document.getElementsByXPath('//plant[x:height > 100]/name').map((node) => node.getVal())).toEqual(['<Oak>']);
    expect(plants[0]!.getElementsByXPath('@kind')[0]!.getVal()).toBe('herb');
    expect(() => document.getElementsByXPath('//[')).toThrow(ValueError);
  });

  test.each([
    '<a>\n<b></a>',
    '',
    'text',
    '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>',
    '<!DOCTYPE a [<!ENTITY e SYSTEM "none.txt">]><a>&e;</a>',
  ])('refuses %j', async (text) => await expect(xml.parse(text)).rejects.toThrow(ValueError));
});

describe('patches', () => {
  test('turn one text into another and back', async () => {
    const texts = fc.string({
      unit: fc.constantFrom('a', 'aaaaaaaaaa', 'b ', '\r\n', '%', 'é', '😀', '😁', '+'),
      maxLength: 60,
      size: 'max',
    });
    await fc.assert(
      fc.asyncProperty(texts, texts, async (from, to) => {
        const patch = await patches.make(from, to);
        expect([await patches.apply(patch, from), await patches.revert(patch, to)]).toEqual([to, from]);
      }),
      { seed: 7, numRuns: 1000 },
    );
  });

  test('apply to a text that has changed elsewhere', async () => {
    const patch = await patches.make('The kettle is cold today.', 'The kettle is warm today.');
    expect(await patches.apply(patch, 'Note: The kettle is cold today!')).toBe('Note: The kettle is warm today!');
    await expect(patches.apply('nonsense', '')).rejects.toThrow(ValueError);
  });

  test('differences are described', async () => {
    expect(await patches.describe('a red door', 'a pink door')).toEqual(['removed: red', 'added: pink']);
  });
});
