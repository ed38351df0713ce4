import type { Context } from '../../context.ts';
import { escapeHtml } from '../../values/html.ts';
import { tag } from '../../view/attributes.ts';
import type { Graph } from '../graph.ts';
import type { Entry, Instance } from '../instance.ts';
import { labelOf } from '../release.ts';
import { drawnId, isOpen, sheetXml, type Sheet } from './bpmn-xml.ts';

const drawings = new WeakMap<Graph, Map<string | undefined, Promise<string | undefined>>>();

function drawing(cx: Context, sheet: Sheet): Promise<string | undefined> {
  const known = drawings.get(sheet.graph) ?? new Map<string | undefined, Promise<string | undefined>>();
  const xml =
    known.get(sheet.within) ??
    sheetXml(sheet).catch((error: unknown) => void cx.app.log('warning', `Cannot lay out ${sheet.graph.name}`, { error }));
  drawings.set(sheet.graph, known.set(sheet.within, xml));
  return xml;
}

/** The class for each step and flow of a graph that the instance has reached. */
function marksOf({ release, tokens }: Instance, history: readonly Entry[], graph: Graph): Map<string, string> {
  const marks = new Map<string, string>();
  for (const entry of history) {
    const node = release.node(entry);
    if (node.graph !== graph) continue;
    if (entry.event === 'interrupted' || entry.event === 'error') marks.set(entry.step, 'mw-stopped');
    if (entry.event === 'done')
      for (const id of [entry.step, ...(entry.flows ?? node.outgoing.map((flow) => flow.id))]) marks.set(id, 'mw-done');
  }
  for (const token of tokens.values()) {
    if (release.node(token).graph === graph && token.host === undefined)
      marks.set(token.step, token.incident === undefined ? 'mw-current' : 'mw-incident');
  }
  return marks;
}

/** The instance's process, then each closed sub-process and called process that it has entered. `diagram.js` draws them. */
export async function diagramsHtml(cx: Context, instance: Instance, history: readonly Entry[]): Promise<string> {
  let html = '';
  for (const graph of instance.release.graphs) {
    const marks = marksOf(instance, history, graph);
    const isMain = graph === instance.release.main;
    const closed = graph.steps.filter((step) => step.kind === 'subProcess' && marks.has(step.id) && !isOpen(graph, step));
    for (const step of isMain || marks.size > 0 ? [undefined, ...closed] : []) {
      const title = step ? labelOf(step) : graph.title;
      const attributes = {
        class: 'mw-card mw-diagram',
        role: 'group',
        'aria-label': `Diagram of ${title}`,
        'data-bpmn': (await drawing(cx, { graph, within: step?.id })) ?? '',
        'data-marks': JSON.stringify(Array.from(marks, ([id, mark]) => [drawnId(id), mark])),
      };
      if (step || !isMain) html += `<h2>${escapeHtml(title)}</h2>`;
      html += tag('div', attributes, '<p class="mw-count">The diagram is not drawn. The tables below hold the same facts.</p>');
    }
  }
  const legend = Object.entries({ done: 'Finished', current: 'Current', stopped: 'Interrupted', incident: 'Incident' });
  return `${html}<p class="mw-legend">${legend.map(([mark, label]) => `<span class="mw-${mark}">${label}</span>`).join('')}</p>`;
}
