/** Unlike `new Date(year, …)`, this takes the years before 100 as they are. */
export function localDate(year: number, month: number, day: number, hour = 0, minute = 0, second = 0, millisecond = 0): Date {
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(year, month, day);
  date.setHours(hour, minute, second, millisecond);
  return date;
}

/** Days since 1 January 1970, whatever the zone. */
export function dayNumber(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day) / 86_400_000;
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}

export function dayOfYear(date: Date): number {
  return dayNumber(date.getFullYear(), date.getMonth(), date.getDate()) - dayNumber(date.getFullYear(), 0, 0);
}

/** Weeks start on Sunday and week 1 holds 1 January, as in Java's English locale. So a week belongs to the year of its Saturday. */
export function weekOf(date: Date): { year: number; week: number } {
  const saturday = localDate(date.getFullYear(), date.getMonth(), date.getDate() + 6 - date.getDay(), 12);
  return { year: saturday.getFullYear(), week: Math.ceil(dayOfYear(saturday) / 7) };
}
