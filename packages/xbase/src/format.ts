import { spaced, type Language } from '@modelwright/core/format';

/** How Xbase is laid out. A language that embeds it adds its own entries. */
export const xbaseLayout: Omit<Language, 'read'> = {
  comment: /\/\/.*|\/\*[^]*?\*\//g,
  lists: ['XBlock', 'XSwitch'],
  spacing: {
    '#[': 'before',
    '?.': 'none',
    '::': 'none',
    'XLambda [': 'kept',
    'XLambda ]': 'kept',
    ...spaced('before', 'XIf XSwitch XForEach XLoop XTry', '('),
    ...spaced('before', 'XUnary', '! - +'),
    ...spaced('after', 'XIncrement', '++ --'),
    ...spaced('after', 'XCase XSwitch', ':'),
    ...spaced('kept', 'XBinary', '.. ..<'),
    'XType <': 'none',
    'XType >': 'after',
  },
};
