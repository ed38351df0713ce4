import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { closest, noteInput, readSource, type Analyzer, type AnalyzerStep, type Span } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { optionValue } from './entries.ts';

const languages =
  'Arabic Armenian Basque Catalan Czech Danish Dutch English Finnish French German Hungarian Irish Italian Norwegian Porter Portuguese ' +
  'Romanian Russian Slovene Spanish Swedish Tamil Turkish';

/** What an option takes: one of some words, whatever their case, or a kind of value. */
type Takes = readonly string[] | 'number' | 'pattern' | 'file' | 'text';

const yesOrNo = ['true', 'false'];
const bit = ['0', '1'];
const sizes = { minGramSize: 'number', maxGramSize: 'number' } as const;

const steps: Readonly<Record<string, Readonly<Record<string, Takes>>>> = {
  HTMLStripCharFilter: {},
  PatternReplaceCharFilter: { pattern: 'pattern', replacement: 'text' },
  StandardTokenizer: {},
  ClassicTokenizer: {},
  WhitespaceTokenizer: {},
  KeywordTokenizer: {},
  LetterTokenizer: {},
  LowerCaseTokenizer: {},
  NGramTokenizer: sizes,
  EdgeNGramTokenizer: { ...sizes, side: ['front'] },
  PatternTokenizer: { pattern: 'pattern', group: 'number' },
  PathHierarchyTokenizer: { delimiter: 'text' },
  StandardFilter: {},
  ClassicFilter: {},
  LowerCaseFilter: {},
  ASCIIFoldingFilter: {},
  TrimFilter: {},
  ReverseStringFilter: {},
  LengthFilter: { min: 'number', max: 'number', enablePositionIncrements: yesOrNo },
  StopFilter: { words: 'file', ignoreCase: yesOrNo },
  KeepWordFilter: { words: 'file', ignoreCase: yesOrNo },
  NGramFilter: sizes,
  EdgeNGramFilter: { ...sizes, side: ['front'] },
  PorterStemFilter: {},
  SnowballPorterFilter: { language: languages.split(' ') },
  PhoneticFilter: { encoder: ['DoubleMetaphone', 'Soundex', 'RefinedSoundex'], inject: yesOrNo },
  SynonymFilter: { synonyms: 'file', ignoreCase: yesOrNo, expand: yesOrNo },
  PatternReplaceFilter: { pattern: 'pattern', replacement: 'text', replace: ['all'] },
  WordDelimiterFilter: {
    generateWordParts: ['1'],
    generateNumberParts: ['1'],
    splitOnCaseChange: bit,
    splitOnNumerics: bit,
    catenateWords: bit,
    catenateNumbers: bit,
    catenateAll: bit,
    preserveOriginal: bit,
  },
};

const roleOf = (name: string): string =>
  name.endsWith('Tokenizer') ? 'tokenizer' : name.endsWith('CharFilter') ? 'char filter' : 'token filter';

export function lowerAnalyzer(node: ast.Analyzer, program: Program): Analyzer {
  const lowered = new Map([node, ...node.stages].flatMap((part) => part.steps).map((step) => [step, lowerStep(step, program)]));
  const [index = [], query] = (node.stages.length > 0 ? ['index', 'query'] : ['index']).map((name) => {
    const own = node.stages.filter(({ stage }) => stage === name);
    const all = [node, ...(own.length > 0 || node.steps.length > 0 ? own : node.stages)].flatMap((part) => part.steps);
    if (all.filter(({ kind }) => kind === 'tokenizer').length !== 1) {
      program.diagnostics.report('webdsl/search-mapping', spanOf(node, 'name'), {
        what: `The analyzer '${node.name}'`,
        rule: 'needs exactly one tokenizer',
      });
    }
    return all.flatMap((step) => lowered.get(step) ?? []);
  });
  return { index, query };
}

function lowerStep(node: ast.AnalyzerStep, program: Program): AnalyzerStep | undefined {
  const { diagnostics } = program;
  const name = node.name.replace(/Factory$/, '');
  const role = node.kind === 'tokenizer' ? node.kind : node.kind.startsWith('char') ? 'char filter' : 'token filter';
  const known = Object.keys(steps).filter((each) => roleOf(each) === role);
  const takes = known.includes(name) ? steps[name] : undefined;
  if (!takes) {
    diagnostics.report('general/unsupported', spanOf(node, 'name'), {
      what: `The ${role} ${name}`,
      instead: `Use one of ${known.join(', ')}.`,
    });
    return undefined;
  }
  const options: Record<string, string> = {};
  let lines: string[] | undefined;
  for (const option of node.options) {
    const [value, span] = [optionValue(option) ?? '', spanOf(option)];
    const wanted = Object.hasOwn(takes, option.name) ? takes[option.name] : undefined;
    const rule = wanted ? brokenRule(wanted, value) : `is not supported by ${name}`;
    const suggestion = wanted ? undefined : closest(option.name, Object.keys(takes));
    if (rule) diagnostics.report('webdsl/search-mapping', span, { what: `The option '${option.name}'`, rule, suggestion });
    else if (wanted === 'file') lines = value.split(',').flatMap((path) => readWordList(path.trim(), span, program));
    else options[option.name] = wanted === yesOrNo ? value.toLowerCase() : value;
  }
  const needed =
    name === 'StopFilter' ? undefined : Object.keys(takes).find((option) => takes[option] === 'file' || takes[option] === 'pattern');
  if (needed && !node.options.some((option) => option.name === needed)) {
    diagnostics.report('webdsl/search-mapping', spanOf(node, 'name'), { what: name, rule: `needs the option '${needed}'` });
  }
  return { name, options: Object.keys(options).length > 0 ? options : undefined, lines };
}

function brokenRule(takes: Takes, value: string): string | undefined {
  if (typeof takes !== 'string')
    return takes.some((word) => word.toLowerCase() === value.toLowerCase()) ? undefined : `takes ${takes.join(', ')}`;
  if (takes === 'number') return /^-?\d{1,4}$/.test(value) ? undefined : 'takes a whole number';
  try {
    if (takes === 'pattern') new RegExp(value);
    return undefined;
  } catch {
    return 'is not a valid regular expression';
  }
}

/** It is read now, so that the generated application needs no file. */
function readWordList(path: string, span: Span, program: Program): string[] {
  const application = program.all('Header').find(({ kind }) => kind === 'application');
  const folders = [application ? spanOf(application) : span, span].map(({ file }) => dirname(file.path));
  const candidates = folders.flatMap((folder) => [join(folder, path), join(folder, 'search', path)]);
  candidates.forEach(noteInput);
  const found = candidates.find((candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile());
  if (!found) program.diagnostics.report('webdsl/missing-word-list', span, { path });
  const lines = (found && readSource(found, program.diagnostics)?.text.split('\n')) || [];
  return lines.map((line) => line.trim().normalize()).filter((line) => line !== '' && !line.startsWith('#'));
}
