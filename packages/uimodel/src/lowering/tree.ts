import { closest, type Span, type UiElement } from '@modelwright/core';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import { actionShape, shapes, viewShape, type Shape } from '../vocabulary.ts';
import type { Lowering } from './context.ts';

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** An element, with the model that the passes fill in. */
export interface Node {
  readonly syntax: AstNode;
  readonly keyword: string;
  readonly name: string | undefined;
  readonly shape: Shape;
  readonly parent: Node | undefined;
  readonly children: Node[];
  /** Options and members alike. */
  readonly members: readonly ast.Member[];
  /** A dialog or page that a command opens, or an action: it is named within its parent, but not laid out there. */
  readonly apart: boolean;
  readonly model: Draft<UiElement>;
  /** Whether the type of its value is decided. */
  typed?: boolean;
}

type Parts = Pick<Node, 'syntax' | 'keyword' | 'name'> & Partial<Pick<Node, 'shape' | 'members' | 'apart'>>;

export function addNode(
  cx: Lowering,
  parent: Node | undefined,
  { syntax, keyword, name, shape = shapes[keyword] ?? viewShape, members = [], apart = false }: Parts,
): Node {
  const stem = (name ?? keyword).replace(/\W/g, '_');
  const taken = new Set(cx.nodes.map(({ model }) => model.id));
  let id = stem;
  for (let count = 2; taken.has(id); count++) id = `${stem}_${count}`;
  const node: Node = { syntax, keyword, name, shape, parent, children: [], members, apart, model: { kind: shape.kind, id } };
  cx.nodes.push(node);
  parent?.children.push(node);
  return node;
}

export function membersOf<Type extends ast.Member['$type']>(node: Node, type: Type): Extract<ast.Member, { $type: Type }>[] {
  return node.members.filter((member): member is Extract<ast.Member, { $type: Type }> => member.$type === type);
}

export function setting(node: Node, ...keys: string[]): ast.Setting | undefined {
  return membersOf(node, 'Setting').find(({ key }) => keys.includes(key));
}

export function descendants(node: Node): Node[] {
  return node.children.flatMap((child) => [child, ...descendants(child)]);
}

export function buildTree(cx: Lowering): Node {
  const { view } = cx;
  const root = addNode(cx, undefined, { syntax: view, keyword: view.kind, name: view.name, members: view.members });
  addMembers(cx, root);
  return root;
}

const memberWords: Readonly<Record<string, string>> = {
  Element: 'element',
  Validator: 'validator',
  Binding: 'bind',
  Processor: 'visibility',
  FieldValidation: 'fieldValidation',
};

const onlyChild: Readonly<Record<string, string | undefined>> = { tabs: 'tab', searchPanel: 'search', navigation: 'page', link: 'page' };

function addMembers(cx: Lowering, node: Node): void {
  let last: Node | undefined;
  for (const member of node.members) {
    const word = 'key' in member ? member.key : (memberWords[member.$type] ?? member.$type.toLowerCase());
    if (!node.shape.takes.includes(word)) {
      cx.report('uimodel/misplaced', member, { word: 'kind' in member ? member.kind : word, owner: `'${node.keyword}'` });
    } else if (member.$type === 'Element') last = addElement(cx, node, member);
    else if (member.$type === 'Slot') addSlot(cx, node, member);
    else if (member.$type === 'Align') align(cx, last, member);
    else if (member.$type === 'Actions') {
      for (const action of member.actions)
        addNode(cx, node, { syntax: action, keyword: 'action', name: action.name, shape: actionShape, apart: true });
    } else if (member.$type === 'Binding' || member.$type === 'Alias') {
      for (const side of member.$type === 'Alias' ? [member.endpoint] : [member.left, member.right]) {
        if (side.$type === 'Command' && side.element) addElement(cx, node, side.element, true);
      }
    }
  }
}

function addSlot(cx: Lowering, owner: Node, slot: ast.Slot): void {
  const single = slot.key !== 'search' && slot.elements.length === 1;
  const parent = single
    ? owner
    : addNode(cx, owner, { syntax: slot, keyword: slot.key === 'search' ? 'searchPanel' : 'verticalLayout', name: undefined });
  for (const element of slot.elements) addElement(cx, parent, element);
  if (slot.key === 'first' || slot.key === 'search') owner.children.unshift(...owner.children.splice(-1));
}

function addElement(cx: Lowering, parent: Node, syntax: ast.Element, apart = false): Node {
  // A search field on its own is a panel of one.
  if (syntax.kind === 'searchfield' && !apart && !onlyChild[parent.model.kind]) {
    const panel = addNode(cx, parent, { syntax, keyword: 'searchPanel', name: undefined });
    addElement(cx, panel, syntax);
    return panel;
  }
  const name = syntax.name ?? syntax.property?.names.join('_');
  const node = addNode(cx, parent, { syntax, keyword: syntax.kind, name, members: [...syntax.options, ...syntax.members], apart });
  const { kind } = node.model;
  const wanted = onlyChild[parent.model.kind];
  if (!apart && (wanted ? kind !== wanted : kind === 'tab' || kind === 'dialog')) {
    cx.report('uimodel/misplaced', cx.span(syntax, 'kind'), { word: syntax.kind, owner: `'${parent.keyword}'` });
  }
  addMembers(cx, node);
  return node;
}

const alignments = ['top', 'middle', 'bottom', 'fill'].flatMap((vertical) =>
  ['left', 'center', 'right', 'fill'].map((side) => `${vertical}-${side}`),
);

function align(cx: Lowering, node: Node | undefined, syntax: ast.Align): void {
  const { name } = syntax;
  if (!node) cx.report('uimodel/incomplete', syntax, { what: "'align'", needs: 'an element before it' });
  else if (alignments.includes(name)) node.model.align = name;
  else if (name !== 'undefined')
    cx.report('uimodel/unknown-name', cx.span(syntax, 'name'), { what: 'alignment', name, suggestion: closest(name, alignments) });
}

/** A search field has no name of its own, and only borrows its property's. */
export const hasOwnName = ({ keyword }: Node): boolean => keyword !== 'searchfield';

/** The shallowest matching elements inside `scope`. What is laid out comes before dialogs and actions. */
function within(scope: Node, matches: (node: Node) => boolean): Node[] {
  for (const apartToo of [false, true]) {
    const below = (node: Node): Node[] => node.children.filter(({ apart }) => apartToo || !apart);
    for (let level = below(scope); level.length > 0; level = level.flatMap(below)) {
      const found = level.filter(matches);
      if (found.length > 0) return found;
    }
  }
  return [];
}

function nearest(start: Node, matches: (node: Node) => boolean): Node[] {
  const inside = within(start, matches);
  if (matches(start) && (!start.parent || inside.length === 0)) return [start];
  return inside.length > 0 || !start.parent ? inside : nearest(start.parent, matches);
}

/** The first name is looked for from `scope` outwards, and each other inside the one before; after `..`, inside its parent. */
export function findNode(
  cx: Lowering,
  scope: Node,
  names: readonly string[],
  spanAt: (index: number) => Span,
  separators: readonly string[] = [],
): Node | undefined {
  let current = scope;
  for (const [index, name] of names.entries()) {
    if (index === 0 && name === 'this') continue;
    const isUp = separators[index - 1] === '..';
    const start = isUp ? (current.parent ?? current) : current;
    const find = index === 0 || isUp ? nearest : within;
    const named = find(start, (node) => node.name === name && hasOwnName(node));
    const [only, other] = named.length > 0 ? named : find(start, (node) => node.name === name);
    cx.notes?.element(spanAt(index), only, index === 0 ? cx.nodes : descendants(start));
    if (other) return cx.report('uimodel/ambiguous', spanAt(index), { name });
    if (!only) {
      const known = (index === 0 ? cx.nodes : descendants(start)).flatMap((node) => node.name ?? []);
      return cx.report('uimodel/unknown-name', spanAt(index), { what: 'element', name, suggestion: closest(name, known) });
    }
    current = only;
  }
  return current;
}
