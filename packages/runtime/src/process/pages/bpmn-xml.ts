import { escapeHtml } from '../../values/html.ts';
import type { Bounds, Graph, Step } from '../graph.ts';

/** What one drawing shows: a process, or the inside of a sub-process that is drawn closed. */
export interface Sheet {
  readonly graph: Graph;
  readonly within?: string;
}

const tags: Record<Step['kind'], string> = {
  ...{
    start: 'startEvent',
    end: 'endEvent',
    catch: 'intermediateCatchEvent',
    boundary: 'boundaryEvent',
    call: 'callActivity',
    subProcess: 'subProcess',
  },
  ...{ userTask: 'userTask', scriptTask: 'scriptTask', serviceTask: 'serviceTask', persistTask: 'scriptTask' },
  ...{
    exclusiveSplit: 'exclusiveGateway',
    merge: 'exclusiveGateway',
    inclusiveSplit: 'inclusiveGateway',
    parallelGateway: 'parallelGateway',
  },
};

/** A diagram's own ids may be anything, so the drawing has ids of its own. */
export const drawnId = (id: string): string => `e${Buffer.from(id).toString('hex')}`;

const stepsIn = ({ graph, within }: Sheet): Step[] => graph.steps.filter((step) => step.within === within);

function flowsIn(sheet: Sheet): Graph['flows'] {
  const ids = new Set(stepsIn(sheet).map(({ id }) => id));
  return sheet.graph.flows.filter(({ source }) => ids.has(source));
}

function hasCoordinates(sheet: Sheet): boolean {
  return stepsIn(sheet).every(({ bounds }) => bounds) && flowsIn(sheet).every(({ waypoints = [] }) => waypoints.length > 1);
}

/** Whether a sub-process is drawn open inside what holds it. */
export function isOpen(graph: Graph, step: Step): boolean {
  return (
    step.kind === 'subProcess' &&
    step.expanded &&
    hasCoordinates({ graph, within: step.within }) &&
    hasCoordinates({ graph, within: step.id })
  );
}

const named = (label: string | undefined): string => (label ? ` name="${escapeHtml(label).replaceAll('\n', '&#10;')}"` : '');
const box = ([x, y, width, height]: Bounds): string => `<dc:Bounds x="${x}" y="${y}" width="${width}" height="${height}"/>`;
const labelAt = (bounds: Bounds | undefined): string => (bounds ? `<bpmndi:BPMNLabel>${box(bounds)}</bpmndi:BPMNLabel>` : '');

function elements(sheet: Sheet, shapes: string[]): string {
  const { graph } = sheet;
  const flows = flowsIn(sheet);
  const nodes = stepsIn(sheet).map((step) => {
    const open = isOpen(graph, step);
    if (step.bounds) {
      const look =
        step.kind === 'subProcess' ? ` isExpanded="${open}"` : tags[step.kind] === 'exclusiveGateway' ? ' isMarkerVisible="true"' : '';
      shapes.push(
        `<bpmndi:BPMNShape bpmnElement="${drawnId(step.id)}"${look}>${box(step.bounds)}${labelAt(step.labelBounds)}</bpmndi:BPMNShape>`,
      );
    }
    const attached = step.kind === 'boundary' ? ` attachedToRef="${drawnId(step.attachedTo)}" cancelActivity="${step.interrupting}"` : '';
    const fallback = 'defaultFlow' in step && step.defaultFlow ? ` default="${drawnId(step.defaultFlow)}"` : '';
    const event =
      'trigger' in step ? step.trigger?.kind : step.kind === 'end' && step.result.kind !== 'token' ? step.result.kind : undefined;
    const inside = [
      ...flows.filter(({ target }) => target === step.id).map(({ id }) => `<incoming>${drawnId(id)}</incoming>`),
      ...flows.filter(({ source }) => source === step.id).map(({ id }) => `<outgoing>${drawnId(id)}</outgoing>`),
      event ? `<${event}EventDefinition/>` : '',
      open ? elements({ graph, within: step.id }, shapes) : '',
    ];
    return `<${tags[step.kind]} id="${drawnId(step.id)}"${named(step.label ?? step.name)}${attached}${fallback}>${inside.join('')}</${tags[step.kind]}>`;
  });
  const edges = flows.map(({ id, source, target, label, waypoints = [], labelBounds }) => {
    const points = waypoints.map(([x, y]) => `<di:waypoint x="${x}" y="${y}"/>`).join('');
    shapes.push(`<bpmndi:BPMNEdge bpmnElement="${drawnId(id)}">${points}${labelAt(labelBounds)}</bpmndi:BPMNEdge>`);
    return `<sequenceFlow id="${drawnId(id)}"${named(label)} sourceRef="${drawnId(source)}" targetRef="${drawnId(target)}"/>`;
  });
  return [...nodes, ...edges].join('');
}

function lanes({ graph, within }: Sheet, shapes: string[]): string {
  const drawn = (within === undefined ? (graph.lanes ?? []) : []).map(({ id, label, bounds }) => {
    const horizontal = bounds && bounds[2] >= bounds[3];
    if (bounds)
      shapes.push(`<bpmndi:BPMNShape bpmnElement="${drawnId(id)}" isHorizontal="${horizontal}">${box(bounds)}</bpmndi:BPMNShape>`);
    return bounds ? `<lane id="${drawnId(id)}"${named(label)}/>` : '';
  });
  return drawn.some(Boolean) ? `<laneSet>${drawn.join('')}</laneSet>` : '';
}

/** A sheet as BPMN with coordinates: the diagram's own, or else computed ones. */
export async function sheetXml(sheet: Sheet): Promise<string> {
  const shapes: string[] = [];
  const drawn = hasCoordinates(sheet);
  const process = `<process id="process">${drawn ? lanes(sheet, shapes) : ''}${elements(sheet, shapes)}</process>`;
  const plane = `<bpmndi:BPMNDiagram id="diagram"><bpmndi:BPMNPlane id="plane" bpmnElement="process">${shapes.join('')}</bpmndi:BPMNPlane></bpmndi:BPMNDiagram>`;
  const spec = 'http://www.omg.org/spec';
  const namespaces = `xmlns:bpmndi="${spec}/BPMN/20100524/DI" xmlns:dc="${spec}/DD/20100524/DC" xmlns:di="${spec}/DD/20100524/DI"`;
  const xml = `<definitions id="definitions" xmlns="${spec}/BPMN/20100524/MODEL" ${namespaces}>${process}${drawn ? plane : ''}</definitions>`;
  return drawn ? xml : (await import('bpmn-auto-layout')).layoutProcess(xml);
}
