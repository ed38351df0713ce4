import { closest, type Template } from '@modelwright/core';
import type { Program } from '../../scopes/program.ts';
import { placeholderType } from '../../types/relations.ts';
import { literal, text } from '../build.ts';

/** An Ajax operation may name a placeholder or an Ajax template that is not in scope. That one's id must then be the name itself. */
export function resolveAjaxTargets(
  templates: readonly Template[],
  { diagnostics, placeholderNames, placeholderUses }: Program,
): Template[] {
  const targeted = new Set<Template>();
  for (const { name, span } of placeholderUses) {
    const declarations = placeholderNames.get(name);
    for (const declaration of declarations ?? []) declaration.value = literal(name, placeholderType, span);
    if (declarations) continue;
    const named = templates.filter((template) => template.kind === 'ajax' && template.name === name);
    if (named.length === 0)
      diagnostics.report('webdsl/unknown-variable', span, { name, suggestion: closest(name, placeholderNames.keys()) });
    for (const template of named) targeted.add(template);
  }
  return templates.map((template) => {
    if (!targeted.has(template)) return template;
    const { name, body, span } = template;
    return {
      ...template,
      body: [{ kind: 'tag', name: 'span', attributes: [{ kind: 'value', name: 'id', value: text(name, span) }], children: body, span }],
    };
  });
}
