import { propertiesOf } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { bind, filter } from './bindings.ts';
import type { Lowering } from './context.ts';
import { describe } from './elements.ts';
import { elementSide, resolveSide } from './endpoints.ts';
import { addNode, descendants, hasOwnName, membersOf, setting, type Node } from './tree.ts';
import { entityNamed, familyOf, fits, valueTypeOf } from './types.ts';

// Elements and bindings that a view implies.

const fields: Readonly<Record<string, string | undefined>> = {
  text: 'textfield',
  whole: 'numericField',
  decimal: 'decimalField',
  date: 'datefield',
  Bool: 'checkbox',
};

/** A field for each single value of the source, unless the layout has one of that name. */
export function autowire(cx: Lowering, layout: Node): void {
  for (const syntax of membersOf(layout, 'Autowire')) {
    const source = resolveSide(cx, layout, syntax.source);
    if (!source) continue;
    if (source.type.many || !entityNamed(cx, source.type.holds))
      return cx.report('uimodel/incomplete', syntax.source, { what: "'autowire'", needs: 'an entity as its source' });
    const own = descendants(layout).filter(hasOwnName);
    const before = layout.children.length;
    const parent = layout.model.kind === 'horizontal' ? addNode(cx, layout, { syntax, keyword: 'form', name: undefined }) : layout;
    for (const { name, type, derived, transient } of propertiesOf(cx.project.application, source.type.holds)) {
      const value = valueTypeOf(type);
      const keyword = entityNamed(cx, value.holds)
        ? 'combo'
        : /^(Wiki)?Text$/.test(value.holds)
          ? 'textarea'
          : fields[familyOf(value.holds)];
      const written = own.find((node) => node.name === name);
      cx.notes?.wired(written, source.type.holds, name);
      if (!keyword || value.many || transient || value.holds === 'UUID' || written) continue;
      const node = addNode(cx, parent, { syntax, keyword, name });
      describe(cx, node);
      Object.assign(node.model, { holds: value.holds, readonly: derived && true });
      node.typed = true;
      cx.notes?.wired(node, source.type.holds, name);
      const property = { cell: source.cell, path: [...source.path, name], type: value, writable: !derived };
      bind(cx, syntax, property, elementSide(node, keyword === 'combo' ? 'selection' : 'value'), !derived);
    }
    layout.children.unshift(...layout.children.splice(before));
  }
}

/** Choosing a row of a search dialog's table makes it the dialog's value, and closes it. */
export function searchDialog(cx: Lowering, dialog: Node): void {
  const { id, holds } = dialog.model;
  if (holds === undefined) return;
  let table = descendants(dialog).find(({ model }) => model.kind === 'table');
  if (!table) {
    table = addNode(cx, dialog, { syntax: dialog.syntax, keyword: 'table', name: 'results' });
    describe(cx, table);
  }
  if (!table.typed) [table.model.holds, table.typed] = [holds, true];
  if (!fits(cx, { holds: table.model.holds ?? holds }, { holds })) return;
  const on = { cell: `${table.model.id}.onSelect` };
  cx.triggers.push({ on, command: { do: 'set', target: { cell: `${id}.value` } } }, { on, command: { do: 'close', element: id } });
}

/** A search panel without a type searches that of the nearest table, page, dialog or view which has its first property. */
export function typeSearch(cx: Lowering, panel: Node): void {
  if (panel.model.holds !== undefined || setting(panel, 'type') || panel.syntax.$type === 'Slot') return;
  const [wanted] = (panel.children[0]?.syntax as ast.Element | undefined)?.property?.names ?? [];
  const types: string[] = [];
  for (let scope = panel.parent; scope; scope = scope.parent) {
    for (const { model } of [...laidOut(scope).filter((node) => node.model.kind === 'table'), scope])
      if (model.holds) types.push(model.holds);
  }
  panel.model.holds = types.find((holds) => propertiesOf(cx.project.application, holds).some(({ name }) => name === wanted)) ?? types[0];
}

const laidOut = (node: Node): Node[] => node.children.flatMap((child) => (child.apart ? [] : [child, ...laidOut(child)]));

/** A search panel whose filter is not bound narrows the nearest tables of its type. */
export function connectSearch(cx: Lowering, panel: Node): void {
  const { holds } = panel.model;
  const first = panel.children[0]?.model.id;
  if (holds === undefined || first === undefined || cx.nodes.some(({ model }) => model.filters?.includes(first))) return;
  for (let scope = panel.parent; scope; scope = scope.parent) {
    const tables = laidOut(scope).filter(({ model }) => model.kind === 'table' && fits(cx, { holds: model.holds ?? '' }, { holds }));
    for (const table of tables) filter(cx, panel.syntax, panel, table);
    if (tables.length > 0) return;
  }
  const used = cx.bindings.some(({ from, to }) => panel.children.some(({ model }) => [from.cell, to.cell].includes(`${model.id}.value`)));
  if (!used && panel.syntax !== panel.children[0]?.syntax)
    cx.report('uimodel/incomplete', cx.span(panel.syntax, 'kind'), { what: 'This search panel', needs: `a table of ${holds} to narrow` });
}
