// The TextMate grammars. A language's keywords come from its Langium grammar; WebDSL's are mostly names too, and go by their context.
import { readFileSync } from 'node:fs';

const match = (name, pattern) => ({ name, match: pattern.source ?? pattern });
const words = (list) => `(?:${(list.split?.(' ') ?? list).toSorted((a, b) => b.length - a.length).join('|')})`;
/** Not a member after a dot, nor a property before its colon. */
const keywords = (name, list) => match(name, `(?<![\\w.$^-])${words(list)}(?![\\w-]|\\s*(?::[^=]|:=|->|<>))`);
const captures = (pattern, ...names) => ({
  match: pattern,
  captures: Object.fromEntries(names.map((name, index) => [index + 1, { name }])),
});
const declares = (list, name) => captures(`(?<![\\w.])(${words(list)})\\s+([A-Za-z_][\\w-]*)`, 'storage.type', name);

function keywordsOf(...paths) {
  const rules = paths.map((path) => readFileSync(new URL(`../../../packages/${path}.langium`, import.meta.url), 'utf8'));
  const text = rules.join('\n').replace(/^\s*(\/\/|import |hidden |terminal ).*/gm, '');
  return [...new Set(Array.from(text.matchAll(/'([^']*)'/g), ([, word]) => word).filter((word) => /^[A-Za-z]\w*$/.test(word)))];
}

const escape = match('constant.character.escape', /\\./);
const string = (quote, kind, ...patterns) => ({ name: `string.quoted.${kind}`, begin: quote, end: quote, patterns: [escape, ...patterns] });
const comments = [match('comment.line.double-slash', /\/\/.*/), { name: 'comment.block', begin: '/\\*', end: '\\*/' }];
const constants = [
  match('constant.language', /\b(?:true|false|null)\b/),
  match('constant.numeric', /\b(?:0[xX][\da-fA-F]+|\d[\d_]*(?:\.\d+)?(?:[eE][-+]?\d+)?[fFdDlL]?)\b/),
];
const names = [match('entity.name.type', /\b[A-Z]\w*/), match('entity.name.function', /\b[a-z_]\w*(?=\()/)];
const operators = match('keyword.operator', /<-->|-->|<--|:=|::|->|<>|=>|<<|[-+*/%<>=!|&~^?]+/);
const xtext = (declarations, ...paths) => [
  ...comments,
  string('"', 'double'),
  string("'", 'single'),
  ...declarations,
  ...constants,
  keywords('keyword.other', keywordsOf(...paths)),
  ...names,
  operators,
];

const group = { begin: '\\(', end: '\\)', patterns: [{ include: '#group' }, { include: '$self' }] };
const interpolations = [
  {
    name: 'meta.embedded',
    begin: '~(?:[A-Za-z_][\\w.]*)?\\(',
    end: '\\)',
    beginCaptures: { 0: { name: 'variable.other' } },
    patterns: group.patterns,
  },
  match('variable.other', /~[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*/),
];
const raw = (tag) => ({
  begin: `<(${tag})\\b[^>]*(?<!/)>`,
  end: `</(${tag})\\s*>`,
  captures: { 1: { name: 'entity.name.tag' } },
  contentName: 'string.unquoted',
  patterns: [escape, ...interpolations],
});

const webdsl = [
  captures('^\\s*(application|module|imports)\\s+([\\w./*-]+)', 'keyword.control.import', 'entity.name.namespace'),
  ...comments,
  { name: 'comment.block.html', begin: '<!--', end: '-->' },
  captures('^\\s*(section)\\b(?![ \\t]*[({:=.])([^{/]*)', 'keyword.other', 'comment.line'),
  { contentName: 'comment.block', begin: '^(description|note)\\s*\\{', end: '\\}', beginCaptures: { 1: { name: 'keyword.other' } } },
  string('"', 'double', ...interpolations),
  match('string.quoted.single', /'(?:''|[^'])*'/),
  match('string.regexp', /\/(?:\\.|[^/\\])+\/(?=\s*\.\s*[a-zA-Z]+\s*\()/),
  raw('script'),
  raw('style'),
  captures('(?:</|(?<![\\w)\\]])<)([A-Za-z][\\w:-]*)(?=[\\s/>])', 'entity.name.tag'),
  declares('entity session enum', 'entity.name.type'),
  declares('function predicate page template ajaxtemplate service action pointcut test', 'entity.name.function'),
  ...constants,
  match('variable.language', /(?<![\w.])(?:this|super|principal(?!\s+is\b)|securityContext)\b/),
  match(
    'keyword.other',
    /(?<![\w.])(?:(?:order|group)\s+by|access\s+control(?:\s+(?:rules|policy))?|principal\s+is|with\s+credentials|search\s+mapping|is\s+a|renamed\s+from)\b/,
  ),
  keywords('keyword.control', 'if else for foreach while case typecase return goto try catch throw separated-by'),
  keywords(
    'storage.type',
    'var function define extend override static cached ajax email request native class globals init action attributes rule',
  ),
  keywords(
    'keyword.other',
    'in from to where limit offset asc desc select distinct join having like and or not is as with default inverse validate searchable ' +
      'derive navigate submit submitlink placeholder requires invoke every search matching expand expandtemplate',
  ),
  ...interpolations.slice(1),
  ...names,
  operators,
];

const patterns = {
  webdsl,
  uimodel: xtext([declares('ideview mobile viewset', 'entity.name.type')], 'uimodel/src/uimodel', 'xbase/src/xbase'),
  blip: xtext([], 'blip/src/syntax/blip'),
  entitymock: xtext([declares('mocking', 'entity.name.function')], 'entitymock/src/entitymock', 'xbase/src/xbase'),
  bobcat: [
    match('comment.line.number-sign', /#.*/),
    match('string.quoted.double', /"(?:\\.|[^"\\])*"?/),
    match('constant.numeric.date', /\b\d{4}-\d\d-\d\d(?:[Tt]\d\d:\d\d:\d\d(?:[Zz]?[+-]\d\d:?\d\d|[Zz])?)?/),
    match('support.function', /\$\w+/),
    ...constants,
    keywords('keyword.other', keywordsOf('bobcat/src/bobcat')),
    ...names,
    operators,
  ],
};

export function grammarOf(id) {
  return { scopeName: `source.${id}`, patterns: patterns[id], repository: { group } };
}
