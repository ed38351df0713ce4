import { numberTypeNames } from '@modelwright/core';
import type { FunctionLibrary, TypeLibrary } from '../declaration.ts';

export const numberTypes: readonly TypeLibrary[] = [
  {
    types: numberTypeNames,
    owner: 'numbers',
    members: [
      'intValue(): Int',
      'longValue(): Long',
      'floatValue(): Float',
      'doubleValue(): Double',
      'equals(Object): Bool = objects.equals',
    ],
  },
  { types: ['Int', 'Long'], owner: 'numbers', members: ['toString(): String = objects.toString', 'abs(): Self'] },
  {
    types: ['Float', 'Double'],
    owner: 'numbers',
    members: ['round(): Int', 'floor(): Int', 'ceil(): Int', 'abs(): Self', 'isNaN(): Bool', 'isInfinite(): Bool'],
  },
  { types: ['Float'], owner: 'numbers', members: ['toString(): String = floatToString', 'log(): Float', 'static random(): Float'] },
  { types: ['Double'], owner: 'numbers', members: ['toString(): String = doubleToString'] },
];

export const numberFunctions: readonly FunctionLibrary[] = [
  {
    owner: 'numbers',
    functions: [
      'random(): Float',
      'random(Int): Int = randomInt',
      'random(Int, Int): Int = randomInt',
      'Double(Double): Double = doubleValue',
      'Double(Float): Double = doubleValue',
      'Double(Long): Double = doubleValue',
      'Double(Int): Double = doubleValue',
      'Double(String): Double = strings.parseDouble',
      ...numberTypeNames.flatMap((type) => [`min(${type}, ${type}): ${type}`, `max(${type}, ${type}): ${type}`]),
    ],
  },
];
