import { lineage, propertiesOf, type Application, type Expression, type Invariant, type Type } from '@modelwright/core';

/** What it takes to decide one of an entity's invariants. */
export interface Rule {
  readonly invariant: Invariant;
  /** The entity's own stored properties that it reads, through derived ones and functions too. */
  readonly reads: readonly string[];
  /** Whether it looks beyond the row: at related rows, the database or global variables. */
  readonly related: boolean;
}

/** An entity's invariants, inherited ones first. */
export function rulesOf(application: Application, entity: string): Rule[] {
  return lineage(application, entity)
    .reverse()
    .flatMap(({ invariants }) => invariants.map((invariant) => ruleOf(application, entity, invariant)));
}

function ruleOf(application: Application, entity: string, invariant: Invariant): Rule {
  const own = new Set(lineage(application, entity).map(({ name }) => name));
  const properties = propertiesOf(application, entity);
  const enums = application.entities.filter(({ kind }) => kind === 'enum');
  const functions = [...application.functions, ...application.entities.flatMap((other) => other.functions)];
  const holdsRows = (type: Type): boolean =>
    type.kind === 'entity'
      ? !enums.some(({ name }) => name === type.name)
      : (type.kind === 'list' || type.kind === 'set') && holdsRows(type.element);
  const reads = new Set<string>();
  let related = false;

  const parts = new Set<unknown>([invariant.condition]);
  for (const part of parts) {
    if (typeof part !== 'object' || part === null) continue;
    for (const [key, child] of Object.entries(part)) if (key !== 'span' && key !== 'type') parts.add(child);
    const node = part as Expression | { readonly kind: 'entities' | undefined };
    if (node.kind === 'property') {
      const property = own.has(node.entity) ? properties.find(({ name }) => name === node.name) : undefined;
      if (property?.derived) parts.add(property.derived.value);
      else if (property) reads.add(property.name);
      related ||= holdsRows(node.type);
    } else if (node.kind === 'call' || node.kind === 'method') {
      for (const called of functions) if (called.key === node.key) parts.add(called.body);
    } else if (node.kind === 'global') related ||= !enums.some(({ values }) => values?.some(({ name }) => name === node.name));
    else if (node.kind === 'native') related ||= node.member.needs !== undefined;
    else related ||= ['query', 'entities', 'new', 'displayName', 'entityClass'].includes(node.kind ?? '');
  }
  return { invariant, reads: [...reads], related };
}
