import { isCollection, isStored } from '../crud/derived.ts';
import type { Property, ValueType } from '../persistence/index.ts';
import { enumNames } from './represent.ts';
import type { Shape } from './resources.ts';
import { scalars, type JsonSchema } from './scalars.ts';

export function objectSchema(properties: Record<string, JsonSchema>, required: readonly string[] = Object.keys(properties)): JsonSchema {
  return { type: 'object', properties, ...(required.length > 0 && { required }) };
}

/** Of a single value that is not null; for a collection, of one item's key. */
export function valueSchema({ type, targetType, target }: Property): JsonSchema {
  if (targetType?.kind === 'enum') return { type: 'string', enum: enumNames(targetType) };
  return target ? { type: 'string', description: `The id of a ${target}.` } : scalars[type as ValueType].schema;
}

function orNull(schema: JsonSchema): JsonSchema {
  return { ...schema, type: [schema.type, 'null'], ...(Array.isArray(schema.enum) && { enum: [...(schema.enum as unknown[]), null] }) };
}

export function rowSchema(shape: Shape): JsonSchema {
  const fields = shape.readable.map((property): [string, JsonSchema] => {
    const inner = shape.inline.get(property);
    const value = inner ? rowSchema(inner) : valueSchema(property);
    return [property.name, isCollection(property) ? { type: 'array', items: value } : orNull(value)];
  });
  const { family } = shape.type;
  return objectSchema({
    id: { type: 'string' },
    version: { type: 'integer' },
    created: orNull(scalars.DateTime.schema),
    modified: orNull(scalars.DateTime.schema),
    ...(family.length > 1 && { _type: { type: 'string', enum: family.map(({ name }) => name) } }),
    ...Object.fromEntries(fields),
  });
}

/** No field is required: one that is left out keeps its value or its default, and the model's rules judge the result. */
export function inputSchema(shape: Shape, writable: readonly Property[], more: Record<string, JsonSchema> = {}): JsonSchema {
  const fields = writable.filter(isStored).map((property): [string, JsonSchema] => {
    const { name, type, target, maximumLength, notNull, identity } = property;
    const inner = shape.inline.get(property);
    if (inner) return [name, { type: 'array', items: inputSchema(inner, inner.writable, { id: { type: 'string' } }) }];
    if (isCollection(property)) return [name, { type: 'array', items: valueSchema(property) }];
    const value = (!target && scalars[type as ValueType].inputSchema) || valueSchema(property);
    const limited = Number.isFinite(maximumLength) ? { ...value, maxLength: maximumLength } : value;
    return [name, notNull || identity || type === 'Secret' ? limited : orNull(limited)];
  });
  return objectSchema({ ...more, ...Object.fromEntries(fields) }, []);
}
