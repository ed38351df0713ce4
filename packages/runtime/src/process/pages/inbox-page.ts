import { framed } from '../../crud/layout.ts';
import { anchor } from '../../crud/links.ts';
import type { Page } from '../../definition.ts';
import { form } from '../../html/forms.ts';
import { must } from '../../values/index.ts';
import type { View } from '../../view/view.ts';
import { currentActor } from '../advance.ts';
import { visibleTasks } from '../inbox.ts';
import { workloadOf } from '../store.ts';
import { claim, release } from '../tasks.ts';
import { preload } from '../workloads.ts';
import { addressTo, badge, button, cells, nextLink, parameter, tableEnd, tableStart, takesPart, timeHtml } from './common.ts';
import { workloadHtml } from './workload-form.ts';

const pageSize = 50;
const headings = ['Task', 'For', 'Process', 'Group', 'Since', ''];

export const inboxPage: Page<[]> = {
  name: '_inbox',
  key: '_inbox()',
  parameters: {},
  rule: takesPart,
  async render(view) {
    const me = await currentActor(view.cx);
    await framed(view, { title: 'Inbox' }, async () => {
      if (me)
        await view.call('mine', taskList, [
          { name: 'mine', title: 'Claimed by me', none: 'You have claimed no task.', assignee: me.id },
          true,
        ]);
      await view.call('open', taskList, [
        { name: 'open', title: 'Open tasks', none: 'There is nothing to do.', assignee: '' },
        me !== undefined,
      ]);
    });
  },
};

interface Section {
  readonly name: string;
  readonly title: string;
  readonly none: string;
  readonly assignee: string;
}

async function taskList(view: View, { name, title, none, assignee }: Section, mayClaim: boolean): Promise<void> {
  const { cx } = view;
  const found = await visibleTasks(cx, { assignee, after: parameter(cx, name), limit: pageSize + 1 });
  const tasks = new Map(found.slice(0, pageSize).map((task) => [task.id, task]));
  view.markup(`<h2>${title}</h2>`);
  if (tasks.size === 0) return view.markup(`<p class="mw-empty">${none}</p>`);
  await preload(cx, found.map(workloadOf));
  await view.call('form', form, [], { class: 'mw-tasks' }, async () => {
    view.markup(tableStart(title, headings));
    for (const id of view.each('task', [...tasks.keys()])) {
      const task = must(tasks.get(id));
      const [process = ''] = task.kind.split('/');
      const address = addressTo(cx, '_task', id);
      const progress = anchor(addressTo(cx, '_instance', task.instance), cx.app.processes.definition(process)?.graph.title ?? process);
      const contents = [
        anchor(address, task.label),
        await workloadHtml(cx, workloadOf(task)),
        progress,
        badge(task.lane),
        timeHtml(cx, task.created),
      ];
      view.markup(`<tr>${cells(headings, contents)}<td class="mw-narrow">`);
      if (assignee !== '') await button(view, 'Release', () => release(cx, task).then(() => addressTo(cx, '_inbox')));
      else if (mayClaim) await button(view, 'Claim', () => claim(cx, task).then(() => address));
      view.markup('</td></tr>');
    }
    view.markup(tableEnd);
  });
  view.markup(
    nextLink(found.length > pageSize ? `${addressTo(cx, '_inbox')}?${name}=${found[pageSize - 1]?.id}` : undefined, 'Newer tasks'),
  );
}
