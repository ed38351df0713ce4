import { dateTypeNames } from '@modelwright/core';
import type { FunctionLibrary, TypeLibrary } from '../declaration.ts';

export const dateTypes: readonly TypeLibrary[] = [
  {
    types: dateTypeNames,
    owner: 'dates',
    members: [
      'format(String): String',
      'before(DateTime): Bool',
      'after(DateTime): Bool',
      'compareTo(DateTime): Int',
      'equals(Object): Bool = objects.equals',
      'toString(): String = objects.toString',
      'getTime(): Long',
      'setTime(Long)',
      ...['Seconds', 'Minutes', 'Hours', 'Days', 'Weeks', 'Months', 'Years'].map((unit) => `add${unit}(Int): Self`),
      ...['Second', 'Minute', 'Hour', 'Day', 'DayOfWeek', 'DayOfYear', 'Month', 'Year'].map((field) => `get${field}(): Int`),
    ],
  },
];

export const dateFunctions: readonly FunctionLibrary[] = [
  {
    owner: 'dates',
    functions: [
      'now(): DateTime',
      'today(): Date',
      'age(Date): Int',
      'javaToJsDate(DateTime): String = toIsoText',
      ...dateTypeNames.flatMap((type) => [`${type}(String): ${type} = to${type}`, `${type}(String, String): ${type} = fromText`]),
    ],
  },
];
