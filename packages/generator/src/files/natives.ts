import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { NativeClass, NativeSignature } from '@modelwright/core';
import { block } from '../code/text.ts';
import type { Scope } from '../emit/scope.ts';
import { presentType, valueType } from '../emit/types.ts';

/** The folders of a project that hold its own TypeScript. */
export const nativeFolders = ['native', 'nativejava'];

/** Each class as the model declares it, which is all that generated code knows of it, bound to the project's class so that tsc compares them. */
export function nativeDeclarations(scope: Scope, modelFolder: string): string[] {
  return scope.program.application.nativeClasses.map((declared) => {
    const name = scope.program.declared('natives', declared.name);
    const parent = declared.parent && ownOrLibrary(scope, declared.parent);
    const members = declared.members.map((member) => signature(scope, member));
    const creatable = declared.members.some(({ form }) => form === 'constructor');
    const body = block(creatable ? members : ['constructor(...args: never[]);', ...members]);
    const lines = [
      `${scope.at(declared.span)}declare ${creatable ? '' : 'abstract '}class Declared$${name}${parent ? ` extends ${parent}` : ''} ${body}`,
      `export type ${name} = Declared$${name};`,
    ];
    // A class whose instances only come from other classes needs no module.
    if (scope.program.neededNatives.has(declared.name) && importClass(scope, declared, `Own$${name}`, modelFolder)) {
      lines.push(`${scope.at(declared.span)}export const ${name}: typeof Declared$${name} = Own$${name};`);
    }
    return lines.join('\n');
  });
}

function ownOrLibrary(scope: Scope, name: string): string {
  const { program } = scope;
  return program.application.nativeClasses.some((each) => each.name === name)
    ? `Declared$${program.declared('natives', name)}`
    : scope.runtime(name);
}

function signature(scope: Scope, { form, name, isStatic, parameters, result }: NativeSignature): string {
  const list = parameters.map((type, index) => `argument${index + 1}: ${valueType(scope, type)}`).join(', ');
  if (form === 'constructor') return `constructor(${list});`;
  const start = `${isStatic ? 'static ' : ''}${name}`;
  if (form === 'property') return `${start}: ${valueType(scope, result)};`;
  const value = `${presentType(scope, result)} | null | undefined`;
  return `${start}(${list}): ${result.kind === 'void' ? 'unknown' : `${value} | Promise<${value}>`};`;
}

function importClass(scope: Scope, declared: NativeClass, local: string, modelFolder: string): boolean {
  const { qualifiedName, span, members, isSupplement } = declared;
  const segments = qualifiedName.replace(/^native(java)?\./, '').split('.');
  const className = segments.at(-1) ?? '';
  const candidates = [segments.join('/'), className].flatMap((path) => nativeFolders.map((folder) => `${folder}/${path}.ts`));
  const found = candidates.find((path) => existsSync(join(modelFolder, path)));
  if (found) scope.import(`../${found}`, `${className} as ${local}`);
  else
    scope.program.diagnostics.report('general/missing-native', span, {
      name: qualifiedName,
      className,
      path: join(modelFolder, `native/${className}.ts`),
      lacking: isSupplement ? members.map(({ name }) => name) : undefined,
    });
  return found !== undefined;
}
