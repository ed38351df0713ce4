import type { Expression, Span, Type, Variable } from '@modelwright/core';
import { declareRules, type RuleSymbol } from '../declarations/rules.ts';
import type * as ast from '../generated/ast.ts';
import { libraryPages } from '../library/templates.ts';
import { append } from '../scopes/maps.ts';
import type { Program, TemplateSymbol } from '../scopes/program.ts';
import { readVariable, Scope } from '../scopes/scope.ts';
import { boolType, distance, valueOf } from '../types/relations.ts';
import { conjunction, literal, logical } from './build.ts';
import { lowerAs } from './expression.ts';

/** A rule whose parameters stand for those of something that it matches. */
interface Match {
  readonly rule: RuleSymbol;
  readonly scope: Scope;
  readonly condition: Expression;
}

/** The rules of the templates around an action. */
export type ActionRules = readonly Match[];

type Target = Pick<TemplateSymbol, 'kind' | 'name' | 'modifiers' | 'span'>;

const ruleKinds = {
  page: ['page'],
  service: ['page', 'service'],
  ajax: ['ajaxtemplate', 'template'],
  template: ['template'],
  email: ['template'],
};

/** Whether a page cannot put its own guard on a template of this name. */
function isUnguarded(name: string, { library, templates }: Program): boolean {
  const own = templates.get(name) ?? [];
  return library.templates(name).length > 0 || own.some(({ kind, node }) => kind === 'ajax' || node?.parameters.some(({ each }) => each));
}

/** Works out the one condition that guards each page, template and action. */
export class AccessControl {
  readonly #program: Program;
  readonly #rules: readonly RuleSymbol[];
  readonly #policy: ast.PolicyTerm | undefined;
  readonly #matched = new Set<ast.Rule>();
  /** By pattern; all wildcards under `*`. */
  readonly #byName = new Map<string, RuleSymbol[]>();

  constructor(program: Program) {
    this.#program = program;
    this.#rules = declareRules(program);
    for (const rule of this.#rules) append(this.#byName, rule.pattern.endsWith('*') ? '*' : rule.pattern, rule);
    this.#policy = program.all('Policy')[0]?.policy;
    program.afterwards.push(() => this.#reportUnused(this.#rules));
  }

  /** The rules that match a template whose parameters are `values`. */
  match(target: Target, values: readonly Expression[], outer: ActionRules = []): Match[] {
    const { kind, name, modifiers, span } = target;
    if (modifiers.includes('ignore-access-control') || !this.#program.principal) return [];
    const nested = this.#nested(target, values, outer);
    const matches = [...this.#matches(this.#named(name), ruleKinds[kind], name, values), ...nested];
    this.#program.notes?.rules(matches, 'template', name, span);
    return matches;
  }

  /** What has an address is closed unless a rule opens it. */
  condition(target: Target, matches: readonly Match[]): Expression | undefined {
    const { kind, name, modifiers, span } = target;
    const isOpen = kind === 'template' || kind === 'email' || modifiers.includes('ignore-access-control') || libraryPages.includes(name);
    if (isOpen || !this.#program.principal) return this.#combine(matches, span, false);
    if (matches.some(({ rule }) => kind !== 'ajax' || rule.kind === 'ajaxtemplate')) return this.#combine(matches, span, true);
    this.#program.diagnostics.report('webdsl/always-denied', span, { kind: kind === 'ajax' ? 'ajaxtemplate' : 'page', name });
    return literal(false, boolType, span);
  }

  /** A rule with nested action rules allows only the actions that they match. */
  actionCondition(name: string, parameters: readonly Variable[], outer: ActionRules, span: Span): Expression | undefined {
    if (!this.#program.principal) return undefined;
    const values = parameters.map((parameter) => readVariable(parameter, span));
    const general = this.#matches(this.#named(name), ['action'], name, values);
    this.#program.notes?.rules(general, 'action', name, span);
    const hasActions = ({ rule }: Match): boolean => rule.nested.some(({ kind }) => kind === 'action');
    if (general.length === 0 && !outer.some(hasActions)) return undefined;
    const nested = outer.flatMap((match) => {
      if (!hasActions(match)) return [match];
      const found = this.#matches(match.rule.nested, ['action'], name, values, match.scope);
      this.#program.notes?.rules(found, 'action', name, span);
      return found.length > 0 ? found : [{ ...match, condition: literal(false, boolType, span) }];
    });
    return this.#combine([...general, ...nested], span, false);
  }

  functionCondition(name: string, parameters: readonly Variable[], span: Span): Expression | undefined {
    if (!this.#program.principal) return undefined;
    const values = parameters.map((parameter) => readVariable(parameter, span));
    return this.#combine(this.#matches(this.#named(name), ['function'], name, values), span, false);
  }

  /** What the rules nested in `outer` add for a template. */
  nestedCondition(target: Target, values: readonly Expression[], outer: ActionRules): Expression | undefined {
    if (target.modifiers.includes('ignore-access-control')) return undefined;
    return this.#combine(this.#nested(target, values, outer), target.span, false);
  }

  #nested({ kind, name }: Target, values: readonly Expression[], outer: ActionRules): Match[] {
    return outer.flatMap(({ rule, scope }) => this.#matches(rule.nested, ruleKinds[kind], name, values, scope));
  }

  #named(name: string): RuleSymbol[] {
    return ['*', name].flatMap((key) => this.#byName.get(key) ?? []);
  }

  #matches(rules: readonly RuleSymbol[], kinds: readonly string[], name: string, values: readonly Expression[], outer?: Scope): Match[] {
    const accepts = (type: Type, index: number): boolean => {
      const found = values[index]?.type;
      return found !== undefined && distance(found, valueOf(type), this.#program) <= (found.kind === 'entity' ? 50 : 0);
    };
    return rules.flatMap((rule) => {
      const { pattern, parameters } = rule;
      if (!kinds.includes(rule.kind) || !(pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern)) return [];
      if ((!rule.rest && parameters.length !== values.length) || !parameters.every(({ type }, index) => accepts(type, index))) return [];
      this.#matched.add(rule.node);
      const scope = outer?.nested() ?? new Scope(this.#program);
      parameters.forEach((parameter, index) => {
        const value = values[index];
        if (value) scope.bind(parameter.name, { kind: 'parameter', read: (span) => ({ ...value, span }) });
      });
      return [{ rule, scope, condition: lowerAs(rule.node.condition, boolType, "A rule's expression", scope) }];
    });
  }

  /** All rules of a set must hold, and the policy joins the sets. When `closed`, a set without a rule refuses. */
  #combine(matches: readonly Match[], span: Span, closed: boolean): Expression | undefined {
    const evaluate = (term: ast.PolicyTerm): Expression | undefined => {
      if (term.$type === 'PolicyName') {
        const own = conjunction(matches.filter(({ rule }) => rule.set === term.name).map(({ condition }) => condition));
        return own ?? (closed ? literal(false, boolType, span) : undefined);
      }
      const [left, right] = [evaluate(term.left), evaluate(term.right)];
      return left && right ? logical(term.operator.toLowerCase() === 'or' ? '||' : '&&', left, right) : (left ?? right);
    };
    return this.#policy ? evaluate(this.#policy) : conjunction(matches.map(({ condition }) => condition));
  }

  /** The condition of a process or user task, and that of a nested `rule action administer`. Unless it `counts`, a match leaves a rule unused. */
  processRules(
    kind: 'process' | 'usertask',
    name: string,
    values: readonly Expression[],
    span: Span,
    { counts = true } = {},
  ): { rule?: Expression; administer?: Expression } {
    const unused = counts ? [] : this.#rules.filter(({ node }) => !this.#matched.has(node));
    const matches = this.#matches(this.#rules, [kind], name, values);
    const nested = matches.flatMap(({ rule, scope }) => this.#matches(rule.nested, ['action'], 'administer', [], scope));
    if (counts) this.#program.notes?.rules(matches, kind, name, span);
    for (const { node } of unused) this.#matched.delete(node);
    const combined = (found: readonly Match[]): Expression | undefined => (found.length > 0 ? this.#combine(found, span, true) : undefined);
    return { rule: combined(matches), administer: combined(nested) };
  }

  logSqlCondition(span: Span): Expression | undefined {
    return conjunction(this.#matches(this.#rules, ['logsql'], '', []).map(({ condition }) => ({ ...condition, span })));
  }

  #reportUnused(rules: readonly RuleSymbol[]): void {
    if (!this.#program.principal) return;
    for (const { node, kind, pattern, nested, span } of rules) {
      if (this.#matched.has(node)) this.#reportUnused(nested);
      else if (node.$container.$type === 'Rule' && kind === 'template' && isUnguarded(pattern, this.#program)) {
        const instead = "Give the template a rule of its own, outside the page's.";
        this.#program.diagnostics.report('general/unsupported', span, {
          what: 'A nested rule for a built-in, Ajax or entity-derive template',
          instead,
        });
      } else if (!this.#program.library.templates(pattern).length)
        this.#program.diagnostics.report('webdsl/unused-rule', span, { kind, name: `'${pattern}'` });
    }
  }
}
