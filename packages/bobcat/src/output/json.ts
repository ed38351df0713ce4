import type { Output } from '@modelwright/mock-data';
import { Instance } from '../machine/entity.ts';
import type { Value } from '../machine/values.ts';

export interface Shape {
  /** An instance in a field is written as its id. */
  readonly flat: boolean;
  readonly metadata: boolean;
}

/** Writes an instance as JSON, indented by two spaces. */
export function writeInstance(output: Output, instance: Instance, shape: Shape, newline = '\n'): void {
  const { entity, parent, values } = instance;
  const inner = `${newline}  `;
  const member = (name: string, value: Value, before = ','): void => {
    output.ascii(before);
    output.ascii(inner);
    output.jsonString(name);
    output.ascii(': ');
    writeValue(output, value, shape, inner);
  };
  member(entity.primaryKey.name, instance.id, '{');
  if (shape.metadata) member('$type', entity.type);
  if (shape.metadata && entity.parentType !== undefined) member('$extends', entity.parentType);
  if (parent) member('$parent', parent.id);
  entity.fields.forEach(({ name }, place) => member(name, values[place] ?? null));
  output.ascii(newline);
  output.ascii('}');
}

function writeValue(output: Output, value: Value, shape: Shape, newline: string): void {
  if (typeof value === 'string') return output.jsonString(value);
  if (typeof value === 'number') return output.number(value);
  if (typeof value === 'boolean' || value === null) return output.ascii(String(value));
  if (value instanceof Instance)
    return shape.flat ? writeValue(output, value.id, shape, newline) : writeInstance(output, value, shape, newline);
  if (!Array.isArray(value)) return output.jsonString(String(value));
  if (value.length === 0) return output.ascii('[]');
  const inner = `${newline}  `;
  value.forEach((item: Value, index) => {
    output.ascii(index === 0 ? '[' : ',');
    output.ascii(inner);
    writeValue(output, item, shape, inner);
  });
  output.ascii(newline);
  output.ascii(']');
}
