import { currentPrincipal } from '../access/authentication.ts';
import { permits } from '../access/rules.ts';
import { isVisible } from '../access/visibility.ts';
import { Context } from '../context.ts';
import { mayDelete } from '../crud/delete-page.ts';
import { StaleEntity, ValidationFailure, type Entity, type EntityType } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { sendFile } from '../web/files.ts';
import { HttpError } from '../web/http-error.ts';
import { Binding } from './binding.ts';
import { list } from './list.ts';
import { checkIfMatch, jsonBody, sendJson, sendNothing } from './messages.ts';
import { fileOf, represent } from './represent.ts';
import { formProperties, type Resource } from './resources.ts';

export async function listRows(cx: Context, resource: Resource): Promise<void> {
  const page = cx.app.directory.pageFor('manage', resource.type);
  if (page && !(await permits(cx, page, []))) throw await refusal(cx, `list ${resource.type.name}`);
  await answerRead(cx, await list(cx, resource));
}

export async function readRow(cx: Context, resource: Resource, key: string): Promise<void> {
  await answerRead(cx, await represent(cx, resource, await findRow(cx, resource, key)));
}

export async function readFile(cx: Context, resource: Resource, key: string, id: string): Promise<void> {
  const file = await fileOf(cx, resource, await findRow(cx, resource, key), id);
  if (!file) throw new HttpError(404, `This ${resource.type.name} has no such file.`);
  await sendFile(must(cx.request).response, file);
}

export async function createRow(cx: Context, resource: Resource): Promise<void> {
  if (!(await mayAct(cx, 'create', resource.type, []))) throw await refusal(cx, `create a ${resource.type.name}`);
  const body = jsonBody(cx);
  const row = await cx.work.create(resource.type.class);
  await new Binding(cx).save(resource, formProperties(cx.app, resource, 'create'), row, body);
  assertKept(cx);
  must(cx.request).response.location(`${cx.app.settings.basePath}/api/${resource.type.name}/${row.id}`);
  await answerWrite(cx, resource, row.id, 201);
}

export async function changeRow(cx: Context, resource: Resource, key: string): Promise<void> {
  const row = await findRow(cx, resource, key);
  if (!(await mayAct(cx, 'edit', row.$type, [row]))) throw await refusal(cx, `change this ${resource.type.name}`);
  await checkIfMatch(cx, () => represent(cx, resource, row));
  await new Binding(cx).save(resource, formProperties(cx.app, resource, 'edit', row.$type), row, jsonBody(cx));
  assertKept(cx);
  await answerWrite(cx, resource, row.id, 200);
}

export async function deleteRow(cx: Context, resource: Resource, key: string): Promise<void> {
  const row = await findRow(cx, resource, key);
  if (!(await mayAct(cx, 'manage', resource.type, [])) || !(await mayDelete(cx, row)))
    throw await refusal(cx, `delete this ${resource.type.name}`);
  await checkIfMatch(cx, () => represent(cx, resource, row));
  try {
    await cx.work.delete(row);
    await cx.commit();
  } catch (error) {
    throw error instanceof ValidationFailure && !(error instanceof StaleEntity) ? new HttpError(409, error.message) : error;
  }
  assertKept(cx);
  sendNothing(cx);
}

/** A hidden row is answered exactly as a missing one. */
async function findRow(cx: Context, { type }: Resource, key: string): Promise<Entity> {
  const row = (await cx.work.get(type.class, key)) ?? (await cx.work.getByKey(type.class, key));
  if (row && (await isVisible(cx, row))) return row;
  throw new HttpError(404, `There is no such ${type.name}, or you may not see it.`);
}

/** Whether the principal may open the page with this role, and use its action. */
async function mayAct(cx: Context, role: 'create' | 'edit' | 'manage', type: EntityType, args: Entity[]): Promise<boolean> {
  if (!cx.app.definition.principal) return true;
  const page = cx.app.directory.pageFor(role, type);
  return page?.derived !== undefined && (await permits(cx, page, args)) && permits(cx, page.derived, args);
}

async function refusal(cx: Context, what: string): Promise<HttpError> {
  return (await currentPrincipal(cx)) ? new HttpError(403, `You may not ${what}.`) : new HttpError(401, `You need a token to ${what}.`);
}

function assertKept(cx: Context): void {
  if (cx.discard) throw new HttpError(409, 'The application rolled this change back.');
}

/** The commit keeps the token alive. */
async function answerRead(cx: Context, value: unknown): Promise<void> {
  await cx.commit();
  sendJson(cx, 200, value);
}

/** Reads the row afresh, so that the answer and its ETag are those of the next GET. The change may have hidden it. */
async function answerWrite({ app, request }: Context, resource: Resource, id: string, status: number): Promise<void> {
  const cx = new Context(app, { request });
  try {
    const row = await cx.work.get(resource.type.class, id);
    if (row && (await isVisible(cx, row))) sendJson(cx, status, await represent(cx, resource, row));
    else sendNothing(cx);
  } finally {
    await cx.work.close();
  }
}
