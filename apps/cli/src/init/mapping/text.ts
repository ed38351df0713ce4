import { quoted, type Entity, type Mapping, type Property } from './model.ts';

/** The module `entities`, still to be indented. */
export function entitiesModule({ entities, enums, notes }: Mapping): string {
  const differences =
    notes.length > 0 ? [['Where this differs from the database:', ...notes.map((note) => `- ${note}`)].map(commentOf).join('\n')] : [];
  const enumTexts = enums.map(
    ({ name, values }) => `enum ${name} {\n${[...values].map(([label, value]) => `${value}(${quoted(label)})`).join(',\n')}\n}`,
  );
  return `${['module entities', ...differences, ...enumTexts, ...entities.map(entityText)].join('\n\n')}\n`;
}

function entityText({ name, table, properties, validations }: Entity): string {
  const width = Math.max(...properties.map((property) => [...property.name].length));
  const members = [properties.map((property) => propertyText(property, width)).join('\n'), ...validations];
  return `${commentOf(`From the table ${table.name}.`)}\nentity ${name} {\n${members.join('\n\n')}\n}\n\nderive CRUD ${name}`;
}

function propertyText({ name, type, annotations, derived }: Property, width: number): string {
  return `${name.padEnd(width)} : ${type}${annotations.length > 0 ? ` (${annotations.join(', ')})` : ''}${derived ? ` := ${derived}` : ''}`;
}

function commentOf(text: string): string {
  return `// ${printable(text)}`;
}

/** A name in a database may hold anything, such as a line break or a terminal's escape. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
}
