import type { Diagnostics, SourceFile } from '@modelwright/core';
import { parseSource } from '@modelwright/core/syntax';
import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject, type AstNode, type LangiumParser } from 'langium';
import type { XScript } from './generated/ast.ts';
import { XbaseGeneratedModule, XbaseGeneratedSharedModule } from './generated/module.ts';
import { XbaseTokenBuilder } from './tokens.ts';

let parser: LangiumParser | undefined;

/** Parses a block in braces that stands alone. */
export function parseXbase(file: SourceFile, diagnostics: Diagnostics): AstNode | undefined {
  parser ??= createParser();
  return parseSource<XScript>(parser, file, diagnostics)?.block;
}

function createParser(): LangiumParser {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), XbaseGeneratedSharedModule);
  return inject(createDefaultCoreModule({ shared }), XbaseGeneratedModule, { parser: { TokenBuilder: () => new XbaseTokenBuilder() } })
    .parser.LangiumParser;
}
