import type { Declaration, DeclarationKind, Recorder } from '@modelwright/core';
import { AstUtils, type AstNode } from 'langium';
import { templateSymbol } from '../declarations/templates.ts';
import type * as ast from '../generated/ast.ts';
import { capitalize } from '../scopes/maps.ts';
import { findFunctions, type EntitySymbol, type FunctionSymbol, type Program } from '../scopes/program.ts';
import { spanOf, textAt } from '../syntax/spans.ts';
import { noteEntityNames } from './entity-names.ts';
import { noteRuleNames } from './rule-names.ts';
import { describeEntity, describeFunction, describeGlobal, describeProperty, describeTemplate } from './symbols.ts';

/** Declares the application's definitions to a recorder, once they are checked. One that extends or replaces another also names it. */
export function noteDefinitions(program: Program, recorder: Recorder): void {
  for (const node of program.definitions) noteDefinition(node, program, recorder);
  for (const owner of [program, ...program.entities.values()]) {
    for (const symbol of [...owner.functions.values()].flat()) noteFunction(symbol, program, recorder);
  }
  noteEntityNames(program);
  noteRuleNames(program, recorder);
}

function noteDefinition(node: ast.Definition, program: Program, recorder: Recorder): void {
  const listed = (kind: DeclarationKind, property: string, owner: AstNode = node): void => {
    const span = spanOf(owner, property);
    recorder.declare({ kind, name: textAt(span), span, fixed: 'not all of its uses are known' }, spanOf(owner));
  };
  const declare = (declaration: Declaration | undefined, owner: AstNode): void =>
    declaration && recorder.declare(declaration, spanOf(owner));
  const declareGlobal = (owner: ast.EnumValue | ast.GlobalVariable): void => declare(describeGlobal(owner.name, program), owner);
  switch (node.$type) {
    case 'EntityDefinition':
    case 'EnumDefinition': {
      const entity = program.entities.get(node.name) ?? program.entities.get(capitalize(node.name));
      if (entity) declare({ ...describeEntity(entity), name: node.name, span: spanOf(node, 'name') }, node);
      if (entity) recorder.use(spanOf(node, 'name'), describeEntity(entity));
      if (node.$type === 'EnumDefinition') node.values.forEach(declareGlobal);
      else if (entity) noteMembers(node, entity, program, recorder);
      return;
    }
    case 'GlobalVariable':
      return declareGlobal(node);
    case 'TemplateDefinition':
      for (const each of AstUtils.streamAst(node)) {
        if (each.$type === 'TemplateDefinition') noteTemplate(each as ast.TemplateDefinition, program, recorder);
      }
      return;
    case 'ServiceDefinition':
    case 'HtmlWrappers':
      for (const each of node.$type === 'HtmlWrappers' ? node.wrappers : [node]) {
        const symbols = [program.pages.get(each.name), ...(program.templates.get(each.name) ?? [])];
        const symbol = symbols.find((other) => other?.node === each);
        declare(symbol && describeTemplate(symbol, program), each);
      }
      return;
    case 'AttributeCollection':
      return listed('object', 'name');
    case 'TestDefinition':
      return node.name ? listed('test', 'name') : undefined;
    case 'NativeClass':
      return listed('type', node.alias ? 'alias' : 'qualifiedName');
    case 'NativeFunction':
      return listed('function', 'name');
    case 'Analyzer':
      return listed('object', 'name');
    case 'Import': {
      const files = new Set(program.definitions.map((each) => spanOf(each).file));
      const file = [...files].find(({ path }) => `/${path.replaceAll('\\', '/')}`.endsWith(`/${node.path}.app`));
      if (file)
        recorder.use(spanOf(node, 'path'), { kind: 'module', name: node.path, span: file.span(0), detail: () => `module ${node.path}` });
    }
  }
}

function noteMembers(node: ast.EntityDefinition, entity: EntitySymbol, program: Program, recorder: Recorder): void {
  for (const member of node.members) {
    const property = member.$type === 'Property' ? entity.properties.get(member.name) : undefined;
    if (property?.node === member) recorder.declare({ ...describeProperty(property), span: spanOf(member, 'name') }, spanOf(member));
    const isConstructor = member.$type === 'FunctionDefinition' && member.name === entity.name && member.modifiers.includes('extend');
    if (isConstructor) program.notes?.entity(member.name, spanOf(member, 'name'), entity);
  }
}

function noteFunction(symbol: FunctionSymbol, program: Program, recorder: Recorder): void {
  const declaration = describeFunction(symbol, program);
  const inherited = findFunctions(symbol.entity?.parent, symbol.name).find(({ key }) => key === symbol.key);
  const globals = symbol.entity ? [] : [...program.all('FunctionDefinition'), ...program.all('Predicate')];
  const isOverride = symbol.parts.some((node) => 'modifiers' in node && node.modifiers.includes('override'));
  const replaced = isOverride
    ? globals.filter(({ name, parameters }) => name === symbol.name && parameters.length === symbol.parameters.length)
    : [];
  for (const node of new Set([...symbol.parts, ...replaced])) {
    const span = spanOf(node, 'name');
    recorder.declare({ ...declaration, span }, spanOf(node));
    recorder.use(span, declaration);
    if (inherited) recorder.use(span, describeFunction(inherited, program));
  }
}

function noteTemplate(node: ast.TemplateDefinition, program: Program, recorder: Recorder): void {
  const symbol = templateSymbol(node, program);
  const rivals = symbol.kind === 'page' ? [program.pages.get(symbol.name)] : program.templates.get(symbol.name);
  const chosen = rivals?.find((other) => symbol.kind === 'page' || other?.key === symbol.key);
  recorder.declare(describeTemplate(symbol, program), spanOf(node));
  if (chosen && chosen.node !== node) recorder.use(symbol.span, describeTemplate(chosen, program));
}
