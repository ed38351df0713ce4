import type { Element } from '@modelwright/core';
import type { Program } from '../../scopes/program.ts';
import { readVariable } from '../../scopes/scope.ts';
import type { ActionRules } from '../access.ts';

/** A `rule template` inside a page's rule holds for every call below that page, so the page redefines the template with that guard. */
export function guardedTemplates(rules: ActionRules, body: readonly Element[], program: Program): Element[] {
  if (!rules.some(({ rule }) => rule.nested.some(({ kind }) => kind === 'template'))) return [];
  const own = new Set(body.flatMap((element) => (element.kind === 'define' ? element.template.key : [])));
  return [...program.templates.values()].flat().flatMap((symbol): Element[] => {
    const { kind, name, key, node, span } = symbol;
    if (kind !== 'template' || own.has(key) || !node || node.parameters.some(({ each }) => each)) return [];
    const parameters = symbol.parameters.map((type, index) => ({ name: node.parameters[index]?.name ?? 'value', type }));
    const values = parameters.map((parameter) => readVariable(parameter, span));
    const rule = program.access.nestedCondition(symbol, values, rules);
    if (!rule) return [];
    const all = [...parameters, ...symbol.requirements];
    const call: Element = {
      kind: 'call',
      target: { kind: 'template', key, direct: true },
      arguments: all.map((variable) => ({ kind: 'variable', variable, type: variable.type, span })),
      attributes: [{ kind: 'forward' }],
      children: [{ kind: 'children', span }],
      span,
    };
    return [{ kind: 'define', template: { kind: 'template', name, key, parameters: all, body: [call], rule, span }, span }];
  });
}
