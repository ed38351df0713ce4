import type { Diagnostics, SourceFile } from '@modelwright/core';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import type { Scope } from '../scope.ts';
import { numberOf, textOf } from '../tokens.ts';
import { commonType, isAssignable, type Type } from '../types.ts';
import { compileMember, compileName, compileNew } from './calls.ts';
import { Compiler, type Result } from './compiler.ts';
import {
  compileBlock,
  compileExit,
  compileForEach,
  compileIf,
  compileLoop,
  compileSwitch,
  compileTry,
  compileVariable,
} from './control.ts';
import { compileAssignment, compileBinary, compileCast, compileUnary } from './operators.ts';

export interface CompileOptions {
  readonly file: SourceFile;
  readonly diagnostics: Diagnostics;
  readonly scope: Scope;
  /** The type that every result must fit. */
  readonly expected?: Type;
}

export interface Compiled {
  readonly type: Type;
  /** The statements of a function. Beside the scope's own code they use `$`, which is `runtime`, and `$host`. */
  readonly body: string;
  readonly usesRandom: boolean;
}

/** Checks and compiles an `XBlock` or any other `XExpression` of a grammar that imports Xbase's. After an error the body is of no use. */
export function compileXbase(expression: AstNode, { file, diagnostics, scope, expected }: CompileOptions): Compiled {
  const compiler = new Compiler(scope, file, diagnostics, dispatch);
  const root = expression as ast.XExpression;
  let last: Result;
  try {
    last = compiler.nested(() => compiler.compile(root));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    last = compiler.report('syntax/too-deep', root, {});
  }
  const lastNode = (root.$type === 'XBlock' && root.statements.at(-1)) || root;
  const results = [...compiler.returns, { type: last.type, node: lastNode }];
  for (const { type, node } of results) {
    if (expected !== undefined && !isAssignable(type, expected)) compiler.report('xbase/type', node, { expected, found: type });
  }
  const counter = compiler.lines.some((line) => line.includes('$steps')) ? ['let $steps = 0;'] : [];
  const body = indented([...counter, ...compiler.lines, `return ${last.code};`]);
  return { type: results.map(({ type }) => type).reduce(commonType), body, usesRandom: body.includes('$host.random') };
}

function indented(lines: readonly string[]): string {
  let depth = 0;
  const indent = (line: string): string => {
    if (line.startsWith('}')) depth--;
    return '  '.repeat(Math.min(line.endsWith('{') ? depth++ : depth, 20)) + line;
  };
  return lines.map(indent).join('\n');
}

function dispatch(compiler: Compiler, node: ast.XExpression): Result {
  switch (node.$type) {
    case 'XNumber':
      return numberLiteral(compiler, node);
    case 'XText':
      return { type: 'String', code: JSON.stringify(textOf(node.text)) };
    case 'XConstant':
      return { type: node.word === 'null' ? 'null' : 'boolean', code: node.word, nullable: node.word === 'null' };
    case 'XList': {
      const items = node.items.map(compiler.compile);
      const element = items.length === 0 ? 'Object' : items.map(({ type }) => type).reduce(commonType);
      return compiler.store(`List<${element}>`, `[${items.map((item) => compiler.fit(item, element)).join(', ')}]`);
    }
    case 'XName':
      return compileName(compiler, node);
    case 'XMember':
      return compileMember(compiler, node);
    case 'XNew':
      return compileNew(compiler, node);
    case 'XBinary':
      return compileBinary(compiler, node);
    case 'XUnary':
      return compileUnary(compiler, node);
    case 'XCast':
      return compileCast(compiler, node);
    case 'XAssignment':
    case 'XIncrement':
      return compileAssignment(compiler, node);
    case 'XBlock':
      return compileBlock(compiler, node);
    case 'XVariable':
      return compileVariable(compiler, node);
    case 'XIf':
      return compileIf(compiler, node);
    case 'XSwitch':
      return compileSwitch(compiler, node);
    case 'XForEach':
      return compileForEach(compiler, node);
    case 'XLoop':
      return compileLoop(compiler, node);
    case 'XTry':
      return compileTry(compiler, node);
    case 'XReturn':
    case 'XThrow':
      return compileExit(compiler, node);
    case 'XLambda':
      return compiler.report('general/unsupported', node, { what: 'A lambda', instead: 'Use a for loop.' });
  }
}

function numberLiteral(compiler: Compiler, node: ast.XNumber): Result {
  const value = numberOf(node.text);
  const decimal = !/^0x/i.test(node.text);
  const type =
    decimal && /bd$/i.test(node.text)
      ? 'BigDecimal'
      : decimal && /[.efd]/i.test(node.text)
        ? 'double'
        : /(l|bi)$/i.test(node.text) || value >= 2 ** 31
          ? 'long'
          : 'int';
  if (type === 'long' ? Number.isSafeInteger(value) : Number.isFinite(value)) return { type, code: `(${value})` };
  return compiler.report('xbase/bad-literal', node, { cause: `whole numbers go up to ${Number.MAX_SAFE_INTEGER}, and others to 1e308` });
}
