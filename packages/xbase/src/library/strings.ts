import { members, type JavaClass } from './table.ts';

const locales = 'ROOT US UK ENGLISH GERMAN GERMANY'.split(' ');

export const stringClasses: Record<string, JavaClass> = {
  String: {
    instance: members({
      'length|size: int': '@.length',
      'isEmpty: boolean': '@.length === 0',
      'isBlank: boolean': "@.trim() === ''",
      'charAt(int): String': '$.substring(@, #0, #0 + 1)',
      'substring(int): String': '$.substring(@, #0, @.length)',
      'substring|subSequence(int, int): String': '$.substring(@, #0, #1)',
      'indexOf(String): int': '@.indexOf(#0)',
      'indexOf(String, int): int': '@.indexOf(#0, #1)',
      'lastIndexOf(String): int': '@.lastIndexOf(#0)',
      'contains(String): boolean': '@.includes(#0)',
      'startsWith(String): boolean': '@.startsWith(#0)',
      'endsWith(String): boolean': '@.endsWith(#0)',
      'equalsIgnoreCase(String): boolean': '@.toLowerCase() === #0?.toLowerCase()',
      'compareTo(String): int': '$.compareText(@, #0)',
      'compareToIgnoreCase(String): int': '$.compareText(@.toLowerCase(), #0.toLowerCase())',
      'concat(String): String': '@ + #0',
      'toLowerCase: String': '@.toLowerCase()',
      'toLowerCase(Locale): String': '@.toLowerCase()',
      'toUpperCase: String': '@.toUpperCase()',
      'toUpperCase(Locale): String': '@.toUpperCase()',
      'toFirstUpper: String': '@.charAt(0).toUpperCase() + @.slice(1)',
      'toFirstLower: String': '@.charAt(0).toLowerCase() + @.slice(1)',
      'trim|strip: String': '@.trim()',
      'repeat(int): String': '@.repeat(#0)',
      'replace(String, String): String': '$.replace(@, #0, #1)',
      'replaceAll(String, String): String': "$.replaceMatches(@, #0, #1, 'g')",
      'replaceFirst(String, String): String': "$.replaceMatches(@, #0, #1, '')",
      'matches(String): boolean': '$.matches(@, #0)',
      'split(String): List<String>': '$.split(@, #0)',
      'toCharArray: List<String>': '[...@]',
      'formatted(Object...): String': "$.format('US', @, #*)",
      'hashCode: int': '$.hashCode(@)',
    }),
    statics: members({
      'new: String': "''",
      'new(String): String': '#0',
      'valueOf(Object): String': '%0',
      'format(String, Object...): String': "$.format('US', #0, #*)",
      'format(Locale, String, Object...): String': '$.format(#0, #1, #*)',
      'join(String, List<String>): String': '#1.join(#0)',
      'join(String, String...): String': '#*.join(#0)',
    }),
  },
  Character: {
    statics: members({
      'isDigit(String): boolean': '/^\\p{Nd}$/u.test(#0)',
      'isLetter(String): boolean': '/^\\p{L}$/u.test(#0)',
      'toUpperCase(String): String': '#0.toUpperCase()',
      'toLowerCase(String): String': '#0.toLowerCase()',
      'toString(String): String': '#0',
    }),
  },
  StringBuilder: {
    instance: members({
      'append(Object): StringBuilder': '(@.text += %0, @)',
      'insert(int, Object): StringBuilder': '(@.text = $.substring(@.text, 0, #0) + %1 + @.text.slice(#0), @)',
      'reverse: StringBuilder': "(@.text = [...@.text].reverse().join(''), @)",
      'length: int': '@.text.length',
    }),
    statics: members({
      'new: StringBuilder': "({ text: '' })",
      'new(int): StringBuilder': "({ text: '' })",
      'new(String): StringBuilder': '({ text: #0 })',
    }),
  },
  Locale: { statics: members(Object.fromEntries(locales.map((name) => [`${name}: Locale`, name.startsWith('GERMAN') ? "'DE'" : "'US'"]))) },
  UUID: { statics: members({ 'randomUUID: String': '$.randomUuid($host.random)' }) },
  Exception: {
    instance: members({ 'getMessage: String': '@.message', 'printStackTrace: void': 'null' }),
    statics: members({ 'new: Exception': "new Error('an exception was thrown')", 'new(String): Exception': 'new Error(#0)' }),
  },
};
