import type { Context } from './context.ts';
import type { GlobalVariable } from './definition.ts';
import { Entity } from './persistence/index.ts';
import { storeSetting } from './stored-settings.ts';

/** The application's global variables: stored entities, each made once and found again by its name. */
export class Globals {
  /** The entity's name and id, with a space between them. Empty for null. */
  readonly #addresses = new Map<string, string>();
  /** Only while new globals are being made. */
  readonly #making = new Map<GlobalVariable<Entity>, Entity | null>();

  async prepare(cx: Context, variables: readonly GlobalVariable<Entity>[], stored: ReadonlyMap<string, string>): Promise<void> {
    this.#addresses.clear();
    this.#making.clear();
    for (const { name } of variables) {
      const address = stored.get(`global:${name}`);
      if (address !== undefined) this.#addresses.set(name, address);
    }
    const missing = variables.filter(({ name }) => !this.#addresses.has(name));
    for (const variable of missing) {
      if ('entity' in variable) this.#making.set(variable, cx.work.blank(cx.app.schema.type(variable.entity).class));
    }
    for (const variable of missing) {
      const entity = await this.get(cx, variable);
      if (entity && 'entity' in variable) await variable.initialize(cx, entity);
      if (entity) cx.work.save(entity);
      const address = entity ? `${entity.$type.name} ${entity.id}` : '';
      this.#addresses.set(variable.name, address);
      await storeSetting(cx, `global:${variable.name}`, address);
    }
    this.#making.clear();
  }

  async get<E extends Entity>(cx: Context, variable: GlobalVariable<E>): Promise<E | null> {
    const address = this.#addresses.get(variable.name);
    if (address === undefined && !this.#making.has(variable) && 'value' in variable) {
      this.#making.set(variable, null);
      this.#making.set(variable, await variable.value(cx));
    }
    if (this.#making.has(variable)) return this.#making.get(variable) as E | null;
    const [entity = '', id = null] = address?.split(' ') ?? [];
    return (await cx.work.get(cx.app.schema.find(entity)?.class ?? Entity, id)) as E | null;
  }
}
