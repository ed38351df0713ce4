// Guesses that something which goes and something which comes are one thing under two names.
import { match, type Matching, type Survivor } from './matching.ts';
import { nameOf, type EntityRecord, type PropertyRecord, type Renamable } from './record.ts';

function likeness(a: string, b: string): number {
  const pairsOf = (text: string): string[] => [...text.toLowerCase()].map((_, at, all) => all.slice(at, at + 2).join(''));
  const other = new Set(pairsOf(b));
  return pairsOf(a).filter((pair) => other.has(pair)).length;
}

function nearest<T extends Renamable>(name: string, candidates: readonly T[]): T | undefined {
  return candidates.toSorted((a, b) => likeness(name, b.name) - likeness(name, a.name))[0];
}

function suggestion(former: string, now: string | undefined): string {
  return now ? ` If it is now ${now}, add (renamed from ${former}) there.` : '';
}

export function suggestEntity(matching: Matching, gone: EntityRecord): string {
  const members = (entity: EntityRecord): string[] => [...entity.properties, ...entity.values].map((member) => member.name);
  const shared = (entity: EntityRecord): number => members(entity).filter((name) => members(gone).includes(name)).length;
  const added = matching.after.entities.filter((entity) => !matching.of(entity) && entity.kind === gone.kind);
  const most = Math.max(...added.map(shared), members(gone).length / 2);
  return suggestion(
    gone.name,
    nearest(
      gone.name,
      added.filter((entity) => shared(entity) === most),
    )?.name,
  );
}

export function suggestProperty(matching: Matching, survivor: Survivor, gone: PropertyRecord): string {
  const target = matching.of(matching.before.entity(gone.target))?.after.name;
  const added = matching.after.properties(survivor.after).filter((property) => !survivor.sources.has(property));
  const found = nearest(
    gone.name,
    added.filter((property) => property.type === gone.type && property.target === target),
  );
  return suggestion(gone.name, found && nameOf(found));
}

export function suggestValue({ before, after }: Survivor, gone: EntityRecord['values'][number]): string {
  const kept = match(before.values, after.values);
  const added = after.values.filter((value) => !kept.has(value));
  return suggestion(gone.name, (added.find((value) => value.label === gone.label) ?? nearest(gone.name, added))?.name);
}
