import { closest } from '@modelwright/core';
import { Code, parseIsoDate, type Calculation, type Value } from '@modelwright/mock-data';
import { canonical, compileXbase, isAssignable, isNumeric, runtime, type Binding, type Type } from '@modelwright/xbase';
import type * as ast from '../generated/ast.ts';
import { pathAt, type Frame } from './definitions.ts';
import { typeOf, type Computed, type Drawn } from './drawn.ts';

const valueTypes = ['String', 'int', 'long', 'double', 'boolean', 'Date', 'BigDecimal', 'Object'];

export function lowerCalculation(frame: Frame, name: string, node: ast.Calculate): Computed | undefined {
  const { context, slots } = frame;
  const errors = context.diagnostics.errorCount;
  const variables = new Map<string, Binding>();
  const inputs: string[] = [];
  for (const [place, parameter] of node.parameters.entries()) {
    const span = context.span(parameter, 'path');
    const variable = parameter.path.segments.join('__');
    const declared = parameter.type === undefined ? undefined : typeNamed(frame, parameter, parameter.type);
    const found = frame.resolve(pathAt(context, parameter.path));
    const drawn = found && asParameter(frame, found, declared, parameter);
    if (variables.has(variable)) context.report('entitymock/duplicate', span, { what: 'parameter', name: variable });
    const declaration = context.notes?.parameter(parameter.path);
    variables.set(variable, { declaration, type: drawn ? (declared ?? typeOf(drawn)) : 'unknown', code: `input${place}` });
    if (drawn) inputs.push(slots.hold(drawn, `${name}.$input${place}`, span));
  }
  const expected = node.type === undefined ? undefined : typeNamed(frame, node, node.type);
  const compiled = compileXbase(node.body, {
    file: context.file,
    diagnostics: context.diagnostics,
    scope: { variables },
    expected: expected ?? 'Object',
  });
  if (context.diagnostics.errorCount > errors || inputs.length < node.parameters.length || compiled.type === 'unknown') return undefined;
  const code = new Code();
  const parameters = ['$host', ...inputs.map((_, place) => `input${place}`)];
  const run = code.build<Calculation['run']>(`(($) => (${parameters.join(', ')}) => { ${compiled.body} })(${code.bind({ ...runtime })})`);
  const type = expected === undefined || expected === 'Object' ? compiled.type : expected;
  return { kind: 'computed', type, source: { kind: 'calculate', inputs, random: compiled.usesRandom, run } };
}

function typeNamed({ context }: Frame, node: ast.Calculate | ast.Parameter, name: string): Type {
  if (valueTypes.includes(canonical(name))) return canonical(name);
  context.report('entitymock/unknown', context.span(node, 'type'), { what: 'type of value', name, suggestion: closest(name, valueTypes) });
  return 'unknown';
}

/** Resources hold text, so `int size` reads `"12"` as a number. */
function asParameter({ context }: Frame, drawn: Drawn, declared: Type | undefined, node: ast.Parameter): Drawn | undefined {
  const name = node.path.segments.join('.');
  if (drawn.kind === 'computed' && drawn.column) {
    return context.report('entitymock/misuse', context.span(node), {
      name,
      is: 'refers to rows',
      fix: `Name a property of one, as in '${name}.id'.`,
    });
  }
  if (declared === undefined || isAssignable(typeOf(drawn), declared)) return drawn;
  const values = drawn.kind === 'listed' ? drawn.values.map((value) => literalAs(value, declared)) : [undefined];
  if (drawn.kind === 'listed' && values.every((value) => value !== undefined)) return { ...drawn, values };
  return context.report('xbase/type', context.span(node), { expected: declared, found: typeOf(drawn) });
}

function literalAs(value: Value, type: Type): Value | undefined {
  const text = String(value).trim();
  if (value === null || type === 'String') return value === null ? null : String(value);
  if (type === 'Date') return parseIsoDate(text);
  if (type === 'boolean') return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined;
  return isNumeric(type) && (type === 'int' || type === 'long' ? /^[+-]?\d+$/ : /^[+-]?\d+(\.\d+)?$/).test(text) ? Number(text) : undefined;
}
