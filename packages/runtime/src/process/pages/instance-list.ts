import { currentPrincipal } from '../../access/authentication.ts';
import { isVisible } from '../../access/visibility.ts';
import type { Context } from '../../context.ts';
import { anchor } from '../../crud/links.ts';
import { escapeHtml } from '../../values/html.ts';
import { administrators, allows, starters, workers } from '../access.ts';
import type { Entry, Instance } from '../instance.ts';
import { Marking } from '../marking.ts';
import { labelOf } from '../release.ts';
import { instanceOf, workloadOf } from '../store.ts';
import { loadWorkload, preload } from '../workloads.ts';
import { addressTo, cells, nextLink, parameter, statusBadge, tableEnd, tableStart, timeHtml } from './common.ts';
import { workloadHtml } from './workload-form.ts';

const pageSize = 50;
/** The most instances that one page looks through for those that the principal may see. */
const maxScanned = 2000;
const headings = ['Process', 'For', 'State', 'Waiting at', 'Started'];
const filters = { '': 'All', running: 'Running', incident: 'Incidents', completed: 'Completed' };

/** Administrators see an instance, as do those who could start it, who may do one of its open tasks, or who have acted in it. */
export async function maySee(cx: Context, instance: Instance, history: readonly Entry[] = instance.history): Promise<boolean> {
  const { name } = instance.release.main;
  const me = await currentPrincipal(cx);
  if (me && history.some(({ by }) => by?.id === me.id)) return true;
  const workload = await loadWorkload(cx, instance.workload);
  if (await allows(cx, administrators(cx, name), workload)) return true;
  if ((await allows(cx, starters(cx, name), workload)) && (!workload || (await isVisible(cx, workload)))) return true;
  const marking = new Marking(instance, 0);
  for (const token of instance.tokens.values()) {
    if (token.wait !== 'task') continue;
    const { graph, step } = marking.nodeOf(token);
    if (await allows(cx, workers(cx, `${graph.name}/${step.name}`), await loadWorkload(cx, marking.workloadIn(token.scope)))) return true;
  }
  return false;
}

export function statusOf({ tokens, state }: Instance): string {
  return [...tokens.values()].some(({ incident }) => incident !== undefined) ? 'incident' : state;
}

/** The newest instances that the principal may see, and the id to go on from. */
async function findInstances(cx: Context, status: string, before: string): Promise<{ instances: Instance[]; next?: string }> {
  const newest = (await cx.work.sql())
    .selectFrom('_process_instance')
    .selectAll()
    .orderBy('id', 'desc')
    .limit(2 * pageSize);
  const query = status ? newest.where('status', '=', status) : newest;
  const instances: Instance[] = [];
  let next = before;
  for (let scanned = 0; scanned < maxScanned; scanned += 2 * pageSize) {
    const rows = await (next ? query.where('id', '<', next) : query).execute();
    await preload(cx, rows.map(workloadOf));
    for (const row of rows) {
      if (instances.length === pageSize) return { instances, next };
      const instance = await instanceOf(cx, row);
      if (await maySee(cx, instance)) instances.push(instance);
      next = row.id;
    }
    if (rows.length < 2 * pageSize) return { instances };
  }
  return { instances, next };
}

export async function instanceList(cx: Context): Promise<string> {
  const asked = parameter(cx, 'state');
  const status = Object.hasOwn(filters, asked) ? asked : '';
  const address = (state: string, before = ''): string => {
    const query = new URLSearchParams({ ...(state && { state }), ...(before && { before }) });
    return addressTo(cx, '_processes') + (query.size > 0 ? `?${query}` : '');
  };
  const { instances, next } = await findInstances(cx, status, parameter(cx, 'before'));
  let rows = '';
  for (const instance of instances) {
    const { id, release, tokens, workload, started } = instance;
    const waiting = [...tokens.values()].filter(({ wait, host }) => host === undefined && wait !== 'scope' && wait !== 'join');
    const steps = escapeHtml([...new Set(waiting.map((token) => labelOf(release.node(token).step)))].join(', '));
    const name = anchor(addressTo(cx, '_instance', id), release.main.title);
    rows += `<tr>${cells(headings, [name, await workloadHtml(cx, workload), statusBadge(statusOf(instance)), steps, timeHtml(cx, started)])}</tr>`;
  }
  const tabs = Object.entries(filters).map(([state, label]) =>
    anchor(address(state), label, { 'aria-current': state === status ? 'page' : null }),
  );
  const heading = `<div class="mw-heading"><h2>Instances</h2><nav class="mw-pager" aria-label="State">${tabs.join('')}</nav></div>`;
  const table = rows
    ? tableStart('Instances', headings) + rows + tableEnd
    : `<p class="mw-empty">None${next ? ' among the newest' : ''}.</p>`;
  return heading + table + nextLink(next && address(status, next), 'Older instances');
}
