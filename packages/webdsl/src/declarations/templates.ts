import { closest, signatureKey, typeName, type Span, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { libraryPages } from '../library/templates.ts';
import { append, duplicates, uncapitalize } from '../scopes/maps.ts';
import type { Program, TemplateSymbol } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { elementOf, entityType, isUnknown, valueOf } from '../types/relations.ts';
import { resolveType } from '../types/resolve.ts';
import { requireEntity } from './entities.ts';

const knownModifiers =
  'define page template ajax ajaxtemplate email override span no-span inline local deprecated ignore-access-control secure not-secure'.split(
    ' ',
  );

/** The frame that `derive` pages fill. It exists unless the application has its own. */
export const frameTemplates = ['main', 'body'];

const isAddressed = ({ kind }: TemplateSymbol): boolean => kind === 'page' || kind === 'service';
const overrides = ({ modifiers }: TemplateSymbol): boolean => modifiers.includes('override');

export function templateSymbol(node: ast.TemplateDefinition, program: Program): TemplateSymbol {
  const modifiers: string[] = node.words.slice(0, -1);
  const name: string = node.words.at(-1) ?? '';
  const refuse = (word: string, rule: string, suggestion?: string): void =>
    program.diagnostics.report('webdsl/modifier', spanOf(node, 'words', modifiers.indexOf(word)), { name: word, rule, suggestion });
  for (const word of modifiers) if (!knownModifiers.includes(word)) refuse(word, 'is unknown', closest(word, knownModifiers));
  const ajax = modifiers.find((word) => word.startsWith('ajax'));
  if (ajax && modifiers.includes('page')) refuse(ajax, 'does not go with a page: a page cannot be an ajax template');
  const kind = modifiers.includes('page') ? 'page' : ajax ? 'ajax' : modifiers.includes('email') ? 'email' : 'template';
  // The entity of an entity-derive template is whatever its call gives.
  const parameters = node.parameters.map(({ type, each }) => (each ? entityType('Entity') : resolveType(type, program, true)));
  const requirements = node.requirements.map(({ name, parameters }) => ({
    name,
    type: { kind: 'template', parameters: parameters.map((type) => resolveType(type, program, true)) } as const,
  }));
  const key = signatureKey(name, [...parameters, ...requirements.map(({ type }) => type)]) + (kind === 'email' ? ' email' : '');
  if (kind === 'page' || kind === 'ajax') checkAddressable(node.parameters, parameters, kind === 'page', program);
  return { kind, name, key, parameters, requirements, modifiers, span: spanOf(node, 'words', modifiers.length), node };
}

function checkAddressable(nodes: readonly ast.Parameter[], types: readonly Type[], isPage: boolean, program: Program): void {
  nodes.forEach((node, index) => {
    const type = types[index];
    if (!type || isUnknown(type)) return;
    const { kind } = elementOf(valueOf(type)) ?? valueOf(type);
    if (kind === 'primitive' || kind === 'entity' || kind === 'native' || (!isPage && kind !== 'function' && kind !== 'template')) return;
    program.diagnostics.report('webdsl/parameter-type', spanOf(node), { name: node.name, type: typeName(type) });
  });
}

function plainSymbol(kind: TemplateSymbol['kind'], name: string, parameters: readonly Type[], span: Span): TemplateSymbol {
  return { kind, name, key: signatureKey(name, parameters), parameters, requirements: [], modifiers: [], span };
}

export function declareTemplates(program: Program, start: Span): void {
  const simple = (kind: 'template' | 'service', node: ast.HtmlWrapper | ast.ServiceDefinition): TemplateSymbol => {
    const parameters = node.parameters.map(({ type }) => resolveType(type, program));
    if (kind === 'service') checkAddressable(node.parameters, parameters, true, program);
    const modifiers = 'override' in node && node.override ? ['override'] : [];
    return { ...plainSymbol(kind, node.name, parameters, spanOf(node, 'name')), modifiers, node };
  };
  const symbols = [
    ...program.all('TemplateDefinition').map((node) => templateSymbol(node, program)),
    ...program.all('HtmlWrappers').flatMap(({ wrappers }) => wrappers.map((node) => simple('template', node))),
    ...program.all('ServiceDefinition').map((node) => simple('service', node)),
    ...program.views.map(({ name, span }) => ({ ...plainSymbol('page', name, [], span), isView: true })),
  ];
  const implied = [
    ...program.all('DeriveCrud').flatMap((node) => crudPages(node, program)),
    ...libraryPages.map((name) => plainSymbol('page', name, [], start)),
    ...frameTemplates.map((name) => plainSymbol('template', name, [], start)),
  ];
  checkClashes(symbols, implied, program);
  for (const node of duplicates(program.all('DeriveCrud'), ({ entity }) => entity).flatMap((same) => same.slice(1)))
    program.diagnostics.report('webdsl/duplicate', spanOf(node), { what: `'derive CRUD ${node.entity}'`, fix: 'Remove one.' }, 'warning');
  const chosen = new Map<string, TemplateSymbol>();
  for (const symbol of [...implied, ...symbols.filter((each) => !overrides(each)), ...symbols.filter(overrides)]) {
    if (isAddressed(symbol)) program.pages.set(symbol.name, symbol);
    else chosen.set(`${symbol.kind === 'email'}${symbol.key}`, symbol);
  }
  for (const symbol of chosen.values()) append(program.templates, symbol.name, symbol);
}

function crudPages(node: ast.DeriveCrud, program: Program): TemplateSymbol[] {
  const entity = requireEntity(node.entity, spanOf(node, 'entity'), 'given CRUD pages', program)?.name;
  return (entity ? (['view', 'create', 'edit', 'manage'] as const) : []).map((form) => {
    const parameters = form === 'view' || form === 'edit' ? [entityType(node.entity)] : [];
    const name = form === 'view' ? uncapitalize(node.entity) : form + node.entity;
    return { ...plainSymbol('page', name, parameters, spanOf(node)), derived: { form, entity: node.entity } };
  });
}

function checkClashes(symbols: readonly TemplateSymbol[], implied: readonly TemplateSymbol[], program: Program): void {
  const { diagnostics, library } = program;
  // A page is known by its name alone, as is a template without parameters.
  const identity = (symbol: TemplateSymbol): string =>
    `${symbol.kind === 'email'}${isAddressed(symbol) ? `${symbol.name}()` : symbol.key}`.toLowerCase();
  for (const symbol of duplicates(symbols, (each) => `${overrides(each)}${identity(each)}`).flat()) {
    const what =
      isAddressed(symbol) || symbol.parameters.length === 0 ? `The page or template name '${symbol.name}'` : `The template ${symbol.key}`;
    const fix = overrides(symbol) ? "Only one 'override' is allowed." : "Rename one, or mark one with 'override'.";
    diagnostics.report('webdsl/duplicate', symbol.span, { what, fix });
  }
  const existing = new Set([...implied, ...symbols.filter((each) => !overrides(each))].map(identity));
  for (const symbol of symbols) {
    // What only reads its argument may be overridden by a template that takes a `ref`.
    const keys = [symbol.key, signatureKey(symbol.name, symbol.parameters.map(valueOf))];
    const builtIn = library.templates(symbol.name).find(({ key }) => keys.includes(key));
    if (overrides(symbol) && !builtIn && !existing.has(identity(symbol))) {
      diagnostics.report('webdsl/override', symbol.span, {
        what: `${isAddressed(symbol) ? symbol.kind : 'template'} ${symbol.key}`,
        word: 'override',
      });
    } else if (
      !overrides(symbol) &&
      builtIn?.group === 'access' &&
      program.principal &&
      symbol.kind !== 'email' &&
      symbol.kind !== 'service'
    ) {
      // Only a warning, as the old dialect had no `override`.
      const fix = "The principal declares it too; mark this one with 'override'.";
      diagnostics.report('webdsl/duplicate', symbol.span, { what: `The page or template name '${symbol.name}'`, fix }, 'warning');
    }
  }
}
