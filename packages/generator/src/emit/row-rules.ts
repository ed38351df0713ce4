import { isPrimitive, type Expression, type ExpressionOf, type ModelFunction, type Template, type Variable } from '@modelwright/core';
import { contains, substitute } from '../analysis/walk.ts';
import { block, quote } from '../code/text.ts';
import { thunk } from './expressions.ts';
import { comparesEntities, isNullLiteral } from './operators.ts';
import type { Scope } from './scope.ts';
import { isNumber } from './types.ts';

const maxInlining = 8;

/** On an entity's view page: its rule as a condition for SQL, so that lists need not load rows to hide them. */
export function rowRuleMember(
  scope: Scope,
  { name, parameters, rule }: Pick<Template, 'name' | 'parameters' | 'rule'>,
): string | undefined {
  const [row] = parameters;
  if (!rule || parameters.length !== 1 || row?.type.kind !== 'entity' || name.toLowerCase() !== row.type.name.toLowerCase())
    return undefined;
  if (rule.kind === 'literal' && rule.value === true) return undefined;
  const truth = new RowRule(scope, row, true).truth(rule, 0);
  return truth && `async rows(cx, alias) ${block([`${scope.at(rule.span)}return ${truth};`])}`;
}

/** Each method gives undefined for what SQL cannot say. Then the runtime decides row by row. */
export class RowRule {
  readonly #scope: Scope;
  readonly #row: Variable;
  readonly #isAccessRule: boolean;

  /** The code expects the rows' alias in the variable `alias`. */
  constructor(scope: Scope, row: Variable, isAccessRule: boolean) {
    this.#isAccessRule = isAccessRule;
    this.#scope = scope;
    this.#row = row;
  }

  truth(node: Expression, depth: number): string | undefined {
    if (!this.#readsRow(node)) return `await ${this.#apply('known', thunk(this.#scope, node))}`;
    if (node.kind === 'not') return this.#apply('not', this.truth(node.operand, depth));
    if (node.kind === 'binary') return this.#binary(node, depth);
    const inlined = depth < maxInlining ? this.inline(node) : undefined;
    if (inlined)
      return 'object' in node
        ? this.#apply('provided', this.#operand(node.object), this.truth(inlined, depth + 1))
        : this.truth(inlined, depth + 1);
    return this.#apply('compare', this.#operand(node), "'='", `await ${this.#apply('value', '() => true')}`);
  }

  #binary({ operator, left, right }: ExpressionOf<'binary'>, depth: number): string | undefined {
    switch (operator) {
      case '&&':
      case '||':
        return this.#apply(operator === '&&' ? 'and' : 'or', this.truth(left, depth), this.truth(right, depth));
      case 'in':
        return this.#apply('member', this.#operand(left), this.#operand(right));
      case '==':
      case '!=': {
        if (['list', 'set'].includes(left.type.kind) || isPrimitive(left.type, ['Secret', 'File', 'Image'])) return undefined;
        const same = [left, right].some(isNullLiteral)
          ? this.#apply('isNull', this.#operand(isNullLiteral(left) ? right : left))
          : this.#apply(
              'equal',
              this.#operand(left),
              this.#operand(right),
              String(operator === '!=' || !this.#isAccessRule || !comparesEntities(left, right)),
            );
        return operator === '==' ? same : this.#apply('not', same);
      }
      case '<':
      case '<=':
      case '>':
      case '>=':
        return isNumber(left.type) ? this.#apply('compare', this.#operand(left), quote(operator), this.#operand(right)) : undefined;
      default:
        return undefined;
    }
  }

  #operand(node: Expression): string | undefined {
    if (!this.#readsRow(node)) return `await ${this.#apply('value', thunk(this.#scope, node))}`;
    const path = this.path(node);
    if (!path) return undefined;
    return this.#apply(node.type.kind === 'list' || node.type.kind === 'set' ? 'collection' : 'path', 'alias', ...path.map(quote));
  }

  path(node: Expression): string[] | undefined {
    if (node.kind === 'variable') return node.variable === this.#row ? [] : undefined;
    if (node.kind !== 'property') return undefined;
    const property = this.#scope.program.property(node.entity, node.name);
    const start = this.path(node.object);
    return start && property && !property.derived && !property.transient ? [...start, node.name] : undefined;
  }

  /** The expression that a predicate or derived property stands for. */
  inline(node: Expression): Expression | undefined {
    const { program } = this.#scope;
    if (node.kind === 'property') return bound(program.property(node.entity, node.name)?.derived?.value, [], [], node.object);
    if (node.kind === 'call') return inlined(program.functions.get(node.key), node.arguments);
    if (node.kind !== 'method') return undefined;
    const related = program.application.entities.filter(({ name }) => program.isA(name, node.entity) || program.isA(node.entity, name));
    const versions = related.flatMap(({ functions }) => functions.filter(({ key }) => key === node.key));
    return versions.length === 1 ? inlined(versions[0], node.arguments, node.object) : undefined;
  }

  #readsRow(node: Expression): boolean {
    return contains(node, (inner) => inner.kind === 'variable' && inner.variable === this.#row);
  }

  #apply(name: string, ...args: (string | undefined)[]): string | undefined {
    if (args.includes(undefined)) return undefined;
    const inline = args.join(', ');
    return `${this.#scope.runtime(`rowRule.${name}`)}(${inline.length < 100 || args.length < 2 ? inline : `\n${args.join(',\n').replace(/^/gm, '  ')},\n`})`;
  }
}

function inlined(target: ModelFunction | undefined, args: readonly Expression[], self?: Expression): Expression | undefined {
  const [only, ...rest] = target?.body ?? [];
  return target && only?.kind === 'return' && rest.length === 0 ? bound(only.value, target.parameters, args, self) : undefined;
}

function bound(
  body: Expression | undefined,
  parameters: readonly Variable[],
  args: readonly Expression[],
  self?: Expression,
): Expression | undefined {
  return substitute(body, (node) =>
    node.kind === 'this' ? self : node.kind === 'variable' ? args[parameters.indexOf(node.variable)] : undefined,
  );
}
