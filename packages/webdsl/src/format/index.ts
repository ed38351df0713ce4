import type { Diagnostics, SourceFile } from '@modelwright/core';
import { formatSource, type Language } from '@modelwright/core/format';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { read } from './read.ts';
import { spacing } from './spacing.ts';

const ruleSetMembers = ['Rule', 'Predicate', 'Pointcut', 'Principal', 'Policy'];

const webdsl: Language = {
  read,
  spacing,
  comment: /\/\/[^\n]*|\/\*[^]*?\*\//g,
  lists: [
    ...['Block', 'CaseStatement', 'TypecaseStatement', 'CaseElement', 'TypecaseElement', 'EntityDefinition', 'Globals', 'NativeClass'],
    ...['TypeDefinition', 'Rule', 'Routing', 'HtmlWrappers', 'Analyzer', 'AnalyzerStage', 'Synchronization', 'Recommend'],
  ],
  isIndented: isUnderRuleSetHeader,
};

/** An `.app` file's text, laid out anew. Its imports are not read. Gives nothing after an error. */
export function formatWebdsl(file: SourceFile, diagnostics: Diagnostics): string | undefined {
  return formatSource(webdsl, file, diagnostics);
}

function isUnderRuleSetHeader(node: AstNode): boolean {
  if (!ruleSetMembers.includes(node.$type)) return false;
  const { definitions } = node.$container as ast.Unit;
  let index = node.$containerIndex ?? 0;
  while (ruleSetMembers.includes(definitions[index]?.$type ?? '')) index--;
  return definitions[index]?.$type === 'RuleSetHeader';
}
