export const calendarFields = {
  YEAR: 1,
  MONTH: 2,
  WEEK_OF_YEAR: 3,
  WEEK_OF_MONTH: 4,
  DATE: 5,
  DAY_OF_MONTH: 5,
  DAY_OF_YEAR: 6,
  DAY_OF_WEEK: 7,
  HOUR: 10,
  HOUR_OF_DAY: 11,
  MINUTE: 12,
  SECOND: 13,
  MILLISECOND: 14,
};

const day = 86_400_000;
const lengths: Readonly<Record<number, number | undefined>> = {
  3: 7 * day,
  4: 7 * day,
  5: day,
  6: day,
  7: day,
  10: 3_600_000,
  11: 3_600_000,
  12: 60_000,
  13: 1000,
  14: 1,
};

/** In the US a week starts on Sunday and belongs to the year of its Saturday; in Germany on Monday, with its Thursday. */
export function weekOf(time: number, locale: string): { week: number; year: number } {
  const weekday = new Date(time).getUTCDay();
  const deciding = time + (locale === 'DE' ? 3 - ((weekday + 6) % 7) : 6 - weekday) * day;
  return { week: Math.ceil(calendarGet(deciding, calendarFields.DAY_OF_YEAR) / 7), year: new Date(deciding).getUTCFullYear() };
}

export function calendarGet(time: number, field: number): number {
  const date = new Date(time);
  switch (field) {
    case calendarFields.YEAR:
      return date.getUTCFullYear();
    case calendarFields.MONTH:
      return date.getUTCMonth();
    case calendarFields.WEEK_OF_YEAR:
      return weekOf(time, 'US').week;
    case calendarFields.WEEK_OF_MONTH:
      return Math.ceil((date.getUTCDate() + 6 - date.getUTCDay()) / 7);
    case calendarFields.DAY_OF_MONTH:
      return date.getUTCDate();
    case calendarFields.DAY_OF_YEAR:
      return Math.floor((time - Date.UTC(date.getUTCFullYear(), 0, 1)) / day) + 1;
    case calendarFields.DAY_OF_WEEK:
      return date.getUTCDay() + 1;
    case calendarFields.HOUR:
      return date.getUTCHours() % 12;
    case calendarFields.HOUR_OF_DAY:
      return date.getUTCHours();
    case calendarFields.MINUTE:
      return date.getUTCMinutes();
    case calendarFields.SECOND:
      return date.getUTCSeconds();
    case calendarFields.MILLISECOND:
      return date.getUTCMilliseconds();
    default:
      return unknownField(field);
  }
}

export function calendarAdd(time: number, field: number, amount: number): number {
  if (field !== calendarFields.YEAR && field !== calendarFields.MONTH) return time + amount * (lengths[field] ?? unknownField(field));
  const date = new Date(time);
  const dayOfMonth = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + amount * (field === calendarFields.YEAR ? 12 : 1));
  return date.getUTCDate() === dayOfMonth ? date.getTime() : date.setUTCDate(0);
}

export function calendarMaximum(time: number, field: number): number {
  const date = new Date(time);
  const lastMonth =
    field === calendarFields.DAY_OF_MONTH ? date.getUTCMonth() : field === calendarFields.DAY_OF_YEAR ? 11 : unknownField(field);
  return calendarGet(Date.UTC(date.getUTCFullYear(), lastMonth + 1, 0), field);
}

function unknownField(field: number): never {
  throw new Error(`the Calendar field ${field} is not supported here`);
}
