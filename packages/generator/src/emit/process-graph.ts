import type { Bounds, Process, ProcessFunction, ProcessNode, ProcessScope } from '@modelwright/core';

// The runtime's `Graph`: a process as flat data without source positions.

const box = (bounds: Bounds | undefined): number[] | undefined => bounds && [bounds.x, bounds.y, bounds.width, bounds.height];

const functionKey = (named: ProcessFunction | undefined): string | undefined => named && ('key' in named ? named.key : named.name);

function behaviour(node: ProcessNode): object {
  switch (node.kind) {
    case 'start':
    case 'catch':
      return { trigger: node.trigger };
    case 'end':
      return { result: node.result };
    case 'boundary':
      return { attachedTo: node.attachedTo, interrupting: node.interrupting, trigger: node.trigger };
    case 'userTask':
      return { path: node.operatesOn?.path };
    case 'scriptTask':
      return { function: functionKey(node.function) };
    case 'serviceTask': {
      const { target, ...options } = node.run ?? {};
      const called = target?.kind === 'webservice' ? { as: target.kind, name: target.name } : { as: 'function', name: functionKey(target) };
      return { path: node.operatesOn?.path, run: target && { ...options, ...called } };
    }
    case 'call':
      return { process: node.process, path: node.workload?.path };
    case 'subProcess':
      return { expanded: node.expanded };
    case 'exclusiveSplit':
    case 'inclusiveSplit':
      return { cases: node.cases.map(({ flow, when }) => ({ flow, when: functionKey(when) })), defaultFlow: node.defaultFlow };
    case 'persistTask':
    case 'merge':
    case 'parallelGateway':
      return {};
  }
}

function steps({ nodes }: ProcessScope, within?: string): object[] {
  return nodes.flatMap((node) => {
    const { kind, id, name, label, lane } = node;
    const functions = { onEntry: functionKey(node.onEntry), onExit: functionKey(node.onExit) };
    const step = {
      kind,
      id,
      name,
      label,
      within,
      lane,
      ...behaviour(node),
      ...functions,
      bounds: box(node.bounds),
      labelBounds: box(node.labelBounds),
    };
    return [step, ...(node.kind === 'subProcess' ? steps(node, id) : [])];
  });
}

function flows(scope: ProcessScope): object[] {
  const own = scope.flows.map(({ id, source, target, label, waypoints, labelBounds }) => {
    return {
      id,
      source,
      target,
      label,
      waypoints: waypoints.length > 0 ? waypoints.map(({ x, y }) => [x, y]) : undefined,
      labelBounds: box(labelBounds),
    };
  });
  return [...own, ...scope.nodes.flatMap((node) => (node.kind === 'subProcess' ? flows(node) : []))];
}

export function processGraph(process: Process): object {
  const { name, description, workload, logging, lanes, diagram } = process;
  return {
    name,
    title: diagram.label?.trim() || name,
    description,
    workload,
    logging: logging || undefined,
    steps: steps(process),
    flows: flows(process),
    lanes: lanes.length > 0 ? lanes.map(({ id, label, parent, bounds }) => ({ id, label, parent, bounds: box(bounds) })) : undefined,
  };
}
