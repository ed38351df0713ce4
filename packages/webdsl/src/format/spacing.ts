import { spaced, type Language } from '@modelwright/core/format';

const withCondition = [
  'IfStatement ForStatement WhileStatement CaseStatement TypecaseStatement Handler Conditional EachItem',
  'IfElement ForElement CaseElement TypecaseElement IfAttributes',
].join(' ');

export const spacing: Language['spacing'] = {
  ...spaced('before', withCondition, '('),
  ...spaced('before', 'Property PropertyExtension EntityDefinition EnumDefinition DeriveElement DeriveApi MappedField Highlight', '('),
  ...spaced('kept-before', 'EnumValue SearchTerm', '('),
  ...spaced('before', 'Unary UnaryTerm', '! - DASH'),
  '~': 'before',

  // `name: Type`, but for a property, whose colon is one of four arrows.
  ':': 'after',
  ...spaced('both', 'Property EntityDefinition NativeClass', ':'),
  ...spaced('none', 'GenericType TypedCollection', '<'),
  ...spaced('after', 'GenericType TypedCollection', '>'),
  ...spaced('before', 'BracketType CollectionLiteral SearchRange', '{'),
  ...spaced('after', 'BracketType CollectionLiteral SearchRange TypedCollection', '}'),
  'TypedCollection {': 'none',

  // Names with a dash or a star in them.
  DASH: 'none',
  ...spaced('both', 'Binary BinaryTerm CountBinary', 'DASH'),
  ...spaced('kept', 'Rule PointcutElement', '*'),

  // Tags are written as in HTML, and sit as close to their neighbours as the author likes.
  TAG_OPEN: 'kept-before',
  'PlaceholderElement TAG_OPEN': 'before',
  TAG_END: 'kept-after',
  'PlaceholderElement TAG_END': 'after',
  '</': 'kept-before',
  'Tag >': 'kept-after',
  '/>': 'kept',
  MARKUP: 'kept',
  RAW_TEXT: 'none',
  ...spaced('none', 'Tag ValueAttribute HtmlWrapper IgnoreDefault PlaceholderElement', ':'),
  ...spaced('none', 'Tag/ValueAttribute PlaceholderElement/ValueAttribute', '='),

  // Search has Lucene's operators.
  '^': 'kept',
  'SearchTerm ~': 'kept',
  ...spaced('before', 'SearchTerm SearchFilter MappedField', '+ - DASH'),
};
