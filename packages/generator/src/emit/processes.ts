import type { Expression, Process, ProcessAccess } from '@modelwright/core';
import { arrayLiteral, key, objectLiteral, quote } from '../code/text.ts';
import { processGraph } from './process-graph.ts';
import { rowRuleMember } from './row-rules.ts';
import type { Scope } from './scope.ts';
import { ruleMember } from './templates.ts';

/** `processDefinitions`, for the `AppDefinition`. */
export function processDeclarations(scope: Scope, processes: readonly Process[]): string[] {
  const type = scope.runtimeType('ProcessDefinition');
  const nameOf = ({ name }: Process): string => scope.program.declared('functions', `${name.replace(/\W/g, '_')}Process(${name})`);
  const declarations = processes.map((process) => {
    const access = scope.program.application.processAccess?.find((each) => each.process === process.name);
    const members = [
      `graph: ${data(processGraph(process))}`,
      `functions: ${functionTable(scope, process)}`,
      access && `access: ${guards(scope, access)}`,
    ];
    const workload = process.workload === undefined ? 'null' : scope.entity(process.workload);
    return `${scope.at(process.span)}const ${nameOf(process)}: ${type}<${workload}> = ${objectLiteral(members)};`;
  });
  return [...declarations, `export const processDefinitions: ${type}[] = ${arrayLiteral(processes.map(nameOf))};`];
}

function data(value: unknown): string {
  if (Array.isArray(value)) return arrayLiteral(value.map(data));
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? quote(value) : String(value);
  return objectLiteral(Object.entries(value).map(([name, member]) => member !== undefined && `${key(name)}: ${data(member)}`));
}

function functionTable(scope: Scope, { workload }: Process): string {
  const { program } = scope;
  const methods =
    workload === undefined
      ? []
      : program.lineage(workload).flatMap(({ functions }) => functions.filter((each) => each.parameters.length === 0));
  const globals = program.application.functions.filter(({ name, key: signature, parameters: [first, ...rest] }) => {
    const fits = workload === undefined ? !first : first?.type.kind === 'entity' && program.isA(workload, first.type.name);
    return fits && rest.length === 0 && signature.startsWith(`${name}(`);
  });
  return objectLiteral([
    ...[...new Set(methods.map((each) => each.key))].map(
      (each) => `${quote(each)}: (cx, self) => self.${program.method(workload ?? '', each)}(cx)`,
    ),
    ...globals.map((each) => `${quote(each.key)}: ${scope.declared('functions', each.key)}`),
  ]);
}

function guards(scope: Scope, { workload, start, administer, tasks }: ProcessAccess): string {
  const parameters = workload ? [workload] : [];
  const name = workload?.type.kind === 'entity' ? workload.type.name : '';
  const guard = (rule: Expression): string =>
    scope.declaration(() => objectLiteral([ruleMember(scope, parameters, rule), rowRuleMember(scope, { name, parameters, rule })]));
  return objectLiteral([
    `start: ${guard(start)}`,
    administer && `administer: ${guard(administer)}`,
    `tasks: ${objectLiteral(tasks.map((task) => `${key(task.name)}: ${guard(task.rule)}`))}`,
  ]);
}
