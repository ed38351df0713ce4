import { closest, type UiCheck } from '@modelwright/core';
import { numberOf, textOf } from '@modelwright/xbase';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.ts';
import type { Lowering } from './context.ts';
import { compileCheck } from './rules.ts';
import { findNode, membersOf, type Node } from './tree.ts';
import { fits, resolveType, shown } from './types.ts';

export function lowerValidators(cx: Lowering, node: Node): void {
  for (const option of membersOf(node, 'Setting')) {
    if (option.key === 'regex') add(node, regexCheck(cx, option, option.text));
    if (option.key === 'minLength' || option.key === 'maxLength')
      add(node, { kind: option.key === 'minLength' ? 'min' : 'max', length: numberOf(option.number ?? '') });
  }
  for (const validator of membersOf(node, 'Validator')) add(node, lowerValidator(cx, node, validator, validator));
  for (const assignment of membersOf(node, 'FieldValidation')) {
    const at = cx.span(assignment, 'field');
    const field = findNode(cx, node, assignment.field.split('.'), () => at);
    const validator = assignment.validator ?? aliased(cx, assignment);
    if (field && !field.shape.takes.includes('validator'))
      cx.report('uimodel/misplaced', at, { word: 'fieldValidation', owner: `'${field.keyword}'` });
    else if (field && validator) add(field, lowerValidator(cx, field, validator, assignment));
  }
}

function add({ model }: Node, check: UiCheck | undefined): void {
  if (check) model.checks = [...(model.checks ?? []), check];
}

function aliased(cx: Lowering, assignment: ast.FieldValidation): ast.Validator | undefined {
  const name = assignment.alias ?? '';
  const own = cx.fileOf(assignment);
  const aliases = cx.project.files
    .toSorted((a, b) => Number(b.file === own) - Number(a.file === own))
    .flatMap(({ tree }) =>
      tree.roots.filter((root) => root.$type === 'ValidatorAlias').map((alias) => ({ alias, qualified: `${tree.package}.${alias.name}` })),
    );
  const found = aliases.find(({ alias, qualified }) => alias.name === name || qualified === name);
  cx.notes?.named(
    cx.span(assignment, 'alias'),
    found?.alias,
    aliases.map(({ alias }) => alias),
  );
  const suggestion = closest(
    name,
    aliases.map(({ alias }) => alias.name),
  );
  return (
    found?.alias.validator ?? cx.report('uimodel/unknown-name', cx.span(assignment, 'alias'), { what: 'validatorAlias', name, suggestion })
  );
}

function regexCheck(cx: Lowering, at: AstNode, token = ''): (UiCheck & { kind: 'regex' }) | undefined {
  const pattern = textOf(token);
  try {
    // Without what only Java knows, which the runtime translates.
    new RegExp(
      pattern
        .replace(/\\Q.*?(\\E|$)/g, 'q')
        .replace(/\(\?[a-zA-Z-]+\)/g, '')
        .replace(/\(\?(>|[a-zA-Z-]+:)/g, '(?:')
        .replace(/([*+?}])\+/g, '$1'),
    );
  } catch (error) {
    return cx.report('uimodel/value', at, {
      what: 'This regular expression',
      rule: `is not valid: ${String(error).replace(/.*: /s, '').toLowerCase()}`,
    });
  }
  return { kind: 'regex', pattern };
}

function lowerValidator(cx: Lowering, field: Node, validator: ast.Validator, use: AstNode): UiCheck | undefined {
  const messages = validator.codes.map(({ name, message }) => cx.text(name, message && textOf(message)));
  const [message] = messages;
  switch (validator.kind) {
    case 'MinLengthValidator':
    case 'MaxLengthValidator':
      return { kind: validator.kind === 'MinLengthValidator' ? 'min' : 'max', length: numberOf(validator.length ?? ''), message };
    case 'RegexValidator': {
      const check = regexCheck(cx, validator, validator.pattern);
      return check && { ...check, message };
    }
    // The entity's own rules always apply.
    case 'BeanValidationValidator':
      return undefined;
    case 'Expression': {
      const type = validator.type && resolveType(cx, validator.type);
      const value = { holds: field.model.holds ?? 'Object', many: field.model.selection === 'multi' };
      if (!type) return undefined;
      if (!fits(cx, value, type)) return cx.report('uimodel/type', use, { from: shown(value), to: shown(type) });
      if (!validator.body)
        return cx.report('uimodel/incomplete', validator, {
          what: 'An Expression validator',
          needs: 'a block that gives error(code, message) or null',
        });
      return {
        kind: 'rule',
        rule: compileCheck(
          cx,
          validator.body,
          type,
          validator.codes.map(({ name }) => name),
        ),
        messages,
      };
    }
  }
}
