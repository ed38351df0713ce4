import { closest, type UiElement, type UiSource } from '@modelwright/core';
import { textOf } from '@modelwright/xbase';
import type * as ast from '../generated/ast.ts';
import { actionShape } from '../vocabulary.ts';
import type { Lowering } from './context.ts';
import { addNode, type Node } from './tree.ts';
import { entityNamed } from './types.ts';

/** By the last word of an action's id. */
const meanings = new Map<string, UiElement['does']>([
  ['save', 'save'],
  ...['load', 'reload', 'cancel', 'discard'].map((word) => [word, 'load'] as const),
  ['delete', 'delete'],
  ...['new', 'create', 'newitem', 'addnewrow'].map((word) => [word, 'new'] as const),
]);

export function lowerAction(cx: Lowering, { model, syntax }: Node, sources: readonly UiSource[]): undefined {
  const { name, parts } = syntax as ast.Action;
  const part = (key: string): ast.ActionPart | undefined => parts.find((each) => each.key === key);
  const value = (key: string): string | undefined => part(key)?.name ?? (part(key)?.text && textOf(part(key)?.text ?? ''));
  const word = (value('id') ?? name).split('.').at(-1)?.toLowerCase() ?? '';
  const isBound = cx.triggers.some(({ on }) => on.cell.startsWith(`${model.id}.`));
  // A row that a binding adds is the new thing, and no other is wanted.
  const does = word === 'addnewrow' && isBound ? undefined : meanings.get(word);
  Object.assign(model, { does, icon: value('icon') || undefined, checkDirty: part('checkDirty') && true });
  if (!does && !isBound && word !== 'applyfilter') cx.report('uimodel/idle-action', cx.span(syntax, 'name'), { name });

  const wanted = value('datasource');
  const candidates = sources.filter(({ holds }) => entityNamed(cx, holds)?.kind === 'entity').map((source) => source.name);
  if (wanted !== undefined && !candidates.includes(wanted)) {
    return cx.report('uimodel/unknown-name', cx.span(part('datasource') ?? syntax, 'name'), {
      what: 'datasource of an entity',
      name: wanted,
      suggestion: closest(wanted, candidates),
    });
  }
  if (does !== 'delete' && does !== 'new') return undefined;
  model.source = wanted ?? candidates[0];
  return model.source
    ? undefined
    : cx.report('uimodel/incomplete', cx.span(syntax, 'name'), { what: `The action '${name}'`, needs: 'a datasource of an entity' });
}

/** A view that can change entities, and has no action to save them, gets one, and one to discard the changes. */
export function addSaving(cx: Lowering, root: Node): void {
  const writes = cx.bindings.some(({ from, to, both }) => to.path ?? (both && from.path));
  const changes = cx.triggers.some(
    ({ command }) => command.do === 'addRow' || command.do === 'removeRow' || (command.do === 'set' && command.target.path),
  );
  const has = (does: string): boolean => cx.nodes.some(({ model }) => model.does === does);
  if (has('save') || !(writes || changes || has('new'))) return;
  for (const [name, does] of [
    ['discard', 'load'],
    ['save', 'save'],
  ] as const) {
    if (!has(does))
      Object.assign(addNode(cx, root, { syntax: cx.view, keyword: 'action', name, shape: actionShape, apart: true }).model, {
        does,
        label: cx.text(name),
      });
  }
}
