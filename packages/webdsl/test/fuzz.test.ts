import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkText } from './support.ts';

const folder = join(import.meta.dirname, 'samples');
const samples = readdirSync(folder).map((name) =>
  readFileSync(join(folder, name), 'utf8')
    .replace(/^\/\/.*\n/gm, '')
    .match(/\w+|\s+|[^]/g)!,
);
const strays = [
  '{',
  '}',
  '(',
  ')',
  '[',
  '"',
  '~',
  '<',
  '</',
  '/*',
  ':=',
  'null',
  'expand',
  'for',
  '\0',
  '😀',
  '<script>',
  '__proto__',
  'constructor',
];

const edit = fc.record({ kind: fc.constantFrom('drop', 'stray', 'copy', 'rename', 'rename', 'rename'), at: fc.nat(), from: fc.nat() });

test('a damaged model gives a model or a diagnostic inside the file, never a crash', () => {
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }), (sample, edits) => {
      const pieces = [...sample];
      const words = pieces.flatMap((piece, index) => (/^\w/.test(piece) ? [index] : []));
      for (const { kind, at, from } of edits) {
        if (kind === 'rename') pieces[words[at % words.length]!] = sample[words[from % words.length]!]!;
        else
          pieces[at % pieces.length] =
            kind === 'drop' ? '' : kind === 'stray' ? strays[from % strays.length]! : sample[from % sample.length]!;
      }
      // A zero among the first bytes would mean UTF-16.
      const text = `\n\n${pieces.join('')}`;
      const { application, found, errors } = checkText(text);
      expect(application !== undefined || errors.length > 0).toBe(true);
      for (const { span, message } of found) {
        expect(span.file.text).toBe(text);
        expect(span.start <= span.end && span.end <= text.length).toBe(true);
        expect(message).not.toMatch(/undefined|\[object/);
      }
    }),
    { seed: 20_261, numRuns: Number(process.env.FUZZ_RUNS ?? 600) },
  );
});
