import { error } from '../definition.ts';

export const sourceMessages = {
  'source/unreadable': error(
    'A file cannot be read.',
    ({ cause }: { cause: string }) => `This file cannot be read (${cause}). Check that it exists and that you may read it.`,
  ),
  'source/too-large': error(
    'A file is past the size limit.',
    ({ megabytes }: { megabytes: number }) => `This file is larger than the limit of ${megabytes} MB. Split it into several files.`,
  ),
  'syntax/character': error(
    'A character belongs to no token.',
    ({ found }: { found: string }) => `${found} cannot stand here. Remove it, or put it inside a string.`,
  ),
  'syntax/unexpected': error('The text does not follow the grammar.', ({ found, expected }: { found: string; expected?: string }) =>
    expected
      ? `Expected ${expected}, but found ${found}.`
      : `Did not expect ${found} here. Check for a missing bracket or a misspelt keyword before it.`,
  ),
  'syntax/nesting-limit': error(
    'Brackets are nested, or operators chained, past the limit.',
    ({ what, limit }: { what: 'brackets' | 'operators'; limit: number }) =>
      what === 'brackets'
        ? `Brackets are nested past the limit of ${limit} here. Close those that are left open, or move inner parts into definitions of their own.`
        : `This expression has more than the limit of ${limit} operators. Split it into several.`,
  ),
  'syntax/too-deep': error(
    'A file is too deep to read, although its brackets are within the limit.',
    () => 'This file is nested too deeply to be read. Move inner parts into definitions of their own.',
  ),
  'format/changes-meaning': error(
    'The formatter found no layout that reads the same.',
    () =>
      'This file was left as it is, since its new layout would be read differently. That is a fault in Modelwright; please report it with the file.',
  ),
  'format/damaged-encoding': error(
    'A file has bytes that are not valid in its encoding.',
    () => 'This file was left as it is, since some of its bytes are not valid in its encoding and would be lost. Save it again as UTF-8.',
  ),
  'general/missing-native': error(
    'A native class that the application uses has no TypeScript module.',
    ({ name, className, path, lacking }: { name: string; className: string; path: string; lacking?: readonly string[] }) =>
      lacking
        ? `The library's ${name} lacks ${lacking.join(', ')}. Write each in TypeScript, as a static method of 'export class ${className}' in ${path}.`
        : `The native class ${name} has no module. Write it in TypeScript, as 'export class ${className}' in ${path}.`,
  ),
  'general/unsupported': error(
    'A valid construct that Modelwright cannot run.',
    ({ what, instead }: { what: string; instead: string }) => `${what} is not supported yet. ${instead}`,
  ),
};
