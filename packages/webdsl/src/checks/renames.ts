import type { Diagnostics, Entity, Span } from '@modelwright/core';

interface Renamable {
  readonly name: string;
  readonly renamedFrom?: string;
  readonly span: Span;
}

/** Finds each `renamed from` that a migration would ignore, or would follow to the wrong data. */
export function checkRenames(entities: readonly Entity[], diagnostics: Diagnostics): void {
  const byName = new Map(entities.map((entity) => [entity.name, entity]));
  const inherited = ({ parent = '' }: Entity): Renamable[] => {
    const above = byName.get(parent);
    return above ? [...inherited(above), ...above.properties] : [];
  };
  checkAmong(entities, [], diagnostics);
  for (const entity of entities) {
    checkAmong(entity.values?.map((value) => ({ ...value, span: entity.span })) ?? [], [], diagnostics);
    checkAmong(entity.properties, inherited(entity), diagnostics);
    for (const { name, renamedFrom: former, derived, transient, span } of entity.properties) {
      if (former !== undefined && (derived || transient))
        diagnostics.report('webdsl/rename', span, { name, former, rule: 'it is not stored' });
    }
  }
}

function checkAmong(own: readonly Renamable[], inherited: readonly Renamable[], diagnostics: Diagnostics): void {
  if (own.every(({ renamedFrom }) => renamedFrom === undefined)) return;
  const all = [...inherited, ...own];
  for (const item of own) {
    const { name, renamedFrom: former, span } = item;
    if (former === undefined) continue;
    const heir = all.find(({ renamedFrom }) => renamedFrom === former);
    if (former === name) diagnostics.report('webdsl/rename', span, { name, former, rule: 'that is its present name' });
    else if (heir !== item)
      diagnostics.report('webdsl/rename', span, { name, former, rule: `'${heir?.name}' is too, and only one can have the data` });
    // Two names may change places.
    else if (all.some((other) => other.name === former && other.renamedFrom === undefined))
      diagnostics.report('webdsl/renamed-name-in-use', span, { name, former });
  }
}
