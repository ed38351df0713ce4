import type { Diagnostics, SourceFile } from '@modelwright/core';
import { parseSource } from '@modelwright/core/syntax';
import { createDefaultCoreModule, createDefaultSharedCoreModule, DefaultValueConverter, EmptyFileSystem, inject } from 'langium';
import type { CstNode, GrammarAST, LangiumParser, ValueType } from 'langium';
import type { BlipFile } from '../generated/ast.ts';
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
  return parseSource<BlipFile>((parser ??= createParser()), file, diagnostics);
}

function createParser(): LangiumParser {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), BlipGeneratedSharedModule);
  const overrides = { parser: { ValueConverter: () => new BlipValueConverter() } };
  return inject(createDefaultCoreModule({ shared }), BlipGeneratedModule, overrides).parser.LangiumParser;
}
