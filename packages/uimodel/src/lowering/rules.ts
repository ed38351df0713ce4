import { propertiesOf, propertyDeclaration, type Declaration, type UiEndpoint, type UiProcessor, type UiRule } from '@modelwright/core';
import { compileXbase, typeScriptOf, type Binding, type Member, type Scope } from '@modelwright/xbase';
import type * as ast from '../generated/ast.ts';
import type { Lowering } from './context.ts';
import { endpointOf, nodeOf, resolveSide } from './endpoints.ts';
import type { Node } from './tree.ts';
import { entityNamed, familyOf, valueTypeOf, type ValueType } from './types.ts';

const javaNames: Readonly<Record<string, string | undefined>> = {
  text: 'String',
  decimal: 'double',
  date: 'Date',
  Bool: 'boolean',
  Int: 'int',
  Long: 'long',
  Event: 'long',
};

function javaType({ holds, many }: ValueType): string {
  const name = javaNames[holds] ?? javaNames[familyOf(holds)] ?? holds;
  return many ? `List<${name}>` : name;
}

const ownTypeScript = new Map([
  ['Element', 'ui.Look'],
  ['IStatus', 'ui.Finding'],
  ['Color', 'string'],
]);

/** A value from the view. An empty field is the empty text, or false, so that a rule need not test for null. */
function given(code: string, type: string): string {
  const empty = type === 'String' ? "''" : type === 'boolean' ? 'false' : type.startsWith('List<') ? '[]' : undefined;
  return `${empty ? `(${code} ?? ${empty})` : code} as ${typeScriptOf(type, { typeScriptOf: (own) => ownTypeScript.get(own) })}`;
}

const member = (name: string, parameters: string[], result: string, code: string): Member => ({ name, parameters, result, code });
const capital = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
const setter = (name: string, type: string, key = name): Member => member(`set${capital(name)}`, [type], 'void', `(@.${key} = #0)`);

const ownTypes = new Map<string, readonly Member[]>([
  [
    'Colors',
    'BLACK WHITE RED GREEN BLUE YELLOW ORANGE GRAY'.split(' ').map((name) => member(name, [], 'Color', JSON.stringify(name.toLowerCase()))),
  ],
  ['Color', []],
  ['Statuses', [member('OK', [], 'IStatus', 'null')]],
  ['IStatus', []],
  [
    'Element',
    [
      ...'visible editable enabled bold italic underline strikethrough border'.split(' ').map((name) => setter(name, 'boolean')),
      ...['foregroundColor', 'backgroundColor'].flatMap((name) => [setter(name, 'Color'), setter(`${name}Code`, 'String', name)]),
      setter('cssClass', 'String'),
      member('reset', [], 'void', 'Object.keys(@).forEach((key) => Reflect.deleteProperty(@, key))'),
      member('apply', [], 'void', 'null'),
    ],
  ],
]);

function compile(
  cx: Lowering,
  body: ast.XBlock,
  values: readonly (readonly [string, string, Declaration?])[],
  constants: Record<string, string>,
  functions: Member[],
  expected?: string,
): UiRule {
  const scope: Scope = {
    variables: new Map<string, Binding>([
      ...Object.entries(constants).map(([name, type]) => [name, { type, code: '0' }] as const),
      ...values.map(([name, type, declaration], index) => [name, { type, declaration, code: given(`$values[${index}]`, type) }] as const),
    ]),
    functions,
    typeScriptOf: (type) => ownTypeScript.get(type),
    membersOf(type) {
      if (!entityNamed(cx, type)) return ownTypes.get(type);
      const properties = propertiesOf(cx.project.application, type).filter((property) => valueTypeOf(property.type).holds !== 'Secret');
      return properties.flatMap((property) => {
        const { name, type: own } = property;
        const result = javaType(valueTypeOf(own));
        const code = given(`(await $host.read(@, ${JSON.stringify(name)}))`, result);
        const getters = [name, `get${capital(name)}`, ...(result === 'boolean' ? [`is${capital(name)}`] : [])];
        return getters.map((each) => ({ ...member(each, [], result, code), declaration: propertyDeclaration(property) }));
      });
    },
  };
  return { code: compileXbase(body, { file: cx.fileOf(body), diagnostics: cx.diagnostics, scope, expected }).body };
}

export function compileCheck(cx: Lowering, body: ast.XBlock, input: ValueType, codes: readonly string[]): UiRule {
  const functions = [
    ...['error', 'warning'].map((severity) =>
      member(severity, ['String', 'String'], 'IStatus', `({ severity: '${severity}', message: #1 })`),
    ),
    ...codes.flatMap((code, index) =>
      [code, `get${capital(code)}`].map((name) => member(name, [], 'String', `String($values[${index + 1}])`)),
    ),
  ];
  return compile(cx, body, [['input', javaType(input)]], { IStatus: 'Statuses', Status: 'Statuses' }, functions, 'IStatus');
}

export function lowerProcessor(cx: Lowering, scope: Node, { name, aliases, body }: ast.Processor): UiProcessor[] {
  const inputs: UiEndpoint[] = [];
  const elements: string[] = [];
  const values: [string, string, Declaration?][] = [];
  for (const alias of aliases.filter(({ key }) => key !== 'ui')) {
    const side = resolveSide(cx, scope, alias.endpoint);
    if (side?.type.holds === 'Secret') cx.report('uimodel/secret', alias.endpoint, {});
    // Of a click, the rule gets the time.
    const time = side?.type.holds === 'Event' ? { cell: `${side.cell}Time` } : undefined;
    if (side && time) cx.triggers.push({ on: endpointOf(side), command: { do: 'set', target: time } });
    inputs.push(time ?? (side ? endpointOf(side) : { cell: '' }));
    values.push([alias.name, side ? javaType(side.type) : 'unknown', cx.notes?.describe(alias)]);
  }
  for (const alias of aliases.filter(({ key }) => key === 'ui')) {
    const { endpoint } = alias;
    const isElement = endpoint.$type === 'Reference' && endpoint.steps.length > 0 && endpoint.names.length === 0;
    const node = isElement
      ? nodeOf(cx, scope, endpoint)
      : cx.report('uimodel/incomplete', endpoint, { what: "'ui'", needs: 'an element in square brackets, and nothing after it' });
    elements.push(node?.model.id ?? '');
    values.push([alias.name, 'Element', cx.notes?.describe(alias)]);
  }
  return body ? [{ name, inputs, elements, rule: compile(cx, body, values, { Color: 'Colors' }, []) }] : [];
}
