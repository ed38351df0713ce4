import { sql } from 'kysely';
import { parameter } from '../dialects/statements.ts';
import type { Members } from '../entities/members.ts';
import { nextPosition } from '../ids.ts';
import type { Storage } from '../model/types.ts';
import type { Transaction } from './transaction.ts';

type Link = Extract<Storage, { kind: 'link' }>;

export function linkColumns(link: Link): string[] {
  return [link.owner, link.item, link.position, ...(link.otherPosition ? [link.otherPosition] : [])];
}

/** Gathers the changes to link tables in one flush, and writes them. */
export class LinkWriter {
  readonly #transaction: Transaction;
  readonly #removals: (() => Promise<unknown>)[] = [];
  readonly #inserts = new Map<Link, unknown[]>();
  readonly #reorderings: (() => Promise<unknown>)[] = [];

  constructor(transaction: Transaction) {
    this.#transaction = transaction;
  }

  take(members: Members, ownerIsNew: boolean): void {
    const link = members.property.storage;
    if (link.kind !== 'link') return;
    const transaction = this.#transaction;
    const { statements } = transaction;
    const owner = members.owner.id;
    const added = new Map(
      [...(members.added ?? [])].filter(([item]) => !item.$state.deleted).map(([item, position]) => [item.id, position]),
    );
    const removed = [...(members.removed ?? [])].map((item) => item.id);
    const ordered = members.reordered ? members.current().map((item) => item.id) : undefined;

    if (!link.writes) {
      const update = statements.update(link.table, [link.position], [link.owner, link.item]);
      for (const item of ordered ?? []) this.#reorderings.push(() => transaction.run(update, [nextPosition(), owner, item]));
    } else if (ordered) {
      this.#removals.push(async () => {
        const kept = link.otherPosition && !ownerIsNew ? await this.#otherPositions(link, link.otherPosition, owner) : undefined;
        if (!ownerIsNew) await transaction.run(statements.delete(link.table, link.owner), [statements.dialect.list([owner])]);
        for (const item of ordered) this.#insert(link, owner, item, nextPosition(), added.get(item) ?? kept?.get(item));
      });
    } else {
      if (removed.length > 0 && !ownerIsNew) {
        this.#removals.push(() =>
          transaction.run(statements.delete(link.table, link.item, link.owner), [statements.dialect.list(removed), owner]),
        );
      }
      for (const [item, position] of added) this.#insert(link, owner, item, position);
    }
  }

  async write(): Promise<void> {
    for (const step of this.#removals) await step();
    for (const [link, values] of this.#inserts) await this.#transaction.insert(link.table, linkColumns(link), values);
    for (const step of this.#reorderings) await step();
  }

  #insert(link: Link, owner: string, item: string, position: number, otherPosition: unknown = position): void {
    let values = this.#inserts.get(link);
    if (!values) this.#inserts.set(link, (values = []));
    values.push(owner, item, position);
    if (link.otherPosition) values.push(otherPosition);
  }

  /** Writing one side's order anew must leave the other side's as it is. */
  async #otherPositions(link: Link, column: string, owner: string): Promise<Map<unknown, unknown>> {
    const text = this.#transaction.statements.text(
      `positions ${link.table}`,
      () => sql`select ${sql.id(link.item)}, ${sql.id(column)} from ${sql.id(link.table)} where ${sql.id(link.owner)} = ${parameter}`,
    );
    return new Map((await this.#transaction.rows(text, [owner])).map(([item, position]) => [item, position]));
  }
}
