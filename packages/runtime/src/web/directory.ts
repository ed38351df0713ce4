import type { AppDefinition, Page, Service, Template } from '../definition.ts';
import type { EntityType, Schema } from '../persistence/index.ts';
import { processPages } from '../process/pages/index.ts';
import { shortHash } from './signer.ts';

export type CrudRole = 'view' | 'create' | 'edit' | 'manage';

/** Finds an application's pages, templates and services by name. */
export class Directory {
  readonly pages: ReadonlyMap<string, Page>;
  readonly services: ReadonlyMap<string, Service>;
  readonly templates: ReadonlyMap<string, Template>;
  /** Ajax templates, by `partName`. */
  readonly parts: ReadonlyMap<string, Page>;
  /** The entities that have a list page, in the model's order. */
  readonly managed: readonly EntityType[];
  readonly #roles: Record<CrudRole, Map<EntityType, Page | undefined>> = {
    view: new Map(),
    create: new Map(),
    edit: new Map(),
    manage: new Map(),
  };

  constructor(definition: AppDefinition, schema: Schema) {
    this.pages = new Map([...definition.pages, ...(definition.processes ? processPages() : [])].map((page) => [page.name, page]));
    this.services = new Map(definition.services?.map((service) => [service.name, service]));
    this.templates = new Map(definition.templates.map((template) => [template.key, template]));
    this.parts = new Map(definition.templates.filter(isPart).map((part) => [partName(part), part]));
    this.managed = schema.types.filter((type) => this.#own('manage', type));
  }

  /** The page that has this role for an entity by WebDSL's naming: `user(u)`, `createUser()`, `editUser(u)`, `manageUser()`. */
  pageFor(role: CrudRole, type: EntityType): Page | undefined {
    const known = this.#roles[role];
    const page = known.get(type);
    if (page || known.has(type)) return page;
    known.set(type, this.#own(role, type) ?? (type.parent && role !== 'create' ? this.pageFor(role, type.parent) : undefined));
    return known.get(type);
  }

  #own(role: CrudRole, { name }: EntityType): Page | undefined {
    const page = this.pages.get(role === 'view' ? name.charAt(0).toLowerCase() + name.slice(1) : role + name);
    const expected = role === 'view' || role === 'edit' ? name : '';
    return page && Object.values(page.parameters).join() === expected ? page : undefined;
  }
}

/** Ajax templates can be overloaded, so their name alone is not an address. */
export function partName(part: Page): string {
  return `${part.name}-${shortHash(part.key, 6)}`;
}

function isPart(template: Template): template is Page {
  return 'parameters' in template;
}
