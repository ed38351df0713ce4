import { isPrimitive, type SyncedEntity } from '@modelwright/core';
import { findProperty, lineageOf, type EntitySymbol, type Program, type PropertySymbol } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { elementOf } from '../types/relations.ts';
import { blocksOf, lowerConfiguration, type Configuration } from './configuration.ts';

/** The top-level entities, and all that their shared properties lead to. */
export function lowerSynchronization(program: Program): SyncedEntity[] {
  const { diagnostics } = program;
  const all = [...program.entities.values()];
  if (!all.some((entity) => blocksOf(entity).length > 0)) return [];
  const own = new Map(all.map((entity) => [entity, lowerConfiguration(entity, program)]));
  const stored = all.filter(({ kind }) => kind === 'entity');
  const described = new Map(stored.map((entity) => [entity, describe(entity, own, program)]));

  const reached = new Set(stored.filter((entity) => described.get(entity)?.nameProperty !== undefined));
  for (const entity of reached) {
    for (const { name } of described.get(entity)?.properties ?? []) {
      const target = targetOf(findProperty(entity, name), program);
      for (const each of stored) if (target && lineageOf(each).includes(target)) reached.add(each);
    }
  }

  for (const [entity, { rules }] of described) {
    const missing = (['read', 'write', 'create'] as const).filter((kind) => !rules[kind]);
    const isOwn = !(program.sendsMail && entity.name === 'QueuedEmail');
    if (program.principal && isOwn && missing.length > 0)
      diagnostics.report('webdsl/synchronization-access', entity.span, { name: entity.name, missing: missing.join(', ') });
  }
  for (const entity of all) {
    const [block] = blocksOf(entity);
    if (!block || [...reached].some((each) => lineageOf(each).includes(entity))) continue;
    const rule =
      "is in no partition, so no client gets it. Refer to it from a synchronised entity, or add 'toplevel name property : <property>'";
    diagnostics.report('webdsl/setting', spanOf(block), { what: `The entity ${entity.name}`, rule }, 'warning');
  }
  const rival = reached.size > 0 ? program.pages.get('webservice') : undefined;
  if (rival)
    diagnostics.report('webdsl/duplicate', rival.span, {
      what: 'The address /webservice',
      fix: 'Synchronization uses it; rename this one.',
    });
  return [...described].flatMap(([entity, synced]) => (reached.has(entity) ? [synced] : []));
}

function describe(entity: EntitySymbol, own: ReadonlyMap<EntitySymbol, Configuration>, program: Program): SyncedEntity {
  const lineage = lineageOf(entity).reverse();
  const configurations = lineage.flatMap((each) => own.get(each) ?? []);
  const restricted = configurations.flatMap((each) => each.restricted);
  const properties = lineage
    .flatMap((each) => [...each.properties.values()])
    .filter((property) => !restricted.includes(property.model.name) && canBeShared(property, program));
  return {
    entity: entity.name,
    nameProperty: configurations.findLast((each) => each.nameProperty !== undefined)?.nameProperty,
    properties: properties.map((property) => ({ name: property.model.name, settable: isSettable(property, program) })),
    rules: Object.assign({}, ...configurations.map((each) => each.rules)) as SyncedEntity['rules'],
  };
}

function targetOf(property: PropertySymbol | undefined, program: Program): EntitySymbol | undefined {
  return property && program.entityOf(elementOf(property.model.type) ?? property.model.type);
}

function canBeShared(property: PropertySymbol, program: Program): boolean {
  const { type, transient } = property.model;
  if (property.derived || transient) return false;
  if (type.kind === 'primitive') return !isPrimitive(type, ['Secret', 'File', 'Image', 'Patch']);
  const kind = targetOf(property, program)?.kind;
  return kind === 'entity' || kind === 'enum';
}

/** One side stands for a relation, so that one entity's rule guards it and one place shows a conflict about it. */
function isSettable(property: PropertySymbol, program: Program): boolean {
  const { inverse, type } = property.model;
  const other = inverse && findProperty(targetOf(property, program), inverse.property);
  if (!inverse || other === property) return true;
  const isMany = elementOf(type) !== undefined;
  return other && isMany !== (elementOf(other.model.type) !== undefined) ? !isMany : !inverse.declared;
}
