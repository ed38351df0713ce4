import { signatureKey, typeName, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { append, capitalize, duplicates } from '../scopes/maps.ts';
import { allProperties, findFunctions, lineageOf, type EntitySymbol, type FunctionSymbol, type Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { boolType, elementOf, fits, isUnknown, voidType } from '../types/relations.ts';
import { resolveResult, resolveType } from '../types/resolve.ts';

type Node = ast.FunctionDefinition | ast.Predicate;

export const hasModifier = (node: Node, word: 'extend' | 'override' | 'static' | 'cached'): boolean =>
  node.$type === 'FunctionDefinition' && node.modifiers.some((each) => each === word || (each === 'cache' && word === 'cached'));

export const isConstructor = (node: Node, entity: EntitySymbol): boolean =>
  hasModifier(node, 'extend') && node.name === entity.name && node.parameters.length === 0;

export function declareFunctions(program: Program): void {
  declareAll([...program.all('FunctionDefinition'), ...program.all('Predicate')], undefined, program);
  for (const entity of [...program.entities.values()].sort((a, b) => lineageOf(a).length - lineageOf(b).length)) {
    const nodes = entity.members.filter((member) => member.$type === 'FunctionDefinition' || member.$type === 'Predicate');
    declareAll(
      nodes.filter((node) => !isConstructor(node, entity)),
      entity,
      program,
    );
  }
}

function declareAll(nodes: readonly Node[], entity: EntitySymbol | undefined, program: Program): void {
  const table = entity?.functions ?? program.functions;
  const declared = nodes.map((node) => ({ node, symbol: symbolOf(node, entity, program) }));
  const rivals = declared.filter(({ node }) => !hasModifier(node, 'extend'));
  for (const { symbol } of duplicates(
    rivals,
    ({ node, symbol }) => `${hasModifier(node, 'override')}${entity ? symbol.key : symbol.key.toLowerCase()}`,
  ).flat()) {
    program.diagnostics.report('webdsl/duplicate', symbol.span, {
      what: `The function ${symbol.key}${entity ? ` of the entity ${entity.name}` : ''}`,
    });
  }
  const overridden = new Set(rivals.filter(({ node }) => hasModifier(node, 'override')).map(({ symbol }) => symbol.key));
  for (const { node, symbol } of rivals) {
    checkSignature(node, symbol, program);
    if (hasModifier(node, 'override') && !hasRival(symbol, rivals, program))
      program.diagnostics.report('webdsl/override', symbol.span, { what: `function ${symbol.key}`, word: 'override' }, 'warning');
    if (hasModifier(node, 'override') || !overridden.has(symbol.key)) append(table, node.name, symbol);
  }
  for (const { node, symbol } of declared.filter(({ node }) => hasModifier(node, 'extend'))) {
    const base = table.get(node.name)?.find(({ key }) => key === symbol.key);
    const inherited = entity && (findFunctions(entity.parent, node.name).find(({ key }) => key === symbol.key) ?? hookFor(symbol, entity));
    const result = (base ?? inherited)?.result;
    if (result && symbol.result.kind !== 'void' && !fits(symbol.result, result, program))
      program.diagnostics.report('webdsl/override-result', symbol.span, { name: symbol.key, type: typeName(result) });
    if (base) base.parts.push(node);
    else if (inherited && inherited.entity === entity) inherited.parts.push(node);
    else if (inherited) append(table, node.name, { ...symbol, result: inherited.result, extendsInherited: true });
    else program.diagnostics.report('webdsl/override', symbol.span, { what: `function ${symbol.key}`, word: 'extend' });
  }
}

/** Whether an `override` has something to replace. */
function hasRival(symbol: FunctionSymbol, declared: readonly { symbol: FunctionSymbol }[], program: Program): boolean {
  const others = [...declared.map((each) => each.symbol), ...findFunctions(symbol.entity?.parent, symbol.name)];
  return others.some((other) => other !== symbol && other.key === symbol.key) || program.library.functions(symbol.name).length > 0;
}

function symbolOf(node: Node, entity: EntitySymbol | undefined, program: Program): FunctionSymbol {
  const parameters = node.parameters.map(({ type }) => resolveType(type, program));
  const result = node.$type === 'Predicate' ? boolType : resolveResult(node.result, program);
  const isStatic = entity !== undefined && hasModifier(node, 'static');
  const key = signatureKey(isStatic ? `${entity.name}.${node.name}` : node.name, parameters);
  return { name: node.name, key, parameters, result, span: spanOf(node, 'name'), entity, isStatic, parts: [node] };
}

function checkSignature(node: Node, { name, key, parameters, result, span, entity }: FunctionSymbol, program: Program): void {
  const { diagnostics } = program;
  const taken = ['cancel', 'replace', 'rollback'].includes(name) && !entity;
  const takenKeys = entity
    ? ['save()', 'delete()']
    : ['loadEntity(String, UUID)', 'getEntity(String, UUID)', ...(program.principal ? ['loggedIn()'] : [])];
  if (taken || takenKeys.includes(key)) diagnostics.report('webdsl/built-in-function', span, { name: key });
  if (hasModifier(node, 'cached') && parameters.length > 0) diagnostics.report('webdsl/cached', span, { name, fault: 'has arguments' });
  if (hasModifier(node, 'cached') && result.kind === 'void')
    diagnostics.report('webdsl/cached', span, { name, fault: 'has no return type' });
  if (hasModifier(node, 'static') && !entity)
    diagnostics.report('webdsl/modifier', span, { name: 'static', rule: 'is only for the functions of an entity' });
  const overridden = findFunctions(entity?.parent, name).find((other) => other.key === key);
  if (overridden && !isUnknown(result) && !fits(result, overridden.result, program)) {
    diagnostics.report('webdsl/override-result', span, { name: key, type: typeName(overridden.result) });
  }
}

/** `setX`, `addToX` and `removeFromX` exist for every stored property, once something extends them. */
function hookFor(symbol: FunctionSymbol, entity: EntitySymbol): FunctionSymbol | undefined {
  for (const { model, owner, derived } of allProperties(entity)) {
    const element = elementOf(model.type);
    const hooks: [string, string, Type | undefined][] = [
      ['set', 'set', model.type],
      ['add', 'addTo', element],
      ['remove', 'removeFrom', element],
    ];
    const [hook] = hooks.find(([, prefix, type]) => type && signatureKey(prefix + capitalize(model.name), [type]) === symbol.key) ?? [];
    if (!hook || derived) continue;
    model.hooks = { ...model.hooks, [hook]: symbol.key };
    const empty = { ...symbol, entity: owner, result: voidType, parts: [] };
    append(owner.functions, symbol.name, empty);
    return empty;
  }
  return undefined;
}
