import { closest, propertiesOf, type Entity, type Span } from '@modelwright/core';
import {
  columnsOf,
  entityNamed,
  knownDefault,
  needsValue,
  rowSlot,
  uuidShape,
  type Column,
  type Rows,
  type TablePlan,
} from '@modelwright/mock-data';
import type * as ast from '../generated/ast.ts';
import type { Context } from './context.ts';
import { itemsOf, lowerDefinition, partOf, pathAt, restOf, type Frame, type PathAt } from './definitions.ts';
import { Slots, type Computed, type Drawn, type Listed } from './drawn.ts';
import { instantiate, OnDemand, partOfObject, type ObjectInstance } from './objects.ts';
import { fillProperty } from './properties.ts';
import { lowerRef, lowerThrough } from './references.ts';
import { lowerCount, lowerSteps } from './rows.ts';

export function findEntity(context: Context, name: string, span: Span): Entity | undefined {
  const entity = entityNamed(context.application, name);
  context.notes?.entity(span, entity);
  if (entity?.kind === 'entity') return entity;
  if (entity)
    return context.report('entitymock/misuse', span, {
      name,
      is: `is ${entity.kind === 'enum' ? 'an enum' : 'a session'}`,
      fix: 'Only entities can be filled.',
    });
  const names = context.application.entities.map((other) => other.name);
  return context.report('entitymock/unknown', span, {
    what: 'entity',
    name,
    owner: 'The application',
    suggestion: closest(name.replace(/.*\./, ''), names),
  });
}

/** `complete`: something else will fill what the mocking leaves out. */
export function lowerMocking(context: Context, node: ast.Mocking, table: string, complete: boolean): TablePlan | undefined {
  const entity = findEntity(context, node.entity, context.span(node, 'entity'));
  return entity && new Mocking(context, node, entity.name).lower(table, complete);
}

class Mocking implements Frame {
  readonly context: Context;
  readonly slots = new Slots();
  readonly #node: ast.Mocking;
  readonly #entity: string;
  readonly #columns: Column[];
  readonly #templates = new Map<string, ObjectInstance | undefined>();
  readonly #members: (ast.Variable | ast.Ref)[];
  readonly #filled = new OnDemand<Column>();
  #items: Listed | undefined;
  #iterated: Computed | undefined;

  constructor(context: Context, node: ast.Mocking, entity: string) {
    this.context = context;
    this.#node = node;
    this.#entity = entity;
    this.#columns = columnsOf(context.application, entity);
    this.#members = node.members.filter((member) => member.$type !== 'Template');
  }

  lower(name: string, complete: boolean): TablePlan | undefined {
    const { context, slots } = this;
    const node = this.#node;
    const span = context.span(node, 'name');
    const templates = node.members.filter((member) => member.$type === 'Template');
    context.refuseDuplicates(templates, 'template');
    context.refuseDuplicates(this.#members, 'property');
    for (const template of templates) this.#templates.set(template.name, instantiate(context, slots, template, `$${template.name}`));
    const rows = this.#rows(span);
    if (!rows) return undefined;
    for (const member of this.#members) {
      if (member.name === 'id' && member.$type === 'Variable' && !this.#columns.some((column) => column.name === 'id'))
        this.#lowerId(member);
      else this.#fill(member.name, context.span(member, 'name'));
    }
    for (const blob of node.blobs.slice(0, 1)) this.#lowerBlob(context.span(blob));
    for (const column of complete ? [] : this.#columns) {
      const named = this.#members.some((member) => member.name === column.name) || slots.list.some((slot) => slot.name === column.name);
      if (!named && needsValue(context.application, this.#entity, column))
        context.report('entitymock/missing-property', span, { entity: this.#entity, property: column.name });
    }
    const origins = this.#items?.spans;
    return {
      name,
      entity: this.#entity,
      priority: context.priority,
      rows,
      slots: slots.list,
      span,
      origin: origins && ((row) => origins[row]),
    };
  }

  resolve(path: PathAt, attributesFirst = false): Drawn | undefined {
    const { context, slots } = this;
    const [name = ''] = path.segments;
    const span = path.spanAt(0);
    const isProperty = this.#columns.some((column) => column.name === name);
    const isTemplate = this.#templates.has(name) && (path.segments.length > 1 || !isProperty);
    if (context.notes) {
      const templates = this.#node.members.filter((member) => member.$type === 'Template');
      context.notes.found(span, isTemplate ? templates.find((each) => each.name === name) : undefined, [...templates, ...this.#columns]);
    }
    if (isTemplate) return partOfObject(context, this.#templates.get(name), path);
    const attributes = this.#items?.resource?.attributes ?? [];
    const defined = this.#members.some((member) => member.name === name) && isProperty;
    if (this.#items && ((attributes.includes(name) && (attributesFirst || !defined)) || (attributesFirst && !isProperty)))
      return partOf(context, this.#items, name, path);
    if (name === 'rowNumber' && !isProperty)
      return partOf(
        context,
        { kind: 'computed', type: 'int', source: { kind: 'sequence', start: 1, step: 1, continues: true } },
        name,
        restOf(path),
      );
    if (!isProperty && path.segments.length > 1) {
      const suggestion = closest(name, [...this.#templates.keys(), ...this.#columns.map((column) => column.name)]);
      return context.report('entitymock/unknown', span, { what: 'template or reference', name, owner: this.#node.name, suggestion });
    }
    const column = this.#fill(name, span);
    return column && lowerThrough(context, slots, column, restOf(path));
  }

  #rows(span: Span): Rows | undefined {
    const { context } = this;
    const { rows } = this.#node;
    if (rows.$type === 'RowCount') return { kind: 'random', ...lowerCount(context, rows) };
    if (rows.$type === 'ByResource') {
      const resource = context.find(context.mock.resources, rows.resource, context.span(rows, 'resource'), 'resource');
      this.#items = resource && itemsOf(context, resource, this.slots.add(rowSlot(span)));
      return resource && { kind: 'given', count: resource.items.length };
    }
    const steps = lowerSteps(context, rows.range);
    const again = this.#members.find(({ name }) => name === rows.property);
    if (again) context.report('entitymock/duplicate', context.span(again, 'name'), { what: 'property', name: again.name });
    this.#iterated = steps?.value;
    if (steps) this.#fill(rows.property, context.span(rows, 'property'));
    return steps?.rows;
  }

  /** Makes sure that a property has its slot. */
  #fill(name: string, span: Span): Column | undefined {
    const { context, slots } = this;
    context.notes?.found(
      span,
      this.#columns.find((column) => column.name === name),
      this.#columns,
    );
    return this.#filled.get(context, name, span, () => {
      const column = this.#column(name, span);
      if (!column) return undefined;
      const { rows } = this.#node;
      if (this.#iterated && rows.$type === 'Iterate' && rows.property === name)
        return fillProperty(context, slots, column, this.#iterated, span) ? column : undefined;
      const member = this.#members.find((candidate) => candidate.name === name);
      if (!member) return this.#keepDefault(column, span);
      const at = context.span(member, 'name');
      if (column.storedBy && column.many && column.unique) {
        const fix = `Write 'ref ${column.storedBy} to ${this.#node.name}' in a mocking of ${column.target?.name} instead.`;
        return context.report('entitymock/misuse', at, { name, is: `follows from ${column.target?.name}.${column.storedBy}`, fix });
      }
      if (member.$type === 'Ref') {
        const slot = lowerRef(context, member, column);
        return slot && slots.add(slot) ? column : undefined;
      }
      if (member.value.$type === 'Calculate') context.notes?.results(member.value, column);
      const drawn = this.#valueOf(member, column.type === 'Date');
      const empty = member.empty === undefined ? undefined : context.share(member, 'empty', member.empty);
      return drawn && fillProperty(context, slots, column, drawn, at, empty) ? column : undefined;
    });
  }

  #valueOf({ name, value }: ast.Variable, wholeDays = false): Drawn | undefined {
    return value.$type === 'Alias' ? this.resolve(pathAt(this.context, value.path), true) : lowerDefinition(this, name, value, wholeDays);
  }

  #column(name: string, span: Span): Column | undefined {
    const { context } = this;
    const property = propertiesOf(context.application, this.#entity).find((candidate) => candidate.name === name);
    if (!property || this.#columns.some((column) => column.name === name))
      return context.find(this.#columns, name, span, 'property', this.#entity);
    // Then its type is wrong, which the application's checker has reported.
    if (!property.derived && !property.transient) return undefined;
    return context.report('entitymock/misuse', span, {
      name,
      is: property.derived ? 'is derived' : 'is not stored',
      fix: 'Mock data has only stored properties.',
    });
  }

  #keepDefault(column: Column, span: Span): Column | undefined {
    const source = column.type === 'reference' ? undefined : knownDefault(column);
    if (!source)
      return this.context.report('entitymock/misuse', span, {
        name: column.name,
        is: 'gets no value in this mocking',
        fix: "Add a 'var' or 'ref' for it.",
      });
    this.slots.add({ name: column.name, source, span, convert: source.kind === 'now' ? 'date' : undefined });
    return column;
  }

  /** A resource can give its rows their ids. */
  #lowerId(member: ast.Variable): void {
    const { context } = this;
    const span = context.span(member, 'name');
    const drawn = this.#valueOf(member);
    if (!drawn) return;
    if (drawn.kind !== 'listed' || drawn.index !== '$row') {
      return context.report('entitymock/misuse', span, {
        name: 'id',
        is: 'is made for each row',
        fix: "Only a resource's attribute can replace it.",
      });
    }
    const values = drawn.values.map((value) => String(value).toLowerCase());
    for (const [place, value] of values.entries()) {
      const cause = !uuidShape.test(value)
        ? `'${value}' is not a UUID`
        : values.indexOf(value) < place
          ? 'an earlier item has it too'
          : undefined;
      if (cause) context.report('mock/bad-value', drawn.spans[place] ?? span, { property: 'id', cause });
    }
    this.slots.add({ name: 'id', source: { kind: 'select', slot: '$row', values }, span });
  }

  /** Stores the file that `fileName` names in the entity's first free File or Image property. */
  #lowerBlob(span: Span): void {
    const { context } = this;
    const files = this.#columns.filter(({ type }) => type === 'File' || type === 'Image');
    const column = files.find(({ name }) => !this.#members.some((member) => member.name === name));
    if (!column) return files.length > 0 ? undefined : context.report('entitymock/no-blob', span, { entity: this.#entity });
    const member = this.#members.find(({ name }) => name === 'fileName');
    const names = member?.$type === 'Variable' ? this.#valueOf(member) : this.resolve({ segments: ['fileName'], spanAt: () => span }, true);
    if (names) fillProperty(context, this.slots, column, names, span);
  }
}
