/**
 * A type by its simple Java name: `int`, `long`, `double`, `boolean`, `String`, `Date`, `List<String>`, a class of the
 * library or one of the embedding language. `unknown` follows an error and fits everything; `never` is what `return` gives.
 */
export type Type = string;

const aliases: Readonly<Record<string, Type | undefined>> = {
  Integer: 'int',
  short: 'int',
  Short: 'int',
  byte: 'int',
  Byte: 'int',
  Long: 'long',
  BigInteger: 'long',
  Double: 'double',
  float: 'double',
  Float: 'double',
  Number: 'double',
  Boolean: 'boolean',
  char: 'String',
  Character: 'String',
  CharSequence: 'String',
  Timestamp: 'Date',
  GregorianCalendar: 'Calendar',
  DateFormat: 'SimpleDateFormat',
  NumberFormat: 'DecimalFormat',
  StringBuffer: 'StringBuilder',
  ThreadLocalRandom: 'Random',
  SecureRandom: 'Random',
  ArrayList: 'List',
  LinkedList: 'List',
  Iterable: 'List',
  Collection: 'List',
};

export function simpleName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf('.') + 1);
}

/** The type that a Java name stands for here: `java.lang.Integer` is `int`. */
export function canonical(qualified: string): Type {
  const name = simpleName(qualified);
  return /(Exception|Throwable)$/.test(name) ? 'Exception' : Object.hasOwn(aliases, name) ? (aliases[name] ?? name) : name;
}

const widths = ['int', 'long', 'double', 'BigDecimal'];

export function isNumeric(type: Type): boolean {
  return widths.includes(type);
}

export function elementOf(type: Type): Type | undefined {
  return /^List<(.*)>$/.exec(type)?.[1];
}

export function isAssignable(from: Type, to: Type): boolean {
  if (from === to || from === 'never' || from === 'null' || from === 'unknown' || to === 'unknown') return true;
  if (to === 'Object') return from !== 'void';
  if (isNumeric(from) && isNumeric(to)) return widths.indexOf(from) < widths.indexOf(to);
  const [fromElement, toElement] = [elementOf(from), elementOf(to)];
  return fromElement !== undefined && toElement !== undefined && (fromElement === 'Object' || isAssignable(fromElement, toElement));
}

/** The narrowest type that holds both. */
export function commonType(a: Type, b: Type): Type {
  if (a === 'never' || b === 'never') return a === 'never' ? b : a;
  if (a === 'unknown' || b === 'unknown') return 'unknown';
  if (a === 'void' || b === 'void') return 'void';
  return isAssignable(a, b) ? b : isAssignable(b, a) ? a : 'Object';
}
