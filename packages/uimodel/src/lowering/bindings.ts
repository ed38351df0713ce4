import { Diagnostics } from '@modelwright/core';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { lowerCommand } from './commands.ts';
import type { Lowering } from './context.ts';
import { commandOf, endpointOf, resolveSide, type Side } from './endpoints.ts';
import { membersOf, type Node } from './tree.ts';
import { entityNamed, familyOf, fits, shown } from './types.ts';

const inputKinds = ['text', 'textarea', 'number', 'date', 'checkbox', 'switch', 'search', 'combo', 'list', 'options', 'table'];
const holding = ['value', 'selection', 'multiSelection', 'collection'];

/** The families of types that a field can edit. What is not listed takes any. */
const editable: Readonly<Record<string, readonly string[] | undefined>> = {
  textfield: ['text', 'whole', 'decimal', 'date', 'Secret'],
  textarea: ['text'],
  numericField: ['whole'],
  decimalField: ['whole', 'decimal'],
  datefield: ['date'],
  image: ['text', 'Image'],
  browser: ['text'],
};

const isInput = ({ node, endpoint = '' }: Side): boolean =>
  node !== undefined && inputKinds.includes(node.model.kind) && holding.includes(endpoint);

function directed({ left, right, arrow }: ast.Binding): [from: ast.Endpoint, to: ast.Endpoint] {
  return arrow === '<--' ? [right, left] : [left, right];
}

/** An element without a `type` takes that of what it is bound to, first of all that of a property that it writes. */
export function inferTypes(cx: Lowering): void {
  const { diagnostics } = cx;
  cx.diagnostics = new Diagnostics();
  const adopt = (side: Side | undefined, other: Side | undefined): boolean => {
    const node = side?.node;
    if (!node || node.typed || !other || !holding.includes(side.endpoint ?? '') || ['Object', 'Event', 'Filter'].includes(other.type.holds))
      return false;
    if (editable[node.keyword]?.includes(familyOf(other.type.holds)) === false) return false;
    node.model.holds = other.type.holds;
    return (node.typed = true);
  };
  const all = cx.nodes.flatMap((node) => membersOf(node, 'Binding').map((binding) => ({ node, binding })));
  const writes = ({ node, binding }: (typeof all)[number]): boolean => {
    const [from, to] = directed(binding).map((side) => resolveSide(cx, node, side));
    return (!to?.node && adopt(from, to)) || (binding.arrow === '<-->' && !from?.node && adopt(to, from));
  };
  const reads = ({ node, binding }: (typeof all)[number]): boolean => {
    const [from, to] = directed(binding).map((side) => resolveSide(cx, node, side));
    return adopt(to, from) || (to?.node?.typed === true && adopt(from, to));
  };
  for (let changed = true; changed;) changed = all.filter(writes).length > 0 || all.filter(reads).length > 0;
  cx.diagnostics = diagnostics;
}

function readsCollection(binding: ast.Binding): boolean {
  const [source] = directed(binding);
  return binding.arrow !== '<-->' && source.$type === 'Reference' && source.steps.length > 0 && source.names[0] === 'collection';
}

export function lowerBindings(cx: Lowering, scope: Node): void {
  for (const binding of membersOf(scope, 'Binding')) if (!readsCollection(binding)) lowerBinding(cx, scope, binding);
}

/** After the other bindings, which say what fills a collection. */
export function lowerCollectionReadings(cx: Lowering, scope: Node): void {
  for (const binding of membersOf(scope, 'Binding')) if (readsCollection(binding)) lowerBinding(cx, scope, binding);
}

function lowerBinding(cx: Lowering, scope: Node, binding: ast.Binding): undefined {
  if (binding.arrow === '--') return cx.report('uimodel/idle-binding', cx.span(binding, 'arrow'), {});
  const [source, target] = directed(binding);
  const both = binding.arrow === '<-->';
  const command = both ? undefined : commandOf(cx, target);
  const from = resolveSide(cx, scope, source);
  const to = command ? undefined : resolveSide(cx, scope, target);
  const secret = [from, to].find((side) => side?.type.holds === 'Secret');
  if (from && command) return secret ? cx.report('uimodel/secret', binding, {}) : lowerCommand(cx, scope, from, command);
  if (!from || !to) return undefined;
  if (secret) {
    const [field, place] = from.node ? [from, to] : [to, from];
    const isEntry = field.node?.keyword === 'textfield' && field.endpoint === 'value' && place.path.length > 0 && (both || field === from);
    return isEntry ? bind(cx, binding, place, field, true) : cx.report('uimodel/secret', binding, {});
  }
  // An element that nothing fills holds what it writes to.
  const isOwn = from.endpoint === 'collection' && !from.node?.model.items && !to.node && to.type.many;
  return bind(cx, binding, from, to, both || Boolean(isOwn));
}

export function bind(cx: Lowering, at: AstNode, left: Side, right: Side, both: boolean): undefined {
  // Of two ways, the first is from the data to the element.
  const [from, to] = both && left.node && (!right.node || left.endpoint === 'collection') ? [right, left] : [left, right];
  const { node, endpoint } = to;
  const mismatch = (a: Side, b: Side): undefined => cx.report('uimodel/type', at, { from: shown(a.type), to: shown(b.type) });

  // Tables and searches are always up to date.
  if (endpoint === 'refresh' || endpoint === 'applyFilter') return undefined;
  if (node && endpoint === 'navigateBack')
    return void cx.triggers.push({ on: endpointOf(from), command: { do: 'close', element: node.model.id } });
  if (to.path.at(-1)?.includes('(') && !both)
    return void cx.triggers.push({ on: endpointOf(from), command: { do: 'call', target: endpointOf(to) } });
  if (from.type.holds === 'Event') {
    if (to.type.holds !== 'Long' || !to.writable || both)
      return cx.report('uimodel/incomplete', at, { what: 'A click', needs: "to lead to a command, an entity's function or a Long" });
    return void cx.triggers.push({ on: endpointOf(from), command: { do: 'set', target: endpointOf(to) } });
  }

  const asksPresence = !both && /^(visible|enabled|editable)$/.test(endpoint ?? '') && entityNamed(cx, from.type.holds) !== undefined;
  if (!fits(cx, from.type, to.type) && !asksPresence) return mismatch(from, to);
  if (node && endpoint === 'collection') return void (node.model.items = endpointOf(from));
  if (from.type.holds === 'Filter') return filter(cx, at, from.node, node);
  if (both && !fits(cx, to.type, from.type)) return mismatch(to, from);
  const fixed = [to, ...(both ? [from] : [])].find(({ writable }) => !writable);
  if (fixed) return cx.report('uimodel/not-writable', at, { name: fixed.path.at(-1) ?? fixed.cell });

  if (both && node && isInput(to) && from.path.length > 0) node.model.place = endpointOf(from);
  if (!both && from.node && isInput(from) && to.path.length > 0) from.node.model.place ??= endpointOf(to);
  const follows = node !== undefined && (both ? !from.node : !isInput(to));
  return void cx.bindings.push({ from: endpointOf(from), to: endpointOf(to), both: both || undefined, follows: follows || undefined });
}

export function filter(cx: Lowering, at: AstNode, panel: Node | undefined, table: Node | undefined): undefined {
  if (panel?.model.kind !== 'searchPanel' || table?.model.kind !== 'table') {
    return cx.report('uimodel/incomplete', at, { what: 'A filter', needs: 'to lead from a search panel to a table' });
  }
  const [searched = 'Object', listed = 'Object'] = [panel.model.holds, table.model.holds];
  if (!fits(cx, { holds: listed }, { holds: searched }))
    return cx.report('uimodel/type', at, { from: `a filter on ${searched}`, to: `one on ${listed}` });
  table.model.filters = [...(table.model.filters ?? []), ...panel.children.map(({ model }) => model.id)];
  return undefined;
}
