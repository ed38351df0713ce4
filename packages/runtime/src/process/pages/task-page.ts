import { framed } from '../../crud/layout.ts';
import { anchor, titleOf } from '../../crud/links.ts';
import type { Page } from '../../definition.ts';
import { form } from '../../html/forms.ts';
import { showForTask } from '../../ui/show.ts';
import { escapeHtml } from '../../values/html.ts';
import type { View } from '../../view/view.ts';
import { allows, workers } from '../access.ts';
import { currentActor } from '../advance.ts';
import type { Node } from '../release.ts';
import { readInstance, workloadOf } from '../store.ts';
import { claim, complete, findTask, release, type Task } from '../tasks.ts';
import { loadWorkload, partsOf } from '../workloads.ts';
import { addressTo, badge, button, timeHtml } from './common.ts';
import { templateFor, workloadFields, workloadHtml } from './workload-form.ts';

export const taskPage: Page<[id: string | null]> = {
  name: '_task',
  key: '_task(String)',
  parameters: { id: 'String' },
  async rule(cx, id) {
    const task = await findTask(cx, id ?? '');
    return !task || allows(cx, workers(cx, task.kind), await loadWorkload(cx, workloadOf(task)));
  },
  async render(view, id) {
    const { cx } = view;
    const trail = [anchor(addressTo(cx, '_inbox'), 'Inbox')];
    const task = await findTask(cx, id ?? '');
    const instance = task && (await readInstance(cx, task.instance));
    const token = task && instance?.tokens.get(task.id);
    if (!task || !instance || !token) {
      const notice = '<p class="mw-empty">This task is no longer open: someone else has completed it, or the process has moved on.</p>';
      return framed(view, { title: 'Task closed', trail }, () => view.markup(notice));
    }
    const buttons = anchor(addressTo(cx, '_instance', task.instance), 'Show progress', { class: 'button' });
    await framed(view, { title: task.label, trail, buttons }, () => openTask(view, task, instance.release.node(token)));
  },
};

async function openTask(view: View, task: Task, node: Node): Promise<void> {
  const { cx } = view;
  const me = await currentActor(cx);
  const isOthers = task.assignee !== '' && task.assignee !== me?.id;
  const inbox = addressTo(cx, '_inbox');
  await view.call('claim', form, [], { class: 'mw-task-state' }, async () => {
    const subject = task.workload && `<strong>${await workloadHtml(cx, workloadOf(task))}</strong>`;
    const state = isOthers ? 'Claimed by someone else' : task.assignee ? 'Claimed by you' : 'Not claimed';
    const facts = [subject, escapeHtml(node.graph.title), badge(task.lane), `Since ${timeHtml(cx, task.created)}`, state];
    view.markup(facts.map((fact) => fact && `<span>${fact}</span>`).join(''));
    if (me && task.assignee === me.id) await button(view, 'Release', () => release(cx, task).then(() => inbox));
    else if (me && !(isOthers && view.rendering))
      await button(view, 'Claim', () => claim(cx, task).then(() => addressTo(cx, '_task', task.id)));
  });
  // A form that was opened before the claim is still taken, so that its sender learns why nothing is saved.
  if (isOthers && view.rendering && !cx.page.feedback.failed) return;

  const finish = async (): Promise<string> => {
    await complete(cx, task);
    cx.page.messages.push(`Completed “${task.label}”.`);
    return inbox;
  };
  const own = cx.app.definition.views?.find(({ name }) => name === node.step.name);
  if (own) return showForTask(view, own, { workload: await loadWorkload(cx, workloadOf(task)), complete: finish });

  await view.call('form', form, [], { class: 'mw-card mw-form' }, async () => {
    await taskFields(view, task, node);
    view.markup('<div class="mw-buttons">');
    await button(view, 'Complete', finish, true);
    view.markup(`${anchor(inbox, 'Cancel')}</div>`);
  });
}

async function taskFields(view: View, task: Task, { step }: Node): Promise<void> {
  const { cx } = view;
  const name = step.name ?? '';
  const workload = await loadWorkload(cx, workloadOf(task));
  if (workload && templateFor(cx, name, workload.$type)) return workloadFields(view, name, workload);
  const plain = templateFor(cx, name, undefined);
  if (plain) return view.call('own', plain, []);
  const parts = await partsOf(workload, step.kind === 'userTask' ? step.path : []);
  for (const part of view.each('part', parts)) {
    if (part !== workload) view.markup(`<fieldset><legend>${escapeHtml(await titleOf(part))}</legend>`);
    await workloadFields(view, name, part);
    if (part !== workload) view.markup('</fieldset>');
  }
}
