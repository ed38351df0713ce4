import { GrammarUtils, type AstNode, type LangiumParser, type ParseResult } from 'langium';
import type { Diagnostics } from '../diagnostics/diagnostics.ts';
import { checkNesting } from '../source/nesting.ts';
import type { SourceFile, Span } from '../source/source-file.ts';
import { oncePerFile } from '../source/store.ts';

export { keywordsAfter } from './keywords.ts';

type ParserError = ParseResult['parserErrors'][number];

const parsing = new WeakMap<LangiumParser, (file: SourceFile, diagnostics: Diagnostics) => AstNode | undefined>();

/** Parses a file and reports its syntax errors. Gives the tree only if there are none, and for the same file the same tree. */
export function parseSource<Root extends AstNode>(parser: LangiumParser, file: SourceFile, diagnostics: Diagnostics): Root | undefined {
  const parseOnce = parsing.get(parser) ?? oncePerFile((...input) => parse(parser, ...input));
  parsing.set(parser, parseOnce);
  return parseOnce(file, diagnostics) as Root | undefined;
}

function parse(parser: LangiumParser, file: SourceFile, diagnostics: Diagnostics): AstNode | undefined {
  if (!checkNesting(file, diagnostics)) return undefined;
  let result: ParseResult;
  try {
    result = runParser(parser, file.text);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    diagnostics.report('syntax/too-deep', file.span(0), {});
    return undefined;
  }
  for (const { offset, length } of result.lexerErrors) {
    diagnostics.report('syntax/character', file.span(offset, offset + length), { found: quote(file.text.slice(offset, offset + length)) });
  }
  // What follows a fault on its line is mostly the parser finding its feet again.
  const lines = new Set(result.lexerErrors.map(({ offset }) => file.position(offset).line));
  for (const error of result.parserErrors) {
    const atEnd = Number.isNaN(error.token.startOffset) || error.token.tokenType.name === 'EOF';
    const start = atEnd ? file.text.trimEnd().length : error.token.startOffset;
    const { line } = file.position(start);
    if (lines.has(line)) continue;
    lines.add(line);
    const found = atEnd ? 'the end of the file' : quote(error.token.image);
    diagnostics.report('syntax/unexpected', file.span(start, start + error.token.image.length), { found, expected: expectation(error) });
  }
  return lines.size === 0 ? result.value : undefined;
}

/** Throws a RangeError if the stack overflows, and leaves the parser fit for the next file. */
export function runParser<Root extends AstNode>(parser: LangiumParser, text: string): ParseResult<Root> {
  try {
    return parser.parse<Root>(text);
  } catch (error) {
    // Langium keeps the nodes that it was building, and would give them as the next file's tree.
    Reflect.set(parser, 'stack', []);
    // Its own unwinding trips over a node that the overflow kept from being made.
    throw error instanceof TypeError ? new RangeError('The parser ran out of stack.', { cause: error }) : error;
  }
}

/** Where a node stands, or one of its properties. */
export function spanOf(file: SourceFile, node: AstNode, property?: string, index?: number): Span {
  const syntax = (property && GrammarUtils.findNodeForProperty(node.$cstNode, property, index)) || node.$cstNode;
  return file.span(syntax?.offset ?? 0, syntax?.end ?? 0);
}

function expectation(error: ParserError): string | undefined {
  const token = /^Expecting token of type '(.+?)' but found/s.exec(error.message)?.[1];
  if (token === undefined) return undefined;
  if (token === 'ID') return 'a name';
  return /^[A-Z][A-Z_]+$/.test(token) ? `a token of the kind ${token.toLowerCase().replaceAll('_', ' ')}` : `'${token}'`;
}

function quote(text: string): string {
  const [line = ''] = text.split('\n');
  return `'${line.length > 30 ? `${line.slice(0, 30)}…` : line}'`;
}
