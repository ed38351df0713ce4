import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { Fingerprints } from '../src/engine/fingerprints.ts';
import { rowIds } from '../src/random/ids.ts';
import {
  batchesOf,
  fileSink,
  instantText,
  parseIsoDate,
  prepareTables,
  rowSlot,
  shuffled,
  StagedFiles,
  stepsWithin,
} from '../src/index.ts';
import { applicationOf, now, span, upTo } from './application.ts';

const folder = mkdtempSync(join(tmpdir(), 'engine-'));
afterAll(() => rmSync(folder, { recursive: true }));
const seeded = { seed: 5, numRuns: 200 };

test('a shuffle gives every place once', () => {
  const property = fc.property(fc.integer({ min: 1, max: 700 }), fc.integer(), (size, key) => {
    expect(
      upTo(size)
        .map((index) => shuffled(index, size, key))
        .sort((a, b) => a - b),
    ).toEqual(upTo(size));
  });
  fc.assert(property, seeded);
});

test('steps stay within their bounds and miss none', () => {
  const property = fc.property(fc.integer({ min: -9999, max: 9999 }), fc.nat(500), fc.constantFrom(1, 5, 10, 25), (low, width, units) => {
    const { first, count } = stepsWithin(low / 100, (low + width) / 100, units / 100);
    expect(upTo(count, first).map((step) => step * units + 0)).toEqual(upTo(width + 1, low).filter((cents) => cents % units === 0));
  });
  fc.assert(property, seeded);
});

test('an instant is read back as it was written', () => {
  fc.assert(
    fc.property(fc.integer({ min: -6e13, max: 2e14 }), (time) =>
      [time, time - (time % 1000)].every((t) => parseIsoDate(instantText(t)) === t),
    ),
    seeded,
  );
});

test("an id's bytes are its text, and ids rise with the row", () => {
  const bytes = Buffer.alloc(36);
  const property = fc.property(fc.integer(), fc.nat(2_000_000_000), (seed, row) => {
    const ids = rowIds(seed);
    ids.put(new DataView(bytes.buffer, bytes.byteOffset), 0, row);
    expect([bytes.toString(), ids.text(row) < ids.text(row + 1)]).toEqual([ids.text(row), true]);
  });
  fc.assert(property, seeded);
});

test('fingerprints tell a million similar values apart, and miss no duplicate', () => {
  const taken = new Fingerprints(1_000_000);
  for (let index = 0; index < 1_000_000; index++) if (!taken.has(`user${index}@example.com`)) taken.takeLast();
  expect([taken.size, upTo(1000).every((index) => taken.has(`user${index * 997}@example.com`))]).toEqual([1_000_000, true]);
});

async function exported(format, columns) {
  const application = applicationOf({ Note: { text: 'Text', amount: 'Double' } });
  const slots = [
    rowSlot(span),
    ...Object.entries(columns).map(([name, values]) => ({ name, source: { kind: 'select', slot: '$row', values }, span })),
  ];
  const tables = await prepareTables(
    application,
    [{ name: 'n', entity: 'Note', priority: 1, rows: { kind: 'given', count: columns.text.length }, slots, span }],
    { seed: 1, now },
  );
  const files = new StagedFiles();
  await files.fill(async () => {
    const sink = fileSink(files, folder, false, format, tables);
    const write = sink.table(tables[0]);
    for await (const { rows } of batchesOf(tables[0], { numbered: sink.takesNumbers })) write(rows);
    sink.finish();
  });
  return readFileSync(join(folder, `Note.${format}`), 'utf8');
}

test('any text and number survives JSON, NDJSON and CSV', async () => {
  const text = [...fc.sample(fc.string({ unit: 'grapheme' }), { seed: 1, numRuns: 500 }), 'a"b\\c', 'a,\r\nb', 'x'.repeat(300_000)];
  const amount = fc
    .sample(
      fc.oneof(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.integer().map((cents) => cents / 100),
      ),
      { seed: 1, numRuns: text.length },
    )
    .map((n) => n + 0);
  const expected = text.map((value, index) => ({ id: rowIds('', 'n').text(index), text: value, amount: amount[index] }));
  expect(JSON.parse(await exported('json', { text, amount }))).toEqual(expected);
  expect(
    (await exported('ndjson', { text, amount }))
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(expected);
  const harmless = text.map((value) => `a${value}`);
  expect(parse(await exported('csv', { text: harmless, amount }), { columns: true }).map((row) => [row.text, Number(row.amount)])).toEqual(
    harmless.map((value, index) => [value, amount[index]]),
  );
});

test('CSV holds no formulas', async () => {
  const rows = parse(await exported('csv', { text: ['=1+1', '@a', '-a(1)', '+49 30 1234'] }), { columns: true });
  expect(rows.map(({ text }) => text)).toEqual(["'=1+1", "'@a", "'-a(1)", '+49 30 1234']);
});

test('a failure leaves files and folders as they were', async () => {
  writeFileSync(join(folder, 'old.json'), 'old');
  const before = readdirSync(folder);
  const files = new StagedFiles();
  const failing = files.fill(async () => {
    for (const name of ['old.json', 'new/deep/a.json']) files.open(join(folder, name)).text('x'.repeat(1_000_000));
    throw new Error('stop');
  });
  await expect(failing).rejects.toThrow('stop');
  expect([readdirSync(folder), readFileSync(join(folder, 'old.json'), 'utf8')]).toEqual([before, 'old']);
});
