import {
  isPrimitive,
  lineage,
  type Application,
  type Expression,
  type Loop,
  type Property,
  type Query,
  type QueryTerm,
  type Variable,
} from '@modelwright/core';
import { contains, walk, type Node } from './walk.ts';

/** Each index slows writing. */
const maxPerEntity = 6;
const maxColumns = 4;

interface SortKey {
  /** Undefined for anything but a property of the row itself. */
  readonly name: string | undefined;
  readonly descending: boolean;
}

/** The indexes that an application's queries ask for: the properties that they compare for equality, then those that they sort by. */
export class Indexes {
  readonly #application: Application;
  readonly #wanted = new Map<string, Map<string, readonly string[]>>();

  constructor(application: Application) {
    this.#application = application;
  }

  of(entity: string): (readonly string[])[] {
    return [...(this.#wanted.get(entity)?.values() ?? [])];
  }

  note(node: Node): void {
    if (node.kind === 'query') this.#query(node.query);
    else if (node.kind === 'for') this.#loop(node.loop);
    else if (node.kind === 'derived' && node.form === 'manage') this.#derivedList(node.entity);
  }

  #query({ from: [source, ...others], where, orderBy, limit, groupBy }: Query): void {
    if (!source || others.length > 0 || groupBy.length > 0) return;
    const own = (term: QueryTerm): string | undefined =>
      term.kind === 'path' && term.alias === source.alias && term.properties.length === 1 ? term.properties[0] : undefined;
    const fixed = (term: QueryTerm | undefined): (string | undefined)[] => {
      if (term?.kind !== 'binary') return [];
      if (term.operator === 'and') return [...fixed(term.left), ...fixed(term.right)];
      return term.operator === '='
        ? [term.right.kind === 'value' ? own(term.left) : term.left.kind === 'value' ? own(term.right) : undefined]
        : [];
    };
    this.#add(
      source.entity,
      fixed(where),
      orderBy.map(({ term, descending }) => ({ name: own(term), descending })),
      limit !== undefined,
    );
  }

  #loop({ source, variable, where, orderBy, limit }: Loop): void {
    if (source.kind !== 'entities') return;
    const fixed = (node: Expression | undefined): (string | undefined)[] =>
      node?.kind === 'binary' && node.operator === '&&'
        ? [...fixed(node.left), ...fixed(node.right)]
        : [node && comparedProperty(node, variable)];
    const order = orderBy.map(({ key, descending }) => ({ name: ownProperty(key, variable), descending }));
    this.#add(source.entity, fixed(where), order, limit !== undefined);
  }

  /** It is sorted by name, and holds the rows that the view page's rule allows: often those with the principal in some reference. */
  #derivedList(entity: string): void {
    const { templates, functions } = this.#application;
    const page = templates.find(({ kind, name }) => kind === 'page' && name.toLowerCase() === entity.toLowerCase());
    const name = lineage(this.#application, entity).find(({ displayProperty }) => displayProperty !== undefined)?.displayProperty;
    const search = (code: unknown, row: Variable | undefined, depth: number): void =>
      walk(code, (node) => {
        const compared = row && node.kind === 'binary' && node.left.type.kind === 'entity' ? comparedProperty(node, row) : undefined;
        if (compared && name) this.#add(entity, [compared], [{ name, descending: false }], true);
        if (node.kind !== 'call' || 'target' in node || depth > 3) return;
        const called = functions.find(({ key }) => key === node.key);
        const passed = called?.parameters[node.arguments.findIndex((each) => each.kind === 'variable' && each.variable === row)];
        if (passed) search(called?.body, passed, depth + 1);
      });
    search(page?.rule, page?.parameters[0], 0);
  }

  #add(entity: string, compared: readonly (string | undefined)[], order: readonly SortKey[], limited: boolean): void {
    const entities = lineage(this.#application, entity);
    const stored = entities.flatMap(({ properties }) => properties).filter(({ derived, transient }) => !derived && !transient);
    const find = (name: string | undefined): Property | undefined => stored.find((property) => property.name === name);
    // Of texts, only keys and names are kept short enough for an index.
    const fits = ({ name, type, identity }: Property): boolean =>
      isPrimitive(type, ['Int', 'Long', 'Float', 'Double', 'Bool', 'Date', 'DateTime', 'Time']) ||
      (isPrimitive(type, ['String', 'Email', 'URL']) && (identity !== undefined || entities.some((each) => each.displayProperty === name)));
    const fixed = stored.filter((property) => compared.includes(property.name) && (property.type.kind === 'entity' || fits(property)));
    if (entities[0]?.kind !== 'entity' || fixed.some(({ identity }) => identity)) return;

    const sorted: string[] = [];
    for (const { name, descending } of order.filter((key) => !fixed.some((property) => property.name === key.name))) {
      const property = find(name);
      if (!name || descending !== order[0]?.descending || !(property ? fits(property) : name === 'created' || name === 'modified')) break;
      sorted.push(name);
    }
    // References have an index already, and one on yes or no alone spares little.
    const narrows = fixed.some(({ type }) => type.kind === 'primitive' && type.name !== 'Bool');
    if (sorted.length > 0 ? fixed.length === 0 && !limited : !narrows) return;
    const names = [...new Set([...fixed.map(({ name }) => name), ...sorted])].slice(0, maxColumns);
    const wanted = this.#wanted.get(entity) ?? new Map<string, readonly string[]>();
    if (wanted.size < maxPerEntity) this.#wanted.set(entity, wanted.set(names.join(), names));
  }
}

function ownProperty(node: Expression, row: Variable): string | undefined {
  return node.kind === 'property' && node.object.kind === 'variable' && node.object.variable === row ? node.name : undefined;
}

/** The `p` of `row.p == value`. */
function comparedProperty(node: Expression, row: Variable): string | undefined {
  if (node.kind !== 'binary' || node.operator !== '==') return undefined;
  const isValue = (side: Expression): boolean => !contains(side, (inner) => inner.kind === 'variable' && inner.variable === row);
  return isValue(node.right) ? ownProperty(node.left, row) : isValue(node.left) ? ownProperty(node.right, row) : undefined;
}
