import type { Attribute, Element, ExpressionOf, TemplateCall } from '@modelwright/core';
import { arrow, awaited, block, quote, type Code } from '../code/text.ts';
import { attributeCode } from './attributes.ts';
import { elements } from './elements.ts';
import { argumentCode, present } from './expressions.ts';
import type { Scope } from './scope.ts';
import { parameterList, tupleType } from './types.ts';

/** Gives a promise. It is safe if its arguments and attributes are: what is called looks after itself. */
export function invoke(
  scope: Scope,
  callee: string,
  args: Code,
  attributes: readonly Attribute[],
  children: readonly Element[] | string,
): Code {
  const site = scope.site();
  const set = attributeCode(scope, attributes);
  const inner = typeof children === 'string' ? children : children.length > 0 ? arrow('', block(elements(scope, children))) : undefined;
  const rest = inner ? [set?.text ?? 'undefined', inner] : set ? [set.text] : [];
  return { text: `view.call(${[site, callee, `[${args.text}]`, ...rest].join(', ')})`, safe: args.safe && (!set || set.safe) };
}

export function templateCall(scope: Scope, call: TemplateCall): Code {
  const { text, safe } = invoke(
    scope,
    callee(scope, call),
    argumentCode(scope, call.arguments),
    [...dateFormat(scope, call), ...call.attributes],
    call.children,
  );
  return { text, safe: safe && call.target.kind !== 'value' };
}

function callee(scope: Scope, { target, arguments: args }: TemplateCall): string {
  if (target.kind === 'value') return present(scope, target.value);
  const { templates, facts } = scope.program;
  const direct =
    target.kind === 'library'
      ? scope.runtime(`html.${target.name}`)
      : templates.has(target.key)
        ? scope.declared('templates', target.key)
        : undefined;
  if (direct && (!facts.redefined.has(target.key) || (target.kind === 'template' && target.direct))) return direct;
  return direct
    ? `view.lookup(${quote(target.key)}, ${direct})`
    : `view.lookup<${tupleType(
        scope,
        args.map(({ type }) => type),
      )}>(${quote(target.key)})`;
}

/** `output` gets only the value, so a property's `format` goes along as an attribute. */
export function dateFormat(scope: Scope, { target, arguments: [shown] }: TemplateCall): Attribute[] {
  const format =
    target.kind === 'library' && shown?.kind === 'property' ? scope.program.property(shown.entity, shown.name)?.format : undefined;
  if (!shown || format === undefined) return [];
  return [
    {
      kind: 'value',
      name: 'format',
      value: { kind: 'literal', value: format, type: { kind: 'primitive', name: 'String' }, span: shown.span },
    },
  ];
}

export function ajaxTemplate(scope: Scope, { target }: TemplateCall): string {
  if (target.kind === 'value') throw new Error('An Ajax template is called by name.');
  return target.kind === 'library' ? scope.runtime(`html.${target.name}`) : scope.declared('templates', target.key);
}

/** The parameter of a closure that writes page elements. Inside a template they keep that template's view. */
function viewParameter(scope: Scope): string {
  return scope.hasView ? scope.local(viewParameter, 'caller') : 'view';
}

export function templateValue(scope: Scope, { parameters, body }: ExpressionOf<'elements'>): Code {
  const list = parameterList(scope, parameters, `${viewParameter(scope)}: ${scope.runtimeType('View')}`);
  return { text: arrow(list, block(scope.withView(() => elements(scope, body)))), nonNull: true, loose: true };
}

export function usedTemplate(scope: Scope, { use, call }: ExpressionOf<'template'>): Code {
  const parameter = scope.hasView ? '' : 'view';
  const walk = arrow(parameter, scope.withView(() => templateCall(scope, call)).text);
  if (use === 'render' || use === 'validate') return awaited(`${scope.runtime(`${use}Template`)}(cx, ${walk})`, true);
  return awaited(`${scope.runtime(use === 'sendEmail' ? 'mail.send' : 'mail.render')}(cx, ${walk})`, true);
}
