import { expect, test } from 'vitest';
import { checkText } from './support.ts';

test.each([
  ['postcode', 'warning'],
  ['transiant', 'error'],
  ['postcode = 4', 'error'],
])('the annotation (%s) is a %s', (annotation, severity) => {
  const { found } = checkText(`application post entity Letter { zone : String (${annotation}) } page root { }`);
  expect(found).toMatchObject([{ code: 'webdsl/annotation', severity }]);
});
