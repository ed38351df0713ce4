import { openablePage } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import type { Entity, EntityType } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { tag, type Attributes } from '../view/attributes.ts';
import { pagePath } from '../web/addresses.ts';
import type { CrudRole } from '../web/directory.ts';

/** The address of an entity's page, if it has one that the principal may open. */
export async function addressOf(cx: Context, role: CrudRole, type: EntityType, entity?: Entity): Promise<string | undefined> {
  const page = entity?.$stored === false ? undefined : await openablePage(cx, role, type, entity);
  return page && pagePath(cx, page, entity ? [entity] : []);
}

/** Nothing, without an address. */
export function anchor(href: string | undefined, text: string, attributes?: Attributes): string {
  return href === undefined ? '' : tag('a', { href, ...attributes }, escapeHtml(text));
}

/** Never empty, so that a link to it can be seen. */
export async function titleOf(entity: Entity): Promise<string> {
  return (await entity.$name()).trim() || '(no name)';
}
