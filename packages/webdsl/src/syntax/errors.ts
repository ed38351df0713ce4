import type { Diagnostics, SourceFile } from '@modelwright/core';
import type { Recognizer } from './recognizer.ts';
import type { ScanFault } from './scanner.ts';
import { is, isWord, type Token } from './tokens.ts';

const maxFaults = 50;

const expectations: readonly (readonly [RegExp, string])[] = [
  [/^(ID|DashedName|TemplateWord|MarkupName|QualifiedName|NamePattern|Name|PageCall|LoopHeader)$/, 'a name'],
  [/^(CAPITAL_ID|QuerySource)$/, "an entity's name"],
  [/^(Expression|Operand|Primary|PathExpression|Binary|Items|SortKey|QueryCount|CountProduct|CountOperand)$/, 'an expression'],
  [/^(TypeSyntax|TypeItems?)$/, 'a type'],
  [/^(Block|Elements|AttributeBlock)$/, "'{'"],
  [/^(Parameters|Arguments|Annotations)$/, "'('"],
  [/^Parameter$/, "a parameter such as 'title : String'"],
  [/^Definition$/, "a definition, such as 'entity', 'page', 'template' or 'function'"],
  [/Term$/, 'a condition or a value'],
  [/^Annotation$/, 'an annotation'],
  [/^TAG_END$/, "'>'"],
  [/^PATH$/, "a module's name"],
  [/^(StringLiteral|STRING)$/, 'a string'],
  [/^(INT|NUMBER)$/, 'a number'],
];

const definitionStarts = [
  ...['entity', 'session', 'extend', 'enum', 'define', 'page', 'template', 'ajax', 'ajaxtemplate', 'override', 'function', 'predicate'],
  ...['test', 'rule', 'service', 'native', 'imports', 'access', 'SECTION'],
];

export function reportScanFaults(file: SourceFile, faults: readonly ScanFault[], diagnostics: Diagnostics): void {
  for (const fault of faults.slice(0, maxFaults)) {
    const span = file.span(fault.start, fault.end);
    if (fault.kind === 'unclosed') diagnostics.report('webdsl/unclosed', span, fault);
    else diagnostics.report('syntax/character', span, { found: quote(file.text.slice(fault.start, fault.end)) });
  }
}

/** Reports the first fault of each definition. */
export function reportSyntaxErrors(
  file: SourceFile,
  tokens: readonly Token[],
  recognizer: Recognizer,
  truncated: boolean,
  diagnostics: Diagnostics,
): void {
  let faults = 0;
  for (let at = 0; at < tokens.length && faults < maxFaults;) {
    const result = recognizer.attempt(at);
    if (typeof result === 'number') {
      at = result;
      continue;
    }
    faults++;
    const token = tokens[result.index];
    const end = file.text.trimEnd().length;
    if (token || !truncated) {
      const span = token ? file.span(token.startOffset, token.endOffset + 1) : file.span(end);
      diagnostics.report('syntax/unexpected', span, {
        found: token ? quote(token.image) : 'the end of the file',
        expected: describe(result.expected),
      });
    }
    at = nextDefinition(file, tokens, at, result.index);
  }
}

/** Braces may be what is wrong, so this goes by layout: a line that starts like a definition and is indented no deeper. */
function nextDefinition(file: SourceFile, tokens: readonly Token[], start: number, fault: number): number {
  const column = (token: Token | undefined): number => file.position(token?.startOffset ?? 0).column;
  const indent = column(tokens[start]);
  for (let index = Math.max(fault, start + 1); index < tokens.length; index++) {
    const token = tokens[index];
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    if (!token?.startsLine || column(token) > indent || is(next, ':', '::', '->')) continue;
    const followsEnd =
      index > fault && is(previous, '}') && column(previous) === indent && isWord(token) && isWord(next) && !is(token, 'else', 'var');
    if (followsEnd || is(token, ...definitionStarts)) return index;
  }
  return tokens.length;
}

function describe(expected: string): string | undefined {
  return /^[A-Z]/.test(expected) ? expectations.find(([pattern]) => pattern.test(expected))?.[1] : `'${expected}'`;
}

function quote(text: string): string {
  const [line = ''] = text.split('\n');
  const shown = line.replace(/[\p{Cc}\p{Cf}]/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${shown.length > 30 ? `${shown.slice(0, 30)}…` : shown}'`;
}
