import { sql } from 'kysely';
import { parameter } from '../dialects/statements.ts';
import { StoredFile } from '../entities/stored-file.ts';
import { storableText } from '../model/codecs.ts';
import { columnOf, isFile } from '../model/types.ts';
import type { UnitOfWork } from './unit-of-work.ts';

/** The files that a unit has met. A file lives as long as some row holds it. */
export class Files {
  readonly #work: UnitOfWork;
  readonly #known = new Map<string, StoredFile>();
  /** To be written at the next flush; true for those that have no row yet. */
  readonly #pending = new Map<StoredFile, boolean>();
  /** Touched since the last commit; true for those that had no row. */
  readonly #touched = new Map<StoredFile, boolean>();
  readonly #released = new Set<string>();

  constructor(work: UnitOfWork) {
    this.#work = work;
  }

  get dirty(): boolean {
    return this.#pending.size > 0;
  }

  handle(id: string | null): StoredFile | null {
    if (id === null) return null;
    let file = this.#known.get(id);
    if (!file) this.#known.set(id, (file = new StoredFile({ id, home: this })));
    return file;
  }

  /** Loads that of the other files too: a page that shows one name shows many. */
  async loadInfo(wanted: StoredFile): Promise<void> {
    const { transaction } = this.#work;
    const { statements } = transaction;
    const others = [...this.#known.values()].filter((file) => !file.$state.info).slice(0, 5000);
    const text = statements.text('file info', () => sql`select id, name, content_type, size from _file where ${statements.among('id')}`);
    for (const [id, name, contentType, size] of await transaction.rows(text, [
      statements.dialect.list([wanted, ...others].map((file) => file.id)),
    ])) {
      const file = this.#known.get(id as string);
      if (file) file.$state.info ??= { name: name as string, contentType: contentType as string, size: size as number };
    }
  }

  async loadContent(file: StoredFile): Promise<Buffer | undefined> {
    const { transaction } = this.#work;
    const text = transaction.statements.text('file content', () => sql`select content from _file where id = ${parameter}`);
    return (await transaction.rows(text, [file.id]))[0]?.[0] as Buffer | undefined;
  }

  changed(file: StoredFile): void {
    if (!this.#pending.has(file)) this.#pending.set(file, false);
    if (!this.#touched.has(file)) this.#touched.set(file, false);
  }

  /** A row is about to hold this value. */
  keep(file: unknown): void {
    if (!(file instanceof StoredFile) || file.$state.home) return;
    file.$state.home = this;
    this.#known.set(file.id, file);
    this.#pending.set(file, true);
    this.#touched.set(file, true);
  }

  /** A row no longer holds this value. */
  release(file: unknown): void {
    if (file instanceof StoredFile) this.#released.add(file.id);
  }

  async flush(): Promise<void> {
    const { transaction } = this.#work;
    for (const [file, isNew] of this.#pending) {
      this.#pending.delete(file);
      const { name, contentType, size } = await file.info();
      const { content } = file.$state;
      const columns = ['name', 'content_type', 'size', ...(content ? ['content'] : [])];
      const values = [storableText(name), storableText(contentType), size, ...(content ? [content] : []), file.id];
      if (isNew) await transaction.insert('_file', [...columns, 'id'], values);
      else await transaction.run(transaction.statements.update('_file', columns, ['id']), values);
    }
  }

  /** Deletes the released files that no row holds. It waits for the commit, since a file may be on its way to another row. */
  async sweep(): Promise<void> {
    if (this.#released.size === 0) return;
    const { transaction, schema } = this.#work;
    const { statements } = transaction;
    const text = statements.text('file sweep', () => {
      const unused = schema.tables.flatMap((table) =>
        table.selected
          .filter(isFile)
          .map((held) => sql`not exists (select 1 from ${sql.id(table.name)} as t where ${sql.id('t', columnOf(held))} = _file.id)`),
      );
      return sql`delete from _file where ${sql.join([statements.among('id'), ...unused], sql` and `)}`;
    });
    await transaction.run(text, [statements.dialect.list([...this.#released])]);
  }

  ended(how: 'commit' | 'rollback'): void {
    for (const [file, wasNew] of how === 'rollback' ? this.#touched : []) {
      Object.assign(file.$state, wasNew ? { home: undefined } : { info: undefined, content: undefined });
      if (wasNew) this.#known.delete(file.id);
    }
    this.#pending.clear();
    this.#touched.clear();
    this.#released.clear();
  }
}
