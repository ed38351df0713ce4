import { dateTypeNames, isPrimitive, numberTypeNames, stringTypeNames, type Type, type Variable } from '@modelwright/core';
import type { Code } from '../code/text.ts';
import { nativeType } from './natives.ts';
import type { Scope } from './scope.ts';

export const isText = (type: Type): boolean => isPrimitive(type, [...stringTypeNames, 'UUID']);
export const isNumber = (type: Type): boolean => isPrimitive(type, numberTypeNames);

/** The TypeScript type of a value that is not null. */
export function presentType(scope: Scope, type: Type): string {
  switch (type.kind) {
    case 'primitive':
      if (isPrimitive(type, ['File', 'Image'])) return scope.runtimeType('StoredFile');
      return isText(type) ? 'string' : isNumber(type) ? 'number' : isPrimitive(type, dateTypeNames) ? 'Date' : 'boolean';
    case 'entity':
      return scope.entity(type.name);
    case 'list':
    case 'set':
      return `(${valueType(scope, type.element)})[]`;
    case 'ref':
      return `${scope.runtimeType('Ref')}<${valueType(scope, type.target)}>`;
    case 'tuple':
      return tupleType(
        scope,
        type.items.map((item) => item.type),
      );
    case 'function':
      return `((...args: ${tupleType(scope, type.parameters)}) => ${resultType(scope, type.result)})`;
    case 'template':
      return `${scope.runtimeType('Render')}<${tupleType(scope, type.parameters)}>`;
    case 'native':
      return nativeType(scope, type.name);
    case 'object':
      return 'unknown';
    case 'null':
    case 'void':
      return type.kind;
  }
}

export function valueType(scope: Scope, type: Type): string {
  return ['object', 'null', 'void'].includes(type.kind) ? presentType(scope, type) : `${presentType(scope, type)} | null`;
}

export function tupleType(scope: Scope, types: readonly Type[]): string {
  return `[${types.map((type) => valueType(scope, type)).join(', ')}]`;
}

export function resultType(scope: Scope, type: Type): string {
  return `Promise<${valueType(scope, type)}>`;
}

/** `name: Type`. With `present`, a variable that never changes is known not to be null from here on. */
export function binding(scope: Scope, variable: Variable, present = false): string {
  if (present && !scope.program.facts.changing.has(variable)) scope.nonNull.add(variable);
  return `${scope.local(variable, variable.name)}: ${(scope.nonNull.has(variable) ? presentType : valueType)(scope, variable.type)}`;
}

export function parameterList(scope: Scope, parameters: readonly Variable[], ...first: string[]): string {
  return [...first, ...parameters.map((parameter) => binding(scope, parameter))].join(', ');
}

/** Says its type, or TypeScript would narrow the variable that gets it to `null`. */
export function nullOf(scope: Scope, type: Type): Code {
  return type.kind === 'null' || type.kind === 'void' ? { text: 'null' } : { text: `null as ${valueType(scope, type)}`, loose: true };
}

/** What a variable starts as. */
export function defaultValue(scope: Scope, type: Type): Code {
  if (isPrimitive(type, stringTypeNames)) return { text: "''", nonNull: true };
  if (isNumber(type) || isPrimitive(type, ['Bool'])) return { text: isNumber(type) ? '0' : 'false', nonNull: true };
  return type.kind === 'list' || type.kind === 'set' ? { text: '[]', nonNull: true } : nullOf(scope, type);
}
