import { propertiesOf, type UiElement } from '@modelwright/core';
import { numberOf, textOf } from '@modelwright/xbase';
import type * as ast from '../generated/ast.ts';
import { humanize, type Lowering } from './context.ts';
import { findNode, membersOf, setting, type Node } from './tree.ts';
import { entityNamed, familyOf, resolveType, stepsOf, valueTypeOf, type Step } from './types.ts';

const defaultTypes: Readonly<Record<string, string | undefined>> = {
  textfield: 'String',
  textarea: 'Text',
  numericField: 'Int',
  decimalField: 'Double',
  datefield: 'Date',
  checkbox: 'Bool',
  switchIt: 'Bool',
  searchfield: 'String',
  progressbar: 'Double',
  image: 'String',
  browser: 'URL',
};

const ranges: Readonly<Record<string, readonly [number, number]>> = {
  columns: [1, 24],
  splitPos: [1, 99],
  precision: [0, 15],
  pageLength: [1, 500],
};
const unlabelled = ['grid', 'form', 'vertical', 'horizontal', 'buttons', 'splitter', 'tabs', 'searchPanel', 'navigation'];
const listing = ['combo', 'list', 'options', 'table'];

/** What an element says of itself. */
export function describe(cx: Lowering, node: Node): void {
  const { model, keyword } = node;
  const text = (key: string): string | undefined => {
    const found = setting(node, key)?.text;
    return found && textOf(found);
  };
  const key = text('i18n');
  const name =
    node.name ??
    key?.split('.').at(-1) ??
    (model.kind === 'tab' ? node.children[0]?.name : undefined) ??
    (model.kind === 'page' || model.kind === 'dialog' ? (node.parent?.name ?? cx.view.name) : keyword);
  if (key !== undefined || node.keyword === 'verticalGroup' ? (node.name ?? key) : !node.parent || !unlabelled.includes(model.kind))
    model.label = cx.text(key ?? name, humanize(name));
  model.styles = text('styles');
  model.icon = text('iconPath');
  for (const flag of ['readonly', 'noGrouping', 'noMarkNegative'] as const) if (setting(node, flag)) model[flag] = true;
  for (const size of membersOf(node, 'Setting')) {
    const [least, most] = ranges[size.key] ?? [];
    if (least === undefined || most === undefined) continue;
    model.size = numberOf(size.number ?? '');
    if (!Number.isInteger(model.size) || model.size < least || model.size > most)
      cx.report('uimodel/value', size, { what: `'${size.key}'`, rule: `must be a whole number from ${least} to ${most}` });
  }
  if (keyword === 'decimalField') model.size ??= 2;
  if (listing.includes(model.kind)) model.selection = (setting(node, 'selectionType')?.text ?? 'single') as UiElement['selection'];

  const format = setting(node, 'date', 'datetime', 'time')?.key;
  const unit = setting(node, 'second', 'minute', 'hour', 'day', 'month', 'year')?.key;
  model.resolution =
    format === 'time' ? (unit === 'second' ? 'exactTime' : 'time') : (unit ?? (format && (format === 'date' ? 'day' : 'minute')));
  const hasClock = format === 'datetime' || setting(node, 'second', 'minute', 'hour');
  const declared = setting(node, 'type', 'rootType')?.type;
  model.holds = declared ? resolveType(cx, declared)?.holds : format === 'time' ? 'Time' : hasClock ? 'DateTime' : defaultTypes[keyword];
  node.typed = declared !== undefined || ['checkbox', 'switch', 'progress', 'search'].includes(model.kind);
  if (model.kind === 'searchPanel' && node.syntax.$type === 'Slot') model.holds = node.parent?.model.holds;

  const source = setting(node, 'refSource');
  const owner = source?.type && resolveType(cx, source.type);
  const referred = owner && source.path && stepsOf(cx, owner.holds, source.path)?.at(-1)?.type.holds;
  if (referred && !declared) [model.holds, node.typed] = [referred, true];
}

const namesOf = (steps: readonly Step[] | undefined): string[] | undefined => steps?.map(({ name }) => name);

/** What needs the types that bindings have given. */
export function complete(cx: Lowering, node: Node): void {
  const { model, keyword, syntax } = node;
  const needs = (what: string): undefined =>
    cx.report('uimodel/incomplete', cx.span(syntax, 'kind'), { what: `This ${keyword}`, needs: what });
  const { kind, holds } = model;
  if (kind === 'splitter' && node.children.filter(({ apart }) => !apart).length !== 2) needs("a 'first' and a 'second' element");
  if (kind === 'search') searchField(cx, node);
  if (kind === 'link' && node.children.length === 0) linkToAlias(cx, node);
  const page = kind === 'link' && node.children[0];
  if (page) cx.triggers.push({ on: { cell: `${model.id}.onClick` }, command: { do: 'open', element: page.model.id } });
  if (!listing.includes(kind) && kind !== 'searchPanel') return;
  if (holds === undefined)
    return setting(node, 'type') || setting(node.parent ?? node, 'type')
      ? undefined
      : needs(node.syntax === node.children[0]?.syntax ? "a table to narrow, or a 'rootType'" : "a 'type'");
  if (kind === 'searchPanel') return;
  if (!model.items && !entityNamed(cx, holds)) needs(`a binding to its collection, as ${holds} is no entity`);

  for (const part of ['caption', 'description', 'image'] as const) {
    const path = setting(node, `${part}Field`)?.path;
    model[part] = path && namesOf(stepsOf(cx, holds, path));
  }
  if (kind !== 'table') return;
  const listed = (key: string): { column: ast.Column; path: string[] }[] =>
    membersOf(node, 'Columns')
      .flatMap((each) => (each.key === key ? each.columns : []))
      .map((column) => ({ column, path: namesOf(stepsOf(cx, holds, column.path)) ?? [] }));
  const columns = listed('columns').map(({ column, path }) => ({
    path,
    label: pathLabel(cx, column.path),
    icon: column.icon && textOf(column.icon),
  }));
  model.columns = columns.length > 0 ? columns : defaultColumns(cx, node, holds);
  const sort = listed('sort').map(({ column, path }) => ({ path, descending: column.descending }));
  model.sort = sort.length > 0 ? sort : undefined;
}

/** `customer.name` is "Customer". */
function pathLabel(cx: Lowering, { names }: ast.Path): UiElement['label'] & object {
  return cx.text(names.join('.'), humanize((names.length > 1 && names.at(-1) === 'name' ? names.slice(0, -1) : names).join('.')));
}

function defaultColumns(cx: Lowering, node: Node, holds: string): UiElement['columns'] {
  const narrow = propertiesOf(cx.project.application, holds).filter(({ type }) => {
    const value = valueTypeOf(type);
    return !value.many && !['Secret', 'Text', 'WikiText', 'Patch', 'File', 'Image'].includes(value.holds);
  });
  const columns = narrow.slice(0, 6).map(({ name }) => ({ path: [name], label: cx.text(name) }));
  return columns.length > 0 ? columns : [{ path: [], label: node.model.label ?? cx.text(holds) }];
}

function searchField(cx: Lowering, node: Node): undefined {
  const { property } = node.syntax as ast.Element;
  const holds = node.parent?.model.holds;
  const steps = holds && property ? stepsOf(cx, holds, property) : undefined;
  const last = steps?.at(-1)?.type;
  if (!last || !property) return undefined;
  if (last.many || !(entityNamed(cx, last.holds) || ['text', 'whole', 'decimal', 'date', 'Bool'].includes(familyOf(last.holds)))) {
    return cx.report('uimodel/incomplete', property, { what: 'A searchfield', needs: 'a text, number, date, Bool or reference' });
  }
  if (!setting(node, 'i18n')) node.model.label = pathLabel(cx, property);
  Object.assign(node.model, { path: namesOf(steps), holds: last.holds });
  return undefined;
}

function linkToAlias(cx: Lowering, node: Node): void {
  const at = cx.span(node.syntax, 'alias');
  const names = (node.syntax as ast.Element).alias?.split('.') ?? [];
  const page = cx.nodes.find(({ name, model }) => model.kind === 'page' && name === names.at(-1)) ?? findNode(cx, node, names, () => at);
  if (page?.model.kind === 'page')
    cx.triggers.push({ on: { cell: `${node.model.id}.onClick` }, command: { do: 'open', element: page.model.id } });
  else if (page) cx.report('uimodel/incomplete', at, { what: "'alias'", needs: 'the name of a navPage' });
}
