import { didYouMean, error } from '../definition.ts';

export const webdslFileMessages = {
  'webdsl/unclosed': error(
    'A string, comment, script or style has no end.',
    ({ what, closer }: { what: string; closer: string }) => `This ${what} runs to the end of the file. Close it with ${closer}.`,
  ),
  'webdsl/missing-import': error(
    'An imported module has no file.',
    ({ name, path, suggestion }: { name: string; path: string; suggestion?: string }) =>
      `The module '${name}' is not found: there is no ${path}. Imports start from the folder of the application's file.${didYouMean(suggestion)}`,
  ),
  'webdsl/several-applications': error(
    'A project has more than one application.',
    ({ other }: { other: string }) =>
      `This file and ${other} both start an application. Name one of the files, or make this one a 'module'.`,
  ),
  'webdsl/unknown-expansion': error(
    "'expand' names no 'expandtemplate'.",
    ({ name, suggestion }: { name: string; suggestion?: string }) => `There is no expandtemplate '${name}'.${didYouMean(suggestion)}`,
  ),
  'webdsl/expansion-count': error(
    "The words of an 'expand' do not divide into its groups.",
    ({ values, holes }: { values: number; holes: number }) => `This expansion takes ${holes} words at a time, but is given ${values}.`,
  ),
  'webdsl/expansion-too-large': error(
    "An 'expand' is past the size limit.",
    () => 'This expands to more than two million tokens, or to itself. Expand fewer words, or use a template or function.',
  ),
};
