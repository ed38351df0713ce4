import type { UiCommand, UiEndpoint } from '@modelwright/core';
import { textOf } from '@modelwright/xbase';
import type * as ast from '../generated/ast.ts';
import type { Lowering } from './context.ts';
import { endpointOf, type Side } from './endpoints.ts';
import { findNode, type Node } from './tree.ts';
import { entityNamed, fits, shown } from './types.ts';

const opened = { navigateTo: 'navPage', openDialog: 'dialog', searchWith: 'searchdialog' };

export function lowerCommand(cx: Lowering, scope: Node, from: Side, syntax: ast.Command): undefined {
  const trigger = (command: UiCommand, on: UiEndpoint = endpointOf(from)): undefined => void cx.triggers.push({ on, command });
  const { key } = syntax;
  if (key === 'sendEvent') {
    const topic = textOf(syntax.topic ?? '');
    return syntax.manual && from.type.holds !== 'Event'
      ? void cx.messages.set(topic, { value: endpointOf(from), syntax })
      : trigger({ do: 'send', topic });
  }

  if (key === 'addToTable' || key === 'removeFromTable') {
    const at = cx.span(syntax, 'table');
    const table = findNode(cx, scope, syntax.table?.split('.') ?? [], () => at)?.model;
    if (!table) return undefined;
    if (table.kind !== 'table' || entityNamed(cx, table.holds)?.kind !== 'entity')
      return cx.report('uimodel/incomplete', at, { what: `'${key}'`, needs: 'a table of entities' });
    if (key === 'removeFromTable' && table.selection === 'none')
      return cx.report('uimodel/incomplete', at, { what: `'${key}'`, needs: 'a table in which rows can be selected' });
    return trigger({ do: key === 'addToTable' ? 'addRow' : 'removeRow', element: table.id });
  }

  const node = cx.nodes.find((each) => each.syntax === syntax.element);
  if (node?.keyword !== opened[key])
    return cx.report('uimodel/incomplete', cx.span(syntax, 'key'), { what: `'${key}'`, needs: `a ${opened[key]}` });
  const { id, holds = 'Object' } = node.model;
  // Choosing the same row again opens it again.
  const on = from.endpoint === 'selection' ? { cell: `${from.node?.model.id}.onSelect` } : endpointOf(from);
  if (from.type.holds !== 'Event' && fits(cx, from.type, { holds })) trigger({ do: 'set', target: { cell: `${id}.value` } }, on);
  else if (entityNamed(cx, from.type.holds))
    return cx.report('uimodel/type', cx.span(syntax, 'key'), { from: shown(from.type), to: holds });
  return trigger({ do: 'open', element: id }, on);
}

/** A value that is bound with `noAutoTrigger` is what the other bindings to its topic send. */
export function connectMessages(cx: Lowering): void {
  for (const [topic, { value, syntax }] of cx.messages) {
    const senders = [...cx.triggers.entries()].filter(([, { command }]) => command.do === 'send' && command.topic === topic);
    for (const [index, { on }] of senders) cx.triggers[index] = { on, command: { do: 'send', topic, value } };
    if (senders.length === 0) cx.report('uimodel/idle-event', syntax, { name: topic });
  }
}
