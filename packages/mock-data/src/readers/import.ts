import { closest, type Diagnostics, type Span } from '@modelwright/core';
import { ValueError } from '../mock-data-error.ts';
import type { Slot, TablePlan, Value } from '../plan.ts';
import { givenSlots, rowSlot } from '../given.ts';
import { uuidShape } from '../random/ids.ts';
import { columnsOf, looseName, needsValue, type Column, type Entities } from '../values/columns.ts';
import { converterFor } from '../values/convert.ts';
import { findFile } from '../values/files.ts';
import { knownDefault } from '../engine/defaults.ts';
import { readDataFile } from './data-file.ts';
import { notationOf } from './notation.ts';
import type { DataRecord, Field } from './records.ts';

export interface ImportRequest extends Pick<TablePlan, 'name' | 'entity' | 'priority' | 'span'> {
  readonly path: string;
}

const maxReported = 10;

/** A plan with a row for each record of a data file. Fields fill the properties of the same name. */
export function importPlan(application: Entities, request: ImportRequest, diagnostics: Diagnostics): TablePlan | undefined {
  const { path, entity, span } = request;
  const columns = columnsOf(application, entity).filter(({ storedBy, many, unique }) => !(storedBy && many && unique));
  const byName = new Map<string, Column>(
    columns.flatMap((column) => (column.type === 'reference' ? [[`${looseName(column.name)}id`, column] as const] : [])),
  );
  for (const column of columns) byName.set(looseName(column.name), column);
  const records = readDataFile(path, (name) => byName.has(looseName(name)) || looseName(name) === 'id', diagnostics);
  const [first] = records ?? [];
  if (!records) return undefined;
  if (!first) {
    diagnostics.report('import/no-rows', span, { path, entity, names: columns.map(({ name }) => name) });
    return undefined;
  }

  const names = new Map<string, string[]>();
  for (const name of new Set(records.flatMap(({ fields }) => [...fields.keys()]))) {
    const property = looseName(name) === 'id' ? 'id' : byName.get(looseName(name))?.name;
    if (property !== undefined) names.set(property, [...(names.get(property) ?? []), name]);
    else if (!name.startsWith('$'))
      diagnostics.report('import/unknown-field', span, {
        path,
        name,
        entity,
        suggestion: closest(
          name,
          columns.map((column) => column.name),
        ),
      });
  }
  const fieldsOf = (property: string): (Field | undefined)[] => {
    const spellings = names.get(property) ?? [];
    return records.map(({ fields }) => fields.get(spellings.find((name) => fields.has(name)) ?? ''));
  };

  const slots: Slot[] = [rowSlot(span)];
  if (names.has('id')) slots.push(...keySlots(fieldsOf('id'), records, span, diagnostics));
  for (const column of columns) {
    if (names.has(column.name)) slots.push(...givenSlots(column, valuesOf(column, fieldsOf(column.name), records, diagnostics), span));
    else if (needsValue(application, entity, column))
      diagnostics.report('import/missing-field', span, { path, property: column.name, entity });
  }
  return { ...request, rows: { kind: 'given', count: records.length }, slots, origin: (row) => records[row]?.span };
}

/** A UUID becomes the row's id. Any other key only lets other files refer to the row. */
function keySlots(fields: (Field | undefined)[], records: readonly DataRecord[], span: Span, diagnostics: Diagnostics): Slot[] {
  const keys = fields.map((field) => String(field ?? '').trim() || null);
  const seen = new Set<string | null>();
  const twice = keys.findIndex((key) => key !== null && seen.size === seen.add(key.toLowerCase()).size);
  if (twice >= 0)
    diagnostics.report('mock/bad-value', records[twice]?.span ?? span, {
      property: 'id',
      cause: `an earlier row has the id '${keys[twice]}' too`,
    });
  const ids = keys.map((key) => (key !== null && uuidShape.test(key) ? key.toLowerCase() : null));
  return [
    { name: '$key', source: { kind: 'select', slot: '$row', values: keys }, span },
    { name: 'id', source: { kind: 'select', slot: '$row', values: ids }, span },
  ];
}

function valuesOf(column: Column, fields: (Field | undefined)[], records: readonly DataRecord[], diagnostics: Diagnostics): Value[] {
  const file = records[0]?.span.file;
  const rewrite = notationOf(
    column,
    fields.map((field) => field ?? null),
    /^[^\n<{[]*;/m.test(file?.text.slice(0, 2000) ?? ''),
  );
  const convert = converterFor(column);
  const fallback = knownDefault(column);
  const prepare = (field: Field): Value => {
    if (typeof field !== 'string') return field;
    if (column.many) return field.split(/[,;|]/.test(field) ? /\s*[,;|]\s*/ : /\s+/);
    if ((column.type !== 'File' && column.type !== 'Image') || field.trim() === '') return rewrite(field);
    const found = findFile(field.trim(), file?.path ?? '.');
    if (!found) throw new ValueError(`there is no file '${field}' beside ${file?.path}`);
    return found;
  };
  let faults = 0;
  return records.map(({ span }, row) => {
    const field = fields[row];
    try {
      const value = field === undefined ? null : convert(prepare(field));
      // An empty cell, like an element that is left out, keeps the default. Only JSON can say null.
      return (value === null || value === '') && field !== null && fallback?.kind === 'constant' ? fallback.value : value;
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      if (faults++ < maxReported) diagnostics.report('mock/bad-value', span, { property: column.name, cause: error.message });
      return null;
    }
  });
}
