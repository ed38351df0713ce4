import { all, asTerm } from '../../access/row-rule.ts';
import { isVisible, openablePage } from '../../access/visibility.ts';
import type { Context } from '../../context.ts';
import { entityHtml } from '../../crud/cells.ts';
import { framed } from '../../crud/layout.ts';
import { anchor } from '../../crud/links.ts';
import { listingOf } from '../../crud/listing.ts';
import type { Page } from '../../definition.ts';
import { form } from '../../html/forms.ts';
import { failure } from '../../library/validation.ts';
import { q, type Entity, type EntityType } from '../../persistence/index.ts';
import { escapeHtml } from '../../values/html.ts';
import { must } from '../../values/index.ts';
import { openTag } from '../../view/attributes.ts';
import type { View } from '../../view/view.ts';
import { humanize, inSentence } from '../../words.ts';
import { allowedRows, allows, mightAllow, starters } from '../access.ts';
import type { Graph } from '../graph.ts';
import { start } from '../library.ts';
import { addressTo, button, parameter, tableEnd, tableStart, takesPart } from './common.ts';
import { instanceList } from './instance-list.ts';
import { templateFor, workloadFields } from './workload-form.ts';

const maxChoices = 10;

/** A process that begins with a timer, message or signal is not for people to start. */
async function mightStart(cx: Context, name: string): Promise<boolean> {
  const { processes } = cx.app;
  return processes.definition(name) !== undefined && !processes.startTrigger(name) && mightAllow(cx, name, starters(cx, name));
}

export const processesPage: Page<[]> = {
  name: '_processes',
  key: '_processes()',
  parameters: {},
  rule: takesPart,
  async render(view) {
    const { cx } = view;
    await framed(view, { title: 'Processes' }, async () => {
      if (!view.rendering) return;
      let cards = '';
      for (const { graph } of cx.app.processes.definitions) {
        if (!(await mightStart(cx, graph.name))) continue;
        const link = anchor(addressTo(cx, '_start', graph.name), 'Start', {
          class: 'button mw-primary',
          'aria-label': `Start ${graph.title}`,
        });
        cards += `<li class="mw-card"><h2>${escapeHtml(graph.title)}</h2><p>${escapeHtml(graph.description ?? '')}</p>${link}</li>`;
      }
      view.markup((cards && `<ul class="mw-processes">${cards}</ul>`) + (await instanceList(cx)));
    });
  },
};

export const startPage: Page<[name: string | null]> = {
  name: '_start',
  key: '_start(String)',
  parameters: { name: 'String' },
  rule: (cx, name) => mightStart(cx, name ?? ''),
  async render(view, name) {
    const { cx } = view;
    const graph = cx.app.processes.current(must(name)).main;
    const type = graph.workload === undefined ? undefined : cx.app.schema.type(graph.workload);
    const mayCreate =
      !type || templateFor(cx, graph.name, type) || !cx.app.directory.pageFor('create', type) || (await openablePage(cx, 'create', type));
    await framed(view, { title: graph.title, trail: [anchor(addressTo(cx, '_processes'), 'Processes')] }, async () => {
      if (graph.description) view.markup(`<p>${escapeHtml(graph.description)}</p>`);
      if (type) await view.call('existing', existingRows, [graph, type]);
      if (mayCreate) await view.call('new', form, [], { class: 'mw-card mw-form' }, () => newRow(view, graph, type));
    });
  },
};

async function runningOn(cx: Context, { name }: Graph, ids: readonly string[]): Promise<Map<string, string>> {
  const instances = (await cx.work.sql()).selectFrom('_process_instance').select(['workload', 'id', 'process', 'outcome']);
  const rows = ids.length > 0 ? await instances.where('workload', 'in', ids).execute() : [];
  return new Map(
    rows.filter(({ process, outcome }) => process === name && outcome === 'running').map(({ workload, id }) => [workload, id]),
  );
}

async function launch(cx: Context, graph: Graph, workload: Entity | null): Promise<string> {
  if (!(await allows(cx, starters(cx, graph.name), workload))) throw failure('You may not start this process with these values.');
  await cx.work.sql({ write: true });
  if (workload && (await runningOn(cx, graph, [workload.id])).size > 0) throw failure('This process is running for it already.');
  const id = await start(cx, graph.name, workload);
  cx.page.messages.push(`Started “${graph.title}”.`);
  return addressTo(cx, '_instance', id);
}

async function newRow(view: View, graph: Graph, type: EntityType | undefined): Promise<void> {
  const { cx, pass } = view;
  if (!view.rendering && !pass.receiving) return;
  const workload = type ? await cx.work.create(type.class) : null;
  if (workload) {
    // A default may have tied it to a stored entity, and showing the form must not save it.
    if (view.rendering) cx.discard = true;
    view.markup(`<h2>For a new ${escapeHtml(inSentence(workload.$type.name))}</h2>`);
    await workloadFields(view, graph.name, workload);
  }
  view.markup('<div class="mw-buttons">');
  await button(view, workload ? 'Create and start' : 'Start', () => launch(cx, graph, workload), true);
  view.markup('</div>');
}

/** The newest rows that match the search, of those that the principal may see and start the process for. */
async function existingRows(view: View, graph: Graph, type: EntityType): Promise<void> {
  const { cx } = view;
  const guard = starters(cx, graph.name);
  const search = parameter(cx, 'q');
  const { rows: query } = await listingOf(cx, type, new URLSearchParams({ q: search }));
  const allowed = await allowedRows(cx, guard, 'e');
  const where = asTerm(all(query.where ?? true, allowed ?? true));
  const orderBy = [{ term: q.path('e.id'), descending: true }];
  const rows: Entity[] = [];
  for (const row of await cx.work.select<Entity>({ ...query, where, orderBy, limit: allowed === undefined ? 1000 : maxChoices })) {
    if (rows.length < maxChoices && (await isVisible(cx, row)) && (await allows(cx, guard, row))) rows.push(row);
  }
  if (rows.length === 0 && search === '') return;

  const title = `For an existing ${inSentence(type.name)}`;
  const input = openTag('input', { type: 'search', name: 'q', value: search, placeholder: 'Search', 'aria-label': 'Search' });
  const searchForm = openTag('form', { action: addressTo(cx, '_start', graph.name), role: 'search', class: 'mw-search' });
  view.markup(`<h2>${escapeHtml(title)}</h2>${searchForm}<div>${input}<button class="button">Search</button></div></form>`);
  if (rows.length === 0) return view.markup('<p class="mw-empty mw-tasks">No rows match.</p>');
  const running = await runningOn(
    cx,
    graph,
    rows.map(({ id }) => id),
  );
  await view.call('form', form, [], { class: 'mw-tasks' }, async () => {
    view.markup(tableStart(title, [escapeHtml(humanize(type.name)), '']));
    for (const row of view.each('row', rows)) {
      view.markup(`<tr><td class="mw-name">${await entityHtml(cx, row)}</td><td class="mw-narrow">`);
      const instance = running.get(row.id);
      if (instance && view.rendering) view.markup(anchor(addressTo(cx, '_instance', instance), 'Running'));
      else await button(view, 'Start', () => launch(cx, graph, row));
      view.markup('</td></tr>');
    }
    view.markup(tableEnd);
  });
}
