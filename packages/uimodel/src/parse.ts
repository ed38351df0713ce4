import type { Diagnostics, SourceFile } from '@modelwright/core';
import { parseSource } from '@modelwright/core/syntax';
import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LangiumParser,
} from 'langium';
import type { UiFile } from './generated/ast.ts';
import { UimodelGeneratedModule, UimodelGeneratedSharedModule } from './generated/module.ts';
import { UimodelLexer, UimodelTokenBuilder } from './tokens.ts';

let parser: LangiumParser | undefined;

export function parseUimodel(file: SourceFile, diagnostics: Diagnostics): UiFile | undefined {
  parser ??= createParser();
  return parseSource<UiFile>(parser, file, diagnostics);
}

function createParser(): LangiumParser {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), UimodelGeneratedSharedModule);
  const own = { TokenBuilder: () => new UimodelTokenBuilder(), Lexer: (services: LangiumCoreServices) => new UimodelLexer(services) };
  return inject(createDefaultCoreModule({ shared }), UimodelGeneratedModule, { parser: own }).parser.LangiumParser;
}
