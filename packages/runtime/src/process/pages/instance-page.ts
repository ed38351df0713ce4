import { currentPrincipal } from '../../access/authentication.ts';
import { isVisible } from '../../access/visibility.ts';
import type { Context } from '../../context.ts';
import { framed } from '../../crud/layout.ts';
import { anchor } from '../../crud/links.ts';
import type { Page } from '../../definition.ts';
import { form } from '../../html/forms.ts';
import { escapeHtml } from '../../values/html.ts';
import { must } from '../../values/index.ts';
import type { View } from '../../view/view.ts';
import { assetAddress } from '../../web/assets.ts';
import { administrators, allows, workers } from '../access.ts';
import type { Actor, Entry, Instance, Token } from '../instance.ts';
import { labelOf, laneOf } from '../release.ts';
import { fullHistory, readInstance, workloadOf } from '../store.ts';
import { cancelInstance, findTask, release, retry } from '../tasks.ts';
import { loadWorkload } from '../workloads.ts';
import { addressTo, badge, button, cells, statusBadge, tableEnd, tableStart, timeHtml } from './common.ts';
import { diagramsHtml } from './diagrams.ts';
import { maySee, statusOf } from './instance-list.ts';
import { workloadHtml } from './workload-form.ts';

const maxEntries = 500;

export const instancePage: Page<[id: string | null]> = {
  name: '_instance',
  key: '_instance(String)',
  parameters: { id: 'String' },
  async rule(cx, id) {
    const instance = await readInstance(cx, id ?? '');
    return instance !== undefined && maySee(cx, instance, await fullHistory(cx, instance));
  },
  async render(view, id) {
    const { cx } = view;
    const instance = must(await readInstance(cx, id ?? ''));
    const { main } = instance.release;
    const isAdministrator = await allows(cx, administrators(cx, main.name), await loadWorkload(cx, instance.workload));
    await framed(view, { title: main.title, trail: [anchor(addressTo(cx, '_processes'), 'Processes')] }, async () => {
      const history = view.rendering ? await fullHistory(cx, instance) : [];
      await view.call('state', form, [], { class: 'mw-task-state' }, () => summary(view, instance, isAdministrator));
      if (view.rendering) {
        cx.page.head.add(`<script defer src="${assetAddress(cx.app.settings, 'diagram.js')}"></script>`, 'diagram');
        view.markup(await diagramsHtml(cx, instance, history));
      }
      await view.call('waiting', form, [], { class: 'mw-tasks' }, () => waiting(view, instance, isAdministrator));
      view.markup(await historyHtml(cx, instance, history, isAdministrator));
    });
  },
};

async function summary(view: View, instance: Instance, isAdministrator: boolean): Promise<void> {
  const { cx } = view;
  const { id, workload, started, release: version } = instance;
  const status = statusOf(instance);
  const isOld = !cx.app.processes.definition(version.main.name) || cx.app.processes.current(version.main.name).id !== version.id;
  const subject = workload ? `<strong>${await workloadHtml(cx, workload)}</strong>` : '';
  const facts = [subject, statusBadge(status), `Started ${timeHtml(cx, started)}`, isOld ? 'On an earlier version of the diagram' : ''];
  view.markup(facts.map((fact) => fact && `<span>${fact}</span>`).join(''));
  if (!isAdministrator) return;
  const here = addressTo(cx, '_instance', id);
  if (status === 'incident') await button(view, 'Retry', () => retry(cx, id).then(() => here), true);
  if (status !== 'incident' && status !== 'running') return;
  view.markup('<details><summary>Cancel instance</summary>');
  await button(view, 'Cancel for good', () => cancelInstance(cx, id).then(() => here));
  view.markup('</details>');
}

async function waiting(view: View, instance: Instance, isAdministrator: boolean): Promise<void> {
  const { cx } = view;
  const headings = ['Step', 'Group', 'Waits for', ''];
  const ids = [...instance.tokens.values()].filter(({ wait }) => wait !== 'scope').map(({ id }) => id);
  if (ids.length === 0) return;
  view.markup(`<h2>Now</h2>${tableStart('Current steps', headings)}`);
  for (const id of view.each('token', ids)) {
    const token = must(instance.tokens.get(id));
    const node = instance.release.node(token);
    const task = token.wait === 'task' ? await findTask(cx, id) : undefined;
    const mayWork = task && (await allows(cx, workers(cx, task.kind), await loadWorkload(cx, workloadOf(task))));
    const name = anchor(mayWork ? addressTo(cx, '_task', id) : undefined, labelOf(node.step)) || escapeHtml(labelOf(node.step));
    const claimer = task?.assignee ? await nameOf(cx, instance.history.findLast(({ by }) => by?.id === task.assignee)?.by) : undefined;
    const reason = task?.assignee ? escapeHtml(claimer ?? 'Whoever claimed it') : await reasonHtml(cx, instance, token, isAdministrator);
    view.markup(`<tr>${cells(headings, [name, badge(laneOf(node)), reason])}<td class="mw-narrow">`);
    if (task?.assignee && isAdministrator)
      await button(view, 'Release', () => release(cx, task, true).then(() => addressTo(cx, '_instance', instance.id)));
    view.markup('</td></tr>');
  }
  view.markup(tableEnd);
}

/** What went wrong can tell of the application's insides, so only administrators read it. */
async function reasonHtml(cx: Context, instance: Instance, token: Token, isAdministrator: boolean): Promise<string> {
  const { wait, incident, schedule } = token;
  if (incident !== undefined) return `${statusBadge('incident')} ${isAdministrator ? escapeHtml(incident) : 'An administrator'}`;
  const { step } = instance.release.node(token);
  if (wait === 'task') return 'Someone to do it';
  if (wait === 'join') return 'The other branches';
  if (schedule) return timeHtml(cx, schedule.due);
  if ('trigger' in step && step.trigger && 'name' in step.trigger && wait === step.trigger.kind)
    return `The ${wait} “${escapeHtml(step.trigger.name)}”`;
  const job = await (
    await cx.work.sql()
  )
    .selectFrom('_job')
    .select(['error', 'due'])
    .where('key', '=', `process ${token.id}`)
    .executeTakeFirst();
  return job?.error
    ? `Another attempt at ${timeHtml(cx, job.due)}. ${isAdministrator ? escapeHtml(job.error) : ''}`
    : 'Work in the background';
}

const eventNames: Record<Entry['event'], string> = {
  done: 'Done',
  interrupted: 'Interrupted',
  error: 'Ended with an error',
  incident: 'Became an incident',
  retried: 'Retried',
  claimed: 'Claimed',
  released: 'Released',
  cancelled: 'Cancelled',
};

/** A person's name is for those who may open that person's page. One who has been deleted has no page to ask. */
async function nameOf(cx: Context, actor: Actor | undefined): Promise<string | undefined> {
  const { principal } = cx.app.definition;
  const person = actor && principal && (await cx.work.get(cx.app.schema.type(principal.entity).class, actor.id));
  return person && person !== (await currentPrincipal(cx)) && !(await isVisible(cx, person)) ? 'Someone else' : actor?.name;
}

async function historyHtml(
  cx: Context,
  { release: version }: Instance,
  history: readonly Entry[],
  isAdministrator: boolean,
): Promise<string> {
  const headings = ['Step', 'What happened', 'By', 'When'];
  const worthShowing = history.filter(
    (entry) => !['merge', 'parallelGateway'].includes(version.node(entry).step.kind) || entry.event !== 'done',
  );
  const rows: string[] = [];
  for (const entry of worthShowing.slice(-maxEntries)) {
    const { step, graph } = version.node(entry);
    const taken = graph.flows.filter(({ id }) => entry.flows?.includes(id)).flatMap(({ label }) => label ?? []);
    const detail = taken.join(', ') || (isAdministrator ? entry.note : undefined);
    const what = eventNames[entry.event] + (detail ? `: ${detail}` : '');
    const name = entry.event === 'cancelled' ? graph.title : labelOf(step);
    const by = (await nameOf(cx, entry.by)) ?? '';
    rows.push(`<tr>${cells(headings, [escapeHtml(name), escapeHtml(what), escapeHtml(by), timeHtml(cx, entry.at)])}</tr>`);
  }
  const cut = worthShowing.length > maxEntries ? ` <span class="mw-count">the last ${maxEntries} of ${worthShowing.length}</span>` : '';
  return `<h2>History${cut}</h2>${tableStart('History', headings)}${rows.join('')}${tableEnd}`;
}
