import { numberTypeNames } from '@modelwright/core';
import type { ClassLibrary, Signature } from '../declaration.ts';

const statics = (members: readonly Signature[]): Signature[] => members.map((member) => `static ${member}`);
const sized = ['size(): Int', 'isEmpty(): Bool', 'clear()'];
const collection = ['constructor()', ...sized, 'add(Object): Bool', 'contains(Object): Bool', 'remove(Object): Bool', 'toString(): String'];

const language: readonly ClassLibrary[] = [
  {
    name: 'JavaString',
    javaNames: ['java.lang.String'],
    members: statics([
      ...Array.from({ length: 9 }, (_, count) => `format(String${', Object'.repeat(count)}): String`),
      'valueOf(Object): String',
      'join(String, List<String>): String',
      'join(String, Set<String>): String',
    ]),
  },
  {
    name: 'JavaStringBuilder',
    javaNames: ['java.lang.StringBuilder', 'java.lang.StringBuffer'],
    members: [
      'constructor()',
      'constructor(String)',
      'append(Object): JavaStringBuilder',
      'append(Float): JavaStringBuilder = appendDecimal',
      'append(Double): JavaStringBuilder = appendDecimal',
      'append(Int): JavaStringBuilder',
      'append(Long): JavaStringBuilder',
      'insert(Int, Object): JavaStringBuilder',
      'reverse(): JavaStringBuilder',
      'length(): Int',
      'toString(): String',
    ],
  },
  {
    name: 'JavaMath',
    javaNames: ['java.lang.Math', 'java.lang.StrictMath'],
    members: statics([
      'PI: Double',
      'E: Double',
      'random(): Double',
      'round(Float): Int',
      'round(Double): Long',
      ...['sqrt', 'cbrt', 'exp', 'log', 'log10', 'floor', 'ceil', 'signum'].map((name) => `${name}(Double): Double`),
      ...['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'toRadians', 'toDegrees'].map((name) => `${name}(Double): Double`),
      ...['pow', 'atan2', 'hypot'].map((name) => `${name}(Double, Double): Double`),
      ...numberTypeNames.flatMap((type) => [`abs(${type}): ${type}`, `min(${type}, ${type}): ${type}`, `max(${type}, ${type}): ${type}`]),
      ...['Int', 'Long'].flatMap((type) => [`floorDiv(${type}, ${type}): ${type}`, `floorMod(${type}, ${type}): ${type}`]),
    ]),
  },
  {
    name: 'JavaInteger',
    javaNames: ['java.lang.Integer'],
    members: statics([
      'MAX_VALUE: Int',
      'MIN_VALUE: Int',
      'parseInt(String): Int',
      'toHexString(Int): String',
      'toBinaryString(Int): String',
    ]),
  },
  { name: 'JavaLong', javaNames: ['java.lang.Long'], members: statics(['parseLong(String): Long', 'valueOf(String): Long = parseLong']) },
  {
    name: 'JavaFloat',
    javaNames: ['java.lang.Float'],
    members: statics(['parseFloat(String): Float', 'valueOf(String): Float = parseFloat']),
  },
  {
    name: 'JavaDouble',
    javaNames: ['java.lang.Double'],
    members: statics(['parseDouble(String): Double', 'valueOf(String): Double = parseDouble']),
  },
  { name: 'JavaThread', javaNames: ['java.lang.Thread', 'Thread'], members: statics(['async sleep(Int)', 'async sleep(Long)']) },
  {
    name: 'JavaSystem',
    javaNames: ['java.lang.System'],
    members: statics(['currentTimeMillis(): Long', 'nanoTime(): Long', 'lineSeparator(): String']),
  },
];

const utilities: readonly ClassLibrary[] = [
  { name: 'JavaUUID', javaNames: ['java.util.UUID'], members: statics(['randomUUID(): UUID', 'fromString(String): UUID']) },
  {
    name: 'JavaRandom',
    javaNames: ['java.util.Random', 'java.security.SecureRandom'],
    members: ['constructor()', 'nextInt(): Int', 'nextInt(Int): Int', 'nextBoolean(): Bool', 'nextFloat(): Float', 'nextDouble(): Double'],
  },
  {
    name: 'JavaMap',
    javaNames: ['java.util.Map', 'java.util.HashMap', 'java.util.LinkedHashMap', 'java.util.concurrent.ConcurrentHashMap'],
    members: [
      'constructor()',
      ...sized,
      'get(Object): Object',
      'getOrDefault(Object, Object): Object',
      'put(Object, Object): Object',
      'remove(Object): Object',
      'containsKey(Object): Bool',
      'containsValue(Object): Bool',
      'keySet(): Set<Object>',
      'values(): List<Object>',
      'toString(): String',
    ],
  },
  {
    name: 'JavaList',
    javaNames: ['java.util.ArrayList', 'java.util.LinkedList'],
    members: [...collection, 'get(Int): Object', 'set(Int, Object): Object', 'remove(Int): Object = removeAt', 'indexOf(Object): Int'],
  },
  { name: 'JavaSet', javaNames: ['java.util.HashSet', 'java.util.LinkedHashSet'], members: collection },
  {
    name: 'JavaCollections',
    javaNames: ['java.util.Collections'],
    members: statics(['reverse(List<Object>)', 'shuffle(List<Object>)', 'sort(List<Object>)', 'swap(List<Object>, Int, Int)']),
  },
  {
    name: 'JavaPattern',
    javaNames: ['java.util.regex.Pattern'],
    members: [
      ...statics(['compile(String): JavaPattern', 'quote(String): String', 'matches(String, String): Bool']),
      'matcher(String): JavaMatcher',
      'pattern(): String',
    ],
  },
  {
    name: 'JavaMatcher',
    javaNames: ['java.util.regex.Matcher'],
    members: [
      'static quoteReplacement(String): String',
      'find(): Bool',
      'matches(): Bool',
      'group(): String',
      'group(Int): String',
      'group(String): String',
      'groupCount(): Int',
      'start(): Int',
      'end(): Int',
      'replaceAll(String): String',
      'replaceFirst(String): String',
    ],
  },
  {
    name: 'JavaDateFormat',
    javaNames: ['java.text.SimpleDateFormat'],
    members: ['constructor(String)', 'format(DateTime): String', 'parse(String): DateTime', 'toPattern(): String'],
  },
  {
    name: 'JavaDate',
    javaNames: ['java.util.Date', 'java.sql.Timestamp'],
    members: [
      'constructor()',
      'constructor(Int)',
      'constructor(Long)',
      'getTime(): Long',
      'before(JavaDate): Bool',
      'after(JavaDate): Bool',
    ],
  },
  {
    name: 'JavaURLEncoder',
    javaNames: ['java.net.URLEncoder'],
    members: statics(['encode(String): String', 'encode(String, String): String']),
  },
  {
    name: 'JavaURLDecoder',
    javaNames: ['java.net.URLDecoder'],
    members: statics(['decode(String): String', 'decode(String, String): String']),
  },
  { name: 'JavaHTMLFilter', javaNames: ['utils.HTMLFilter'], members: statics(['filter(String): String']) },
  {
    name: 'JavaBuildProperties',
    javaNames: ['utils.BuildProperties'],
    members: statics(['isWikitextHardwrapsEnabled(): Bool', 'isUnicodeSupported(): Bool']),
  },
];

/** Classes that applications declare with `native class`. Their own names here start with `Java`, to stay clear of entities' names. */
export const javaClasses: readonly ClassLibrary[] = [...language, ...utilities];
