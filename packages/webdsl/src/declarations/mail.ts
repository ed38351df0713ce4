import { primitive } from '@modelwright/core';
import type { EntitySymbol, Program } from '../scopes/program.ts';
import { spanOf, textAt } from '../syntax/spans.ts';
import { stringType } from '../types/relations.ts';
import { addImpliedProperty } from './properties.ts';

const name = 'QueuedEmail';

/** The mail queue's entity, in an application that has an email template or names it. Says whether it was declared. */
export function declareMailQueue(program: Program): boolean {
  const template = program.all('TemplateDefinition').find(({ words }) => words.slice(0, -1).includes('email'));
  const rival = program.entities.get(name);
  if (rival && template) {
    const fix = "Email templates declare it; write 'extend entity'.";
    program.diagnostics.report('webdsl/duplicate', rival.span, { what: `The entity '${name}'`, fix });
  }
  const cause = template ?? program.definitions.find((node) => /\bQueuedEmail\b/.test(textAt(spanOf(node))));
  if (rival || !cause) return false;

  const span = spanOf(cause);
  const entity: EntitySymbol = { name, kind: 'entity', span, members: [], properties: new Map(), functions: new Map() };
  program.entities.set(name, entity);
  for (const property of ['to', 'cc', 'bcc', 'replyTo', 'from', 'subject', 'body']) {
    addImpliedProperty(entity, { name: property, type: stringType, length: 1_000_000, span });
  }
  addImpliedProperty(entity, { name: 'lastTry', type: primitive('DateTime'), span });
  return true;
}
