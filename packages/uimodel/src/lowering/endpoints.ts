import { closest, type UiEndpoint } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import type { Lowering } from './context.ts';
import { findNode, type Node } from './tree.ts';
import { resolvePath, resolveType, type ValueType } from './types.ts';

/** One side of a binding. */
export interface Side {
  readonly cell: string;
  readonly path: readonly string[];
  readonly type: ValueType;
  readonly writable: boolean;
  /** Set where the side is an element's endpoint itself, and no property beyond it. */
  readonly node?: Node;
  readonly endpoint?: string;
}

const synonyms = new Map([
  ['click', 'onClick'],
  ['lastClickTime', 'onClick'],
]);
const events = ['onClick', 'onExecuted', 'onNavigateBack'];

export function endpointOf({ cell, path }: Pick<Side, 'cell' | 'path'>): UiEndpoint {
  return path.length > 0 ? { cell, path } : { cell };
}

export function elementSide(node: Node, endpoint: string): Side {
  const { id, holds = 'Object' } = node.model;
  const types: Readonly<Record<string, ValueType | undefined>> = {
    value: { holds },
    selection: { holds },
    multiSelection: { holds, many: true },
    collection: { holds, many: true },
    filter: { holds: 'Filter' },
    columns: { holds: 'Int' },
    locale: { holds: 'String' },
  };
  const type = types[endpoint] ?? {
    holds: events.includes(endpoint) ? 'Event' : /^(visible|enabled|editable)$/.test(endpoint) ? 'Bool' : 'Object',
  };
  return { cell: `${id}.${endpoint}`, path: [], type, writable: !events.includes(endpoint), node, endpoint };
}

export function nodeOf(cx: Lowering, scope: Node, reference: ast.Reference): Node | undefined {
  return findNode(cx, scope, reference.steps, (index) => cx.span(reference, 'steps', index), reference.separators);
}

/** The command that a side is, itself or through an alias. */
export function commandOf(cx: Lowering, syntax: ast.Endpoint): ast.Command | undefined {
  if (syntax.$type === 'Command') return syntax;
  const named = syntax.steps.length === 0 && syntax.names.length === 1 ? cx.names.get(syntax.names.join()) : undefined;
  return named?.$type === 'Alias' && named.endpoint.$type === 'Command' ? named.endpoint : undefined;
}

export function resolveSide(cx: Lowering, scope: Node, syntax: ast.Endpoint, through: readonly ast.Alias[] = []): Side | undefined {
  if (syntax.$type === 'Command')
    return cx.report('uimodel/incomplete', cx.span(syntax, 'key'), { what: 'A command', needs: 'a one-way arrow that points at it' });
  const start = syntax.steps.length > 0 ? startAtElement(cx, scope, syntax) : startAtName(cx, scope, syntax, through);
  const steps = start && resolvePath(cx, start.type, syntax.names.slice(1), (index) => cx.span(syntax, 'names', index + 1));
  const last = steps?.at(-1);
  if (!start || !steps) return undefined;
  return last
    ? { cell: start.cell, path: [...start.path, ...steps.map(({ name }) => name)], type: last.type, writable: last.writable }
    : start;
}

function startAtElement(cx: Lowering, scope: Node, syntax: ast.Reference): Side | undefined {
  const node = nodeOf(cx, scope, syntax);
  if (!node) return undefined;
  const [name = ''] = syntax.names;
  const endpoint = synonyms.get(name) ?? name;
  const { endpoints } = node.shape;
  const at = cx.span(syntax, 'names', 0);
  cx.notes?.endpoint(at, name, node);
  if (!endpoints.includes(endpoint)) return cx.report('uimodel/unknown-endpoint', at, { kind: node.keyword, name, known: endpoints });
  if (!node.parent && endpoint === 'value') {
    const { holds } = node.model;
    if (holds === undefined) return cx.report('uimodel/incomplete', at, { what: "A view's value", needs: "a 'rootType'" });
    return { cell: cx.imply('root', { holds }), path: [], type: { holds }, writable: true };
  }
  const needed = endpoint === 'multiSelection' ? 'multi' : endpoint === 'selection' ? 'single' : undefined;
  if (needed && node.model.selection !== needed)
    return cx.report('uimodel/incomplete', at, { what: `'${endpoint}'`, needs: `'selectionType ${needed}' on its ${node.keyword}` });
  return elementSide(node, endpoint === 'value' && node.model.kind === 'combo' ? 'selection' : endpoint);
}

function startAtName(cx: Lowering, scope: Node, syntax: ast.Reference, through: readonly ast.Alias[]): Side | undefined {
  const [name = ''] = syntax.names;
  const at = cx.span(syntax, 'names', 0);
  const sets = cx.project.files.flatMap(({ tree }) => tree.roots.filter((root) => root.$type === 'ViewSet'));
  const shared = [...sets.filter((set) => set === cx.view.$container), ...sets].flatMap(({ members }) => members);
  const named = cx.names.get(name) ?? shared.find((member) => member.name === name);
  cx.notes?.named(at, named, [...cx.names.values(), ...shared]);
  if (!named)
    return cx.report('uimodel/unknown-name', at, { what: 'datasource or alias', name, suggestion: closest(name, cx.names.keys()) });
  cx.names.set(name, named);
  if (named.$type === 'Datasource') {
    const type = resolveType(cx, named.type);
    return type && { cell: name, path: [], type, writable: true };
  }
  if (through.includes(named))
    return cx.report('uimodel/incomplete', at, { what: `The alias '${name}'`, needs: 'a definition that does not lead back to it' });
  return resolveSide(cx, cx.nodes.find((node) => node.syntax === named.$container) ?? scope, named.endpoint, [...through, named]);
}
