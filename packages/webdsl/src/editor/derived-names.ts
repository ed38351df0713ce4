import { entityDeclaration, propertyDeclaration, type NamePart, type SearchField } from '@modelwright/core';
import { capitalize, uncapitalize } from '../scopes/maps.ts';
import { allProperties, findProperty, type EntitySymbol, type Program, type TemplateSymbol } from '../scopes/program.ts';

// Which declarations a name is made from. The checker has already taken each name for one of these forms.

function entityPart(entity: EntitySymbol, offset: number, letter: NamePart['letter'] = 'capital'): NamePart {
  return { of: entityDeclaration(entity), offset, letter };
}

function propertyParts(entity: EntitySymbol, spellings: readonly string[], offset: number): NamePart[] {
  const [property] = spellings.flatMap((text) => allProperties(entity).filter(({ model }) => capitalize(model.name) === text));
  return property ? [{ of: propertyDeclaration(property.model), offset, letter: 'capital' }] : [];
}

/** `setPrice`, `allowedOwner`. */
export function accessorParts(name: string, entity: EntitySymbol): NamePart[] {
  const [, verb = '', rest = ''] = /^(get|set|addTo|removeFrom|allowed|validate|invalidate)(.+?)(?:_internal)?$/.exec(name) ?? [];
  return propertyParts(entity, [rest], verb.length);
}

/** `findBookByTitle`, `searchBook`, `BookSearcher`, `startReview`. */
export function generatedParts(name: string, { entities, processes }: Program): NamePart[] {
  const process = processes.find((each) => name === `start${capitalize(each.name)}`);
  if (process) return [{ of: { kind: 'process', name: process.name, span: process.span }, offset: 'start'.length, letter: 'capital' }];
  const searched = name.endsWith('Searcher') ? entities.get(name.slice(0, -'Searcher'.length)) : undefined;
  if (searched) return [entityPart(searched, 0)];
  const [, verb = '', rest = ''] = /^(find|load|createEmpty|getUnique|isUnique|search)(.+)$/.exec(name) ?? [];
  for (const { index } of [...rest.matchAll(/(?=By|Id$|$)/g)].reverse()) {
    const entity = entities.get(rest.slice(0, index));
    const property = rest.slice(index + 'By'.length);
    const spellings = rest.startsWith('By', index) ? [property, property.replace(/Like$/, '')] : [];
    if (entity) return [entityPart(entity, verb.length), ...propertyParts(entity, spellings, name.length - property.length)];
  }
  return [];
}

/** Links, lists and the rules for rows find an entity's pages by their names, whether they are derived or written. */
export function pageParts({ name, parameters }: TemplateSymbol, program: Program): NamePart[] {
  const [first, second] = parameters;
  const subject = first && !second ? program.entityOf(first) : undefined;
  if (subject && name === uncapitalize(subject.name)) return [entityPart(subject, 0, 'small')];
  if (subject && name === `edit${subject.name}`) return [entityPart(subject, 'edit'.length)];
  const [, verb = '', rest = ''] = /^(create|manage)(.+)$/.exec(name) ?? [];
  const entity = first ? undefined : program.entities.get(rest);
  return entity ? [entityPart(entity, verb.length)] : [];
}

/** A search field is named after the properties on its path, but for those that the mapping names otherwise. */
export function searchFieldParts({ name, path }: SearchField, searched: string, program: Program): NamePart[] {
  const segments = name.split('.');
  let entity = program.entities.get(searched);
  return path.flatMap((step, index): NamePart[] => {
    const [own = '', subclass] = step.split(' as ');
    const model = findProperty(entity, own)?.model;
    entity = subclass
      ? program.entities.get(subclass)
      : model && program.entityOf('element' in model.type ? model.type.element : model.type);
    const offset = segments.slice(0, index).reduce((sum, segment) => sum + segment.length + 1, 0);
    return model && segments[index] === own ? [{ of: propertyDeclaration(model), offset }] : [];
  });
}
