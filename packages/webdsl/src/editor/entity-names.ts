import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import type { EntitySymbol, Program } from '../scopes/program.ts';
import { mappingsOf } from '../search/entries.ts';
import { spanOf } from '../syntax/spans.ts';

/** The entities and properties that declarations name outside code, where no scope is involved. */
export function noteEntityNames(program: Program): void {
  const { notes, entities } = program;
  const listed = (node: AstNode, property: string, names: readonly string[], owner: EntitySymbol | undefined): void =>
    names.forEach((name, index) => notes?.property(name, spanOf(node, property, index), owner));
  const named = (name: string, node: AstNode, property: string, index?: number): void =>
    notes?.entity(name, spanOf(node, property, index), entities.get(name));

  function noteAnnotation(node: ast.Annotation, target: EntitySymbol | undefined): void {
    if (node.$type === 'InverseAnnotation') {
      if (node.entity) named(node.entity, node, 'entity');
      listed(node, 'property', [node.property], node.entity ? entities.get(node.entity) : target);
    } else if (node.$type === 'SearchableAnnotation') {
      for (const option of node.options) if (option.name === 'subclass') named(option.value ?? '', option, 'value');
    }
  }

  for (const node of program.all('Principal')) listed(node, 'credentials', node.credentials, program.principal);
  for (const node of program.all('DeriveApi')) listed(node, 'properties', node.properties, entities.get(node.entity));
  for (const node of program.all('Recommend')) {
    named(node.entity, node, 'entity');
    for (const setting of node.settings) {
      if (['user', 'item', 'value'].includes(setting.name)) listed(setting, 'value', [setting.value ?? ''], entities.get(node.entity));
    }
  }
  for (const entity of entities.values()) {
    for (const { model, annotations } of entity.properties.values()) {
      for (const node of annotations) noteAnnotation(node, program.entityOf('element' in model.type ? model.type.element : model.type));
    }
    for (const node of entity.members) {
      if (node.$type === 'PropertyExtension') listed(node, 'name', [node.name], entity);
      if (node.$type === 'Synchronization') for (const setting of node.settings) listed(setting, 'properties', setting.properties, entity);
    }
    for (const node of mappingsOf(entity, program).flatMap(({ entries }) => entries)) {
      listed(node, 'property', [node.property], entity);
      if (node.$type === 'MappedField') node.subclasses.forEach((name, index) => named(name, node, 'subclasses', index));
    }
  }
}
