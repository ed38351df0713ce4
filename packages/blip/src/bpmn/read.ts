import type { Diagnostics, Lane, SourceFile } from '@modelwright/core';
import { readXmlSource } from './decode.ts';
import { describe, oneLine } from './describe.ts';
import { hasTrigger, nodeKinds, type Diagram, type DiagramProcess, type Flow, type FlowNode, type Scope, type Shape } from './diagram.ts';
import { collectLanes, shapesOf } from './layout.ts';
import { buildModel, idOf, type Element, type Model } from './moddle.ts';
import { scanXml } from './scan.ts';
import { triggersOf } from './triggers.ts';
import { containers } from './vocabulary.ts';

export interface ReadOptions {
  /** Read coordinates too. */
  readonly layout?: boolean;
}

interface Reading {
  readonly model: Model;
  readonly shapes: Map<Element, Shape>;
  readonly lanes: Lane[];
  readonly members: Map<Element, string>;
  readonly faults: DiagramProcess['faults'][number][];
}

const kindsByTag = new Map(nodeKinds.map((kind) => [`bpmn:${kind}`, kind]));

/** Reads a `.bpmn` or `.bpmn2` file. Reports why, if it cannot. */
export async function readDiagram(path: string, diagnostics: Diagnostics, options: ReadOptions = {}): Promise<Diagram | undefined> {
  const file = readXmlSource(path, diagnostics);
  return file && parseDiagram(file, diagnostics, options);
}

export async function parseDiagram(
  file: SourceFile,
  diagnostics: Diagnostics,
  { layout = false }: ReadOptions = {},
): Promise<Diagram | undefined> {
  const root = scanXml(file, diagnostics, layout);
  if (!root) return undefined;
  const model = await buildModel(root);
  const shapes = shapesOf(model);
  const processes = (model.definitions.rootElements ?? [])
    .filter(({ $type }) => $type === 'bpmn:Process')
    .map((process): DiagramProcess => {
      const reading: Reading = { model, shapes, lanes: [], members: new Map(), faults: [] };
      return {
        kind: 'process',
        ...identify(process, reading),
        body: readScope(process, reading),
        lanes: reading.lanes,
        faults: reading.faults,
      };
    });
  return { file, processes };
}

function identify(element: Element, { model, faults }: Reading): Pick<FlowNode, 'id' | 'label' | 'span'> {
  const source = model.sourceOf(element);
  const { span } = source;
  const twin = model.twinOf(source);
  if (twin) {
    const details = { id: oneLine(idOf(source)), line: span.file.position(twin.span.start).line };
    faults.push((diagnostics, severity) => diagnostics.report('bpmn/duplicate-id', span, details, severity));
  }
  return { id: idOf(source), label: element.name, span };
}

function readScope(container: Element, reading: Reading, outerLane?: string): Scope {
  const { model, faults } = reading;
  for (const { tag, span } of model.sourceOf(container).strangers) {
    faults.push((diagnostics, severity) => diagnostics.report('bpmn/unknown-element', span, { tag }, severity));
  }
  collectLanes(container.laneSets ?? [], reading, outerLane);
  const nodes = new Map<Element | undefined, FlowNode>();
  for (const element of container.flowElements ?? []) {
    const node = readNode(element, reading, outerLane);
    if (node) nodes.set(element, node);
  }

  let intact = true;
  const broken = (subject: Parameters<typeof describe>[0], problem: string): void => {
    faults.push((diagnostics, severity) =>
      diagnostics.report('bpmn/broken-reference', subject.span, { element: describe(subject), problem }, severity),
    );
  };
  const resolve = (
    subject: Parameters<typeof describe>[0],
    element: Element,
    property: 'sourceRef' | 'targetRef' | 'attachedToRef',
  ): FlowNode | undefined => {
    const node = nodes.get(element[property]);
    if (node) return node;
    const written = oneLine(model.sourceOf(element).attributes[property] ?? '');
    broken(
      subject,
      written ? `has the ${property} '${written}', which is no step of the same process or sub-process` : `has no ${property}`,
    );
    intact = false;
    return undefined;
  };

  const flows = new Map<Element | undefined, Flow>();
  for (const element of (container.flowElements ?? []).filter(({ $type }) => $type === 'bpmn:SequenceFlow')) {
    const identity = { kind: 'sequenceFlow', ...identify(element, reading) } as const;
    const [source, target] = [resolve(identity, element, 'sourceRef'), resolve(identity, element, 'targetRef')];
    if (!source || !target) continue;
    const flow = {
      ...identity,
      source,
      target,
      conditional: element.conditionExpression !== undefined,
      shape: reading.shapes.get(element),
    };
    source.outgoing.push(flow);
    target.incoming.push(flow);
    flows.set(element, flow);
  }

  // Modellers pair link events by the link's name, by a reference, or only by their labels.
  const catching = [...nodes.values()].filter((node) => isLink(node, 'intermediateCatchEvent'));
  const links = new Map([
    ...catching.map((node) => [oneLine(node.label ?? ''), node] as const),
    ...catching.map((node) => [linkName(node), node] as const),
  ]);
  for (const [element, node] of nodes) {
    if (!element) continue;
    if (node.kind === 'boundaryEvent') {
      node.attachedTo = resolve(node, element, 'attachedToRef');
      node.attachedTo?.boundaries.push(node);
    }
    if (isLink(node, 'intermediateThrowEvent')) {
      node.linkTarget =
        nodes.get(element.eventDefinitions?.[0]?.target?.$parent) ?? links.get(linkName(node)) ?? links.get(oneLine(node.label ?? ''));
      if (!node.linkTarget) broken(node, `throws the link '${linkName(node)}', which no event beside it catches`);
      intact &&= node.linkTarget !== undefined;
    }
    const written = oneLine(model.sourceOf(element).attributes.default ?? '');
    const flow = flows.get(element.default);
    if (flow?.source === node) node.defaultFlow = flow;
    else if (written) broken(node, `has the default '${written}', which is no flow that leaves it`);
  }
  return { nodes: [...nodes.values()], flows: [...flows.values()], intact };
}

function readNode(element: Element, reading: Reading, outerLane?: string): FlowNode | undefined {
  const { tag } = reading.model.sourceOf(element);
  const kind = kindsByTag.get(tag);
  if (!kind) return undefined;
  const lane = reading.members.get(element) ?? outerLane;
  const triggers = triggersOf(element, reading.model);
  const interrupting = (kind === 'boundaryEvent' ? element.cancelActivity : element.isInterrupting) ?? true;
  return {
    kind,
    ...identify(element, reading),
    incoming: [],
    outgoing: [],
    boundaries: [],
    triggers,
    // An error always interrupts, whatever the file says.
    interrupting: interrupting || triggers.some((trigger) => trigger.kind === 'error'),
    detached: element.triggeredByEvent ? 'event' : element.isForCompensation ? 'compensation' : undefined,
    instantiates: element.instantiate === true,
    waitsForAll: element.eventGatewayType === 'Parallel',
    repeats: element.loopCharacteristics !== undefined,
    calledElement: oneLine(element.calledElement ?? '') || undefined,
    body: containers.has(tag) ? readScope(element, reading, lane) : undefined,
    lane,
    shape: reading.shapes.get(element),
  };
}

function isLink(node: FlowNode, kind: FlowNode['kind']): boolean {
  return node.kind === kind && hasTrigger(node, 'link');
}

function linkName(node: FlowNode): string {
  return node.triggers.find(({ kind }) => kind === 'link')?.name ?? oneLine(node.label ?? '');
}
