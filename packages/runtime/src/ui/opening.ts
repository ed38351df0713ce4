import type { Context } from '../context.ts';
import { must } from '../values/index.ts';
import { HttpError } from '../web/http-error.ts';
import { inSentence } from '../words.ts';
import type { Definition, Source } from './definition.ts';
import { Flow } from './flow.ts';
import { Screen, type State } from './screen.ts';

/** A view as it is first opened. The address may name a stored row for a datasource: `?order=1042`. */
export async function open(cx: Context, definition: Definition): Promise<Flow> {
  const flow = new Flow(new Screen(cx, definition));
  const { screen } = flow;
  for (const { id, kind } of screen.elements.values()) if (kind === 'checkbox' || kind === 'switch') screen.cells.set(`${id}.value`, false);
  await fillSources(screen);
  await flow.start(true);
  const workload = definition.task?.workload;
  const holder = definition.sources.find((source) => screen.typeOf(source)?.family.some((type) => type === workload?.$type));
  if (holder) screen.cells.set(holder.name, workload);
  await flow.settle();
  for (const source of definition.task ? [] : definition.sources) {
    const type = screen.typeOf(source);
    const key = cx.request?.query.get(source.name);
    if (!key || type?.kind !== 'entity' || source.start === 'global') continue;
    const row = await screen.graph.shown(await cx.work.getByKey(type.class, key));
    if (row === null) throw new HttpError(404, `There is no such ${inSentence(type.name)}, or you may not see it.`);
    screen.cells.set(source.name, row);
    await flow.settle();
  }
  return flow;
}

export async function reopen(cx: Context, definition: Definition, state: State): Promise<Flow> {
  const flow = new Flow(new Screen(cx, definition));
  await flow.screen.restore(state);
  await fillSources(flow.screen);
  await flow.start(false);
  return flow;
}

/** Gives each empty datasource what it starts with. */
export async function fillSources(screen: Screen): Promise<void> {
  for (const source of screen.definition.sources) {
    if (source.start && (await screen.read({ cell: source.name })) === null) screen.cells.set(source.name, await startOf(screen, source));
  }
}

function startOf(screen: Screen, source: Source): Promise<unknown> {
  if (source.start === 'global') return screen.cx.global(must(screen.definition.globals?.[source.name]));
  const type = must(screen.typeOf(source));
  return source.start === 'session' ? screen.cx.session(type.class) : screen.graph.create(type);
}
