import { typeName, type UiElement, type UiSource, type UiView } from '@modelwright/core';
import { textOf } from '@modelwright/xbase';
import { addSaving, lowerAction } from './actions.ts';
import { inferTypes, lowerBindings, lowerCollectionReadings } from './bindings.ts';
import { connectService, followCollections } from './collections.ts';
import { connectMessages } from './commands.ts';
import type { Lowering } from './context.ts';
import { autowire, connectSearch, searchDialog, typeSearch } from './derived.ts';
import { complete, describe } from './elements.ts';
import { resolveSide } from './endpoints.ts';
import { lowerProcessor } from './rules.ts';
import { buildTree, membersOf, setting, type Node } from './tree.ts';
import { entityNamed, resolveType } from './types.ts';
import { lowerValidators } from './validators.ts';

export function lowerView(cx: Lowering): UiView {
  const { view } = cx;
  const root = buildTree(cx);
  const each = (pass: (cx: Lowering, node: Node) => void, keyword = /./): void => {
    for (const node of cx.nodes.filter((candidate) => keyword.test(candidate.keyword))) pass(cx, node);
  };
  each(declareNames);
  each(describe);
  each(searchDialog, /^searchdialog$/);
  inferTypes(cx);
  each(autowire);
  each(checkAliases);
  each(lowerBindings);
  each(lowerCollectionReadings);
  each(connectService);
  each(followCollections);
  connectMessages(cx);
  each(typeSearch, /^searchPanel$/);
  each(complete);
  each(connectSearch, /searchPanel$/i);
  each(lowerValidators);
  const processors = cx.nodes.flatMap((node) => membersOf(node, 'Processor').flatMap((processor) => lowerProcessor(cx, node, processor)));
  const sources = sourcesOf(cx);
  each((_, node) => lowerAction(cx, node, sources), /^action$/);
  addSaving(cx, root);
  cx.notes?.declarations();

  const category = setting(root, 'category', 'viewCategory');
  const group = setting(root, 'sharedStateGroup')?.text;
  const keys = [...cx.project.translations.values()].flatMap((entries) => [...entries.keys()].filter((key) => key.startsWith('ui.')));
  const words = keys.length > 0 ? Object.fromEntries(keys.map((key) => [key, cx.text(key, '')])) : undefined;
  return {
    name: view.name,
    mobile: view.kind === 'mobile',
    category: category?.text ? textOf(category.text) : category?.path?.names.join('.'),
    group: group && textOf(group),
    languages: [...cx.languages].sort(),
    words,
    root: assemble(root),
    sources,
    bindings: cx.bindings,
    triggers: cx.triggers,
    processors,
    methods: [...cx.methods.values()],
    span: cx.span(view, 'name'),
  };
}

function declareNames(cx: Lowering, node: Node): void {
  for (const named of [...membersOf(node, 'Datasource'), ...membersOf(node, 'Alias')]) {
    if (cx.names.has(named.name))
      cx.report('uimodel/duplicate', cx.span(named, 'name'), { what: 'a datasource or alias', name: named.name });
    else cx.names.set(named.name, named);
  }
}

function checkAliases(cx: Lowering, node: Node): void {
  for (const alias of membersOf(node, 'Alias')) if (alias.endpoint.$type === 'Reference') resolveSide(cx, node, alias.endpoint, [alias]);
}

function sourcesOf(cx: Lowering): UiSource[] {
  const declared = [...cx.names.values()].flatMap((named) =>
    named.$type === 'Datasource' ? [{ ...named, type: resolveType(cx, named.type) }] : [],
  );
  return [...declared, ...[...cx.implied].map(([name, type]) => ({ name, type, topic: undefined }))].flatMap(
    ({ name, type, topic }): UiSource[] => {
      if (!type) return [];
      const kind = type.many ? undefined : entityNamed(cx, type.holds)?.kind;
      const isGlobal = cx.project.application.globals.some((global) => global.name === name && typeName(global.type) === type.holds);
      const isFilled =
        topic !== undefined ||
        cx.bindings.some(({ from, to, both }) => [to, ...(both ? [from] : [])].some(({ cell, path }) => cell === name && !path));
      const start = kind === 'session' ? 'session' : isGlobal ? 'global' : kind === 'entity' && !isFilled ? 'new' : undefined;
      return [{ name, holds: type.holds, start, topic: topic && textOf(topic) }];
    },
  );
}

/** A dialog or page that a command opens goes to the element whose binding has the command, after its content. */
function assemble(node: Node): UiElement {
  const of = (keep: (child: Node) => boolean): UiElement[] | undefined =>
    node.children.some(keep) ? node.children.filter(keep).map(assemble) : undefined;
  const isAction = ({ keyword }: Node): boolean => keyword === 'action';
  return {
    ...node.model,
    actions: of(isAction),
    children: of(({ apart }) => !apart),
    opens: of((child) => child.apart && !isAction(child)),
  };
}
