// syntax/scanner.ts makes the tokens, many of them from their context. These patterns only show their shape.

DashedName returns string: ID (DASH (ID | INT))*;
QualifiedName returns string: ID ('.' ID)*;
MarkupName returns string: (ID | 'for' | 'as') ((DASH | ':') (ID | INT | 'for' | 'as'))*;

hidden terminal WS: /\s+/;
hidden terminal COMMENT: /\/\/.*|\/\*[\s\S]*?\*\//;

terminal CAPITAL_ID: /[A-Z]\w*/;
terminal ID: /[A-Za-z_]\w*/;
terminal NUMBER: /\d+(\.\d+)?([eE][-+]?\d+)?[fFLl]?/;
terminal INT: /\d+/;
/** A minus with a word on each side. */
terminal DASH: /\b-\b/;
terminal STRING: /"(\\.|[^"\\~])*"/;
/** A string up to its first `~` escape, and what follows each escape. */
terminal STRING_START: /"(\\.|[^"\\~])*/;
terminal STRING_PART: /(\\.|[^"\\~])+"?/;
terminal QUERY_STRING: /'(''|[^'])*'/;
terminal REGEX: /\/(\\.|[^\/\\\n])+\//;
terminal TAG_OPEN: /<(?=\w)/;
terminal TAG_END: />(?!=)/;
/** The text of a script or style, between its escapes. */
terminal RAW_TEXT: /[^~]+/;
terminal MARKUP: /<!--[\s\S]*?-->|<![^>]*>/;
terminal PATH: /[\w.\/-]+/;
terminal SECTION: /section\b.*/;
terminal DESCRIPTION: /(description|note)\s*\{[^}]*\}/;
terminal PREFETCH: /prefetch-for[^{]*\{[^}]*\}/;
