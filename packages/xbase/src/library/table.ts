import type { Member } from '../scope.ts';

/** Members from entries such as `'substring|subSequence(int, int): String': '$.substring(@, #0, #1)'`. */
export function members(table: Readonly<Record<string, string>>): Member[] {
  return Object.entries(table).flatMap(([signature, code]) => {
    const [, names = '', parameters = '', result = ''] = /^([\w|]+)(?:\((.*)\))?: (.+)$/.exec(signature) ?? [];
    return names.split('|').map((name) => ({ name, parameters: parameters ? parameters.split(', ') : [], result, code }));
  });
}

/** Named whole numbers, such as `Calendar.YEAR`. */
export function constants(values: Readonly<Record<string, number>>): Member[] {
  return Object.entries(values).map(([name, value]) => ({ name, parameters: [], result: 'int', code: String(value) }));
}

export interface JavaClass {
  readonly instance?: readonly Member[];
  /** Constructors are named `new`. */
  readonly statics?: readonly Member[];
}
