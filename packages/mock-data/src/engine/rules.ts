import { Code } from '../code.ts';
import type { Value } from '../plan.ts';
import type { Column } from '../values/columns.ts';
import { describeValue } from '../values/convert.ts';
import type { Breach, Row } from './options.ts';
import type { Table } from './table.ts';

export interface BuiltInRules {
  check(row: Row): Breach | undefined;
  /** Marks the unique values of the row that was last checked as taken. */
  accept(row: Row): void;
}

/** The rules that annotations give: `not null`, `not empty`, `id` and `length`. */
export function builtInRules(table: Table): BuiltInRules {
  const code = new Code();
  const checks: string[] = [];
  const accepts: string[] = [];
  for (const [index, column] of table.columns.entries()) {
    if (!table.slot(column.name)) continue;
    const value = `row[${index + 1}]`;
    const refuse = (condition: string, message: (value: Value) => string): void => {
      const breach = (found: Value): Breach => ({ message: message(found), properties: [column.name] });
      checks.push(`if (${condition}) return ${code.bind(breach)}(${value});`);
    };
    const empty = emptyCondition(column, value);
    if (empty) refuse(empty, () => `'${column.name}' must have a value`);
    if (column.maxLength !== undefined) {
      refuse(
        `${value} !== null && ${value}.length > ${column.maxLength}`,
        () => `'${column.name}' may be at most ${column.maxLength} characters long`,
      );
    }
    const taken = table.taken.get(column.name);
    if (taken) {
      refuse(
        `${value} !== null && ${code.bind(taken)}.has(${value})`,
        (found) => `'${column.name}' must be unique, and ${describeValue(found)} is taken`,
      );
      accepts.push(`if (${value} !== null) ${code.bind(taken)}.takeLast();`);
    }
  }
  return code.build<BuiltInRules>(`{ check(row) { ${checks.join('\n')} }, accept(row) { ${accepts.join('\n')} } }`);
}

function emptyCondition({ many, required, property }: Column, value: string): string | undefined {
  if (many) return property.notEmpty ? `${value}.length === 0` : undefined;
  if (property.identity || property.notEmpty) return `${value} === null || ${value} === ''`;
  return required ? `${value} === null` : undefined;
}
