import { isPrimitive, typeName, type Expression, type GlobalVariable, type Type } from '@modelwright/core';
import type * as ast from '../generated/ast.ts';
import { nativeCall } from '../lowering/build.ts';
import { lowerInitializer } from '../lowering/statements.ts';
import type { GlobalSymbol, Program } from '../scopes/program.ts';
import { Scope } from '../scopes/scope.ts';
import { spanOf } from '../syntax/spans.ts';
import { entityType, isUnknown, unknownType } from '../types/relations.ts';
import { resolveType } from '../types/resolve.ts';

export function declareGlobalName(name: string, symbol: GlobalSymbol, program: Program): void {
  const { diagnostics } = program;
  const rival = program.globals.get(name);
  if (['id', 'principal', 'in', 'global', 'session'].includes(name))
    diagnostics.report('webdsl/reserved-name', symbol.span, { name, what: 'a global variable' });
  else if (rival)
    for (const { span } of [rival, symbol]) diagnostics.report('webdsl/duplicate', span, { what: `The global variable '${name}'` });
  else program.globals.set(name, symbol);
}

/** Declares a global or request variable, and gives the way to lower it. One with an inferred type is lowered on first use. */
export function declareGlobal(node: ast.GlobalVariable, program: Program): () => GlobalVariable {
  const { name, perRequest } = node;
  const span = spanOf(node, 'name');
  let lowered: GlobalVariable | undefined;
  let busy = false;
  const lower = (): GlobalVariable => {
    if (lowered) return lowered;
    if (busy) {
      program.diagnostics.report('webdsl/circular-variable', span, { name });
      return { name, type: unknownType, span };
    }
    busy = true;
    const { type, value } = lowerInitializer(node, new Scope(program));
    const legal =
      perRequest || (program.entityOf(type)?.kind ?? 'session') !== 'session' || (isUnknown(type) && node.type?.$type !== 'GenericType');
    if (!legal) program.diagnostics.report('webdsl/global-type', span, { name, type: typeName(type) });
    else if (!perRequest && !value)
      program.diagnostics.report('webdsl/setting', span, { what: `The global variable '${name}'`, rule: "needs a value after ':='" });
    return (lowered = {
      name,
      type: legal ? type : unknownType,
      value: value && !perRequest ? digestSecrets(value, program) : value,
      span: spanOf(node),
    });
  };
  // A new entity may refer to itself, or to a variable that refers back.
  const created = node.value?.$type === 'Creation' && program.entities.has(node.value.entity) ? entityType(node.value.entity) : undefined;
  const type = (): Type => (node.type ? resolveType(node.type, program) : (created ?? lower().type));
  declareGlobalName(name, { kind: perRequest ? 'requestVariable' : 'global', span, type }, program);
  return lower;
}

/** A password written in a global variable is stored as its digest. */
function digestSecrets(value: Expression, program: Program): Expression {
  if (value.kind !== 'new') return value;
  const assignments = value.assignments.map((assignment) => {
    const secret = assignment.value;
    const [digest] = program.library.members(secret.type, 'digest');
    const isPlain = isPrimitive(secret.type, ['Secret']) && secret.kind === 'literal' && secret.value !== null;
    return isPlain && digest ? { ...assignment, value: nativeCall(digest, secret, [], secret.span) } : assignment;
  });
  return { ...value, assignments };
}
