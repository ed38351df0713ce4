import { checkNesting, Diagnostics, historyOf, oncePerFile, type SourceFile } from '@modelwright/core';
import { runParser } from '@modelwright/core/syntax';
import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject, type LangiumParser, type Lexer } from 'langium';
import type * as ast from '../generated/ast.ts';
import { WebdslGrammar } from '../generated/grammar.ts';
import { WebdslGeneratedModule, WebdslGeneratedSharedModule } from '../generated/module.ts';
import { reportScanFaults, reportSyntaxErrors } from './errors.ts';
import { collectMacros, Expander, type Macro } from './expand.ts';
import { cutIntoPieces, type Piece } from './pieces.ts';
import { Recognizer } from './recognizer.ts';
import { Scanner } from './scanner.ts';
import { Vocabulary, type Token } from './tokens.ts';
import { assembleUnit } from './unit.ts';

export interface ScannedFile {
  readonly file: SourceFile;
  readonly tokens: readonly Token[];
  /** Whether a string or comment runs to the end of the file, which leaves nothing worth parsing. */
  readonly truncated: boolean;
}

/** Langium's parser, with our scanner as its lexer and our recognizer as its lookahead. */
export class WebdslParser {
  readonly #vocabulary = new Vocabulary(WebdslGrammar());
  readonly #recognizer = new Recognizer();
  readonly #parser: LangiumParser;
  readonly #trees = new WeakMap<ScannedFile, { readonly unit: ast.Unit; readonly uses: readonly Macro[] }>();
  /** By a file's history, the definitions of its latest version that parsed. */
  readonly #pieces = new WeakMap<object, readonly Piece[]>();
  #tokens: Token[] = [];

  constructor() {
    const lexer: Lexer = { definition: this.#vocabulary.types, tokenize: () => ({ tokens: this.#tokens, hidden: [], errors: [] }) };
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), WebdslGeneratedSharedModule);
    this.#parser = inject(createDefaultCoreModule({ shared }), WebdslGeneratedModule, {
      parser: {
        Lexer: () => lexer,
        ParserConfig: () => ({ lookaheadStrategy: this.#recognizer, recoveryEnabled: false }),
        ValueConverter: () => ({ convert: (text: string) => text }),
      },
    }).parser.LangiumParser;
  }

  /** The first step, which finds a file's `expandtemplate`s; other files may use them. */
  scan(file: SourceFile, macros: Map<string, Macro>, diagnostics: Diagnostics): ScannedFile {
    const { scanned, own } = this.#scanOnce(file, diagnostics);
    for (const [name, macro] of own) macros.set(name, macro);
    return scanned;
  }

  readonly #scanOnce = oncePerFile((file, diagnostics) => {
    const { tokens, faults } = new Scanner(file.text, this.#vocabulary);
    reportScanFaults(file, faults, diagnostics);
    const own = new Map<string, Macro>();
    return { own, scanned: { file, tokens: collectMacros(file, tokens, own), truncated: faults.some(({ kind }) => kind === 'unclosed') } };
  });

  /** Gives the tree, or reports every definition that does not parse. */
  parse(scanned: ScannedFile, macros: ReadonlyMap<string, Macro>, diagnostics: Diagnostics): ast.Unit | undefined {
    // Only a file that says `expand` depends on others.
    const uses = scanned.tokens.some(({ image }) => image === 'expand') ? [...macros.values()] : [];
    const known = this.#trees.get(scanned);
    if (known?.uses.length === uses.length && known.uses.every((macro, index) => macro === uses[index])) return known.unit;
    const found = new Diagnostics();
    const unit = this.#parse(scanned, macros, found);
    for (const diagnostic of found.list()) diagnostics.add(diagnostic);
    if (unit && found.list().length === 0) this.#trees.set(scanned, { unit, uses });
    return unit;
  }

  #parse(
    { file, tokens: written, truncated }: ScannedFile,
    macros: ReadonlyMap<string, Macro>,
    diagnostics: Diagnostics,
  ): ast.Unit | undefined {
    const tokens = new Expander(file, macros, this.#vocabulary, diagnostics).expand(written);
    if (!checkNesting(file, diagnostics, tokens)) return undefined;
    try {
      this.#recognizer.read(tokens);
      const pieces = truncated ? undefined : cutIntoPieces(tokens, this.#recognizer, this.#pieces.get(historyOf(file)) ?? []);
      if (!pieces) {
        // Where a fault is shown may depend on the definitions before it, so none is skipped.
        this.#recognizer.read(tokens);
        reportSyntaxErrors(file, tokens, this.#recognizer, truncated, diagnostics);
        return undefined;
      }
      const unit = assembleUnit(file, pieces, (own) => this.#definitions(file, own));
      this.#pieces.set(historyOf(file), pieces);
      return unit;
    } finally {
      this.#tokens = [];
      this.#recognizer.read([]);
    }
  }

  #definitions(file: SourceFile, tokens: Token[]): ast.Definition[] {
    this.#tokens = tokens;
    const { value, parserErrors } = runParser<ast.Unit>(this.#parser, file.text);
    if (parserErrors[0]) throw parserErrors[0];
    return value.definitions;
  }
}
