import { calendarFields, calendarGet, weekOf } from './calendar.ts';

const english = {
  months: 'January February March April May June July August September October November December'.split(' '),
  weekdays: 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' '),
};
const german = {
  months: 'Januar Februar März April Mai Juni Juli August September Oktober November Dezember'.split(' '),
  weekdays: 'Sonntag Montag Dienstag Mittwoch Donnerstag Freitag Samstag'.split(' '),
};
const pieces = /'((?:[^']|'')*)'|([A-Za-z])\2*/g;

/** `SimpleDateFormat.format`, in UTC. Throws for a letter that Java refuses too. */
export function formatDate(time: number | null, pattern: string, locale: string): string {
  if (time === null) throw new Error('the date to format is null');
  const date = new Date(time);
  const { months, weekdays } = locale === 'DE' ? german : english;
  return pattern.replace(pieces, (piece, quoted?: string, letter?: string) => {
    if (quoted !== undefined) return quoted.replaceAll("''", "'") || "'";
    const padded = (value: number): string => String(value).padStart(piece.length, '0');
    const named = (name = '', length = 3): string => (piece.length > 3 ? name : name.slice(0, length));
    const year = (value: number): string => padded(piece.length === 2 ? value % 100 : value);
    const hours = date.getUTCHours();
    switch (letter) {
      case 'G':
        return 'AD';
      case 'y':
        return year(date.getUTCFullYear());
      case 'Y':
        return year(weekOf(time, locale).year);
      case 'M':
      case 'L':
        return piece.length > 2 ? named(months[date.getUTCMonth()]) : padded(date.getUTCMonth() + 1);
      case 'w':
        return padded(weekOf(time, locale).week);
      case 'W':
        return padded(calendarGet(time, calendarFields.WEEK_OF_MONTH));
      case 'D':
        return padded(calendarGet(time, calendarFields.DAY_OF_YEAR));
      case 'd':
        return padded(date.getUTCDate());
      case 'F':
        return padded(Math.ceil(date.getUTCDate() / 7));
      case 'E':
        return named(weekdays[date.getUTCDay()], locale === 'DE' ? 2 : 3);
      case 'u':
        return padded(date.getUTCDay() || 7);
      case 'a':
        return hours < 12 ? 'AM' : 'PM';
      case 'H':
        return padded(hours);
      case 'k':
        return padded(hours || 24);
      case 'K':
        return padded(hours % 12);
      case 'h':
        return padded(hours % 12 || 12);
      case 'm':
        return padded(date.getUTCMinutes());
      case 's':
        return padded(date.getUTCSeconds());
      case 'S':
        return padded(date.getUTCMilliseconds());
      case 'z':
        return 'UTC';
      case 'Z':
        return '+0000';
      case 'X':
        return 'Z';
      default:
        throw new Error(`'${letter}' has no meaning in a date pattern; put plain text in single quotes`);
    }
  });
}

/** `SimpleDateFormat.parse`, for patterns of y, M, d, H, m, s and S. */
export function parseDate(text: string, pattern: string, locale: string): number {
  const letters: string[] = [];
  const escape = (plain: string): string => plain.replace(/[^\w\s]/g, '\\$&');
  const shape = pattern.replace(
    new RegExp(`${pieces.source}|.`, 'g'),
    (piece, quoted: string | undefined, letter: string | undefined, at: number) => {
      if (letter === undefined) return escape(quoted ?? piece);
      if (!'yMdHmsS'.includes(letter)) throw new Error(`'${letter}' is not supported in a pattern that reads dates`);
      letters.push(letter);
      if (letter === 'M' && piece.length > 2) return '([^\\d\\s.,/-]+)';
      return /[A-Za-z]/.test(pattern.charAt(at + piece.length)) ? `(\\d{${piece.length}})` : '(\\d+)';
    },
  );
  const match = new RegExp(`^${shape}`).exec(text);
  const part = (letter: string): string | undefined => (letters.includes(letter) ? match?.[letters.indexOf(letter) + 1] : undefined);
  const [yearText = '1970', monthText = '1'] = [part('y'), part('M')];
  const { months } = locale === 'DE' ? german : english;
  const month = /^\d/.test(monthText)
    ? Number(monthText) - 1
    : months.findIndex((name) => name.toLowerCase().startsWith(monthText.toLowerCase()));
  if (!match || month < 0) throw new Error(`'${text}' is not a date of the form ${pattern}`);
  const year = Number(yearText) + (yearText.length > 2 ? 0 : Number(yearText) < 50 ? 2000 : 1900);
  return Date.UTC(year, month, Number(part('d') ?? 1), ...[...'HmsS'].map((letter) => Number(part(letter) ?? 0)));
}
