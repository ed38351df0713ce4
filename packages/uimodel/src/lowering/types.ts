import {
  closest,
  dateTypeNames,
  lineage,
  primitiveNames,
  propertiesOf,
  typeName,
  type Entity,
  type Span,
  type Type,
} from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { Lowering } from './context.ts';

/** `holds` is a primitive type or an entity; `Object` is anything, `Event` a click and `Filter` a search panel's condition. */
export interface ValueType {
  readonly holds: string;
  readonly many?: boolean;
}

export interface Step {
  readonly name: string;
  readonly type: ValueType;
  readonly writable: boolean;
}

const javaTypes = new Map(
  Object.entries({
    Int: 'int Integer short Short',
    Long: 'long',
    Float: 'float',
    Double: 'double BigDecimal Number',
    Bool: 'boolean Boolean',
    Date: 'LocalDate',
  }).flatMap(([ours, theirs]) => theirs.split(' ').map((name) => [name, ours])),
);

const builtIn = new Map(Object.entries({ id: 'UUID', name: 'String', version: 'Int', created: 'DateTime', modified: 'DateTime' }));

export function familyOf(holds: string): string {
  if (['String', 'Text', 'WikiText', 'Email', 'URL', 'Patch', 'UUID'].includes(holds)) return 'text';
  if (holds === 'Int' || holds === 'Long') return 'whole';
  if (holds === 'Float' || holds === 'Double') return 'decimal';
  return dateTypeNames.some((name) => name === holds) ? 'date' : holds;
}

export const shown = ({ holds, many }: ValueType): string => (holds === 'Event' ? 'a click' : many ? `a list of ${holds}` : holds);

export function entityNamed({ project }: Lowering, name: string | undefined): Entity | undefined {
  return project.application.entities.find((entity) => entity.name === name);
}

export function fits(cx: Lowering, from: ValueType, to: ValueType): boolean {
  if (to.holds === 'Object' && !to.many) return true;
  if (Boolean(from.many) !== Boolean(to.many)) return false;
  const [source, target] = [familyOf(from.holds), familyOf(to.holds)];
  return (
    source === target ||
    (source === 'whole' && target === 'decimal') ||
    lineage(cx.project.application, from.holds).some(({ name }) => name === to.holds)
  );
}

export function resolveType(cx: Lowering, node: ast.XType): ValueType | undefined {
  const name = node.name.slice(node.name.lastIndexOf('.') + 1);
  const [element] = node.arguments;
  if (element && ['List', 'Set', 'Collection'].includes(name)) {
    const type = resolveType(cx, element);
    return type && { ...type, many: true };
  }
  const entity = entityNamed(cx, name) ?? entityNamed(cx, name.replace(/Dto$/, ''));
  const holds = entity?.name ?? javaTypes.get(name) ?? [...primitiveNames, 'Object'].find((each) => each === name);
  cx.notes?.type(node, holds);
  if (holds !== undefined) return { holds };
  const suggestion = closest(name, [...cx.project.application.entities.map((each) => each.name), ...primitiveNames]);
  return cx.report('uimodel/unknown-type', cx.span(node, 'name'), { name, suggestion });
}

export function valueTypeOf(type: Type): ValueType {
  return 'element' in type ? { holds: typeName(type.element), many: true } : { holds: typeName(type) };
}

/** A property, by its name or its getter's, or a function without parameters. */
function stepOf(cx: Lowering, owner: string, name: string): Step | undefined {
  const { application } = cx.project;
  const properties = propertiesOf(application, owner);
  const bare = name.replace(/^(?:get|is)([A-Z])/, (_, first: string) => first.toLowerCase());
  const method = lineage(application, owner)
    .flatMap(({ functions }) => functions)
    .find((each) => each.name === name && each.parameters.length === 0);
  const property = properties.find((each) => each.name === name) ?? (method ? undefined : properties.find((each) => each.name === bare));
  if (property)
    return {
      name: property.name,
      type: valueTypeOf(property.type),
      writable: !property.derived && entityNamed(cx, owner)?.kind !== 'enum',
    };
  if (method) {
    cx.methods.set(`${owner}.${method.key}`, { entity: owner, key: method.key });
    return { name: `${owner}.${method.key}`, type: valueTypeOf(method.result), writable: false };
  }
  const holds = entityNamed(cx, owner) && builtIn.get(bare);
  return holds ? { name: bare, type: { holds }, writable: false } : undefined;
}

/** A stored property is an Object only where the application's checker has reported its type. */
function isMistyped({ project }: Lowering, owner: string, name: string): boolean {
  const property = propertiesOf(project.application, owner).find((each) => each.name === name);
  return property !== undefined && !property.derived && !property.transient && valueTypeOf(property.type).holds === 'Object';
}

export function resolvePath(cx: Lowering, start: ValueType, names: readonly string[], spanAt: (index: number) => Span): Step[] | undefined {
  const steps: Step[] = [];
  for (const [index, name] of names.entries()) {
    const owner = steps.at(-1)?.type ?? start;
    const step = owner.many ? undefined : stepOf(cx, owner.holds, name);
    if (!owner.many) cx.notes?.step(name, spanAt(index), owner.holds, step?.name);
    if (!step) {
      const known = owner.many ? [] : propertiesOf(cx.project.application, owner.holds).map((each) => each.name);
      return cx.report('uimodel/unknown-property', spanAt(index), {
        owner: shown(owner).replace(/^a/, 'A'),
        name,
        suggestion: closest(name, known),
      });
    }
    if (isMistyped(cx, owner.holds, step.name)) return undefined;
    // Only a stored one is known to the runtime for what it is.
    if (step.type.holds === 'Secret' && !step.writable) return cx.report('uimodel/secret', spanAt(index), {});
    steps.push(step);
  }
  return steps;
}

export function stepsOf(cx: Lowering, holds: string, path: ast.Path): Step[] | undefined {
  const steps = resolvePath(cx, { holds }, path.names, (index) => cx.span(path, 'names', index));
  return steps?.at(-1)?.type.holds === 'Secret' ? cx.report('uimodel/secret', path, {}) : steps;
}
