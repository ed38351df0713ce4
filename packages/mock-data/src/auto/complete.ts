import type { Application } from '@modelwright/core';
import { rulesOf } from '../invariants.ts';
import type { Slot, Source, TablePlan } from '../plan.ts';
import { columnsOf, isA, type Column, type Entities } from '../values/columns.ts';
import { stepsWithin } from '../values/numbers.ts';
import { besideSource, inferSource } from './fillers.ts';
import { hintsOf } from './hints.ts';

const defaultRows = 50;
const ordered = ['Int', 'Long', 'Float', 'Double', 'Date', 'DateTime', 'Time'];

/** Fills the properties that the plans leave out, and adds a plan for each entity that has none. */
export function completePlans(application: Application, plans: readonly TablePlan[]): TablePlan[] {
  const priority = Math.max(10, ...plans.map((plan) => plan.priority));
  const rows = { kind: 'random', min: defaultRows, max: defaultRows } as const;
  const added = application.entities
    // Rows of the mail queue would be sent.
    .filter(({ name }) => name !== 'QueuedEmail')
    .filter(({ kind, name }) => kind === 'entity' && !plans.some(({ entity }) => entity === name))
    .map(({ name, span }): TablePlan => ({ name: `auto ${name}`, entity: name, priority, rows, slots: [], span }));
  const all = [...plans, ...added].map((plan) => ({ ...plan, slots: completeSlots(application, plan) }));
  return all.map((plan, place) => {
    const count = place < plans.length ? undefined : countFor(application, plan, all);
    return count === undefined ? plan : { ...plan, rows: { kind: 'random', min: count, max: count } };
  });
}

/** Enough for every row that collects these to have some, and no more than the unique properties have values for. */
function countFor(application: Entities, plan: TablePlan, all: readonly TablePlan[]): number {
  const plansOf = (entity: string): TablePlan[] => all.filter((other) => isA(application, other.entity, entity));
  const rowsOf = (entity: string, bound: 'min' | 'max'): number =>
    plansOf(entity).reduce((sum, { rows }) => sum + (rows.kind === 'random' ? rows[bound] : rows.kind === 'dates' ? 1 : rows.count), 0);
  let [wanted, possible] = [defaultRows, Infinity];
  for (const { name, unique, many, required, target, property, owner } of columnsOf(application, plan.entity)) {
    const source = plan.slots.find((slot) => slot.name === name)?.source;
    if (source?.kind === 'reference' && target && !many && !isA(application, plan.entity, target.name)) {
      const owned = columnsOf(application, target.name).some(
        (other) => other.name === property.inverse?.property && other.property.composite,
      );
      if (unique && required) possible = Math.min(possible, Math.floor(rowsOf(target.name, 'min') / plansOf(owner).length));
      else if (!unique && property.inverse) wanted = Math.max(wanted, rowsOf(target.name, 'max') * (owned ? 3 : 1));
    } else if (unique && source) possible = Math.min(possible, Math.floor(sizeOf(source) / plansOf(owner).length));
  }
  return Math.min(wanted, possible);
}

function sizeOf(source: Source): number {
  if (source.kind === 'pick') return source.values.length;
  return source.kind === 'number' ? stepsWithin(Number(source.min), Number(source.max), source.step).count : Infinity;
}

/** In a cycle of references one is set last, when it cannot be drawn again. So one that a rule reads stays null if it may. */
function isRisky(application: Application, entity: string, { name, target, required, type }: Column): boolean {
  if (type !== 'reference' || !target || required || isA(application, entity, target.name)) return false;
  const reached = new Set([target.name]);
  for (const next of reached)
    for (const column of columnsOf(application, next)) if (column.target && !column.storedBy) reached.add(column.target.name);
  return (
    [...reached].some((other) => isA(application, entity, other)) && rulesOf(application, entity).some(({ reads }) => reads.includes(name))
  );
}

function completeSlots(application: Application, plan: TablePlan): Slot[] {
  const slots = [...plan.slots];
  const columns = columnsOf(application, plan.entity).filter((column) => !column.storedBy && !isRisky(application, plan.entity, column));
  const hints = hintsOf(application, plan.entity);
  const has = (name: string | undefined): boolean => slots.some((slot) => slot.name === name);
  const owner = { name: plan.entity, hasSecret: columns.some(({ type }) => type === 'Secret') };
  const started = new Set<Column>();
  const fill = (column: Column | undefined): void => {
    if (!column || has(column.name) || started.has(column)) return;
    started.add(column);
    const { name, type, property } = column;
    const helper = (slot: string, source: Source): string => {
      if (!has(slot)) slots.push({ name: slot, source, span: property.span });
      return slot;
    };
    const { above, below } = hints(name);
    const other = (wanted: string | undefined): Column | undefined =>
      columns.find((next) => next.name === wanted && ordered.includes(next.type));
    fill(other(above));
    const beside = ordered.includes(type) ? [other(above), other(below)].find((candidate) => has(candidate?.name)) : undefined;
    helper('$row', { kind: 'sequence', start: 0, step: 1, continues: true });
    const source = beside
      ? besideSource(column, beside.name, beside.name === above ? 1 : -1, hints(name))
      : inferSource(owner, column, hints(name), helper);
    if (source) slots.push({ name, source, span: property.span, convert: beside && (/Date|Time/.test(type) ? 'date' : 'other') });
  };
  columns.forEach(fill);
  return slots;
}
