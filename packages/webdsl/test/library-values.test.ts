import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { valueClasses, valueFunctions, valueTypes } from '../src/library/values.ts';

const scalars: Record<string, string[]> = {
  string: ['String', 'Text', 'WikiText', 'Secret', 'Email', 'URL', 'Patch', 'Placeholder', 'UUID'],
  number: ['Int', 'Long', 'Float', 'Double'],
  boolean: ['Bool'],
  Date: ['Date', 'DateTime', 'Time'],
  'runtime.files.FileValue': ['File', 'Image'],
  unknown: ['Object', 'Entity'],
  Item: ['T'],
};

function typeOf(name: string): string {
  const element = name === 'List' || name === 'Set' ? 'T' : /^(?:List|Set)<(.*)>$/.exec(name)?.[1];
  const type = element ? `(${typeOf(element)})[]` : Object.keys(scalars).find((key) => scalars[key]!.includes(name));
  return `${type ?? `runtime.${name}`} | null`;
}

/** A use of the member as generated code would have it, with every argument nullable. */
function use(signature: string, owner: string, receiver?: string, isClass = false): string {
  const form = /^(static )?(async )?(\w+)(?:\((.*)\))?(?:: ([\w<>]+))?(?: = (?:(\w+)\.)?(\w+))?$/.exec(signature);
  if (!form) throw new Error(`Malformed: ${signature}`);
  const [, isStatic, isAsync, declared, parameters, result, otherOwner = owner, name = declared] = form;
  const types = [...(receiver && !isStatic ? [receiver] : []), ...(parameters ? parameters.split(', ') : [])];
  const values = types.map((type) => `some<${typeOf(type)}>()`).join(', ');
  if (name === 'constructor') return `new runtime.${owner}(${values});`;
  const target = isClass && !isStatic ? `some<runtime.${owner}>()` : `runtime.${otherOwner}`;
  const call = isClass && parameters === undefined ? `${target}.${name}` : `${target}.${name}(${values})`;
  const expected = result ? typeOf(result === 'Self' ? receiver! : result) : 'void';
  return isAsync ? `expectType<Promise<${expected}>>(${call});` : `expectType<${expected}>(${call}); expectSync(${call});`;
}

test('every declared member is implemented, takes nulls, and is async exactly if declared so', () => {
  const lines = [
    "import * as runtime from '../../runtime/src/index.ts';",
    'interface Item { item: true }',
    'declare function some<T>(): T;',
    'declare function expectType<T>(value: T): void;',
    'declare function expectSync<T>(value: T, ...promise: [T] extends [Promise<unknown>] ? [never] : []): void;',
    ...valueTypes
      .filter(({ owner }) => owner !== 'requests')
      .flatMap(({ types, owner, members }) => types.flatMap((type) => members.map((member) => use(member, owner, type)))),
    ...valueFunctions.flatMap(({ owner, functions }) => functions.map((each) => use(each, owner))),
    ...valueClasses.flatMap(({ name, members }) => [`void runtime.${name};`, ...members.map((each) => use(each, name, undefined, true))]),
  ];
  const path = fileURLToPath(new URL('library-uses.ts', import.meta.url)).replaceAll('\\', '/');
  const source = [...new Set(lines)];
  const options = { strict: true, noEmit: true, allowImportingTsExtensions: true, module: ts.ModuleKind.NodeNext, types: ['node'] };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => (file === path ? source.join('\n') : ts.sys.readFile(file));
  const program = ts.createProgram([path], options, host);
  const file = program.getSourceFile(path)!;
  const faults = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    (fault) =>
      `${source[file.getLineAndCharacterOfPosition(fault.start!).line]} ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`,
  );
  expect(faults).toEqual([]);
  expect(source.length).toBeGreaterThan(400);
}, 120_000);
