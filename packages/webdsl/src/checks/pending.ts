import type { Span } from '@modelwright/core';
import { reportUnknownProperty } from '../declarations/properties.ts';
import { requireEntity } from '../declarations/entities.ts';
import type * as ast from '../generated/ast.ts';
import { lowerAs } from '../lowering/expression.ts';
import { entityScope } from '../lowering/functions.ts';
import { findProperty, type EntitySymbol, type Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType } from '../types/relations.ts';

// Recommendation, synchronisation and routing are parsed and their declarations checked, but they do not run.

export function checkPendingDeclarations(program: Program): void {
  const ignored = (what: string, node: ast.Definition | ast.EntityMember | ast.Annotation): void =>
    program.diagnostics.report('general/unsupported', spanOf(node), { what, instead: 'This declaration has no effect.' }, 'warning');
  const requireProperty = (entity: EntitySymbol | undefined, name: string, span: Span): void => {
    if (entity && name !== 'name' && !findProperty(entity, name)) reportUnknownProperty(entity, name, span, program);
  };
  const synchronized = [...program.entities.values()].some(({ members }) => members.some(({ $type }) => $type === 'Synchronization'));
  for (const entity of program.entities.values()) {
    for (const node of entity.members) {
      if (node.$type === 'Synchronization') ignored('Synchronization', node);
    }
    if (synchronized && entity.kind === 'entity') checkSynchronization(entity, program);
  }
  for (const node of program.all('Recommend')) {
    const entity = requireEntity(node.entity, spanOf(node, 'entity'), 'used for recommendations', program);
    for (const name of ['user', 'item', 'value']) {
      const setting = node.settings.find((each) => each.name === name);
      if (setting) requireProperty(entity, setting.value ?? '', spanOf(setting, 'value'));
      else if (name !== 'value')
        program.diagnostics.report('webdsl/setting', spanOf(node, 'entity'), {
          what: 'A recommend block',
          rule: `needs '${name} = <property>'`,
        });
    }
    ignored('Recommendation', node);
  }
}

function checkSynchronization(entity: EntitySymbol, program: Program): void {
  const { diagnostics } = program;
  const settings = entity.members.flatMap((member) => (member.$type === 'Synchronization' ? member.settings : []));
  for (const setting of settings) {
    if (setting.condition) lowerAs(setting.condition, boolType, 'An access setting', entityScope(entity, program));
    if (setting.condition && !program.principal) diagnostics.report('webdsl/no-principal', spanOf(setting), {});
    setting.properties.forEach((name, index) => {
      const span = spanOf(setting, 'properties', index);
      const property = findProperty(entity, name);
      const isKey =
        name === 'id' || name === 'version' || settings.some(({ kind, properties }) => kind === 'toplevel' && properties.includes(name));
      if (setting.kind === 'restricted' && isKey)
        diagnostics.report('webdsl/setting', span, {
          what: `The property '${name}'`,
          rule: 'is needed for synchronization, so it is not allowed to restrict it',
        });
      else if (!property) reportUnknownProperty(entity, name, span, program);
      else if (setting.kind === 'toplevel' && property.model.type.kind !== 'primitive')
        diagnostics.report('webdsl/setting', span, { what: 'The toplevel name property', rule: 'must be of type String' });
    });
  }
  const missing = ['read', 'write', 'create'].filter((kind) => !settings.some((setting) => setting.kind === kind));
  if (program.principal && missing.length > 0)
    diagnostics.report('webdsl/synchronization-access', entity.span, { name: entity.name, missing: missing.join(', ') });
}
