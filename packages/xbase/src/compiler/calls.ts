import { closest } from '@modelwright/core';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { classNames, extensions, globalFunctions, instanceMembers, staticMembers } from '../library/index.ts';
import { formatDate } from '../runtime/date-format.ts';
import type { Member } from '../scope.ts';
import { textOf } from '../tokens.ts';
import { commonType, elementOf, isAssignable, simpleName, type Type } from '../types.ts';
import { asText, failed, type Compiler, type Result } from './compiler.ts';

interface Call {
  readonly node: AstNode;
  readonly owner: string;
  readonly name: string;
  readonly members: readonly Member[];
  readonly receiver?: Result;
  readonly values: readonly Result[];
  /** What `T` stands for. */
  readonly element?: Type;
}

const capital = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

export function compileName(compiler: Compiler, node: ast.XName): Result {
  const variable = node.called ? undefined : compiler.variable(node.name);
  compiler.noteName(node, () => [...(compiler.scope.functions ?? []), ...globalFunctions]);
  if (variable) return compiler.store(variable.type, variable.code, true);
  const members = [...(compiler.scope.functions ?? []), ...globalFunctions];
  if (members.some(({ name }) => name === node.name))
    return call(compiler, { node, owner: '', name: node.name, members, values: node.arguments.map(compiler.compile) });
  const known = [...compiler.variableNames(), ...members.map(({ name }) => name)];
  return compiler.report(
    'xbase/unknown-name',
    node,
    { name: node.name, suggestion: closest(node.name, known), known: compiler.variableNames() },
    'name',
  );
}

export function compileMember(compiler: Compiler, node: ast.XMember): Result {
  const owner = classNameOf(compiler, node.receiver);
  if (owner !== undefined) return staticCall(compiler, node, node.receiver, owner, node.name);
  const receiver = compiler.compile(node.receiver);
  const members = membersOf(compiler, receiver.type);
  const invoke = (target: Result): Result => {
    const values = node.arguments.map(compiler.compile);
    if (receiver.type === 'unknown') return failed;
    return call(compiler, {
      node,
      owner: receiver.type,
      name: node.name,
      members,
      receiver: target,
      values,
      element: elementOf(receiver.type),
    });
  };
  if (extensions.some(({ name }) => name === node.name || name === `is${capital(node.name)}`)) return invoke(receiver);
  if (!node.nullSafe) return invoke(compiler.present(receiver, node.receiver));
  const choice = compiler.choice();
  compiler.emit(`if (${receiver.code} !== null) {`);
  const value = invoke(receiver);
  choice.set(value);
  compiler.emit('}');
  const result = choice.result(value.type);
  return result.type === 'boolean' ? compiler.store('boolean', `${result.code} ?? false`) : result;
}

/** `calendar.time = x` calls `setTime`. */
export function compileSetter(compiler: Compiler, node: ast.XMember, value: ast.XExpression): Result {
  const receiver = compiler.present(compiler.compile(node.receiver), node.receiver);
  const values = [compiler.compile(value)];
  if (receiver.type === 'unknown') return failed;
  return call(compiler, {
    node,
    owner: receiver.type,
    name: `set${capital(node.name)}`,
    members: membersOf(compiler, receiver.type),
    receiver,
    values,
  });
}

export function compileNew(compiler: Compiler, node: ast.XNew): Result {
  const [pattern] = node.arguments;
  if (simpleName(node.type.name) === 'SimpleDateFormat' && pattern?.$type === 'XText') {
    try {
      formatDate(0, textOf(pattern.text), 'US');
    } catch (error) {
      compiler.report('xbase/bad-literal', pattern, { cause: error instanceof Error ? error.message : String(error) });
    }
  }
  const [element] = node.type.arguments;
  return staticCall(compiler, node, node.type, node.type.name, 'new', element && compiler.typeOf(element));
}

function membersOf(compiler: Compiler, type: Type): Member[] {
  return [...(compiler.scope.membersOf?.(type) ?? []), ...instanceMembers(type)];
}

function staticCall(
  compiler: Compiler,
  node: ast.XMember | ast.XNew,
  ownerNode: AstNode,
  owner: string,
  name: string,
  element?: Type,
): Result {
  const members = staticMembers(owner);
  const values = node.arguments.map(compiler.compile);
  if (members) return call(compiler, { node, owner: simpleName(owner), name, members, values, element });
  return compiler.report('xbase/unknown-class', ownerNode, { name: owner, suggestion: closest(simpleName(owner), classNames) });
}

/** `Math` and `java.util.Calendar` are classes: plain names of which only the last is capitalised, and the first is no variable. */
function classNameOf(compiler: Compiler, node: ast.XExpression): string | undefined {
  const names: string[] = [];
  let next = node;
  for (; next.$type === 'XMember' && !next.called; next = next.receiver) names.unshift(next.name);
  if (next.$type !== 'XName' || next.called || compiler.variable(next.name)) return undefined;
  names.unshift(next.name);
  return names.findIndex((name) => /^[A-Z]/.test(name)) === names.length - 1 ? names.join('.') : undefined;
}

function call(compiler: Compiler, { node, owner, name, members, receiver, values, element }: Call): Result {
  const spellings = values.length === 0 ? [name, `get${capital(name)}`, `is${capital(name)}`] : [name];
  const named = members.filter((member) => spellings.includes(member.name));
  compiler.noteMember(node, named.find(({ parameters }) => parameters.length === values.length) ?? named[0], members);
  if (named.length === 0) {
    return compiler.report(
      'xbase/unknown-member',
      node,
      {
        owner,
        name,
        suggestion: closest(
          name,
          members.map((member) => member.name),
        ),
      },
      'name',
    );
  }
  const generic = element ?? (values.length === 0 ? 'Object' : values.map(({ type }) => type).reduce(commonType));
  const resolve = (type: Type): Type => type.replace(/\bT\b/, generic);
  const member = named.find(({ parameters }) => fits(parameters.map(resolve), values));
  if (!member) {
    const signatures = named.map(({ parameters }) => `(${parameters.map(resolve).join(', ')})`);
    return compiler.report(
      'xbase/arguments',
      node,
      { name: name === 'new' ? `new ${owner}` : name, found: values.map(({ type }) => type), signatures },
      'name',
    );
  }
  const rest = values.slice(member.parameters.length - 1);
  const last = member.parameters.at(-1) ?? '';
  const repeated = rest.map((value) =>
    last === 'Object...' ? `[${value.code}, ${asText(value)}]` : compiler.fit(value, resolve(last.replace('...', ''))),
  );
  const code = member.code.replace(/#\*|([#%])(\d)|%?@/g, (mark, kind?: string, index?: string) => {
    if (mark === '#*') return `[${repeated.join(', ')}]`;
    const value = (kind ? values[Number(index)] : receiver) ?? failed;
    if (mark.startsWith('%')) return asText(value);
    if (!kind) return value.code;
    const parameter = member.parameters[Number(index)] ?? '';
    const argument = compiler.fit(value, resolve(parameter));
    const needed = value.nullable && ['int', 'long', 'double', 'Date'].includes(parameter);
    return needed ? `$.must(${argument}, ${JSON.stringify(`an argument of '${name}'`)})` : argument;
  });
  return compiler.store(resolve(member.result), code, true);
}

function fits(parameters: readonly Type[], values: readonly Result[]): boolean {
  const last = parameters.at(-1) ?? '';
  if (last.endsWith('...') ? values.length < parameters.length - 1 : values.length !== parameters.length) return false;
  return values.every(({ type }, index) => isAssignable(type, (parameters[index] ?? last).replace('...', '')));
}
