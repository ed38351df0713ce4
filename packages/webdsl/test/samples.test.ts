import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkPaths } from './support.ts';

const folder = join(import.meta.dirname, 'samples');

/** A comment `//^ code` expects that diagnostic in the line of code above it, at the column of the `^`. Nothing else may be reported. */
function expectations(text: string) {
  let codeLine = 0;
  return text.split('\n').flatMap((line, index) => {
    const [, before, codes] = /^(\s*\/\/\s*)\^ (.+)$/.exec(line) ?? [];
    if (!codes) codeLine = index + 1;
    return codes?.split(' ').map((code) => `${codeLine}:${before!.length + 1} ${code.includes('/') ? code : `webdsl/${code}`}`) ?? [];
  });
}

test.each(readdirSync(folder))('%s', (name) => {
  const path = join(folder, name);
  const found = checkPaths([path]).found.map(({ line, column, code }) => `${line}:${column} ${code}`);
  expect(found.sort()).toEqual(expectations(readFileSync(path, 'utf8')).sort());
});
