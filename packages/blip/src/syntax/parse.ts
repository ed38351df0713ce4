import { closest, Diagnostics, type SourceFile } from '@modelwright/core';
import { parseSource } from '@modelwright/core/syntax';
import { AstUtils, createDefaultCoreModule, createDefaultSharedCoreModule, DefaultValueConverter, EmptyFileSystem } from 'langium';
import { GrammarAST, inject, type CstNode, type LangiumParser, type ValueType } from 'langium';
import type { BlipFile } from '../generated/ast.ts';
import { BlipGrammar } from '../generated/grammar.ts';
import { BlipGeneratedModule, BlipGeneratedSharedModule } from '../generated/module.ts';

const escapes: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' };

/** Names and strings as Xtext reads them. */
class BlipValueConverter extends DefaultValueConverter {
  protected override runConverter(rule: GrammarAST.AbstractRule, input: string, node: CstNode): ValueType {
    if (rule.name === 'ID') return input.replaceAll('^', '');
    if (rule.name !== 'STRING') return super.runConverter(rule, input, node);
    return input
      .slice(1, -1)
      .replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, hex?: string, letter: string = '') =>
        hex ? String.fromCharCode(parseInt(hex, 16)) : (escapes[letter] ?? letter),
      );
  }
}

let parser: LangiumParser | undefined;

export function parseBlip(file: SourceFile, diagnostics: Diagnostics): BlipFile | undefined {
  parser ??= createParser();
  const trial = new Diagnostics();
  const tree = parseSource<BlipFile>(parser, file, trial);
  const [first] = trial.list();
  if (!first) return tree;
  // At a misspelt keyword the parser only expects the closing brace, which helps nobody.
  const word = file.text.slice(first.span.start, first.span.end);
  const expected = first.code === 'syntax/unexpected' ? meantBy(word, first.message) : undefined;
  if (!expected) return parseSource<BlipFile>(parser, file, diagnostics);
  diagnostics.report('syntax/unexpected', first.span, { found: `'${word}'`, expected });
  return undefined;
}

function meantBy(word: string, message: string): string | undefined {
  if (word === 'process' && /eof|end of the file/i.test(message)) return "'package <name> {' around the process";
  const nodes = AstUtils.streamAllContents(BlipGrammar()).filter(GrammarAST.isKeyword);
  const keywords = nodes.map(({ value }) => value).toSet();
  if (word.length < 3 || keywords.has(word) || /^Expected '\w/.test(message)) return undefined;
  const keyword = closest(word, keywords) ?? [...keywords].find((each) => word.length > 3 && each.startsWith(word));
  return keyword && `'${keyword}'`;
}

function createParser(): LangiumParser {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), BlipGeneratedSharedModule);
  const overrides = { parser: { ValueConverter: () => new BlipValueConverter() } };
  return inject(createDefaultCoreModule({ shared }), BlipGeneratedModule, overrides).parser.LangiumParser;
}
