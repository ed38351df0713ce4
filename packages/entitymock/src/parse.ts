import type { Diagnostics, SourceFile } from '@modelwright/core';
import { parseSource } from '@modelwright/core/syntax';
import { XbaseTokenBuilder } from '@modelwright/xbase';
import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject, type LangiumParser } from 'langium';
import type { MockFile } from './generated/ast.ts';
import { EntitymockGeneratedModule, EntitymockGeneratedSharedModule } from './generated/module.ts';

let parser: LangiumParser | undefined;

export function parseEntitymock(file: SourceFile, diagnostics: Diagnostics): MockFile | undefined {
  parser ??= createParser();
  return parseSource<MockFile>(parser, file, diagnostics);
}

function createParser(): LangiumParser {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), EntitymockGeneratedSharedModule);
  return inject(createDefaultCoreModule({ shared }), EntitymockGeneratedModule, { parser: { TokenBuilder: () => new XbaseTokenBuilder() } })
    .parser.LangiumParser;
}
