import { match, type Matching, type Survivor } from './matching.ts';
import { nameOf, typeText, type PropertyRecord } from './record.ts';

function propertyChanges(matching: Matching, property: PropertyRecord, source: PropertyRecord | undefined): string[] {
  const name = nameOf(property);
  if (!source) return [`Add ${name} : ${typeText(property)}`];
  const renamed = (entity: string | undefined): string | undefined => matching.of(matching.before.entity(entity))?.after.name ?? entity;
  const formerType = typeText({ ...source, target: renamed(source.target) });
  return [
    source.name !== property.name && `Rename ${property.owner}.${source.name} to ${property.name}`,
    renamed(source.owner) !== property.owner && `Move ${nameOf(source)} to ${property.owner}`,
    formerType !== typeText(property) && `Change ${name} from ${formerType} to ${typeText(property)}`,
    Boolean(source.inverse) !== Boolean(property.inverse) && `${property.inverse ? 'Add an' : 'Remove the'} inverse of ${name}`,
    source.identity !== property.identity
      ? `Make ${name} ${property.identity ? 'an' : 'no longer an'} id property`
      : source.required !== property.required && `Make ${name} ${property.required ? 'required' : 'optional'}`,
  ].filter((line) => line !== false);
}

function entityChanges(matching: Matching, survivor: Survivor): string[] {
  const { before, after, sources } = survivor;
  const values = match(before.values, after.values);
  const formerParent = matching.of(matching.before.entity(before.parent))?.after.name ?? before.parent;
  return [
    before.name !== after.name && `Rename ${before.name} to ${after.name}`,
    before.kind !== after.kind && `Change ${after.name} from ${before.kind} to ${after.kind}`,
    formerParent !== after.parent && `Make ${after.name} inherit from ${after.parent ?? 'nothing'}`,
    ...after.values.map((value) => {
      const former = values.get(value);
      if (!former) return `Add the value ${value.name} to ${after.name}`;
      if (former.name !== value.name) return `Rename the value ${former.name} of ${after.name} to ${value.name}`;
      return former.label !== value.label && `Change the label of the value ${value.name} of ${after.name}`;
    }),
    ...before.values.map((value) => ![...values.values()].includes(value) && `Remove the value ${value.name} from ${after.name}`),
    ...matching.after.properties(after).flatMap((property) => {
      // One that moved up is new only to some of the rows.
      const moved = matching.within(property.owner).some((other) => other.sources.has(property));
      return sources.has(property) || !moved ? propertyChanges(matching, property, sources.get(property)) : [];
    }),
    ...matching.before.properties(before).map((property) => {
      const stays = matching.survivors.some((other) => matching.successor(other, property));
      return !matching.successor(survivor, property) && `Remove ${stays ? `${before.name}.${property.name}` : nameOf(property)}`;
    }),
  ].filter((line) => line !== false);
}

/** The differences between the two models, in words. */
export function describeChanges(matching: Matching): string[] {
  const lines = [
    ...matching.after.entities.flatMap((entity) => {
      const survivor = matching.of(entity);
      return survivor ? entityChanges(matching, survivor) : [`Add the ${entity.kind} ${entity.name}`];
    }),
    ...matching.before.entities.filter((entity) => !matching.of(entity)).map((entity) => `Remove the ${entity.kind} ${entity.name}`),
  ];
  return [...new Set(lines)];
}
