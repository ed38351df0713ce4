import { randomUUID } from 'node:crypto';
import { access, development, type Context, type Service } from '@modelwright/runtime';
import { workingLogins } from '../seed/demo-logins.ts';

/**
 * For the preview: logs a visitor who may not open a view in with a demo login that may, unless they are logged in already. Answers with the
 * principal's name. Only the development server knows this address, and forwards to it.
 */
export const signInService: Service = {
  name: `_${randomUUID()}`,
  parameters: {},
  async respond(cx) {
    const page = cx.app.directory.pages.get(cx.request?.query.get('view') ?? '');
    if (page && cx.app.definition.principal && !(await access.currentPrincipal(cx)))
      await signIn(cx, () => development.permits(cx, page, []));
    return (await (await access.currentPrincipal(cx))?.$name()) ?? '';
  },
};

async function signIn(cx: Context, isPermitted: () => boolean | Promise<boolean>): Promise<void> {
  if (await isPermitted()) return;
  const type = cx.app.schema.type(cx.app.definition.principal?.entity ?? '');
  for (const { id } of await workingLogins(cx.app)) {
    await access.setPrincipal(cx, await cx.work.get(type.class, id));
    if (await isPermitted()) return;
  }
  await access.setPrincipal(cx, null);
}
