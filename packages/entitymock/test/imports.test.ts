import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { check, run, wrap } from './mock.ts';

const folder = mkdtempSync(join(tmpdir(), 'imports-'));
const path = join(folder, 'test.entitymock');
afterAll(() => rmSync(folder, { recursive: true }));

function model(files) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const imports = Object.keys(files).map((name) => `datainterchange import ${name.split('.')[0]} from file "file://C:/elsewhere/${name}"`);
  return wrap('', `datainterchanges { ${imports.join(' ')} }`);
}

const csv = 'name,weight,date,tame\n"Jörg, €1",1234.5,2024-03-01,true\nRex,2.25,2024-03-15,false\n';
const xml =
  '<zoo name="City"><pets><pet name="Jörg, €1"><weight>1234.5</weight><date>2024-03-01</date><tame>true</tame></pet><pet name="R&#101;x"><weight>2.25</weight><date>2024-03-15</date></pet></pets></zoo>';
const objects = [
  { name: 'Jörg, €1', weight: 1234.5, date: '2024-03-01', tame: true },
  { name: 'Rex', weight: 2.25, date: '2024-03-15' },
];
const windows1252 = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

test.each([
  ['plain CSV', 'csv', csv],
  ['a BOM and CRLF', 'csv', `\uFEFF${csv.replaceAll('\n', '\r\n')}`],
  ['UTF-16 with tabs', 'csv', Buffer.from(`\uFEFF${csv.replace(/,(?! )/g, '\t')}`, 'utf16le')],
  ['windows-1252', 'csv', windows1252(csv)],
  ['a title and empty rows', 'csv', `Our pets, by name\n\n${csv.replace('Rex', ',,,\n\nRex')}\n`],
  ['a German spreadsheet', 'csv', 'sep=;\n Name ;WEIGHT;Date;Tame\nJörg, €1;1.234,5;01.03.2024;WAHR\nRex;2,25;15.03.2024;FALSCH\n'],
  ['an American spreadsheet', 'csv', 'name,weight,date,tame\n"Jörg, €1","1,234.5",3/1/2024,Yes\nRex,2.25,3/15/2024,\n'],
  ['XML', 'xml', xml],
  ['XML that declares its encoding', 'xml', windows1252(`<?xml version="1.0" encoding="windows-1252"?>\r\n${xml}`)],
  ['XML in UTF-16', 'xml', Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-8"?>${xml}`, 'utf16le')],
  ['XML with an entity', 'xml', `<!DOCTYPE zoo [<!ENTITY j "Jörg">]>${xml.replace('Jörg', '&j;')}`],
  ['JSON', 'json', JSON.stringify(objects)],
  ['JSON in a wrapper', 'json', JSON.stringify({ count: 2, data: { pets: objects } }, null, 2)],
  ['NDJSON', 'json', objects.map((object) => JSON.stringify(object)).join('\r\n')],
])('reads %s', async (_, extension, content) => {
  const { Pet } = await run(model({ [`Pets.${extension}`]: content }), { path });
  expect(Pet.map(({ name, weight, date, tame }) => [name, weight, date, tame])).toEqual([
    ['Jörg, €1', 1234.5, Date.UTC(2024, 2, 1), true],
    ['Rex', 2.25, Date.UTC(2024, 2, 15), false],
  ]);
});

test.each([
  ['csv', 'name,date\nRex,01/02/2024', 'mock/bad-value', 2, /whether the day or the month/],
  ['csv', 'name;weight\n\nRex;1,234', 'mock/bad-value', 3, /two ways/],
  ['csv', 'name,age\n"a\nb",1\nRex,old', 'mock/bad-value', 4, /'old' is not a number/],
  ['csv', 'name,age\nRex,1,2', 'import/malformed', 2, /3 fields/],
  ['csv', 'name,age\nTom,1\n"Rex,1', 'import/malformed', 3, /never closed/],
  ['csv', Buffer.concat([Buffer.from('name\nJörg\nRe'), Buffer.from([0xe9])]), 'import/malformed', 1, /UTF-8, but line 3/],
  ['csv', Buffer.from('name\n\xcb\xe5\xf1\xe8', 'latin1'), 'import/malformed', 1, /line 2 is neither/],
  ['csv', 'name,age,tame\nRex,1,true\nTotal,1,', 'import/total-row', 3, /left out/],
  ['csv', 'a,b\n1,2', 'import/no-rows', 1, /holds no rows of Pet/],
  ['csv', 'name,aeg\nRex,1', 'import/unknown-field', 1, /'aeg'/],
  ['json', '[\n{"name": "Tom"},\n{"age": "x"}]', 'mock/bad-value', 3, /not a number/],
  ['json', '[\n{"name": "Tom",}]', 'import/malformed', 2, /JSON/],
  ['xml', '<a>\n<pet><age>x</age></pet></a>', 'mock/bad-value', 2, /not a number/],
  ['xml', '<a>\n<pet></a>', 'import/malformed', 2, /XML/],
  ['xml', '<!DOCTYPE a [\n<!ENTITY x SYSTEM "Pets.csv">]><a><name>&x;</name></a>', 'import/malformed', 2, /never read/],
  ['xml', '<!DOCTYPE a [<!ENTITY x "ha"><!ENTITY y "&x;&x;">]><a><name>&y;</name></a>', 'import/malformed', 1, /without bound/],
  ['xml', `<!DOCTYPE a [<!ENTITY x "${'a'.repeat(5000)}">]><a><name>${'&x;'.repeat(500)}</name></a>`, 'import/malformed', 1, /limit/],
])('names the cause: %s %#', async (extension, content, code, line, message) => {
  const { diagnostics } = await check(model({ [`Pets.${extension}`]: content }), path);
  expect(diagnostics.map((found) => [found.code, found.span.file.position(found.span.start).line])).toEqual([[code, line]]);
  expect(diagnostics[0].message).toMatch(message);
});

test('files refer to each other by key, id property or name', async () => {
  const files = {
    'Keepers.csv': 'id,name,site\n7,Ann,S',
    'Sites.csv': 'code\nN\nS',
    'Pets.csv': 'name,keeper_id,mother\nKit,7,Tom\nTom,7,',
  };
  const { Pet, Keeper, Site } = await run(model(files), { path });
  expect([Keeper[0].site, Pet[0].keeper, Pet[0].mother, Pet[1].mother]).toEqual([Site[1].id, Keeper[0].id, Pet[1].id, null]);
  await expect(run(model({ ...files, 'Sites.csv': 'code\nN' }), { path })).rejects.toThrow("no Site has 'S'");
});

test('a blob mapping stores the file under the given id', async () => {
  mkdirSync(join(folder, 'resources/entitymock'), { recursive: true });
  writeFileSync(join(folder, 'resources/entitymock/rex.png'), 'pixels');
  const id = '0b9a3c1e-5d52-4c57-9a55-0c2f6d1f7e11';
  const resources = `resources { resource Photos { attributes(id fileName) items { REX("${id}" "rex.png") } } }`;
  const [pet] = (await run(wrap('mocking p for entity Pet by resource Photos { var id as id createBlobMapping }', resources), { path }))
    .Pet;
  expect([pet.id, pet.photo.name, pet.photo.contentType, String(pet.photo.read())]).toEqual([id, 'rex.png', 'image/png', 'pixels']);
});
