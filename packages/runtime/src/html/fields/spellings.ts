import type { DateType } from '../outputs.ts';

// Other ways to type a number or a date, as far as they can mean only one thing.

/** Without the invisible marks that come with pasted text, and with plain spaces, digits and minus signs. */
export function tidy(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Without what groups thousands, and with a decimal point. `1,234` could mean two things, so it stays as it is. */
export function plainNumber(typed: string): string {
  const text = tidy(typed)
    .replace(/^([+-]) /, '$1')
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '');
  if (/^[+-]?\d{1,3}((,\d{3})+\.\d*|(,\d{3}){2,})$/.test(text)) return text.replaceAll(',', '');
  if (/^[+-]?\d{1,3}((\.\d{3})+,\d*|(\.\d{3}){2,})$/.test(text)) return text.replaceAll('.', '').replace(',', '.');
  return /^[+-]?[1-9]\d{0,2},\d{3}$/.test(text) ? text : text.replace(',', '.');
}

const yearFirst = ['yyyy-MM-dd', 'yyyy/MM/dd', 'yyyy.MM.dd'];
const dayFirst = ['dd/MM/yyyy', 'dd.MM.yyyy', 'dd-MM-yyyy'];
const named = ['d MMM yyyy', 'd. MMM yyyy', 'd-MMM-yyyy', 'MMM d, yyyy', 'MMM d yyyy'];
const times = ['HH:mm', 'HH:mm:ss', 'HH.mm', 'h:mma', 'h:mm:ssa', 'ha'];
const isoTimes = ['HH:mm', 'HH:mm:ss', 'HH:mm:ss.SSS'].flatMap((time) => [time, `${time}X`]);

/** The patterns to read `typed` by, in order. Only the field's own pattern says whether the day or the month comes first. */
export function datePatterns(type: DateType, pattern: string, typed: string): string[] {
  if (type === 'Time') return [pattern, ...times];
  const startsWithYear = /^\d{4}[-/.]/.test(typed);
  const days = startsWithYear ? yearFirst : [...(/^d+\W+M/.test(pattern) ? dayFirst : []), ...named];
  const withTime = (day: string): string[] => [
    ...times.flatMap((time) => [`${day} ${time}`, `${day}, ${time}`]),
    ...isoTimes.map((time) => `${day}'T'${time}`),
  ];
  return [...(startsWithYear && !pattern.startsWith('y') ? [] : [pattern]), ...(type === 'Date' ? days : days.flatMap(withTime))];
}
