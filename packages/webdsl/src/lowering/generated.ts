import {
  primitive,
  signatureKey,
  type Expression,
  type Query,
  type QueryTerm,
  type Span,
  type Statement,
  type Type,
} from '@modelwright/core';
import { annotationNamed, identityOf } from '../declarations/properties.ts';
import { capitalize, uncapitalize } from '../scopes/maps.ts';
import { allProperties, type EntitySymbol, type Program, type PropertySymbol } from '../scopes/program.ts';
import { readVariable, Scope } from '../scopes/scope.ts';
import { boolType, elementOf, entityType, isText, listOf, nativeType, nullType, stringType, voidType } from '../types/relations.ts';
import { failed, literal, nativeCall, returning, runtimeCall, text } from './build.ts';
import { lowerExpression } from './expression.ts';
import { callOf, type Candidate } from './expressions/calls.ts';
import { requireProperty } from './expressions/members.ts';
import { readSecurityContext } from './expressions/names.ts';

// The functions that WebDSL generates for each entity. Only those that are called reach the model.

type Make = (values: readonly Expression[], span: Span) => Expression;

/** A function of the model whose body is one expression. */
function generate(name: string, types: readonly Type[], span: Span, make: Make, program: Program, owner = ''): Candidate {
  const key = signatureKey(owner + name, types);
  const build: Make = (values, at) => {
    const parameters = types.map((type) => ({ name: type.kind === 'entity' ? uncapitalize(type.name) : 'value', type }));
    if (!program.generatedFunctions.has(key)) {
      const signature = { name, key, parameters, span };
      // Known before its body is, in case the body calls it.
      program.generatedFunctions.set(key, { ...signature, result: failed(span).type, body: [] });
      const value = make(
        parameters.map((parameter) => readVariable(parameter, span)),
        span,
      );
      const body: Statement[] = [returning(value)];
      program.generatedFunctions.set(key, { ...signature, result: value.type, body });
    }
    return callOf({ name, key, parameters: types, result: program.generatedFunctions.get(key)?.result ?? voidType }).build(values, at);
  };
  return { name, parameters: types, build };
}

function select(
  entity: EntitySymbol,
  span: Span,
  filter?: { property: PropertySymbol; operator: '=' | 'like'; value: Expression },
): Expression {
  const where: QueryTerm | undefined = filter && {
    kind: 'binary',
    operator: filter.operator,
    left: { kind: 'path', alias: 'row', properties: [filter.property.model.name] },
    right: { kind: 'value', value: filter.value },
  };
  const query: Query = {
    action: 'select',
    from: [{ entity: entity.name, alias: 'row' }],
    joins: [],
    select: [],
    distinct: false,
    where,
    groupBy: [],
    orderBy: [],
  };
  return { kind: 'query', query, type: listOf(entityType(entity.name)), span };
}

export function generatedFunctions(name: string, scope: Scope): Candidate[] {
  const { program } = scope;
  if (program.principal && (name === 'loggedIn' || name === 'principal'))
    return [{ name, parameters: [], build: (_, span) => readSecurityContext(name, span, scope) ?? failed(span) }];
  if (program.principal && name === 'authenticate') {
    return [{ name, parameters: program.credentials, build: (values, span) => runtimeCall('access', name, values, boolType, span) }];
  }
  if (program.principal && name === 'logout') {
    return [
      { name, parameters: [], build: (_, span) => runtimeCall('access', 'setPrincipal', [literal(null, nullType, span)], voidType, span) },
    ];
  }
  const [, verb, rest = ''] = /^(find|load|createEmpty|getUnique|isUnique)(.+)$/.exec(name) ?? [];
  if (!verb) return [];
  const splits = [...rest.matchAll(/(?=By|Id$|$)/g)].map(
    ({ index }) => [program.entities.get(rest.slice(0, index)), rest.slice(index)] as const,
  );
  return splits.flatMap(([entity, suffix]) => (entity ? functionsOf(entity, name, `${verb}_${suffix}`, program) : []));
}

/** `form` is the name with `_` for the entity's. */
function functionsOf(entity: EntitySymbol, name: string, form: string, program: Program): Candidate[] {
  const { span } = entity;
  const type = entityType(entity.name);
  const entityClass: Expression = { kind: 'entityClass', entity: entity.name, type: nativeType('Class'), span };
  const identity = identityOf(entity);
  const key = identity?.model.type;
  const made = (types: readonly Type[], make: Make): Candidate => generate(name, types, span, make, program);
  const runtime = (types: readonly Type[], native: string, result: Type): Candidate =>
    made(types, (values) => runtimeCall('entities', native, [entityClass, ...values], result, span));
  if (form === 'createEmpty_') return [made([], () => ({ kind: 'new', entity: entity.name, assignments: [], bare: true, type, span }))];
  if (form === 'load_') return [primitive('UUID'), ...(key ? [key] : [])].map((each) => runtime([each], 'load', type));
  if (key && form === 'getUnique_') return [runtime([key], 'getUnique', type)];
  if (key && form === 'isUnique_') return [made([type], (values) => runtimeCall('entities', 'isUnique', values, boolType, span))];
  if (key && form === 'isUnique_Id') return [runtime([key], 'isUniqueId', boolType), runtime([key, type], 'isUniqueId', boolType)];
  const [first] = program.library.members(listOf(type), 'first');
  if (key && first && form === 'find_') {
    return [
      made([key], ([value = failed(span)]) =>
        nativeCall(first, select(entity, span, { property: identity, operator: '=', value }), [], span),
      ),
    ];
  }
  return allProperties(entity).flatMap((property) => {
    const exact = `find_By${capitalize(property.model.name)}`;
    if (!isText(property.model.type) || property.derived || property.model.transient || ![exact, `${exact}Like`].includes(form)) return [];
    return made([stringType], ([value = failed(span)]) => {
      const pattern: Expression = { kind: 'concat', parts: [text('%', span), value, text('%', span)], type: stringType, span };
      return select(entity, span, form === exact ? { property, operator: '=', value } : { property, operator: 'like', value: pattern });
    });
  });
}

export function generatedStatics(entity: EntitySymbol, name: string, { program }: Scope): Candidate[] {
  return name === 'all' ? [generate(name, [], entity.span, (_, span) => select(entity, span), program, `${entity.name}.`)] : [];
}

export function generatedMethods(entity: EntitySymbol, object: Expression, name: string, scope: Scope): Candidate[] {
  const method = (build: (span: Span) => Expression): Candidate[] => [{ name, parameters: [], build: (_, span) => build(span) }];
  if (/^validate.+_internal$/.test(name)) {
    return generatedMethods(entity, object, name.slice(0, -'_internal'.length), scope).map((check) => collecting(name, check, scope));
  }
  const [, verb, suffix] = /^(allowed|validate|invalidate)(.+)$/.exec(name) ?? [];
  const property = verb && allProperties(entity).find(({ model }) => capitalize(model.name) === suffix);
  if (!property) return [];
  const values = (span: Span): Expression[] => [object, text(property.model.name, span)];
  if (verb === 'validate')
    return method((span) => runtimeCall('entities', 'validateProperty', values(span), nativeType('ValidationExceptionMultiple'), span));
  if (verb === 'invalidate' && annotationNamed(property, 'cache')) {
    return method((span) => ({
      kind: 'native',
      member: { form: 'static', owner: 'entities', name: verb, async: false },
      arguments: values(span),
      type: voidType,
      span,
    }));
  }
  const target = scope.program.entityOf(elementOf(property.model.type) ?? property.model.type);
  if (verb !== 'allowed' || !target) return [];
  const { owner } = property;
  const choices: Make = ([self = failed(owner.span)], span) => {
    const allowed = annotationNamed(property, 'allowed')?.value;
    return allowed
      ? lowerExpression(
          allowed,
          new Scope(scope.program, { entity: owner, self: { entity: owner, value: (at) => ({ ...self, span: at }) } }),
        )
      : select(target, span);
  };
  return method((span) =>
    generate(name, [entityType(owner.name)], owner.span, choices, scope.program, `${owner.name}.`).build([object], span),
  );
}

/** Adds what `check` finds to the exceptions that it is given. */
function collecting(name: string, check: Candidate, scope: Scope): Candidate {
  const build: Make = ([given], span) => {
    const exceptionsOf = (value: Expression): Expression => requireProperty(value, 'exceptions', span, () => span, scope);
    const collection = exceptionsOf(given ?? failed(span));
    return {
      kind: 'mutate',
      operation: 'addAll',
      collection,
      arguments: [exceptionsOf(check.build([], span))],
      type: collection.type,
      span,
    };
  };
  return { name, parameters: [nativeType('ValidationExceptionMultiple')], build };
}
