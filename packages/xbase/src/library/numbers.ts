import type { Member } from '../scope.ts';
import { members, type JavaClass } from './table.ts';

const conversions = members({
  'intValue|shortValue: int': '$.toInt(@)',
  'longValue: long': 'Math.trunc(@)',
  'doubleValue|floatValue: double': '@',
  'compareTo(BigDecimal): int': 'Math.sign(@ - #0)',
});

const forEachWidth = (table: (type: string) => Record<string, string>): Member[] =>
  ['int', 'long', 'double'].flatMap((type) => members(table(type)));
const ofDoubles = 'sqrt cbrt floor ceil exp log log10 sin cos tan asin acos atan'.split(' ');
const roundings = 'UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN'.split(' ');

function boxed(type: string, parse: string, code: string, limits: Record<string, string>): JavaClass {
  return {
    statics: members({
      [`${parse}|valueOf|new(String): ${type}`]: code,
      [`valueOf|new(${type}): ${type}`]: '#0',
      [`toString(${type}): String`]: type === 'double' ? '$.doubleText(#0)' : 'String(#0)',
      [`max(${type}, ${type}): ${type}`]: 'Math.max(#0, #1)',
      [`min(${type}, ${type}): ${type}`]: 'Math.min(#0, #1)',
      ...limits,
    }),
  };
}

export const numberClasses: Record<string, JavaClass> = {
  int: { instance: conversions },
  long: { instance: conversions },
  double: { instance: [...conversions, ...members({ 'isNaN: boolean': 'Number.isNaN(@)' })] },
  boolean: { instance: members({ 'booleanValue: boolean': '@' }) },
  Integer: boxed('int', 'parseInt', '$.parseWhole(#0, 2 ** 31)', {
    'MAX_VALUE: int': '2147483647',
    'MIN_VALUE: int': '-2147483648',
    'toHexString(int): String': '(#0 >>> 0).toString(16)',
    'toBinaryString(int): String': '(#0 >>> 0).toString(2)',
  }),
  Long: boxed('long', 'parseLong', '$.parseWhole(#0, 2 ** 53)', { 'MAX_VALUE: long': 'Number.MAX_SAFE_INTEGER' }),
  Double: boxed('double', 'parseDouble', '$.parseDecimal(#0)', {
    'MAX_VALUE: double': 'Number.MAX_VALUE',
    'isNaN(double): boolean': 'Number.isNaN(#0)',
  }),
  Float: boxed('double', 'parseFloat', '$.parseDecimal(#0)', {}),
  Boolean: {
    statics: members({
      'parseBoolean|valueOf(String): boolean': "#0?.toLowerCase() === 'true'",
      'valueOf(boolean): boolean': '#0',
      'toString(boolean): String': 'String(#0)',
      'TRUE: boolean': 'true',
      'FALSE: boolean': 'false',
    }),
  },
  Math: {
    statics: [
      ...forEachWidth((type) => ({
        [`abs(${type}): ${type}`]: 'Math.abs(#0)',
        [`max(${type}, ${type}): ${type}`]: 'Math.max(#0, #1)',
        [`min(${type}, ${type}): ${type}`]: 'Math.min(#0, #1)',
        [`floorDiv(${type}, ${type}): ${type}`]: 'Math.floor(#0 / $.divisor(#1))',
        [`floorMod(${type}, ${type}): ${type}`]: '((#0 % $.divisor(#1)) + #1) % #1',
      })),
      ...members(Object.fromEntries(ofDoubles.map((name) => [`${name}(double): double`, `Math.${name}(#0)`]))),
      ...members({
        'round(double): long': 'Math.round(#0) + 0',
        'rint(double): double': "$.roundTo(#0, 0, 'HALF_EVEN')",
        'pow(double, double): double': '#0 ** #1',
        'hypot(double, double): double': 'Math.hypot(#0, #1)',
        'atan2(double, double): double': 'Math.atan2(#0, #1)',
        'signum(double): double': 'Math.sign(#0)',
        'toIntExact(long): int': '$.parseWhole(String(#0), 2 ** 31)',
        'toRadians(double): double': '(#0 / 180) * Math.PI',
        'toDegrees(double): double': '(#0 * 180) / Math.PI',
        'random: double': '$host.random.next()',
        'PI: double': 'Math.PI',
        'E: double': 'Math.E',
      }),
    ],
  },
  Random: {
    instance: members({
      'nextInt: int': '$.between(@, -(2 ** 31), 2 ** 31)',
      'nextInt(int): int': '$.between(@, 0, #0)',
      'nextInt(int, int): int': '$.between(@, #0, #1)',
      'nextLong: long': '$.between(@, -(2 ** 52), 2 ** 52)',
      'nextDouble|nextFloat: double': '@.next()',
      'nextBoolean: boolean': '@.next() < 0.5',
      'nextGaussian: double': 'Math.sqrt(-2 * Math.log(1 - @.next())) * Math.cos(2 * Math.PI * @.next())',
    }),
    statics: members({ 'new|current: Random': '$host.random', 'new(long): Random': '$.seeded(#0)' }),
  },
  RoundingMode: { statics: members(Object.fromEntries(roundings.map((name) => [`${name}: RoundingMode`, `'${name}'`]))) },
  BigDecimal: {
    instance: [
      ...conversions,
      ...members({
        'add(BigDecimal): BigDecimal': '$.decimal(@ + #0)',
        'subtract(BigDecimal): BigDecimal': '$.decimal(@ - #0)',
        'multiply(BigDecimal): BigDecimal': '$.decimal(@ * #0)',
        'divide(BigDecimal): BigDecimal': '$.decimal(@ / $.divisor(#0))',
        'divide(BigDecimal, int, RoundingMode): BigDecimal': '$.roundTo($.decimal(@ / $.divisor(#0)), #1, #2)',
        'setScale(int, RoundingMode): BigDecimal': '$.roundTo(@, #0, #1)',
        'negate: BigDecimal': '0 - @',
        'abs: BigDecimal': 'Math.abs(@)',
        'toPlainString: String': 'String(@)',
      }),
    ],
    statics: members({
      'new|valueOf(double): BigDecimal': '$.decimal(#0)',
      'new(String): BigDecimal': '$.parseDecimal(#0)',
      'ZERO: BigDecimal': '0',
      'ONE: BigDecimal': '1',
      'TEN: BigDecimal': '10',
      ...Object.fromEntries(roundings.map((name) => [`ROUND_${name}: RoundingMode`, `'${name}'`])),
    }),
  },
  DecimalFormat: {
    instance: members({ 'format(BigDecimal): String': '$.formatDecimal(@, #0)' }),
    statics: members({ 'new(String): DecimalFormat': '#0' }),
  },
};
