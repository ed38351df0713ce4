import { signatureText, typeName, type Declaration, type Type } from '@modelwright/core';
import { implicitProperties } from '../declarations/properties.ts';
import { globalFunctions } from '../lowering/expressions/calls.ts';
import { mutationsOf } from '../lowering/expressions/members.ts';
import { processFunctionNames } from '../lowering/processes.ts';
import { capitalize } from '../scopes/maps.ts';
import { allProperties, lineageOf, type EntitySymbol, type Program } from '../scopes/program.ts';
import type { Scope } from '../scopes/scope.ts';
import { builtInTypes } from '../types/resolve.ts';
import { describeEntity, describeFunction, describeGlobal, describeNative, describeProperty, describeTemplate } from './symbols.ts';

// What can be written in each kind of place.

export const typed = (name: string, type: Type): Declaration => ({ kind: 'property', name, detail: () => `${name} : ${typeName(type)}` });

export function entityChoices({ entities }: Program): Declaration[] {
  return [...entities.values()].map(describeEntity);
}

export function typeChoices(program: Program): Declaration[] {
  const natives = program.all('NativeClass').map(({ alias, qualifiedName }) => alias ?? qualifiedName.replace(/.*\./, ''));
  return [...entityChoices(program), ...[...builtInTypes.keys(), ...natives].map((name): Declaration => ({ kind: 'type', name }))];
}

export function propertyChoices(entity: EntitySymbol | undefined): Declaration[] {
  return entity
    ? [...allProperties(entity).map(describeProperty), ...[...implicitProperties].map(([name, type]) => typed(name, type))]
    : [];
}

function functionsOf(entity: EntitySymbol | undefined, program: Program, isStatic: boolean): Declaration[] {
  const all = lineageOf(entity).flatMap(({ functions }) => [...functions.values()].flat());
  return all.filter((symbol) => Boolean(symbol.isStatic) === isStatic).map((symbol) => describeFunction(symbol, program));
}

export function memberChoices(type: Type, program: Program): Declaration[] {
  const entity = program.entityOf(type);
  return [
    ...propertyChoices(entity),
    ...functionsOf(entity, program, false),
    ...(type.kind === 'tuple' ? type.items.flatMap((item) => (item.name ? typed(item.name, item.type) : [])) : []),
    ...mutationsOf(type).map(({ name, parameters }): Declaration => ({
      kind: 'method',
      name,
      detail: () => signatureText(name, parameters),
    })),
    ...program.library.members(type).flatMap((member) => (member.isStatic ? [] : describeNative(member, 'method'))),
  ];
}

export function staticChoices(owner: string, program: Program): Declaration[] {
  const { library, entities } = program;
  const entity = entities.get(owner);
  if (entity) return [...functionsOf(entity, program, true), { kind: 'method', name: 'all', detail: () => `all() : List<${owner}>` }];
  const statics = library.classMembers(library.classNamed(owner)).filter(({ name, isStatic }) => isStatic && name !== 'constructor');
  return statics.map((member) => describeNative(member, 'method'));
}

/** All but the variables. */
export function valueChoices(scope: Scope): Declaration[] {
  const { program, context } = scope;
  const generated = [...program.entities.values()].flatMap((entity) => [
    ...['find', 'load', 'getUnique', 'search'].map((verb) => verb + entity.name),
    ...allProperties(entity).map(({ model }) => `find${entity.name}By${capitalize(model.name)}`),
  ]);
  const implied = [...processFunctionNames(program), 'loggedIn', 'authenticate', ...generated].flatMap((name) =>
    globalFunctions(name, scope).map(({ parameters }): Declaration => ({
      kind: 'function',
      name,
      detail: () => signatureText(name, parameters),
    })),
  );
  const implicit = [
    ...(context.self ? ['this'] : []),
    ...(context.self?.entity?.parent ? ['super'] : []),
    ...(program.principal ? ['principal'] : []),
  ];
  return [
    ...propertyChoices(context.self?.entity),
    ...functionsOf(context.self?.entity, program, false),
    ...functionsOf(context.entity, program, true),
    ...implicit.map((name): Declaration => ({ kind: 'variable', name })),
    ...[...program.globals.keys()].flatMap((name) => describeGlobal(name, program) ?? []),
    ...[...program.functions.values()].flat().map((symbol) => describeFunction(symbol, program)),
    ...entityChoices(program),
    ...implied,
    ...[...program.library.functionNames()].flatMap((name) =>
      program.library.functions(name).map((each) => describeNative(each, 'function')),
    ),
  ];
}

export function pageChoices(program: Program): Declaration[] {
  return [...program.pages.values()].map((page) => describeTemplate(page, program));
}

export function templateNamesIn({ templates, library }: Program): Set<string> {
  return new Set([...templates.keys(), ...library.templateNames()]);
}
