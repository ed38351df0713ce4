import type { Diagnostics, SourceFile } from '@modelwright/core';
import { spanOf } from '@modelwright/core/syntax';
import type { AstNode } from 'langium';
import type { Keyword } from '../bpmn/keywords.ts';
import type { BlipProcess, Case, ProcessOption, Step, StepOption } from '../generated/ast.ts';
import type { CaseDeclaration, ProcessDeclaration, StepDeclaration, Word } from './declarations.ts';
import { parseBlip } from './parse.ts';

/** What a timer of Node can wait, in seconds. */
const longestTimeout = 2_147_483;

/** Beside `onentry` and `onexit`, which every task and event may have. */
const optionsOf: Partial<Record<Keyword, readonly StepOption['key'][]>> = {
  endevent: ['ends', 'terminates'],
  usertask: ['operatesOn'],
  scripttask: ['function'],
  servicetask: ['operatesOn', 'run'],
};

interface Context {
  readonly file: SourceFile;
  readonly diagnostics: Diagnostics;
}

/** The processes of a `.blip`, or nothing if it does not parse. Reports options that are repeated, misplaced or missing. */
export function declareProcesses(file: SourceFile, diagnostics: Diagnostics): ProcessDeclaration[] | undefined {
  const tree = parseBlip(file, diagnostics);
  return tree?.packages.flatMap(({ name, processes }) => processes.map((process) => declareProcess(process, name, { file, diagnostics })));
}

function declareProcess(process: BlipProcess, packageName: string, context: Context): ProcessDeclaration {
  const options = byKey(process.options, context);
  const value = (key: ProcessOption['key']): Word | undefined => valueOf(options.get(key), context);
  const name = word(process, 'name', process.name, context);
  if (!options.has('bpmn')) missing('process', name, 'bpmn <process id>', context);
  return {
    name,
    package: packageName,
    description: value('describedBy')?.text,
    icon: value('icon'),
    image: value('image')?.text,
    logging: options.has('logging'),
    workload: value('workload'),
    group: value('functiongroup'),
    bpmn: value('bpmn'),
    bpmnFile: options.get('bpmn')?.file,
    steps: process.steps.map((step) => declareStep(step, context)),
    extent: spanOf(context.file, process),
  };
}

function declareStep(step: Step, context: Context): StepDeclaration {
  const { file, diagnostics } = context;
  const { keyword } = step;
  const options = byKey(step.options, context);
  for (const [key, option] of options) {
    const fits = key === 'onentry' || key === 'onexit' || optionsOf[keyword]?.includes(key);
    const owner = !fits ? keyword : key === 'ends' && options.has('terminates') ? 'terminates process' : undefined;
    if (owner === undefined) continue;
    diagnostics.report('blip/misplaced-option', spanOf(file, option, 'key'), { option: key, owner });
    options.delete(key);
  }
  const value = (key: StepOption['key']): Word | undefined => valueOf(options.get(key), context);
  const name = word(step, 'name', step.name, context);
  if (keyword === 'scripttask' && !options.has('function')) missing(keyword, name, 'function <name>', context);

  const [run, target] = [options.get('run'), value('run')];
  if (run?.timeout !== undefined && (run.timeout < 1 || run.timeout > longestTimeout)) {
    diagnostics.report('blip/invalid-timeout', spanOf(file, run, 'timeout'), { limit: longestTimeout });
  }
  return {
    keyword,
    name,
    element: word(step, 'element', step.element, context),
    onEntry: value('onentry'),
    onExit: value('onexit'),
    function: value('function'),
    operatesOn: value('operatesOn'),
    terminates: options.has('terminates') ? true : options.has('ends') ? false : undefined,
    run: run?.mode && target && { mode: run.mode, timeoutSeconds: run.timeout, webservice: run.target === 'webservice', name: target },
    cases: step.cases.map((each) => declareCase(each, keyword, context)),
    span: spanOf(file, step, 'keyword'),
    extent: spanOf(file, step),
  };
}

function declareCase(node: Case, gateway: Keyword, context: Context): CaseDeclaration {
  const isDefault = node.keyword === 'default';
  const name = word(node, 'name', node.name, context);
  const test = node.test === undefined ? undefined : word(node, 'test', node.test, context);
  if (isDefault && test) context.diagnostics.report('blip/misplaced-option', test.span, { option: 'when', owner: 'default' });
  if (!isDefault && !test && gateway === 'exclusivesplitgateway') missing('case', name, 'when <function>', context);
  const flow = word(node, 'flow', node.flow, context);
  const extent = spanOf(context.file, node);
  return { isDefault, name, flow, test: isDefault ? undefined : test, extent, span: spanOf(context.file, node, 'keyword') };
}

function byKey<Option extends ProcessOption | StepOption>(
  options: readonly Option[],
  { file, diagnostics }: Context,
): Map<Option['key'], Option> {
  const found = new Map<Option['key'], Option>();
  for (const option of options) {
    if (found.has(option.key)) diagnostics.report('blip/repeated-option', spanOf(file, option, 'key'), { option: option.key });
    else found.set(option.key, option);
  }
  return found;
}

function missing(owner: string, name: Word, option: string, { diagnostics }: Context): void {
  diagnostics.report('blip/missing-option', name.span, { owner, name: name.text, option });
}

function valueOf(option: ProcessOption | StepOption | undefined, context: Context): Word | undefined {
  return option?.value === undefined ? undefined : word(option, 'value', option.value, context);
}

function word(node: AstNode, property: string, text: string, { file }: Context): Word {
  return { text, span: spanOf(file, node, property) };
}
