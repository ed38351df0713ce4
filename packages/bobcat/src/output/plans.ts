import { basename } from 'node:path';
import { closest, type Diagnostics, type Span } from '@modelwright/core';
import {
  columnsOf,
  converterFor,
  entityNamed,
  findFile,
  givenSlots,
  isText,
  knownDefault,
  rowSlot,
  scaled,
  ValueError,
} from '@modelwright/mock-data';
import type { Column, Entities, Slot, TablePlan, Value as Stored } from '@modelwright/mock-data';
import { Instance, type Field } from '../machine/entity.ts';
import type { Machine, Settings } from '../machine/machine.ts';
import { Moment, type Value } from '../machine/values.ts';
import { runProgram, type Program } from '../run.ts';
import { redrawer } from './redraw.ts';

export interface PlanOptions extends Pick<Settings, 'seed' | 'now' | 'progress'> {
  readonly scale?: number;
}

/** Runs a program, and gives a plan for each of the application's entities that it generates. */
export async function plansOf(program: Program, application: Entities, { scale = 1, ...settings }: PlanOptions): Promise<TablePlan[]> {
  const groups = new Map<string, Instance[]>();
  const emit = (instance: Instance): void => {
    const entity = entityOf(application, instance);
    if (entity !== undefined) (groups.get(entity) ?? groups.set(entity, []).get(entity))?.push(instance);
  };
  const name = basename(program.script.file.path);
  const machine = await runProgram(program, {
    ...settings,
    seed: `${settings.seed} ${name}`,
    smallIntegers: true,
    count: (wanted) => scaled(wanted, scale),
    emit,
  });
  machine.sealed = true;
  const owners = ownersIn(application, groups);
  return [...groups].flatMap(([entity, instances]): TablePlan[] => {
    const span = instances[0]?.entity.span;
    if (!span) return [];
    const slots = slotsOf(machine, columnsOf(application, entity), instances, owners, span);
    return [{ name: `${name} ${entity}`, entity, priority: 10, rows: { kind: 'drawn', count: instances.length }, slots, span }];
  });
}

/** Reports the fields of a trial instance that its entity in the application lacks, or cannot hold. */
export function checkInstance(application: Entities, instance: Instance, diagnostics: Diagnostics): void {
  const entity = entityOf(application, instance);
  if (entity === undefined) return;
  const columns = columnsOf(application, entity);
  for (const { name, span } of instance.entity.fields) {
    const column = columns.find((candidate) => candidate.name === name);
    // A field that others are calculated from has a use even so.
    if (!column && !instance.entity.fields.some(({ mentions }) => mentions.includes(name))) {
      diagnostics.report('bobcat/unknown-field', span, {
        name,
        entity,
        suggestion: closest(
          name,
          columns.map((other) => other.name),
        ),
      });
    }
    try {
      if (column) storer(column, span)(instance.own(name));
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      diagnostics.report('mock/bad-value', span, { property: name, cause: error.message });
    }
  }
}

function entityOf(application: Entities, instance: Instance): string | undefined {
  const entity = entityNamed(application, instance.entity.type);
  return entity?.kind === 'entity' ? entity.name : undefined;
}

const mirrorsMany = ({ storedBy, many, unique }: Column): boolean => storedBy !== undefined && many && unique;

/** A collection such as an order's lines is stored as each line's reference: by `Line.order`, the owner's id for each line's. */
function ownersIn(application: Entities, groups: ReadonlyMap<string, Instance[]>): Map<string, Map<Value, Value>> {
  const owners = new Map<string, Map<Value, Value>>();
  for (const [entity, instances] of groups) {
    for (const column of columnsOf(application, entity).filter(mirrorsMany)) {
      const key = `${columnsOf(application, column.target?.name ?? '').find(({ name }) => name === column.storedBy)?.owner}.${column.storedBy}`;
      const byItem = owners.get(key) ?? new Map<Value, Value>();
      for (const instance of instances)
        for (const item of [instance.own(column.name) ?? []].flat() as Value[])
          byItem.set(item instanceof Instance ? item.id : item, instance.id);
      if (byItem.size > 0) owners.set(key, byItem);
    }
  }
  return owners;
}

function slotsOf(
  machine: Machine,
  columns: readonly Column[],
  instances: readonly Instance[],
  owners: Map<string, Map<Value, Value>>,
  span: Span,
): Slot[] {
  const entities = [...new Set(instances.map(({ entity }) => entity))];
  const fields = new Map<string, Field[]>();
  for (const field of entities.flatMap((entity) => entity.fields)) fields.set(field.name, [...(fields.get(field.name) ?? []), field]);
  const slots: Slot[] = [
    rowSlot(span),
    { name: '$key', source: { kind: 'select', slot: '$row', values: instances.map(({ id }) => String(id)) }, span },
  ];
  const valueOf = redrawer(machine);
  const slotNames = new Map<string, string>();

  for (const column of columns) {
    const byItem = owners.get(`${column.owner}.${column.name}`);
    if (!byItem && !entities.some(({ primaryKey }) => primaryKey.name === column.name)) continue;
    const store = storer(column, span);
    for (const slot of givenSlots(
      column,
      instances.map((instance) => store(byItem?.get(instance.id) ?? instance.own(column.name))),
      span,
    ))
      slots.push(slot);
    fields.delete(column.name);
  }
  for (const [name, forms] of fields) {
    const column = columns.find((candidate) => candidate.name === name && !mirrorsMany(candidate));
    const at = forms[0]?.span ?? span;
    const store = column ? storer(column, at) : () => null;
    const slot = column && column.type !== 'reference' ? name : `${name}.$value`;
    const inputs = ['$row', ...new Set(forms.flatMap(({ mentions }) => mentions.flatMap((other) => slotNames.get(other) ?? [])))];
    const run = ({ attempt }: { attempt: number }, row: Stored): Stored => store(valueOf(instances[Number(row)], name, attempt));
    slots.push({ name: slot, source: { kind: 'calculate', inputs, random: true, run }, span: at });
    if (column?.type === 'reference') slots.push({ name, source: { kind: 'lookup', slot }, span: at });
    slotNames.set(name, slot);
  }
  return slots;
}

/** Turns a field's value into the property's. An instance that lacks the field keeps the default. */
function storer(column: Column, span: Span): (value: Value | undefined) => Stored {
  const convert = converterFor(column, ['Date', 'DateTime', 'Time'].includes(column.type));
  const fallback = knownDefault(column);
  const plain = (value: Value): Stored => {
    if (value instanceof Instance)
      return column.type === 'reference' ? String(value.id) : refuse('an entity needs a property that refers to one');
    if (value instanceof Moment) return isText(column) ? String(value) : value.time;
    if (typeof value === 'string' && (column.type === 'File' || column.type === 'Image'))
      return findFile(value, span.file.path) ?? refuse(`there is no file '${value}'`);
    return Array.isArray(value) ? value.map(plain) : (value as Stored);
  };
  return (value) => (value !== undefined ? convert(plain(value)) : fallback?.kind === 'constant' ? fallback.value : null);
}

function refuse(cause: string): never {
  throw new ValueError(cause);
}
