import type { NodeBehaviour, Process, ProcessNode, ProcessScope, Trigger } from '@modelwright/core';
import { oneLine } from '../bpmn/describe.ts';
import { plainProcessId, type FlowNode, type Scope } from '../bpmn/diagram.ts';
import type { BoundProcess } from '../checks/binding.ts';
import type { Calls } from '../checks/calls.ts';
import type { Links } from '../checks/links.ts';
import { isIcon } from '../checks/names.ts';
import { terminates } from '../soundness/index.ts';
import type { StepDeclaration } from '../syntax/declarations.ts';
import { parseTimer } from './timers.ts';

interface Context {
  readonly process: BoundProcess;
  readonly links: Links;
  readonly calls: Calls;
}

/** An element that has an error is left out. */
export function lowerProcess(process: BoundProcess, links: Links, calls: Calls): Process {
  const { declaration, diagram } = process;
  const { name, description, icon, image, logging } = declaration;
  return {
    name: name.text,
    package: declaration.package,
    description,
    icon: icon && isIcon(icon.text) ? icon.text : undefined,
    image,
    logging,
    workload: links.workload,
    lanes: diagram.lanes,
    diagram: { processId: plainProcessId(diagram.id), label: diagram.label, span: diagram.span },
    ...lowerScope(diagram.body, { process, links, calls }),
    span: name.span,
  };
}

function lowerScope({ nodes, flows }: Scope, context: Context): ProcessScope {
  return {
    nodes: nodes.flatMap((node) => lowerNode(node, context) ?? []),
    flows: flows.map(({ id, label, source, target, shape }) => {
      return { id, label, source: source.id, target: target.id, waypoints: shape?.waypoints ?? [], labelBounds: shape?.labelBounds };
    }),
  };
}

function lowerNode(node: FlowNode, context: Context): ProcessNode | undefined {
  const { process, links } = context;
  const step = process.steps.get(node);
  const behaviour = eventBehaviour(node, process) ?? (step ? boundBehaviour(node, step, context) : unboundBehaviour(node, context));
  if (!behaviour) return undefined;
  return {
    ...behaviour,
    id: node.id,
    name: step?.name.text,
    label: node.label,
    incoming: node.incoming.map(({ id }) => id),
    outgoing: node.outgoing.map(({ id }) => id),
    lane: node.lane,
    onEntry: step?.onEntry && links.function(step.onEntry),
    onExit: step?.onExit && links.function(step.onExit),
    bounds: node.shape?.bounds,
    labelBounds: node.shape?.labelBounds,
    span: step?.name.span ?? node.span,
  };
}

function eventBehaviour(node: FlowNode, { decisions }: BoundProcess): NodeBehaviour | undefined {
  const trigger = triggerOf(node);
  const error = node.triggers[0]?.kind === 'error' ? ({ kind: 'error', code: node.triggers[0].name } as const) : undefined;
  const caught = trigger ?? error;
  switch (node.kind) {
    case 'startEvent':
      return { kind: 'start', trigger };
    case 'endEvent':
      return { kind: 'end', result: error ?? { kind: terminates(node, decisions) ? 'terminate' : 'token' } };
    case 'intermediateCatchEvent':
      return trigger && { kind: 'catch', trigger };
    case 'boundaryEvent':
      return (
        caught && node.attachedTo && { kind: 'boundary', attachedTo: node.attachedTo.id, interrupting: node.interrupting, trigger: caught }
      );
    default:
      return undefined;
  }
}

function triggerOf({ triggers: [trigger], label = '' }: FlowNode): Trigger | undefined {
  if (trigger?.kind === 'message' || trigger?.kind === 'signal') return { kind: trigger.kind, name: trigger.name ?? oneLine(label) };
  const timer = trigger?.time && parseTimer(trigger.time);
  return timer && { kind: 'timer', timer };
}

function unboundBehaviour({ kind, body, shape, outgoing }: FlowNode, context: Context): NodeBehaviour | undefined {
  if (kind === 'subProcess' && body) return { kind, expanded: shape?.expanded ?? true, ...lowerScope(body, context) };
  if (kind === 'parallelGateway') return { kind };
  return (kind === 'exclusiveGateway' || kind === 'inclusiveGateway') && outgoing.length <= 1 ? { kind: 'merge' } : undefined;
}

function boundBehaviour(node: FlowNode, step: StepDeclaration, { process, links, calls }: Context): NodeBehaviour | undefined {
  switch (step.keyword) {
    case 'usertask':
      return { kind: 'userTask', operatesOn: links.operatesOn(step) };
    case 'scripttask':
      return step.function && { kind: 'scriptTask', function: links.function(step.function) };
    case 'servicetask': {
      const { run } = step;
      const target = run && (run.webservice ? ({ kind: 'webservice', name: run.name.text } as const) : links.function(run.name));
      return {
        kind: 'serviceTask',
        operatesOn: links.operatesOn(step),
        run: run && target && { mode: run.mode, timeoutSeconds: run.timeoutSeconds, target },
      };
    }
    case 'persisttask':
      return { kind: 'persistTask' };
    case 'callActivity': {
      const callee = calls.get(node)?.declaration;
      return callee && { kind: 'call', process: callee.name.text, workload: links.workloadFor(callee, step.name.span) };
    }
    case 'exclusivesplitgateway':
    case 'inclusivesplitgateway': {
      const bound = step.cases.filter((each) => process.cases.has(each));
      const cases = bound.filter(({ isDefault }) => !isDefault);
      return {
        kind: step.keyword === 'exclusivesplitgateway' ? 'exclusiveSplit' : 'inclusiveSplit',
        cases: cases.map(({ name, flow, test }) => ({ name: name.text, flow: flow.text, when: test && links.function(test) })),
        defaultFlow: bound.find(({ isDefault }) => isDefault)?.flow.text,
      };
    }
    case 'startevent':
    case 'endevent':
      return undefined;
  }
}
