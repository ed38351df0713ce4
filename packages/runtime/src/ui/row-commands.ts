import { Entity } from '../persistence/index.ts';
import { must } from '../values/index.ts';
import { inSentence } from '../words.ts';
import type { Element, Endpoint } from './definition.ts';
import { isNew, listOf } from './graph.ts';
import { valueCell, type Screen } from './screen.ts';

/** Whether the table's rows are a stored or transient collection, of an owner that may be changed. */
async function isChangeable(screen: Screen, items: Endpoint): Promise<boolean> {
  const owner = await screen.ownerOf(items);
  const property = owner?.$type.properties.get(items.path?.at(-1) ?? '');
  if (!items.path || (owner && property && !property.derive && (await screen.graph.mayEdit(owner)))) return true;
  screen.fail('', owner ? 'You may not change these rows.' : 'First choose what the rows belong to.');
  return false;
}

/** Adds `value` if it is a row of the table's type, and else a new one, and selects it. */
export async function addRow(screen: Screen, table: Element, value: unknown): Promise<Entity | undefined> {
  const { graph, draft } = screen;
  const { items } = table;
  const type = must(screen.typeOf(table));
  if (items && !(await isChangeable(screen, items))) return undefined;
  const given = value instanceof Entity && value.$type.isA(type) ? value : undefined;
  if (!given && !(await graph.mayCreate(type))) return void screen.fail('', `You may not create a new ${inSentence(type.name)}.`);
  const row = given ?? (await graph.create(type));
  if (items) await screen.write(items, [...new Set([...listOf(await screen.read(items)), row])]);
  else if (isNew(row)) await draft.change('new', row);
  screen.cells.set(`${table.id}.page`, items ? Number.MAX_SAFE_INTEGER : 0);
  if (table.selection !== 'none') await screen.write(valueCell(table), table.selection === 'multi' ? [row] : row);
  return row;
}

/** Takes the selected rows out. They are deleted if the table lists all stored rows, or they are their owner's parts. */
export async function removeRows(screen: Screen, table: Element): Promise<undefined> {
  const { items } = table;
  const rows = listOf(await screen.read(valueCell(table))).filter((row) => row instanceof Entity);
  if (rows.length === 0) return void screen.fail('', 'First select a row.');
  if (items && !(await isChangeable(screen, items))) return undefined;
  const areParts = items && (await screen.ownerOf(items))?.$type.properties.get(items.path?.at(-1) ?? '')?.composite;
  for (const row of rows) {
    const deletes = !items || areParts || (items.path && isNew(row));
    if (deletes && !(await screen.graph.mayEdit(row))) return void screen.fail('', `You may not delete “${await row.$name()}”.`);
    if (items)
      await screen.write(
        items,
        listOf(await screen.read(items)).filter((item) => item !== row),
      );
    if (deletes) await screen.draft.change('delete', row);
  }
  await screen.write(valueCell(table), table.selection === 'multi' ? [] : null);
  return undefined;
}
