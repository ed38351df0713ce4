import { closest, type NativeClass, type NativeMember, type Span, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { ClassSymbol, Library, NativeSymbol } from '../scopes/library.ts';
import { append, capitalize, duplicates } from '../scopes/maps.ts';
import type { Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { nativeType, objectType } from '../types/relations.ts';
import { builtInTypes, resolveResult, resolveType, typeNamed } from '../types/resolve.ts';

const lastSegment = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

function isLackingFunction(library: Library, provided: ClassSymbol, { name, callable, parameters }: ast.NativeMember): boolean {
  const namesakes = library.members(nativeType(provided.name), name);
  return callable && name !== 'constructor' && !namesakes.some((each) => each.parameters.length === parameters.length);
}

/** Binds each `native class` to the library's. Gives the classes that the project supplies: the others, and what the library's lack. */
export function declareNatives(program: Program): NativeClass[] {
  const { library, diagnostics } = program;
  const supplied = new Map<string, Omit<NativeClass, 'members'>>();
  const names = new Set<string>();
  const members: NativeSymbol[] = [];
  const supply = (qualifiedName: string, wanted: string, span: Span, isSupplement = false): string => {
    let name = supplied.get(qualifiedName)?.name;
    if (name) return name;
    for (name = wanted; names.has(name) || program.entities.has(name);) name += '_';
    names.add(name);
    supplied.set(qualifiedName, { name, qualifiedName, span, isSupplement });
    return name;
  };
  const classes = program.all('NativeClass').map((node) => {
    const alias = node.alias ?? lastSegment(node.qualifiedName);
    const known = library.classForJava(node.qualifiedName);
    if (program.entities.has(alias)) diagnostics.report('webdsl/duplicate', spanOf(node, 'alias'), { what: `The type '${alias}'` });
    if (!known && builtInTypes.get(alias)?.kind === 'primitive')
      diagnostics.report('webdsl/reserved-name', spanOf(node, 'alias'), { name: alias, what: 'a native class' });
    const name =
      known?.name ?? supply(node.qualifiedName, library.classNamed(alias)?.signatures.length ? `${alias}_` : alias, spanOf(node));
    const symbol: ClassSymbol = known ?? library.classNamed(name) ?? { name, signatures: [], declared: [] };
    for (const each of [name, alias]) library.declareClass(each, symbol);
    return { node, symbol, isProvided: known !== undefined };
  });

  const memberOf = (node: ast.NativeMember, owner: string, self: Type = nativeType(owner), supplement?: string): NativeSymbol => {
    const { name, callable, implementation } = node;
    const creates = name === 'constructor';
    const holder = supplement ?? implementation?.slice(0, Math.max(implementation.lastIndexOf('.'), 0));
    const form = creates ? 'constructor' : !callable ? 'property' : node.isStatic || holder ? 'static' : 'method';
    const home = supplement ?? (holder ? (library.classForJava(holder)?.name ?? supply(holder, lastSegment(holder), spanOf(node))) : owner);
    const member: NativeMember = { form, owner: home, name: lastSegment(implementation ?? name), async: callable && !creates };
    const parameters = node.parameters.map((type) => resolveType(type, program));
    const result = creates ? nativeType(owner) : resolveResult(node.result, program);
    const symbol = { name, parameters, result, callable, isStatic: node.isStatic || creates, member };
    // A function of another class takes the receiver first.
    const receiver = holder && !node.isStatic ? [self] : [];
    members.push({ ...symbol, parameters: [...receiver, ...parameters] });
    return symbol;
  };
  for (const { node, symbol } of classes.filter(({ isProvided }) => isProvided)) {
    for (const member of node.members) {
      if (!isLackingFunction(library, symbol, member)) continue;
      const supplement = supply(node.qualifiedName, `${symbol.name}Supplement`, spanOf(node), true);
      symbol.declared.push(memberOf(member, symbol.name, nativeType(symbol.name), supplement));
    }
  }
  for (const { node, symbol } of classes.filter(({ isProvided }) => !isProvided)) {
    symbol.declared.push(...node.members.map((member) => memberOf(member, symbol.name)));
    if (!node.parent) continue;
    const parent = library.classNamed(node.parent);
    let ancestor = parent;
    while (ancestor && ancestor !== symbol) ancestor = library.classNamed(ancestor.parent ?? '');
    if (!parent)
      diagnostics.report('webdsl/unknown-type', spanOf(node, 'parent'), { name: node.parent, suggestion: closest(node.parent, names) });
    else if (ancestor) diagnostics.report('webdsl/inheritance-cycle', spanOf(node, 'parent'), { name: symbol.name });
    else symbol.parent = parent.name;
  }
  const aliasOf = ({ alias, qualifiedName }: ast.NativeClass): string => alias ?? lastSegment(qualifiedName);
  for (const same of duplicates(program.all('NativeClass'), aliasOf)) {
    const other = same.find(({ qualifiedName }) => qualifiedName !== same[0]?.qualifiedName);
    if (other) diagnostics.report('webdsl/duplicate', spanOf(other, 'alias'), { what: `The type '${aliasOf(other)}'` });
  }
  for (const node of program.all('TypeDefinition')) {
    if (!typeNamed(node.name, program) && !['List', 'Set', 'Ref'].includes(node.name))
      diagnostics.report('webdsl/unknown-type', spanOf(node, 'name'), { name: node.name });
    const type = typeNamed(node.name, program) ?? objectType;
    for (const member of node.members) {
      const { name, implementation } = member;
      if (implementation?.includes('.')) append(library.extensions, node.name, memberOf(member, '', type));
      // Another name for a member that the type has.
      else if (implementation)
        for (const known of library.members(type, implementation)) append(library.extensions, node.name, { ...known, name });
    }
  }
  for (const node of program.all('NativeFunction')) {
    const owner = supply(`nativejava.${capitalize(node.name)}`, capitalize(node.name), spanOf(node));
    const parameters = node.parameters.map(({ type }) => resolveType(type, program));
    const member: NativeMember = { form: 'static', owner, name: node.name, async: true };
    const symbol = { name: node.name, parameters, result: resolveResult(node.result, program), callable: true, isStatic: true, member };
    append(library.extensions, '', symbol);
    members.push(symbol);
  }
  return [...supplied.values()].map((declared) => ({
    ...declared,
    parent: library.classNamed(declared.name)?.parent,
    members: members
      .filter(({ member }) => member.owner === declared.name)
      .map(({ member: { form, name }, isStatic, parameters, result }) => ({
        form,
        name,
        isStatic: isStatic || form === 'static',
        parameters,
        result,
      })),
  }));
}
