import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { dates, ValueError } from '../../src/values/index.ts';

beforeAll(() => void vi.stubEnv('TZ', 'America/New_York'));
afterAll(() => void vi.unstubAllEnvs());

const show = (date: Date | null) => date && dates.format(date, 'yyyy-MM-dd HH:mm');

test.each([
  ['d/M/yy h:mm a', '7/3/21 3:04 PM'],
  ['EEEE, MMMM d, yyyy G', 'Sunday, March 7, 2021 AD'],
  ["yyyy-MM-dd'T'HH:mm:ss.SSSXXX", '2021-03-07T15:04:05.006-05:00'],
  ['EEE MMM z Z X', 'Sun Mar EST -0500 -05'],
  ["'it''s' K k, D w W F u''", "it's 3 15, 66 11 2 1 7'"],
])('format %s', (pattern, expected) => {
  expect(dates.format(new Date(2021, 2, 7, 15, 4, 5, 6), pattern)).toBe(expected);
});

test.each([
  ['29/02/2024', 'dd/MM/yyyy', '2024-02-29 00:00'],
  [' 1/2/0050 ', 'dd/MM/yyyy', '0050-02-01 00:00'],
  ['9:05', 'H:mm', '1970-01-01 09:05'],
  ['202403011230', 'yyyyMMddHHmm', '2024-03-01 12:30'],
  ['12:10 am 3 september 99', 'h:mm a d MMM yy', '1999-09-03 00:10'],
  ['2024-07-01T12:00Z', "yyyy-MM-dd'T'HH:mmX", '2024-07-01 08:00'],
  ['Mon, 1 Jan 2024 12:00 +0530', 'EEE, d MMM yyyy HH:mm Z', '2024-01-01 01:30'],
  ['2024 61', 'yyyy D', '2024-03-01 00:00'],
  ['2021 11 Sun', 'YYYY w EEE', '2021-03-07 00:00'],
  ['29/02/2023', 'dd/MM/yyyy', null],
  ['01/13/2023', 'dd/MM/yyyy', null],
  ['24:00', 'H:mm', null],
  ['01/01/2023x', 'dd/MM/yyyy', null],
  ['', 'dd/MM/yyyy', null],
])('parse %j as %s', (text, pattern, expected) => {
  expect(show(dates.parse(text, pattern))).toBe(expected);
});

test('what is formatted reads back', () => {
  const moments = fc.date({ min: new Date('1900-01-01'), max: new Date('9000-01-01'), noInvalidDate: true });
  const patterns = fc.constantFrom("yyyy-MM-dd'T'HH:mm:ss.SSSXXX", 'EEEE d MMMM y h:m:s.S a Z', 'yyyyDDDkkmmssSSSZ');
  fc.assert(
    fc.property(moments, patterns, (date, pattern) => +dates.parse(dates.format(date, pattern), pattern)! === +date),
    { seed: 7 },
  );
});

test('a faulty pattern is refused', () => {
  expect(() => dates.format(new Date(), 'yyyy-MM-ddTHH')).toThrow(/'T' means nothing/);
  expect(() => dates.parse('1', "d 'of")).toThrow(ValueError);
});

test('a constructor ignores what follows the date', () => {
  expect(show(dates.toDate('05/06/2020 10:30'))).toBe('2020-06-05 00:00');
});

test('adding follows the calendar and leaves the original alone', () => {
  const eve = dates.toDateTime('09/03/2024 12:00');
  expect([dates.addDays(eve, 1), dates.addHours(eve, 24), eve].map(show)).toEqual([
    '2024-03-10 12:00',
    '2024-03-10 13:00',
    '2024-03-09 12:00',
  ]);
  expect(show(dates.addMonths(dates.toDate('31/01/2024'), -2))).toBe('2023-11-30 00:00');
  expect(show(dates.addYears(dates.toDate('29/02/2024'), 1))).toBe('2025-02-28 00:00');
  expect([dates.getMonth(eve), dates.getDay(eve), dates.getDayOfYear(eve), dates.getDayOfWeek(eve)]).toEqual([2, 9, 69, 7]);
});

test('age goes up on the birthday', () => {
  const birthday = dates.addYears(dates.today(), -28);
  expect([dates.age(birthday), dates.age(dates.addDays(birthday, 1))]).toEqual([28, 27]);
});
