import { basename, extname } from 'node:path';
import { describe, oneLine } from './describe.ts';
import { allNodes, hasTrigger, isKind, plainProcessId, taskKinds } from './diagram.ts';
import type { Diagram, DiagramProcess, Flow, FlowNode } from './diagram.ts';
import { keywordsFor, needsBinding } from './keywords.ts';
import { lowerFirst, Names, spell } from './names.ts';

/** A `.blip` that binds each process of a diagram, with functions named after the labels. */
export function scaffold({ file, processes }: Diagram): string {
  const stem = basename(file.path, extname(file.path));
  const names = new Names();
  const blocks = processes.filter(({ body }) => body.nodes.length > 0).map((process) => processBlock(process, stem, names));
  return `package ${new Names().take(stem, 'processes').toLowerCase()} {\n${blocks.join('\n')}}\n`;
}

/** The lines that would bind an element. */
export function bindingFor(node: FlowNode, names: Names = new Names()): string[] {
  const [keyword] = keywordsFor(node);
  const name = names.take(node.label, node.kind === 'startEvent' ? 'Start' : node.kind === 'endEvent' ? 'End' : node.id);
  const head = `${keyword} ${name} for ${spell(node.id)}`;
  switch (keyword) {
    case 'endevent':
      return [hasTrigger(node, 'error') ? head : `${head} ${hasTrigger(node, 'terminate') ? 'terminates process' : 'ends token path'}`];
    case 'scripttask':
      return [`${head} function ${lowerFirst(name)}`];
    case 'servicetask':
      return [`${head} run synchron as function ${lowerFirst(name)}`];
    case 'exclusivesplitgateway':
    case 'inclusivesplitgateway': {
      const unconditional = node.outgoing.findLast(({ conditional }) => !conditional);
      const fallback = node.defaultFlow ?? (keyword === 'exclusivesplitgateway' ? (unconditional ?? node.outgoing.at(-1)) : undefined);
      const caseNames = new Names();
      const cases = node.outgoing.filter((flow) => flow !== fallback).map((flow) => caseFor(flow, name, false, caseNames));
      return [`${head} {`, ...[...cases, ...(fallback ? [caseFor(fallback, name, true, caseNames)] : [])].map((line) => `  ${line}`), '}'];
    }
    default:
      return [head];
  }
}

export function caseFor(flow: Flow, gateway: string, isDefault: boolean, names: Names = new Names()): string {
  const name = names.take(flow.label, flow.target.label, flow.id);
  const rest = `${name} for ${spell(flow.id)}`;
  return isDefault ? `default ${rest}` : `case ${rest} when ${lowerFirst(gateway)}${name}`;
}

function processBlock(process: DiagramProcess, stem: string, processNames: Names): string {
  const id = plainProcessId(process.id);
  const label = oneLine(process.label ?? '');
  // Modellers make ids up; then the label or the file says more.
  const name = processNames.take(/^[A-Za-z][A-Za-z_.-]*$/.test(id) ? id : undefined, label, stem, 'Process');
  const names = new Names();
  const seen = new Set(['']);
  const lines = allNodes(process.body).flatMap((node) => {
    if (!needsBinding(node) && node.kind !== 'startEvent' && node.kind !== 'endEvent') {
      return isKind(node, taskKinds) ? [`// The engine cannot run the ${describe(node)}. Make it a user, script or service task.`] : [];
    }
    if (seen.has(node.id)) return [`// The ${describe(node)} cannot be bound until it has an id of its own.`];
    seen.add(node.id);
    return bindingFor(node, names);
  });
  return [
    '  // To give it data, add: workload using dto <Entity>',
    `  process ${name}${label ? ` describedBy ${JSON.stringify(label)}` : ''} bpmn ${spell(id || stem)} {`,
    ...lines.map((line) => `    ${line}`),
    '  }\n',
  ].join('\n');
}
