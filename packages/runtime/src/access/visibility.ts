import type { Context } from '../context.ts';
import type { Page } from '../definition.ts';
import { q, type Entity, type EntityType } from '../persistence/index.ts';
import type { CrudRole } from '../web/directory.ts';
import { all, any, type Condition } from './row-rule.ts';
import { inRule, permits } from './rules.ts';

// A row is visible to whoever may open its view page. A row of an entity without one is visible to all.

export async function isVisible(cx: Context, entity: Entity): Promise<boolean> {
  const page = cx.app.directory.pageFor('view', entity.$type);
  return !page || permits(cx, page, [entity]);
}

export async function onlyVisible<E extends Entity>(cx: Context, entities: readonly E[]): Promise<E[]> {
  const visible: E[] = [];
  for (const entity of entities) if (await isVisible(cx, entity)) visible.push(entity);
  return visible;
}

/** The page with this role, if there is one and the principal may open it. */
export async function openablePage(cx: Context, role: CrudRole, type: EntityType, entity?: Entity): Promise<Page | undefined> {
  const page = cx.app.directory.pageFor(role, type);
  return page && (await permits(cx, page, entity ? [entity] : [])) ? page : undefined;
}

/** Whether an entity's view or edit page must answer a missing row like a hidden one, lest a guessed key show which rows exist. */
export async function hidesAbsence(cx: Context, page: Page): Promise<boolean> {
  const { directory, schema } = cx.app;
  const type = schema.find(Object.values(page.parameters).join());
  if (!type || (page !== directory.pageFor('view', type) && page !== directory.pageFor('edit', type))) return false;
  for (const each of schema.types.filter((candidate) => candidate.isA(type))) {
    const { rule, rows } = directory.pageFor('view', each) ?? {};
    if (rule && (!rows || (await inRule(cx, () => rows(cx, 'e'))).yes !== true)) return true;
  }
  return false;
}

/** `isVisible` as a condition on the rows under `alias`. */
export async function visibleRows(cx: Context, type: EntityType, alias: string): Promise<Condition> {
  const { directory, schema } = cx.app;
  const byPage = new Map<Page | undefined, EntityType[]>();
  for (const each of schema.types.filter((candidate) => candidate.isA(type))) {
    const page = directory.pageFor('view', each);
    byPage.set(page, [...(byPage.get(page) ?? []), each]);
  }
  const conditions: Condition[] = [];
  for (const [page, types] of byPage) {
    const ofTypes = (name: string): Condition =>
      byPage.size === 1 || q.binary(q.path(`${name}.class`), 'in', q.value(types.map((each) => each.name)));
    const viewed = page && schema.find(Object.values(page.parameters).join());
    conditions.push(
      all(ofTypes(alias), page && viewed ? await allowedRows(cx, page, type.isA(viewed) ? type : viewed, type, alias) : true),
    );
  }
  return any(...conditions);
}

async function allowedRows(cx: Context, page: Page, viewed: EntityType, listed: EntityType, alias: string): Promise<Condition> {
  if (!page.rule) return true;
  const among = (ids: ReturnType<typeof q.value>): Condition => q.binary(q.path(`${alias}.id`), 'in', ids);
  const { rows } = page;
  if (!rows) return among(q.value(await decideEachRow(cx, page, viewed)));
  if (viewed === listed) return (await inRule(cx, () => rows(cx, alias))).yes;
  // A subtype's rule may read properties that the listed type lacks.
  const inner = `${alias}Sub`;
  const where = (await inRule(cx, () => rows(cx, inner))).yes;
  return typeof where === 'boolean'
    ? where
    : among(q.subquery({ from: { [inner]: viewed.class }, select: [q.path(`${inner}.id`)], where }));
}

/** For a rule that SQL cannot express. It reads the whole table, once in a request. */
function decideEachRow(cx: Context, page: Page, type: EntityType): Promise<string[]> {
  return cx.once(`visible ${page.name} ${type.name}`, async () => {
    const ids: string[] = [];
    for (const entity of await cx.work.all(type.class)) if (await permits(cx, page, [entity])) ids.push(entity.id);
    return ids;
  });
}
