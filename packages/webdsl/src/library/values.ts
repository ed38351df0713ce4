import type { ClassLibrary, FunctionLibrary, TypeLibrary } from './declaration.ts';
import { browserClasses, browserFunctions } from './values/browser.ts';
import { collectionTypes } from './values/collections.ts';
import { dateFunctions, dateTypes } from './values/dates.ts';
import { documentClasses, documentTypes } from './values/documents.ts';
import { javaClasses } from './values/java.ts';
import { numberFunctions, numberTypes } from './values/numbers.ts';
import { textClasses, textFunctions, textTypes } from './values/text.ts';

export const valueTypes: readonly TypeLibrary[] = [...textTypes, ...numberTypes, ...dateTypes, ...collectionTypes, ...documentTypes];

export const valueFunctions: readonly FunctionLibrary[] = [...textFunctions, ...numberFunctions, ...dateFunctions, ...browserFunctions];

export const valueClasses: readonly ClassLibrary[] = [...textClasses, ...documentClasses, ...browserClasses, ...javaClasses];
