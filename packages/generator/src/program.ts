import type { Application, Diagnostics, Entity, ModelFunction, Property, Template } from '@modelwright/core';
import { Facts } from './analysis/facts.ts';
import { Names, unavailableMembers, unavailableNames } from './code/names.ts';

export type Namespace = 'pages' | 'templates' | 'functions' | 'globals' | 'services' | 'natives';

/** The application, with the TypeScript name of everything in it. */
export class Program {
  readonly application: Application;
  readonly diagnostics: Diagnostics;
  readonly facts: Facts;
  readonly entities: ReadonlyMap<string, Entity>;
  readonly templates: ReadonlyMap<string, Template>;
  readonly pages: ReadonlyMap<string, Template>;
  readonly functions: ReadonlyMap<string, ModelFunction>;
  /** What no variable or declaration may be called. */
  readonly taken: Set<string>;
  /** The project's native classes that the code written so far calls. */
  readonly neededNatives = new Set<string>();
  readonly #classes: Names;
  readonly #declarations = new Map<Namespace, Names>();
  readonly #members = new Map<string, Names>();
  readonly #lineages = new Map<string, Entity[]>();
  readonly #children = new Map<string, Entity[]>();

  constructor(application: Application, diagnostics: Diagnostics) {
    this.application = application;
    this.diagnostics = diagnostics;
    this.facts = new Facts(application);
    this.entities = new Map(application.entities.map((entity) => [entity.name, entity]));
    this.templates = new Map(application.templates.filter(({ kind }) => kind !== 'page').map((template) => [template.key, template]));
    this.pages = new Map(application.templates.filter(({ kind }) => kind === 'page').map((page) => [page.name, page]));
    this.functions = new Map(application.functions.map((each) => [each.key, each]));
    for (const entity of application.entities)
      if (entity.parent) this.#children.set(entity.parent, [...(this.#children.get(entity.parent) ?? []), entity]);

    const fixed = new Set([...unavailableNames, ...this.facts.nativeNames]);
    this.#classes = new Names((name) => fixed.has(name));
    this.taken = new Set([...fixed, ...application.entities.map(({ name }) => this.className(name))]);
    // Properties choose first, so that they keep their names.
    for (const entity of application.entities) for (const { name } of entity.properties) this.field(entity.name, name);
    for (const entity of application.entities) for (const each of entity.functions) this.method(entity.name, each.key);
    // So that an overload's number does not depend on the order in which files are written.
    for (const namespace of ['pages', 'templates', 'functions'] as const)
      for (const key of this[namespace].keys()) this.declared(namespace, key);
  }

  className(entity: string): string {
    return this.#classes.of(entity, entity);
  }

  /** `key` tells overloads apart, which are numbered. */
  declared(namespace: Namespace, key: string): string {
    const names = this.#declarations.get(namespace) ?? new Names((name) => this.taken.has(name));
    this.#declarations.set(namespace, names);
    return names.of(key, key.replace(/\(.*/s, ''));
  }

  field(entity: string, property: string): string {
    return this.#membersOf(entity).of(`property ${property}`, property);
  }

  method(entity: string, key: string): string {
    return this.#membersOf(entity).of(key, key.replace(/\(.*/s, ''));
  }

  lineage(entity: string): Entity[] {
    let known = this.#lineages.get(entity);
    if (!known) {
      const own = this.entities.get(entity);
      this.#lineages.set(entity, (known = own ? [own, ...(own.parent ? this.lineage(own.parent) : [])] : []));
    }
    return known;
  }

  descendants(entity: string): Entity[] {
    return (this.#children.get(entity) ?? []).flatMap((child) => [child, ...this.descendants(child.name)]);
  }

  isA(entity: string, ancestor: string): boolean {
    return ancestor === 'Entity' || this.lineage(entity).some(({ name }) => name === ancestor);
  }

  /** Undefined for the properties that every entity has. */
  property(entity: string, name: string): Property | undefined {
    for (const { properties } of this.lineage(entity)) for (const property of properties) if (property.name === name) return property;
    return undefined;
  }

  /** A whole hierarchy shares its members' names, so that overriding works. */
  #membersOf(entity: string): Names {
    const root = this.lineage(entity).at(-1)?.name ?? entity;
    const names = this.#members.get(root) ?? new Names((name) => unavailableMembers.includes(name));
    this.#members.set(root, names);
    return names;
  }
}
