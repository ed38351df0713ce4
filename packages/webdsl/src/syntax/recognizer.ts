import {
  Alternation,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  Terminal,
  tokenMatcher,
  type ILookaheadStrategy,
  type IProduction,
  type Rule,
} from 'chevrotain';
import { is, isWord, type Token } from './tokens.ts';

/** Gives the index after what it matches at `at`, or -1. */
type Matcher = (at: number) => number;
type Branch = IProduction & { readonly definition: IProduction[]; readonly idx?: number };

export interface Failure {
  readonly index: number;
  /** The name of a token type or rule. */
  readonly expected: string;
}

const clauseWords = ['matching', 'with', 'order', 'limit', 'offset', 'start', 'in', 'from', 'else', 'where', 'similarity'];

const queryWords = ['where', 'join', 'left', 'right', 'full', 'inner', 'with', 'on', 'group', 'having', 'order', 'limit', 'offset'];

/** Conditions on a rule's first token that the grammar cannot state. */
const guards: Readonly<Record<string, (token: Token, next: Token | undefined) => boolean>> = {
  FollowingTerm: (token, next) =>
    is(next, ':', '^') || !(is(token, ...clauseWords) || (token.startsLine && (isWord(token) || is(token, '~')))),
  SameLineCall: (token) => !token.startsLine,
  TemplateWord: (token, next) => !(is(token, 'requires') && isWord(next)),
  // A template may go on with a call directly after a query.
  BareAlias: (token, next) =>
    !token.startsLine &&
    !is(token, ...queryWords, 'else', 'asc', 'desc') &&
    (next?.startsLine || is(next, ...queryWords, ',', ')', ']', ';')),
};

/**
 * Reads the grammar as a parsing expression grammar: of several alternatives the first that matches wins. With nearly every
 * keyword a name, no fixed lookahead decides that, and Langium's own analysis takes seconds. Matches are remembered, so time is linear.
 */
export class Recognizer implements ILookaheadStrategy {
  #tokens: readonly Token[] = [];
  #memo = new Map<number, number>();
  #failedAt = -1;
  #expected = '';
  #rules: readonly Rule[] = [];
  readonly #matchers = new Map<IProduction, Matcher>();
  readonly #bodies = new Map<Branch, Matcher>();
  readonly #firsts = new Map<Rule, ReadonlySet<number | undefined>>();

  read(tokens: readonly Token[]): void {
    this.#tokens = tokens;
    this.#memo = new Map();
    this.#failedAt = -1;
  }

  /** The index after the definition at `at`, or the farthest place that any attempt has reached. */
  attempt(at: number): number | Failure {
    const rule = this.#rules.find((candidate) => nameOf(candidate) === 'Definition');
    const end = rule ? this.#rule(rule)(at) : -1;
    if (end >= 0) return end;
    const failure = { index: this.#failedAt, expected: this.#expected };
    this.#failedAt = -1;
    return failure;
  }

  /** The index after the last token that was looked at, by an attempt that ended at `end` or by one before it. A guard looks one ahead. */
  reach(end: number): number {
    return Math.max(this.#failedAt, end) + 2;
  }

  validate(): [] {
    return [];
  }

  initialize({ rules }: { rules: Rule[] }): void {
    this.#rules = rules;
  }

  buildLookaheadForAlternation({ rule, prodOccurrence }: { rule: Rule; prodOccurrence: number }): () => number | undefined {
    let alternatives: Matcher[] | undefined;
    return atNextToken(this, (at) => {
      alternatives ??= (find(rule, Alternation, prodOccurrence)?.definition ?? []).map((alternative) => this.#matcher(alternative));
      const index = alternatives.findIndex((matches) => matches(at) >= 0);
      return index < 0 ? undefined : index;
    });
  }

  buildLookaheadForOptional({ rule, prodOccurrence, prodType }: { rule: Rule; prodOccurrence: number; prodType: string }): () => boolean {
    const kind = prodType === 'Option' ? Option : prodType === 'Repetition' ? Repetition : RepetitionMandatory;
    let body: Matcher | undefined;
    return atNextToken(this, (at) => (body ??= this.#body(find(rule, kind, prodOccurrence) ?? rule))(at) > at);
  }

  get length(): number {
    return this.#tokens.length;
  }

  #matcher(node: IProduction): Matcher {
    if (node instanceof Terminal) {
      const type = node.terminalType;
      return (at) => {
        const token = this.#tokens[at];
        return token && tokenMatcher(token, type) ? at + 1 : this.#fail(at, type.name);
      };
    }
    if (node instanceof NonTerminal) {
      let rule: Matcher | undefined;
      return (at) => (rule ??= this.#rule(node.referencedRule))(at);
    }
    if (node instanceof Alternation) {
      const alternatives = node.definition.map((alternative) => this.#matcher(alternative));
      return (at) => {
        for (const matches of alternatives) {
          const end = matches(at);
          if (end >= 0) return end;
        }
        return -1;
      };
    }
    const body = this.#body(node as Branch);
    if (node instanceof Option) return (at) => Math.max(body(at), at);
    if (!(node instanceof Repetition || node instanceof RepetitionMandatory)) return body;
    const mandatory = node instanceof RepetitionMandatory;
    return (at) => {
      let end = at;
      for (let next = body(end); next > end; next = body(end)) end = next;
      return mandatory && end === at ? -1 : end;
    };
  }

  #body(node: Branch): Matcher {
    const known = this.#bodies.get(node);
    if (known) return known;
    const parts = node.definition.map((part) => this.#matcher(part));
    const body: Matcher = (start) => {
      let at = start;
      for (const part of parts) if ((at = part(at)) < 0) break;
      return at;
    };
    this.#bodies.set(node, body);
    return body;
  }

  #rule(rule: Rule): Matcher {
    const known = this.#matchers.get(rule);
    if (known) return known;
    const [name, number, count, first] = [nameOf(rule), this.#rules.indexOf(rule), this.#rules.length, this.#first(rule)];
    const guard = guards[name];
    const matcher: Matcher = (at) => {
      const token = this.#tokens[at];
      const mayStart = first.has(undefined) || (token && first.has(token.tokenTypeIdx) && (!guard || guard(token, this.#tokens[at + 1])));
      if (!mayStart) return this.#fail(at, name);
      let end = this.#memo.get(at * count + number);
      if (end === undefined) this.#memo.set(at * count + number, (end = this.#body(rule)(at)));
      return end < 0 ? this.#fail(at, name) : end;
    };
    this.#matchers.set(rule, matcher);
    return matcher;
  }

  /** The token types that a rule can start with; `undefined` among them if it can be empty. */
  #first(rule: Rule): ReadonlySet<number | undefined> {
    const known = this.#firsts.get(rule);
    if (known) return known;
    const first = new Set<number | undefined>();
    const canBeEmpty = (node: IProduction): boolean => {
      if (node instanceof Terminal) {
        first.add(node.terminalType.tokenTypeIdx);
        for (const narrower of node.terminalType.categoryMatches ?? []) first.add(narrower);
        return false;
      }
      if (node instanceof NonTerminal) {
        for (const type of this.#first(node.referencedRule)) first.add(type);
        return first.delete(undefined);
      }
      if (node instanceof Alternation) return node.definition.map(canBeEmpty).includes(true);
      return (node as Branch).definition.every(canBeEmpty) || node instanceof Option || node instanceof Repetition;
    };
    if (canBeEmpty(rule)) first.add(undefined);
    this.#firsts.set(rule, first);
    return first;
  }

  /** Of the attempts that end at one place, the last is mostly the one that was not optional. */
  #fail(at: number, expected: string): number {
    if (at >= this.#failedAt) {
      this.#failedAt = at;
      this.#expected = expected;
    }
    return -1;
  }
}

/** Chevrotain calls a lookahead function on its parser. */
function atNextToken<Result>(recognizer: Recognizer, decide: (at: number) => Result): () => Result {
  return function (this: { LA(distance: number): Partial<Token> }) {
    return decide(this.LA(1).index ?? recognizer.length);
  };
}

function find(node: Branch, kind: abstract new (...parameters: never[]) => Branch, occurrence: number): Branch | undefined {
  if (node instanceof kind && node.idx === occurrence) return node;
  for (const part of node.definition) {
    const found = part instanceof Terminal || part instanceof NonTerminal ? undefined : find(part as Branch, kind, occurrence);
    if (found) return found;
  }
  return undefined;
}

/** Langium ends its rules' names with a zero-width space. */
function nameOf(rule: Rule): string {
  return rule.name.replace('\u200b', '');
}
