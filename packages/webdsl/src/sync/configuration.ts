import { isPrimitive, type SyncedEntity } from '@modelwright/core';
import { reportUnknownProperty } from '../declarations/properties.ts';
import type * as ast from '../generated/ast.ts';
import { lowerAs } from '../lowering/expression.ts';
import { entityScope } from '../lowering/functions.ts';
import { duplicates } from '../scopes/maps.ts';
import { findProperty, type EntitySymbol, type Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, isText, isUnknown } from '../types/relations.ts';

/** What one entity's `synchronization configuration` says, without what it inherits. */
export interface Configuration extends Pick<SyncedEntity, 'nameProperty' | 'rules'> {
  readonly restricted: readonly string[];
}

export const blocksOf = ({ members }: EntitySymbol): ast.Synchronization[] =>
  members.filter((member) => member.$type === 'Synchronization');

export function lowerConfiguration(entity: EntitySymbol, program: Program): Configuration {
  const { diagnostics } = program;
  const settings = blocksOf(entity).flatMap((block) => block.settings);
  const named = (kind: string): string[] => settings.flatMap((setting) => (setting.kind === kind ? setting.properties : []));
  const single = settings.filter(({ kind }) => kind !== 'restricted');
  for (const setting of duplicates(single, ({ kind }) => kind).flat()) {
    diagnostics.report('webdsl/duplicate', spanOf(setting), { what: `The ${setting.kind} setting of ${entity.name}`, fix: 'Remove one.' });
  }
  const rules: Configuration['rules'][] = [];
  for (const setting of settings) {
    if (setting.condition)
      rules.push({ [setting.kind]: lowerAs(setting.condition, boolType, 'An access setting', entityScope(entity, program)) });
    if (setting.condition && !program.principal) diagnostics.report('webdsl/no-principal', spanOf(setting), {});
    setting.properties.forEach((name, index) => {
      const span = spanOf(setting, 'properties', index);
      const type = findProperty(entity, name)?.model.type;
      if (setting.kind === 'restricted' && ['id', 'version', ...named('toplevel')].includes(name)) {
        const rule = 'is needed for synchronization, so it is not allowed to restrict it';
        diagnostics.report('webdsl/setting', span, { what: `The property '${name}'`, rule });
      } else if (!type) {
        reportUnknownProperty(entity, name, span, program);
      } else if (setting.kind === 'toplevel' && !isUnknown(type) && (!isText(type) || isPrimitive(type, ['Secret']))) {
        diagnostics.report('webdsl/setting', span, { what: 'The toplevel name property', rule: 'must be of type String' });
      }
    });
  }
  return {
    nameProperty: named('toplevel')[0],
    restricted: named('restricted'),
    rules: Object.assign({}, ...rules) as Configuration['rules'],
  };
}
