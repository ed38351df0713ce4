import { isDeepStrictEqual } from 'node:util';
import type { Matching, Survivor } from './matching.ts';
import type { OldRows } from './old-rows.ts';
import type { PropertyRecord } from './record.ts';

/** A former property that gives pairs to a relation. A `reversed` one was on the relation's other side. */
interface Feed {
  readonly source: PropertyRecord;
  readonly reversed: boolean;
  readonly owners: readonly Survivor[];
  readonly items: readonly Survivor[];
}

export function holdsDuplicates({ type, storage }: PropertyRecord): boolean {
  return type === 'List' && storage.kind === 'link' && storage.writes;
}

/** The survivors that `source` could hold and that `property` still can. */
export function fitting(matching: Matching, source: PropertyRecord, property: PropertyRecord): Survivor[] {
  return matching.within(property.target).filter((survivor) => matching.before.isA(survivor.before, source.target));
}

/** Where the pairs of a relation come from. `property` is the side that is stored. */
export class RelationMove {
  readonly property: PropertyRecord;
  readonly inverse: PropertyRecord | undefined;
  readonly feeds: readonly Feed[];
  readonly #matching: Matching;

  constructor(matching: Matching, property: PropertyRecord) {
    this.#matching = matching;
    this.property = property;
    this.inverse = matching.after.inverse(property);
    const own = this.#feeds(property, false);
    // Two sides that were each other's inverse already hold the same pairs.
    const isCovered = (feed: Feed, item: Survivor): boolean =>
      own.some((other) => other.owners.includes(item) && matching.before.inverse(other.source) === feed.source);
    const reversed = this.inverse ? this.#feeds(this.inverse, true) : [];
    const extra = reversed.map((feed) => ({ ...feed, items: feed.items.filter((item) => !isCovered(feed, item)) }));
    this.feeds = [...own, ...extra].filter((feed) => feed.items.length > 0);
  }

  /** Whether the pairs stay just as they are, in a column or a link table like their former one. */
  get isPlain(): boolean {
    const { before } = this.#matching;
    return this.feeds.every(({ source, reversed, owners, items }) => {
      const allFit =
        items.length === before.family(source.target).length && [...owners, ...items].every((survivor) => survivor.ids.size === 0);
      const narrows = this.inverse?.type === 'Reference' && before.inverse(source)?.type !== 'Reference';
      const losesDuplicates = holdsDuplicates(source) && !holdsDuplicates(this.property);
      return !reversed && allFit && !narrows && !losesDuplicates && source.storage.kind === this.property.storage.kind;
    });
  }

  /** Whether the link table can stay. */
  get keepsLinks(): boolean {
    const [feed, second] = this.feeds;
    if (!feed || second || !this.isPlain || feed.owners.length !== this.#matching.before.family(feed.source.owner).length) return false;
    const core = ({ storage }: PropertyRecord): unknown => ({ ...storage, otherPosition: undefined });
    return isDeepStrictEqual(core(feed.source), core(this.property));
  }

  get keepsDuplicates(): boolean {
    return (
      holdsDuplicates(this.property) &&
      this.feeds.every((feed) => !feed.reversed && (holdsDuplicates(feed.source) || feed.source.storage.kind !== 'link'))
    );
  }

  /** A select of `owner`, `item`, `place` and `other_place`, with the ids that the rows have afterwards. */
  select(old: OldRows): string {
    const parts = this.feeds.map(({ source, reversed, owners, items }) => {
      const sides = [
        [old.newId('p.owner', owners), 'p.place'],
        [old.newId('p.item', items), 'p.other_place'],
      ];
      const [[owner, place] = [], [item, otherPlace] = []] = reversed ? sides.reverse() : sides;
      const columns = `${owner} as owner, ${item} as item, ${place} as place, ${otherPlace} as other_place`;
      return `select ${columns} from ${old.pairs(source)} where ${old.isStaying('p.owner', owners)} and ${old.isStaying('p.item', items)}`;
    });
    const all = parts.join(' union all ');
    return this.keepsDuplicates
      ? all
      : `select owner, item, min(place) as place, min(other_place) as other_place from (${all}) as u group by owner, item`;
  }

  #feeds(side: PropertyRecord, reversed: boolean): Feed[] {
    const survivors = this.#matching.within(side.owner);
    const sources = new Set(survivors.map((survivor) => survivor.sources.get(side)));
    return [...sources]
      .filter((source): source is PropertyRecord => source?.target !== undefined)
      .map((source) => {
        const owners = survivors.filter((survivor) => survivor.sources.get(side) === source);
        return { source, reversed, owners, items: fitting(this.#matching, source, side) };
      });
  }
}

/** One for each relation of the present model, by its stored side. */
export function relationMoves(matching: Matching): Map<PropertyRecord, RelationMove> {
  const stored = matching.after.entities
    .flatMap((entity) => entity.properties)
    .filter(({ target, storage }) => target && (storage.kind === 'column' || (storage.kind === 'link' && storage.writes)));
  return new Map(stored.map((property) => [property, new RelationMove(matching, property)]));
}
