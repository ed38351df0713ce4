/** What the scanner looks for. All patterns are sticky: they match at a given offset only. */
export const patterns = {
  layout: /(?:[\s\u200b]+|\/\/[^\n]*|\/\*[^]*?\*\/)/y,
  word: /[\p{L}_][\p{L}\w]*/uy,
  dashedWord: /[a-z]+(?:-[a-z]+)+\b/y,
  number: /\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?:[fFLl]\b)?/y,
  symbol: /:=|::|->|<>|<=|>=|==|!=|&&|\|\||<\/|\/>|[-+*/%<>=!|~^.,;:()[\]{}]/y,
  queryString: /'(?:''|[^'\n])*'/y,
  markup: /<!--[^]*?-->|<![A-Za-z][^>]*>/y,
  /** A regular expression is always the receiver of a call, which tells it from a division. */
  regex: /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/(?=\s*\.\s*[a-zA-Z]+\s*\()/y,
  /** Where no division can stand, it may also hold slashes. */
  regexWithSlashes: /\/(?:\\.|[^\\\n]){1,500}?\/(?=\.(?:find|match|split|replaceAll|replaceFirst|groups|allGroups)\s*\()/y,
  /** Tells `<b>` and `<a href=…` from `a <b`. */
  tag: /<([A-Za-z][\w:-]*)(?=\s*\/?>|\s*\/[/*]|\s+(?:[\w:-]+\s+){0,4}(?:"?[\w:-]+"?\s*(?::?=(?!=)|\/?>)|attributes\b|if\s*\(|expand\b))/y,
  path: /[\w.-]+(?:\/[\w.-]+)*(?:\/\*(?=[ \t]*(?:\n|$)))?/y,
  section: /section\b(?![ \t]*[({:=.])(?:(?:(?!\/[/*])[^\n{])*(?=\n|$|\/[/*])|[ \t]+\w+)/y,
  description: /(?:description|note)\s*(?=\{)/y,
  prefetch: /prefetch-for\b[^{}]*(?=\{)/y,
  ruleSetName:
    /(?!(?:rules?|principal|predicate|pointcut|section|access|define|page|template|function|entity|extend|imports|var|test|init)\b)\w+/y,
  stringText: /(?:[^"\\~]+|\\[^]|~(?![\p{L}_(]))/uy,
  rawText: /(?:[^\\~<]+|\\~|\\|~(?![\p{L}_(])|<(?!\/(?:script|style)\s*>))/uy,
};

export const voidElements = new Set([
  'area',
  'base',
  'br',
  'col',
  'embed',
  'hr',
  'img',
  'input',
  'link',
  'meta',
  'param',
  'source',
  'track',
  'wbr',
]);

/** Queries and policies may spell these in capitals. */
export const capitalKeywords = new Set(
  `SELECT DELETE DISTINCT FROM AS WHERE AND OR NOT IN IS LIKE ESCAPE BETWEEN EXISTS LEFT RIGHT INNER OUTER JOIN FETCH GROUP ORDER BY HAVING
  ASC DESC LIMIT`.split(/\s+/),
);
