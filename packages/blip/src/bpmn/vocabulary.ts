import { eventKinds, gatewayKinds, nodeKinds, subProcessKinds, taskKinds, triggerKinds } from './diagram.ts';

/** The prefixes that bpmn-moddle knows the namespaces by. */
export const namespaces: Readonly<Record<string, string>> = {
  bpmn: 'http://www.omg.org/spec/BPMN/20100524/MODEL',
  bpmndi: 'http://www.omg.org/spec/BPMN/20100524/DI',
  dc: 'http://www.omg.org/spec/DD/20100524/DC',
  di: 'http://www.omg.org/spec/DD/20100524/DI',
};

const bpmn = (...names: readonly string[]): string[] => names.map((name) => `bpmn:${name}`);
const each = (parents: readonly string[], children: readonly string[]): [string, Set<string>][] =>
  parents.map((parent) => [parent, new Set(children)]);

const definitions = bpmn(...triggerKinds.map((kind) => `${kind}EventDefinition`));
const markers = bpmn('standardLoopCharacteristics', 'multiInstanceLoopCharacteristics');
const contents = bpmn(...nodeKinds, 'sequenceFlow', 'laneSet');

/** The elements that checking and running need, by their parent. */
export const neededChildren: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ...each(bpmn('definitions'), [...bpmn('process', 'message', 'signal', 'error'), ...definitions, 'bpmndi:BPMNDiagram']),
  ...each(bpmn('process'), contents),
  ...each(bpmn(...subProcessKinds), [...contents, ...markers]),
  ...each(bpmn(...taskKinds, 'callActivity'), markers),
  ...each(bpmn(...eventKinds), [...definitions, 'bpmn:eventDefinitionRef']),
  ...each(bpmn(...gatewayKinds), []),
  ...each(bpmn('timerEventDefinition'), bpmn('timeDate', 'timeDuration', 'timeCycle')),
  ...each(bpmn('linkEventDefinition'), bpmn('target')),
  ...each(bpmn('sequenceFlow'), bpmn('conditionExpression')),
  ...each(bpmn('laneSet', 'childLaneSet'), bpmn('lane')),
  ...each(bpmn('lane'), bpmn('flowNodeRef', 'childLaneSet')),
  ...each(['bpmndi:BPMNDiagram'], ['bpmndi:BPMNPlane']),
  ...each(['bpmndi:BPMNPlane'], ['bpmndi:BPMNShape', 'bpmndi:BPMNEdge']),
  ...each(['bpmndi:BPMNShape'], ['dc:Bounds', 'bpmndi:BPMNLabel']),
  ...each(['bpmndi:BPMNEdge'], ['di:waypoint', 'bpmndi:BPMNLabel']),
  ...each(['bpmndi:BPMNLabel'], ['dc:Bounds']),
]);

export const containers: ReadonlySet<string> = new Set(bpmn('process', ...subProcessKinds));

/** What else a process or sub-process may hold. None of it moves a token. */
export const passiveChildren: ReadonlySet<string> = new Set(
  bpmn(
    ...['documentation', 'extensionElements', 'auditing', 'monitoring', 'incoming', 'outgoing', 'categoryValueRef', 'supports'],
    ...['property', 'ioSpecification', 'ioBinding', 'dataInputAssociation', 'dataOutputAssociation', 'supportedInterfaceRef'],
    ...['dataObject', 'dataObjectReference', 'dataStoreReference', 'association', 'group', 'textAnnotation', 'completionCondition'],
    ...['resourceRole', 'performer', 'humanPerformer', 'potentialOwner', 'correlationSubscription'],
  ),
);

export const textAttributes: ReadonlySet<string> = new Set(['name', 'calledElement', 'errorCode', 'eventGatewayType']);
export const numberAttributes: ReadonlySet<string> = new Set(['x', 'y', 'width', 'height']);
export const flagAttributes: ReadonlySet<string> = new Set([
  ...['cancelActivity', 'isInterrupting', 'triggeredByEvent', 'isForCompensation', 'instantiate', 'isExpanded'],
]);
export const referenceAttributes: ReadonlySet<string> = new Set([
  ...['sourceRef', 'targetRef', 'attachedToRef', 'default', 'messageRef', 'signalRef', 'errorRef', 'bpmnElement'],
]);
export const referenceElements: ReadonlySet<string> = new Set(bpmn('flowNodeRef', 'eventDefinitionRef', 'target'));
export const textElements: ReadonlySet<string> = new Set([...referenceElements, ...bpmn('timeDate', 'timeDuration', 'timeCycle')]);
