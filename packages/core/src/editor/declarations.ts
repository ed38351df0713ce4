import { lineage, type Application } from '../model/application.ts';
import type { Entity, ModelFunction, Property } from '../model/entities.ts';
import { typeName, type Type } from '../model/types.ts';
import type { Span } from '../source/source-file.ts';
import type { Declaration } from './recorder.ts';

// The application's declarations, as the languages that refer to them tell a recorder.

export function entityDeclaration({ kind, name, span }: Pick<Entity, 'kind' | 'name' | 'span'>): Declaration {
  return { kind: kind === 'enum' ? 'enum' : 'entity', name, span, detail: () => `${kind} ${name}` };
}

export function propertyDeclaration({ name, type, span }: Property): Declaration {
  return { kind: 'property', name, span, detail: () => `${name} : ${typeName(type)}` };
}

export function functionDeclaration({ name, parameters, result, span }: ModelFunction): Declaration {
  const types = parameters.map(({ type }) => type);
  return { kind: 'function', name, span, detail: () => signatureText(name, types, result) };
}

export function propertyDeclarations(application: Pick<Application, 'entities'>, entity: string): Declaration[] {
  return lineage(application, entity).flatMap(({ properties }) => properties.map(propertyDeclaration));
}

export function signatureText(name: string, parameters: readonly Type[], result?: Type): string {
  return `${name}(${parameters.map(typeName).join(', ')})${result && result.kind !== 'void' ? ` : ${typeName(result)}` : ''}`;
}

/** The part of a qualified, quoted or suffixed name that spells `name`; all of it, if none does. */
export function narrowed(span: Span, name: string): Span {
  const at = span.file.text.slice(span.start, span.end).lastIndexOf(name);
  return at < 0 ? span : span.file.span(span.start + at, span.start + at + name.length);
}
