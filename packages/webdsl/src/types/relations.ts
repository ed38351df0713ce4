import { dateTypeNames, isPrimitive, numberTypeNames, primitive, stringTypeNames, type Type } from '@modelwright/core';

/** The type of what has already been reported. It fits everywhere, so one fault gives one message. */
export const unknownType: Type = { kind: 'object' };
export const objectType: Type = { kind: 'object' };
export const voidType: Type = { kind: 'void' };
export const nullType: Type = { kind: 'null' };
export const stringType = primitive('String');
export const intType = primitive('Int');
export const boolType = primitive('Bool');
export const placeholderType = primitive('Placeholder');

export const entityType = (name: string): Type => ({ kind: 'entity', name });
export const nativeType = (name: string): Type => ({ kind: 'native', name });
export const listOf = (element: Type): Type => ({ kind: 'list', element });
export const isText = (type: Type): boolean => isPrimitive(type, stringTypeNames);
export const isNumber = (type: Type): boolean => isPrimitive(type, numberTypeNames);
export const isDate = (type: Type): boolean => isPrimitive(type, dateTypeNames);
export const elementOf = (type: Type): Type | undefined => (type.kind === 'list' || type.kind === 'set' ? type.element : undefined);
export const valueOf = (type: Type): Type => (type.kind === 'ref' ? type.target : type);

export function isUnknown(type: Type): boolean {
  const inner = type.kind === 'ref' ? type.target : elementOf(type);
  return type === unknownType || (inner !== undefined && isUnknown(inner));
}

export interface Hierarchy {
  parentOf(type: Type & { kind: 'entity' | 'native' }): string | undefined;
}

/** How far a value of type `from` is from being a `to`: 0 for the same type, Infinity if it never is one. */
export function distance(from: Type, to: Type, types: Hierarchy): number {
  if (from === unknownType || to === unknownType) return 0;
  if (to.kind === 'object') return from.kind === 'object' ? 0 : from.kind === 'void' ? Infinity : 100;
  const all = (a: readonly Type[], b: readonly Type[]): number =>
    a.length === b.length ? a.reduce((sum, type, index) => sum + distance(type, b[index] ?? type, types), 0) : Infinity;
  switch (from.kind) {
    case 'null':
      return to.kind === 'void' ? Infinity : isPrimitive(to, ['String']) ? 1 : 2;
    case 'primitive':
      return to.kind === 'primitive' ? primitiveDistance(from, to) : Infinity;
    case 'entity':
    case 'native': {
      if (to.kind !== from.kind) return Infinity;
      let steps = 0;
      for (let name: string | undefined = from.name; name; name = types.parentOf({ kind: from.kind, name }), steps++) {
        if (name === to.name) return steps;
      }
      return to.kind === 'entity' && to.name === 'Entity' ? 50 : Infinity;
    }
    case 'list':
    case 'set':
      return to.kind === from.kind ? distance(from.element, to.element, types) : Infinity;
    case 'ref':
      return to.kind === 'ref' ? distance(from.target, to.target, types) : Infinity;
    case 'tuple':
      return to.kind === 'tuple'
        ? all(
            from.items.map(({ type }) => type),
            to.items.map(({ type }) => type),
          )
        : Infinity;
    case 'function':
      return to.kind === 'function' ? all([...to.parameters, from.result], [...from.parameters, to.result]) : Infinity;
    case 'template':
      return to.kind === 'template' ? all(to.parameters, from.parameters) : Infinity;
    default:
      return to.kind === from.kind ? 0 : Infinity;
  }
}

function primitiveDistance(from: Type & { kind: 'primitive' }, to: Type & { kind: 'primitive' }): number {
  if (from.name === to.name) return 0;
  if (isText(from) && isText(to)) return to.name === 'String' ? 1 : to.name === 'Text' ? 2 : 3;
  if (isDate(from) && isDate(to)) return to.name === 'DateTime' ? 1 : 2;
  if (isNumber(from) && isNumber(to) && numberRank(from) < numberRank(to)) return numberRank(to) - numberRank(from);
  return from.name === 'Image' && to.name === 'File' ? 1 : Infinity;
}

const numberRank = (type: Type): number => numberTypeNames.findIndex((name) => isPrimitive(type, [name]));

export const fits = (from: Type, to: Type, types: Hierarchy): boolean => distance(from, to, types) < Infinity;

/** The narrowest type that holds both, if there is one below `Object`. */
export function commonType(a: Type, b: Type, types: Hierarchy): Type | undefined {
  if (a === unknownType || b === unknownType) return unknownType;
  if (isText(a) && isText(b) && distance(a, b, types) > 0) return stringType;
  if (a.kind !== 'null' && fits(b, a, types)) return a;
  if (fits(a, b, types)) return b;
  if (a.kind !== 'entity' || b.kind !== 'entity') return undefined;
  return commonType(entityType(types.parentOf(a) ?? 'Entity'), b, types);
}
