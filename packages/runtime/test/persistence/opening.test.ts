import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Database, newId, Schema } from '../../src/persistence/index.ts';
import { SetupError } from '../../src/setup-error.ts';

const open = (url) => Database.open(url, new Schema([]));

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'modelwright test '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test.each(['', 'shop.db', 'sqlite:', 'oracle://host/name', 'postgres:name', 'mysql://me:hunter2/x@host/name'])(
  '%j is not a database URL',
  async (url) => {
    const error = await open(url).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SetupError);
    expect(error.message).toMatch(/^The database URL is not understood(?!.*hunter2)/);
  },
);

test('a file that is no database is refused and left alone', async () => {
  const path = join(scratch(), 'notes.txt');
  writeFileSync(path, 'Remember the milk. '.repeat(20));
  await expect(open(`sqlite:${path}`)).rejects.toThrow(`Cannot open the SQLite database ${path}: file is not a database.`);
  expect(readFileSync(path, 'utf8')).toBe('Remember the milk. '.repeat(20));
});

test('a server that is not there is named, and the password is not', async () => {
  const folder = encodeURIComponent(scratch());
  for (const url of [
    `postgres://me:hunter2@localhost/shop?host=${folder}`,
    `mysql://me:hunter2@localhost/shop?socketPath=${folder}/none`,
  ]) {
    await expect(open(url)).rejects.toThrow(/^Cannot connect to \w+:\/\/localhost\/shop: connect ENOENT(?!.*hunter2)/);
  }
});

test('a MySQL URL that asks for TLS in the wrong way is told the right one', async () => {
  const error = await open(`mysql://me:hunter2@localhost/shop?ssl=true&socketPath=${encodeURIComponent(scratch())}/none`).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).toContain('as in ?ssl={"verifyIdentity":true}');
});

test('ids are version 7 UUIDs, in order of creation', () => {
  const ids = Array.from({ length: 20_000 }, newId);
  expect([...new Set(ids)].sort()).toEqual(ids);
  expect(ids.filter((id) => !/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(id))).toEqual([]);
});
