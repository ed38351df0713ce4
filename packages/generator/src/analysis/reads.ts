import { isPrimitive, type Element, type ElementOf, type Expression, type ExpressionOf, type Loop, type Variable } from '@modelwright/core';
import type { Program } from '../program.ts';
import { forEachChild, type Node } from './walk.ts';

const maxDepth = 8;
/** Bounds the work for one loop, since calls are followed anew wherever they are made. */
const maxNodes = 5000;

/** These change nothing, and use their parts as plain values. */
const harmless = new Set([
  ...['text', 'markup', 'embedded', 'tag', 'if', 'for', 'var', 'navigate', 'return', 'block'],
  ...['literal', 'global', 'session', 'not', 'negate', 'binary', 'concat', 'conditional', 'cast', 'isA', 'collection', 'quantifier'],
]);
const harmlessNatives = new Set(['strings', 'numbers', 'dates']);
const harmlessTemplates =
  /^(output(String|Text|WikiText|Email|URL|Int|Long|Float|Double|Bool|Date|DateTime|Time)|div|span|par|h[1-6]|strong|em|container|block|list|listitem|table|row|column|br|spacer)$/;

/** An entity that a loop reaches from its variable. */
interface Reached {
  readonly entity: string;
  readonly values: Set<string>;
  readonly references: Map<string, Reached>;
  /** It goes where this analysis cannot follow. */
  whole: boolean;
}

interface Frame {
  readonly variables: ReadonlyMap<Variable, Reached | undefined>;
  readonly self?: Reached;
  readonly depth: number;
}

/**
 * The paths that a loop over rows of `entity` reads from them, through templates, functions, derived properties and the rules of
 * the pages that it links to. Undefined if the loop may change anything, or may do more with a row than read those paths.
 */
export function pathsRead(program: Program, entity: string, loop: Loop, body: readonly Element[]): string[] | undefined {
  const reader = new Reader(program);
  const row = reader.reach(entity);
  if (program.facts.changing.has(loop.variable)) return undefined;
  reader.use([loop.where, loop.orderBy, body], { variables: new Map([[loop.variable, row]]), depth: 0 });
  return reader.gaveUp || row.whole ? undefined : pathsOf(row);
}

/** A reference that is not followed is a path itself: it gives the id, by which the entity loads as usual. */
function pathsOf({ values, references }: Reached): string[] {
  const followed = [...references].flatMap(([name, target]) => {
    const inner = target.whole ? [] : pathsOf(target);
    return inner.length > 0 ? inner.map((path) => `${name}.${path}`) : name;
  });
  return [...values, ...followed];
}

class Reader {
  gaveUp = false;
  readonly #program: Program;
  #nodes = 0;

  constructor(program: Program) {
    this.#program = program;
  }

  /** With subtypes, what a method or a name reads would depend on the row. */
  reach(entity: string): Reached {
    const whole = (this.#program.entities.get(entity)?.kind ?? 'session') === 'session' || this.#program.facts.extended.has(entity);
    return { entity, values: new Set(), references: new Map(), whole };
  }

  /** For the parts whose values may go anywhere. */
  use(parts: unknown, frame: Frame): void {
    forEachChild([parts], (node) => this.#escape(this.#follow(node, frame)));
  }

  #escape(reached: Reached | undefined): undefined {
    if (reached) reached.whole = true;
  }

  #giveUp(): undefined {
    this.gaveUp = true;
  }

  /** Notes what a node reads, and gives the entity that it stands for, if it is one of the loop's. */
  #follow(node: Node, frame: Frame): Reached | undefined {
    if (this.gaveUp || frame.depth > maxDepth || ++this.#nodes > maxNodes) return this.#giveUp();
    switch (node.kind) {
      case 'variable':
        return frame.variables.get(node.variable);
      case 'this':
        return frame.self;
      case 'property':
        return this.#property(this.#follow(node.object, frame), node.entity, node.name, frame);
      case 'displayName':
        return this.#name(node.object, frame);
      case 'url':
        return this.#link(
          node.page,
          node.arguments.map((each) => this.#follow(each, frame)),
          frame,
        );
      case 'method':
        return this.#method(node, frame);
      case 'call':
        return 'target' in node ? this.#template(node, frame) : this.#function(node, frame);
      // Those of a template that the loop calls are followed at that call. Those of the template around the loop are unknown.
      case 'children':
        return frame.depth > 0 ? undefined : this.#giveUp();
    }
    if (node.kind === 'binary' && (node.operator === '==' || node.operator === '!=')) {
      // Entities are compared by their ids.
      for (const side of [node.left, node.right]) this.#follow(side, frame);
    } else if (harmless.has(node.kind) || (node.kind === 'native' && harmlessNatives.has(node.member.owner) && !node.member.needs)) {
      forEachChild(node, (child) => this.use(child, frame));
    } else {
      this.#giveUp();
    }
    return undefined;
  }

  #property(owner: Reached | undefined, entity: string, name: string, frame: Frame): Reached | undefined {
    const property = this.#program.property(entity, name);
    if (!property) return name === 'id' ? undefined : name === 'name' ? this.#giveUp() : this.#escape(owner);
    const { type, derived, inverse } = property;
    if (derived) {
      if (derived.cached) this.#escape(owner);
      return this.#follow(derived.value, { variables: new Map(), self: owner, depth: frame.depth + 1 });
    }
    if (!owner) return undefined;
    if (property.transient) return this.#escape(owner);
    if (type.kind === 'primitive' && !isPrimitive(type, ['Secret', 'File', 'Image'])) return void owner.values.add(name);
    // Of two references that mirror each other, only one has a column.
    if (type.kind !== 'entity' || (inverse && this.#program.property(type.name, inverse.property)?.type.kind === 'entity'))
      return this.#escape(owner);
    const target = owner.references.get(name) ?? this.reach(type.name);
    owner.references.set(name, target);
    return target;
  }

  #name(object: Expression, frame: Frame, owner = this.#follow(object, frame)): undefined {
    if (object.type.kind !== 'entity' || this.#program.facts.extended.has(object.type.name)) return this.#giveUp();
    const lineage = this.#program.lineage(object.type.name);
    const shown =
      lineage.find((each) => each.displayProperty !== undefined)?.displayProperty ?? (lineage[0]?.kind === 'enum' ? 'name' : undefined);
    if (shown === undefined) return lineage.length > 0 ? undefined : this.#giveUp();
    if (this.#program.property(object.type.name, shown)?.type.kind !== 'primitive') return this.#giveUp();
    return void this.#property(owner, object.type.name, shown, frame);
  }

  /** An address holds each entity's key, and a link asks the page's rule. */
  #link(name: string, given: readonly (Reached | undefined)[], frame: Frame): undefined {
    const page = this.#program.pages.get(name);
    if (!page) return this.#giveUp();
    for (const reached of given.filter((each) => each !== undefined)) {
      const keys = this.#program.lineage(reached.entity).flatMap(({ properties }) => properties.filter(({ identity }) => identity));
      for (const key of keys) this.#escape(this.#property(reached, reached.entity, key.name, frame));
    }
    this.use(page.rule, this.#enter(page.parameters, given, frame));
  }

  #function({ key, arguments: args }: ExpressionOf<'call'>, frame: Frame): undefined {
    const called = this.#program.functions.get(key);
    if (!called) return this.#giveUp();
    this.use(
      called.body,
      this.#enter(
        called.parameters,
        args.map((each) => this.#follow(each, frame)),
        frame,
      ),
    );
  }

  #method({ object, entity, key, arguments: args, viaSuper }: ExpressionOf<'method'>, frame: Frame): undefined {
    const self = this.#follow(object, frame);
    const exact = self?.entity ?? entity;
    const called = this.#program
      .lineage(exact)
      .flatMap(({ functions }) => functions)
      .find((each) => each.key === key);
    if (!called || viaSuper || called.cached || this.#program.facts.extended.has(exact)) return this.#giveUp();
    this.use(called.body, {
      ...this.#enter(
        called.parameters,
        args.map((each) => this.#follow(each, frame)),
        frame,
      ),
      self,
    });
  }

  #template({ target, arguments: args, attributes, children }: ElementOf<'call'>, frame: Frame): undefined {
    if (target.kind === 'value' || this.#program.facts.redefined.has(target.key)) return this.#giveUp();
    this.use([attributes, children], frame);
    if (target.kind === 'library') {
      if (target.name === 'outputEntity' && args[0]) return this.#output(args[0], frame);
      return harmlessTemplates.test(target.name) ? void this.use(args, frame) : this.#giveUp();
    }
    const called = this.#program.templates.get(target.key);
    if (called?.kind !== 'template') return this.#giveUp();
    this.use(
      [called.rule, called.body],
      this.#enter(
        called.parameters,
        args.map((each) => this.#follow(each, frame)),
        frame,
      ),
    );
  }

  /** Its name, as a link to the view page of its type or of an ancestor. */
  #output(value: Expression, frame: Frame): undefined {
    const shown = this.#follow(value, frame);
    this.#name(value, frame, shown);
    for (const { name } of value.type.kind === 'entity' ? this.#program.lineage(value.type.name) : []) {
      const page = name.charAt(0).toLowerCase() + name.slice(1);
      if (this.#program.pages.has(page)) this.#link(page, [shown], frame);
    }
  }

  #enter(parameters: readonly Variable[], given: readonly (Reached | undefined)[], { depth }: Frame): Frame {
    return { variables: new Map(parameters.map((parameter, index) => [parameter, given[index]])), depth: depth + 1 };
  }
}
