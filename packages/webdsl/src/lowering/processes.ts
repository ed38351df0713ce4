import { closest, type Expression, type ProcessAccess, type ProcessOutline, type Span, type Type } from '@modelwright/core';
import { capitalize, uncapitalize } from '../scopes/maps.ts';
import type { Program } from '../scopes/program.ts';
import { readVariable } from '../scopes/scope.ts';
import { boolType, entityType, listOf, stringType, unknownType, voidType } from '../types/relations.ts';
import { literal, runtimeCall, text } from './build.ts';
import type { Candidate } from './expressions/calls.ts';

/** One that names no entity is BLIP's to report. */
function workloadType({ workload }: ProcessOutline, program: Program): Type | undefined {
  if (workload === undefined) return undefined;
  const name = [workload, workload.replace(/Dto$/, '')].find((each) => program.entities.has(each));
  return name === undefined ? unknownType : entityType(name);
}

interface Signature {
  /** What its first argument names, if that can be checked. `nothing`: it has no such argument. */
  readonly names?: 'process' | 'user task' | 'nothing';
  /** Whether a workload may follow. */
  readonly onWorkload: boolean;
  readonly result?: Type;
}

const signatures = new Map<string, Signature>([
  ['sendMessage', { onWorkload: true }],
  ['sendSignal', { onWorkload: true }],
  ['raiseError', { onWorkload: false }],
  ['advanceClock', { onWorkload: false }],
  ['completeTask', { names: 'user task', onWorkload: true }],
  ['openTasks', { names: 'nothing', onWorkload: true, result: listOf(stringType) }],
  ['processState', { names: 'process', onWorkload: true, result: stringType }],
]);

const starterOf = ({ name }: ProcessOutline): string => `start${name.split(/[.-]/).map(capitalize).join('')}`;

export function processFunctionNames({ processes }: Program): string[] {
  return processes.length > 0 ? [...signatures.keys(), ...processes.map(starterOf)] : [];
}

/** The functions that an application has once its project has a process. */
export function processFunctions(name: string, program: Program): Candidate[] {
  const started = program.processes.find((process) => starterOf(process) === name);
  if (started) {
    const workload = workloadType(started, program);
    const build: Candidate['build'] = (values, span) =>
      runtimeCall('processes', 'start', [text(started.name, span), ...values], stringType, span);
    return [{ name, parameters: workload ? [workload] : [], build }];
  }
  const signature = program.processes.length > 0 ? signatures.get(name) : undefined;
  if (!signature) return [];
  const first = signature.names === 'nothing' ? [] : [stringType];
  return [first, ...(signature.onWorkload ? [[...first, entityType('Entity')]] : [])].map((parameters) => ({
    name,
    parameters,
    build(values, span) {
      checkName(signature, values[0], program);
      return runtimeCall('processes', name, values, signature.result ?? voidType, span);
    },
  }));
}

function checkName({ names: what }: Signature, value: Expression | undefined, { processes, diagnostics, notes }: Program): void {
  if (what === undefined || what === 'nothing' || value?.kind !== 'literal') return;
  const named = what === 'process' ? processes : processes.flatMap(({ userTasks }) => userTasks);
  const known = named.map(({ name }) => name);
  const name = String(value.value);
  notes?.processName(name, value.span, what === 'process' ? what : 'step', named);
  if (!known.includes(name))
    diagnostics.report('webdsl/unknown-process-name', value.span, { what, name, suggestion: closest(name, known) });
}

/** What no rule opens is closed. */
export function lowerProcessAccess(program: Program): ProcessAccess[] | undefined {
  if (!program.principal || program.processes.length === 0) return undefined;
  const { access, diagnostics } = program;
  const current = new Set(program.processes.flatMap(({ userTasks }) => userTasks.map(({ name }) => name)));
  const former = program
    .all('Rule')
    .flatMap(({ kind, name = '' }) => (kind === 'usertask' && !name.endsWith('*') && !current.has(name) ? name : []));
  return program.processes.map((process) => {
    const { span } = process;
    const type = workloadType(process, program);
    const workload = type && { name: type.kind === 'entity' ? uncapitalize(type.name) : 'workload', type };
    const values = workload ? [readVariable(workload, span)] : [];
    const closed = (at: Span): Expression => literal(false, boolType, at);
    const own = process.userTasks.map(({ name, span: at }) => {
      const { rule } = access.processRules('usertask', name, values, at);
      if (!rule) diagnostics.report('webdsl/always-denied', at, { kind: 'usertask', name });
      return { name, rule: rule ?? closed(at) };
    });
    const others = [...new Set([...former, '*'])].flatMap((name) => {
      const { rule } = access.processRules('usertask', name, values, span, { counts: false });
      return rule ? { name, rule } : [];
    });
    const { rule, administer } = access.processRules('process', process.name, values, span);
    return { process: process.name, workload, start: rule ?? closed(span), administer, tasks: [...own, ...others] };
  });
}
