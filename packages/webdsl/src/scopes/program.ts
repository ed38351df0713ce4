import type {
  Diagnostics,
  Entity,
  Expression,
  ModelFunction,
  ProcessOutline,
  Property,
  Recommender,
  Search,
  Span,
  Template,
  Type,
} from '@modelwright/core';
import type { Notes } from '../editor/notes.ts';
import type * as ast from '../generated/ast.ts';
import { AccessControl } from '../lowering/access.ts';
import type { Hierarchy } from '../types/relations.ts';
import { Library } from './library.ts';
import { append, type Mutable } from './maps.ts';

export interface EntitySymbol {
  readonly name: string;
  readonly kind: Entity['kind'];
  readonly span: Span;
  parent?: EntitySymbol;
  renamedFrom?: string;
  /** Of the definition and all its extensions. */
  readonly members: ast.EntityMember[];
  readonly properties: Map<string, PropertySymbol>;
  readonly functions: Map<string, FunctionSymbol[]>;
  displayProperty?: string;
  values?: Entity['values'];
}

export interface PropertySymbol {
  readonly owner: EntitySymbol;
  readonly model: Mutable<Property>;
  readonly annotations: ast.Annotation[];
  readonly node?: ast.Property;
  readonly derived: boolean;
}

export interface FunctionSymbol {
  readonly name: string;
  readonly key: string;
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly span: Span;
  readonly entity?: EntitySymbol;
  readonly isStatic?: boolean;
  /** The definition, unless it is inherited or implied, then its extensions. */
  readonly parts: (ast.FunctionDefinition | ast.Predicate)[];
  /** Runs the ancestor's function before its parts. */
  readonly extendsInherited?: boolean;
}

export interface TemplateSymbol {
  readonly kind: Template['kind'] | 'service';
  readonly name: string;
  readonly key: string;
  /** Without those that `requires` adds. */
  readonly parameters: readonly Type[];
  readonly requirements: readonly { readonly name: string; readonly type: Type & { kind: 'template' } }[];
  readonly modifiers: readonly string[];
  readonly span: Span;
  readonly node?: ast.TemplateDefinition | ast.HtmlWrapper | ast.ServiceDefinition;
  /** The page of a view of the UI DSL. */
  readonly isView?: boolean;
  /** A page of `derive CRUD`. */
  readonly derived?: { readonly form: 'view' | 'create' | 'edit' | 'manage'; readonly entity: string };
}

export interface GlobalSymbol {
  readonly kind: 'global' | 'requestVariable' | 'session';
  readonly span: Span;
  /** Lowers the value first if the type is inferred. */
  readonly type: () => Type;
}

type DefinitionOf<Kind> = Extract<ast.Definition, { $type: Kind }>;

/** Everything that the application's modules declare. */
export class Program implements Hierarchy {
  readonly diagnostics: Diagnostics;
  readonly processes: readonly ProcessOutline[];
  readonly library = new Library();
  readonly definitions: readonly ast.Definition[];
  readonly entities = new Map<string, EntitySymbol>();
  readonly functions = new Map<string, FunctionSymbol[]>();
  readonly templates = new Map<string, TemplateSymbol[]>();
  /** Pages and services. */
  readonly pages = new Map<string, TemplateSymbol>();
  readonly globals = new Map<string, GlobalSymbol>();
  readonly attributeCollections = new Map<string, ast.AttributeCollection>();
  /** What is made on first use, by key. */
  readonly generatedFunctions = new Map<string, ModelFunction>();
  readonly generatedTemplates = new Map<string, Template | undefined>();
  /** The old dialect names a placeholder from anywhere: the uses of such names, and how to fix the id of each that declares one. */
  readonly placeholderUses: { readonly name: string; readonly span: Span }[] = [];
  readonly placeholderNames = new Map<string, { value?: Expression }[]>();
  /** Checks that need every body lowered. */
  readonly afterwards: (() => void)[] = [];
  views: readonly { readonly name: string; readonly span: Span }[] = [];
  /** Only where an editor listens. */
  notes?: Notes;
  principal?: EntitySymbol;
  search?: Search;
  recommenders: readonly Recommender[] = [];
  sendsMail = false;
  credentials: readonly Type[] = [];
  #access: AccessControl | undefined;
  readonly #byKind = new Map<string, ast.Definition[]>();

  constructor(units: readonly ast.Unit[], diagnostics: Diagnostics, processes: readonly ProcessOutline[] = []) {
    this.processes = processes;
    this.diagnostics = diagnostics;
    const flatten = (definition: ast.Definition): ast.Definition[] => [
      ...(definition.$type === 'Globals' ? [] : [definition]),
      ...('definitions' in definition ? definition.definitions.flatMap(flatten) : []),
    ];
    this.definitions = units.flatMap((unit) => unit.definitions.flatMap(flatten));
    for (const definition of this.definitions) append(this.#byKind, definition.$type, definition);
  }

  get access(): AccessControl {
    return (this.#access ??= new AccessControl(this));
  }

  all<Kind extends ast.Definition['$type']>(kind: Kind): readonly DefinitionOf<Kind>[] {
    return (this.#byKind.get(kind) ?? []) as DefinitionOf<Kind>[];
  }

  parentOf({ kind, name }: Type & { kind: 'entity' | 'native' }): string | undefined {
    return kind === 'entity' ? this.entities.get(name)?.parent?.name : this.library.classNamed(name)?.parent;
  }

  entityOf(type: Type): EntitySymbol | undefined {
    return type.kind === 'entity' ? this.entities.get(type.name) : undefined;
  }
}

/** The entity and its ancestors, nearest first. */
export function lineageOf(entity: EntitySymbol | undefined): EntitySymbol[] {
  return entity ? [entity, ...lineageOf(entity.parent)] : [];
}

export function findProperty(entity: EntitySymbol | undefined, name: string): PropertySymbol | undefined {
  return entity && (entity.properties.get(name) ?? findProperty(entity.parent, name));
}

export function allProperties(entity: EntitySymbol | undefined): PropertySymbol[] {
  return lineageOf(entity).flatMap(({ properties }) => [...properties.values()]);
}

export function findFunctions(entity: EntitySymbol | undefined, name: string): FunctionSymbol[] {
  return lineageOf(entity).flatMap(({ functions }) => functions.get(name) ?? []);
}
