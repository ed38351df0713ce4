import type { Declaration, Recorder } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { pageChoices } from './choices.ts';
import { describeTemplate } from './symbols.ts';

/** Pointcuts and their parameters, and what a rule could name. What a rule does name is noted where it matches. */
export function noteRuleNames(program: Program, recorder: Recorder): void {
  const pointcuts = program.all('Pointcut');
  const describe = (node: ast.Pointcut): Declaration => ({
    kind: 'rule',
    name: node.name,
    span: spanOf(node, 'name'),
    detail: () => `pointcut ${node.name}`,
  });

  function targets(kind: string): Declaration[] {
    const { processes, templates } = program;
    if (kind === 'page' || kind === 'service') return pageChoices(program);
    if (kind === 'pointcut') return pointcuts.map(describe);
    if (kind === 'process') return processes.map(({ name, span }) => ({ kind, name, span }));
    if (kind === 'usertask') return processes.flatMap(({ userTasks }) => userTasks).map((task) => ({ ...task, kind: 'step' }));
    return kind.endsWith('template') ? [...templates.values()].flat().map((symbol) => describeTemplate(symbol, program)) : [];
  }

  function noteRule(node: ast.Rule): void {
    const span = spanOf(node, 'name');
    if (node.name) recorder.offer(span, () => targets(node.kind));
    for (const each of node.kind === 'pointcut' ? pointcuts : []) if (each.name === node.name) recorder.use(span, describe(each));
    node.rules.forEach(noteRule);
  }

  program.all('Rule').forEach(noteRule);
  for (const node of pointcuts) {
    recorder.declare(describe(node), spanOf(node));
    const parameters = node.parameters.map((each): Declaration => ({ kind: 'variable', name: each.name, span: spanOf(each, 'name') }));
    for (const parameter of parameters) recorder.declare(parameter);
    for (const element of node.elements) {
      recorder.offer(spanOf(element, 'name'), () => targets(element.kind));
      element.arguments.forEach((name, index) => {
        const parameter = parameters.find((each) => each.name === name);
        program.notes?.note(name, spanOf(element, 'arguments', index), parameter, () => parameters);
      });
    }
  }
}
