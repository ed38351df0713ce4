import { primitive } from '@modelwright/core';
import type { EntitySymbol, Program } from '../scopes/program.ts';
import { spanOf } from '../syntax/spans.ts';
import { addImpliedProperty } from './properties.ts';

const requestLog = {
  String: ['name', 'requestedURL', 'clientIP', 'method', 'referer', 'userAgent', 'queryString'],
  DateTime: ['start', 'end'],
  Int: ['clientPort', 'queryExecutionCount', 'queryExecutionMaxTime'],
} as const;

/** Applications may query WebDSL's log of requests. It stays empty, as it does there unless it is switched on. */
export function declareRequestLog(program: Program): void {
  const name = 'RequestLogEntry';
  const files = new Set(program.definitions.map((node) => spanOf(node).file));
  const user = program.entities.has(name) ? undefined : [...files].find(({ text }) => text.includes(name));
  if (!user) return;
  const span = user.span(user.text.indexOf(name));
  const entity: EntitySymbol = { name, kind: 'entity', span, members: [], properties: new Map(), functions: new Map() };
  program.entities.set(name, entity);
  for (const type of ['String', 'DateTime', 'Int'] as const) {
    for (const property of requestLog[type]) addImpliedProperty(entity, { name: property, type: primitive(type), span });
  }
}

// WebDSL stores a `SessionManager` for each visitor, which holds the `securityContext`. Here the two are one row.

export function entityBehind(name: string, program: Program): string {
  return name === 'SessionManager' && program.principal && !program.entities.has(name) ? 'SecurityContext' : name;
}

export function isOwnContext(entity: EntitySymbol | undefined, property: string): boolean {
  return entity?.name === 'SecurityContext' && property === 'securityContext';
}
