import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { closest, decodeText, Diagnostics, SourceFile } from '../src/index.ts';

describe('decodeText', () => {
  const text = 'entity Prüfung { “€” }';
  const utf16 = Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16LE without one', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['windows-1252', Buffer.from('entity Pr\xfcfung { \x93\x80\x94 }', 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });
});

test('a position leads back to its offset', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', ' ', '\n', '\r\n'), maxLength: 40 });
  fc.assert(
    fc.property(texts, fc.nat(), (text, pick) => {
      const file = new SourceFile('x', text);
      const offset = pick % (text.length + 1);
      expect(file.offset(file.position(offset))).toBe(offset);
    }),
    { seed: 1 },
  );
});

test('a suggestion is a near name or none', () => {
  expect(closest('costumer', ['order', 'customer'])).toBe('customer');
  expect(closest('price', ['order', 'customer'])).toBeUndefined();
});

test('diagnostics come sorted, and each once', () => {
  const file = new SourceFile('x', 'abc');
  const diagnostics = new Diagnostics();
  for (const start of [2, 0, 2]) diagnostics.report('syntax/too-deep', file.span(start), {});
  expect(diagnostics.list().map(({ span }) => span.start)).toEqual([0, 2]);
  expect(diagnostics.errorCount).toBe(2);
});
