import { instant } from '../model/codecs.ts';
import type { EntityDefinition } from '../model/definitions.ts';
import { isCollection, propertyOf, type EntityType } from '../model/types.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { Collection } from './collection.ts';
import { runHook } from './hooks.ts';
import { Reference } from './reference.ts';
import type { EntityState } from './state.ts';

/** The base of every generated entity. Its members start with `$`, which no name in a model does. */
export abstract class Entity {
  static readonly $definition: EntityDefinition = { name: 'Entity', properties: {} };

  // Declared and not defined: one constructor serves every class, and defining fields on so many shapes is slow.
  declare id: string;
  /** For the persistence layer alone. */
  declare readonly $state: EntityState;

  constructor(id: string, state: EntityState) {
    this.id = id;
    this.$state = state;
  }

  /** 0 until it is first stored, then one more for each commit that changed it. */
  get version(): number {
    return this.$state.version;
  }

  /** Only an instance that is not in the database takes another; a stored one needs its own against lost updates. */
  set version(value: number | null) {
    if (!this.$state.inDatabase) this.$state.version = value ?? 0;
  }

  get created(): Date | null {
    return instant.decode(this.$state.created) as Date | null;
  }

  /** Holds until the row is written, which sets both moments. */
  set created(value: Date | null) {
    this.$state.created = instant.encode(value) as string | null;
  }

  get modified(): Date | null {
    return instant.decode(this.$state.modified) as Date | null;
  }

  set modified(value: Date | null) {
    this.$state.modified = instant.encode(value) as string | null;
  }

  get $type(): EntityType {
    return this.$state.type;
  }

  get $work(): UnitOfWork {
    return this.$state.work;
  }

  /** Loaded, or saved in this unit of work, and not deleted. */
  get $stored(): boolean {
    return this.$state.tracked && !this.$state.deleted;
  }

  /** What names it in an address: its id property if it has one, else its id. */
  $key(): string {
    const identity = this.$type.identity;
    return String(identity?.codec.encode(this.$state.values[identity.slot]) ?? this.id);
  }

  async $name(): Promise<string> {
    const display = this.$type.display;
    if (!display) return this.id;
    const value = display.derive || display.target ? await this.$get(display.name) : Reflect.get(this, display.field);
    if (value instanceof Entity) return value === this ? this.id : value.$name();
    return String((typeof value === 'string' ? value : display.type === 'Bool' ? value : display.codec.encode(value)) ?? '');
  }

  /** Any property by its name in the model. */
  async $get(name: string): Promise<unknown> {
    if (!this.$type.properties.has(name) && isBuiltIn(name)) return this[name];
    const property = propertyOf(this.$type, name);
    if (property.derive) return property.derive(this.$work.context, this);
    const value: unknown = Reflect.get(this, property.field);
    return value instanceof Reference || value instanceof Collection ? value.get() : value;
  }

  /** Sets a property by its name in the model, with its hooks and its inverse. */
  async $set(name: string, value: unknown): Promise<void> {
    const property = propertyOf(this.$type, name);
    if (property.derive) throw new TypeError(`${this.$type.name}.${name} is derived, and cannot be set.`);
    if (!property.transient && property.type === 'Reference') return new Reference(this, property).set(value as Entity | null);
    if (!property.transient && isCollection(property)) return new Collection(this, property).set(value as Entity[] | null);
    if (property.onSet) await runHook(this, property, 'onSet', value);
    Reflect.set(this, property.field, value);
  }

  /** The fields are accessors, which a debugger or `console.log` would not show. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    const shown = this.$type.columns.filter((property) => property.type !== 'Secret');
    const values = shown.map((property) => [property.name, property.codec.encode(this.$state.values[property.slot])]);
    return { $type: this.$type.name, id: this.id, version: this.version, ...Object.fromEntries(values) };
  }
}

function isBuiltIn(name: string): name is 'id' | 'version' | 'created' | 'modified' {
  return name === 'id' || name === 'version' || name === 'created' || name === 'modified';
}
