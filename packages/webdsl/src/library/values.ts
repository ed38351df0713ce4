import type { ClassLibrary, FunctionLibrary, TypeLibrary } from './declaration.ts';

export const valueTypes: readonly TypeLibrary[] = [];

export const valueFunctions: readonly FunctionLibrary[] = [];

export const valueClasses: readonly ClassLibrary[] = [];
