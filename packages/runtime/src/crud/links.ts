import { permits } from '../access/rules.ts';
import type { Context } from '../context.ts';
import type { Entity, EntityType } from '../persistence/index.ts';
import { escapeHtml } from '../values/html.ts';
import { tag, type Attributes } from '../view/attributes.ts';
import { pagePath } from '../web/addresses.ts';
import type { CrudRole } from '../web/directory.ts';

/** The address of an entity's page, if it has one that the principal may open. */
export async function addressOf(cx: Context, role: CrudRole, type: EntityType, entity?: Entity): Promise<string | undefined> {
  const page = entity?.$stored === false ? undefined : cx.app.directory.pageFor(role, type);
  const args = entity ? [entity] : [];
  return page && (await permits(cx, page, args)) ? pagePath(cx, page, args) : undefined;
}

/** Nothing, without an address. */
export function anchor(href: string | undefined, text: string, attributes?: Attributes): string {
  if (href === undefined) return '';
  return attributes ? tag('a', { href, ...attributes }, escapeHtml(text)) : `<a href="${escapeHtml(href)}">${escapeHtml(text)}</a>`;
}

/** Never empty, so that a link to it can be seen. */
export async function titleOf(entity: Entity): Promise<string> {
  return (await entity.$name()).trim() || '(no name)';
}
