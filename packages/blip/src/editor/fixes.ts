import type { Edit, Recorder, Span } from '@modelwright/core';
import { describe } from '../bpmn/describe.ts';
import { needsBinding } from '../bpmn/keywords.ts';
import { Names } from '../bpmn/names.ts';
import { bindingFor, caseFor } from '../bpmn/scaffold.ts';
import type { BoundProcess } from '../checks/binding.ts';

/** Offers the binding of each element and flow that has none, both in the diagram and where the binding belongs. */
export function offerBindings(recorder: Recorder, { declaration, nodes, steps }: BoundProcess): void {
  const names = new Names();
  for (const { name } of declaration.steps) names.take(name.text);
  const named = new Set(declaration.steps.map(({ element }) => element.text));
  for (const node of nodes.filter((each) => needsBinding(each) && !named.has(each.id))) {
    recorder.fix([node.span, declaration.name.span], `Bind the ${describe(node)}`, append(declaration.extent, bindingFor(node, names)));
  }
  for (const [node, step] of steps) {
    const fallback = step.cases.find(({ isDefault }) => isDefault);
    const free = node.outgoing.filter(({ id }) => step.keyword.endsWith('gateway') && !step.cases.some(({ flow }) => flow.text === id));
    const wanted = node.defaultFlow ?? (step.keyword === 'exclusivesplitgateway' ? free.at(-1) : undefined);
    for (const flow of free) {
      const line = caseFor(flow, step.name.text, !fallback && flow === wanted);
      const before = fallback && { span: fallback.span.file.span(fallback.span.start), text: `${line}\n${indentOf(fallback.span)}` };
      recorder.fix([step.name.span], `Add '${line}'`, before ?? append(step.extent, [line]));
    }
  }
}

function indentOf({ file, start }: Span): string {
  return /^[ \t]*/.exec(file.line(file.position(start).line))?.[0] ?? '';
}

/** Puts lines before a block's closing brace. */
function append(block: Span, lines: readonly string[]): Edit {
  const { file, end } = block;
  const indent = indentOf(block);
  const last = file.text.slice(0, end - 1).trimEnd().length;
  return { span: file.span(last, end - 1), text: `${lines.map((line) => `\n${indent}  ${line}`).join('')}\n${indent}` };
}
