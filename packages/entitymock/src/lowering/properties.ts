import { typeName, type Span } from '@modelwright/core';
import { converterFor, findFile, givenSlots, isText, ValueError, type Column, type Slot, type Value } from '@modelwright/mock-data';
import { isAssignable, isNumeric } from '@modelwright/xbase';
import type { Context } from './context.ts';
import { typeOfColumn, type Computed, type Drawn, type Listed, type Slots } from './drawn.ts';

/** Adds the slot that fills a property. Gives false if the value cannot fit. */
export function fillProperty(context: Context, slots: Slots, column: Column, drawn: Drawn, span: Span, empty?: number): boolean {
  const made =
    drawn.kind === 'listed'
      ? givenSlots(column, convertAll(context, column, drawn), span, drawn.index)
      : computedSlots(context, column, drawn, span);
  for (const slot of made ?? []) slots.add(slot.name === column.name ? { ...slot, empty } : slot);
  return made !== undefined;
}

function convertAll(context: Context, column: Column, { values, spans }: Listed): Value[] {
  const convert = converterFor(column);
  const isFile = column.type === 'File' || column.type === 'Image';
  return values.map((value, place) => {
    context.notes?.enumValue(spans[place] ?? context.file.span(0), value, column);
    try {
      const file = isFile && typeof value === 'string' && value !== '' ? findFile(value, context.file.path) : value;
      if (file === undefined) throw new ValueError(`there is no file '${String(value)}' beside this model or in resources/entitymock`);
      return convert(file);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      context.report('mock/bad-value', spans[place] ?? context.file.span(0), { property: column.name, cause: error.message });
      return null;
    }
  });
}

function computedSlots(context: Context, column: Column, { source, type, column: referring }: Computed, span: Span): Slot[] | undefined {
  const { name } = column;
  if (referring && source.kind === 'copy') {
    return context.report('entitymock/misuse', span, {
      name: source.slot,
      is: 'refers to rows',
      fix: `Name a property of one, as in '${source.slot}.id'.`,
    });
  }
  if (!fits(type, column)) return context.report('entitymock/type', span, { name, expected: typeName(column.property.type), found: type });
  if (column.type === 'reference') {
    return [
      { name: `${name}.$key`, source, span },
      { name, source: { kind: 'lookup', slot: `${name}.$key` }, span },
    ];
  }
  return [{ name, source, span, convert: isExact(source, type, column) ? undefined : type === 'Date' ? 'date' : 'other' }];
}

function fits(type: string, column: Column): boolean {
  const expected = typeOfColumn({ ...column, many: false });
  const given = column.many ? type.replace(/^List<(.*)>$/, '$1') : type;
  if (['null', 'never', 'Object'].includes(given)) return true;
  if (column.type === 'reference') return given === 'String' || isNumeric(given);
  if (isText(column)) return isNumeric(given) || ['String', 'boolean', 'Date'].includes(given);
  // Whether a long fits an Int shows when it is converted.
  if (isNumeric(expected)) return expected === 'double' ? isNumeric(given) : given === 'int' || given === 'long';
  return expected !== 'Object' && isAssignable(given, expected);
}

/** Whether the source gives just what the property holds, so that no row needs converting. */
function isExact(source: Computed['source'], type: string, column: Column): boolean {
  if (column.many) return false;
  if (isText(column) || column.type === 'Bool') return type === typeOfColumn(column);
  if (source.kind === 'date') return column.type === (source.wholeDays ? 'Date' : 'DateTime');
  if (source.kind === 'dateSequence') return column.type !== 'Time';
  if (source.kind === 'sequence') return type === 'int';
  if (source.kind !== 'number' || typeof source.min !== 'number' || typeof source.max !== 'number') return false;
  if (column.type === 'Float') return Math.max(-source.min, source.max) < 65_536 && Number.isInteger(source.step * 100);
  return type === 'int' || column.type !== 'Int';
}
