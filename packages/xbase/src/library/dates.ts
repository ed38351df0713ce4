import { calendarFields } from '../runtime/calendar.ts';
import { constants, members, type JavaClass } from './table.ts';

const months = 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'.split(' ');
const weekdays = 'SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY'.split(' ');

/** A date is a number of milliseconds, read in UTC. */
export const dateClasses: Record<string, JavaClass> = {
  Date: {
    instance: members({
      'getTime: long': '@',
      'getYear: int': 'new Date(@).getUTCFullYear() - 1900',
      'getMonth: int': 'new Date(@).getUTCMonth()',
      'getDate: int': 'new Date(@).getUTCDate()',
      'getDay: int': 'new Date(@).getUTCDay()',
      'getHours: int': 'new Date(@).getUTCHours()',
      'getMinutes: int': 'new Date(@).getUTCMinutes()',
      'getSeconds: int': 'new Date(@).getUTCSeconds()',
      'before(Date): boolean': '@ < #0',
      'after(Date): boolean': '@ > #0',
      'compareTo(Date): int': 'Math.sign(@ - #0)',
      'clone: Date': '@',
    }),
    statics: members({
      'new: Date': '$host.now',
      'new(long): Date': '#0',
      'new(int, int, int): Date': 'Date.UTC(1900 + #0, #1, #2)',
      'new(int, int, int, int, int): Date': 'Date.UTC(1900 + #0, #1, #2, #3, #4)',
      'new(int, int, int, int, int, int): Date': 'Date.UTC(1900 + #0, #1, #2, #3, #4, #5)',
    }),
  },
  System: { statics: members({ 'currentTimeMillis: long': '$host.now' }) },
  SimpleDateFormat: {
    instance: members({
      'format(Date): String': '$.formatDate(#0, @.pattern, @.locale)',
      'format(long): String': '$.formatDate(#0, @.pattern, @.locale)',
      'parse(String): Date': '$.parseDate(#0, @.pattern, @.locale)',
    }),
    statics: members({
      'new(String): SimpleDateFormat': "({ pattern: #0, locale: 'US' })",
      'new(String, Locale): SimpleDateFormat': '({ pattern: #0, locale: #1 })',
    }),
  },
  Calendar: {
    instance: members({
      'getTime: Date': '@.time',
      'getTimeInMillis: long': '@.time',
      'setTime(Date): void': '@.time = #0',
      'setTimeInMillis(long): void': '@.time = #0',
      'get(int): int': '$.calendarGet(@.time, #0)',
      'add(int, int): void': '@.time = $.calendarAdd(@.time, #0, #1)',
      'set(int, int): void': '@.time = $.calendarAdd(@.time, #0, #1 - $.calendarGet(@.time, #0))',
      'set(int, int, int): void': '@.time = new Date(@.time).setUTCFullYear(#0, #1, #2)',
      'getActualMaximum(int): int': '$.calendarMaximum(@.time, #0)',
      'before(Calendar): boolean': '@.time < #0.time',
      'after(Calendar): boolean': '@.time > #0.time',
    }),
    statics: [
      ...members({
        'getInstance|new: Calendar': '({ time: $host.now })',
        'new(int, int, int): Calendar': '({ time: Date.UTC(#0, #1, #2) })',
      }),
      ...constants(calendarFields),
      ...constants(
        Object.fromEntries([...months.map((name, index) => [name, index]), ...weekdays.map((name, index) => [name, index + 1])]),
      ),
    ],
  },
};
