import { signatureKey, type ModelFunction, type Routing } from '@modelwright/core';
import { duplicates } from '../scopes/maps.ts';
import type { Program } from '../scopes/program.ts';
import { Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { listOf, stringType } from '../types/relations.ts';
import { resolveType } from '../types/resolve.ts';
import { declareParameters, lowerFunctionBody } from './functions.ts';

const texts = listOf(stringType);
const parameterTypes = { receive: [texts], construct: [stringType, stringType, texts] };

/** `routing { receive(…) { … } construct(…) { … } }`: two functions that the runtime calls. */
export function lowerRouting(program: Program): Routing | undefined {
  const parts = program.all('Routing').flatMap((node) => node.parts);
  for (const part of duplicates(parts, ({ name }) => name).flat()) {
    program.diagnostics.report('webdsl/duplicate', spanOf(part, 'name'), { what: `The routing function '${part.name}'` });
  }
  const functions = parts.map((part): ModelFunction => {
    const { name, parameters: nodes, body } = part;
    const span = spanOf(part, 'name');
    const types = nodes.map(({ type }) => resolveType(type, program));
    const expected = signatureKey(name, parameterTypes[name]);
    if (signatureKey(name, types) !== expected) {
      program.diagnostics.report('webdsl/setting', span, {
        what: `The routing function '${name}'`,
        rule: `must have the signature ${expected}`,
      });
    }
    const scope = new Scope(program);
    const parameters = declareParameters(nodes, types, scope);
    return { name, key: `routing.${name}`, parameters, result: texts, body: lowerFunctionBody(body, name, texts, span, scope), span };
  });
  for (const each of functions) program.generatedFunctions.set(each.key, each);
  return functions.length > 0 ? Object.fromEntries(functions.map(({ name, key }) => [name, key])) : undefined;
}
