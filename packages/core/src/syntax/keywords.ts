import { GrammarAST, GrammarUtils, type AstNode, type Grammar } from 'langium';

type Element = GrammarAST.AbstractElement;
type Rule = GrammarAST.AbstractRule;

/**
 * The keywords that the grammar allows after the `start` of a file. It follows every reading of the text, without a lexer;
 * `terminals` replaces the patterns of those that a language's lexer treats in its own way.
 */
export function keywordsAfter(grammar: Grammar, start: string, terminals: Readonly<Record<string, RegExp>> = {}): string[] {
  // A comment that is still open swallows this last character, and so is followed by nothing.
  const text = `${start}\0`;
  const found = new Set<string>();
  const patterns = new Map<Rule, RegExp>();
  const known = new Map<Rule, Map<number, number[]>>();
  const hidden = grammar.rules.filter(GrammarAST.isTerminalRule).filter((rule) => rule.hidden);
  const layout = new RegExp(`(?:${hidden.map((rule) => GrammarUtils.terminalRegex(rule).source).join('|')})*`, 'y');
  const endOf = (pattern: RegExp, at: number): number[] => ((pattern.lastIndex = at), pattern.test(text) ? [pattern.lastIndex] : []);
  const skip = (at: number): number => endOf(layout, at)[0] ?? at;
  const from = (starts: Iterable<number>, step: (at: number) => number[]): number[] => [...new Set([...starts].flatMap(step))];

  /** Each of these gives every offset at which a match that starts at `at` can end. */
  function matchRule(rule: Rule, at: number): number[] {
    if (GrammarAST.isTerminalRule(rule)) {
      const pattern = patterns.get(rule) ?? new RegExp(terminals[rule.name] ?? GrammarUtils.terminalRegex(rule), 'y');
      patterns.set(rule, pattern);
      return endOf(pattern, at).map(skip);
    }
    const ends = known.get(rule) ?? new Map<number, number[]>();
    known.set(rule, ends);
    if (!ends.has(at)) ends.set(at, GrammarAST.isInfixRule(rule) ? matchInfix(rule, at) : match(rule.definition, at));
    return ends.get(at) ?? [];
  }

  function matchInfix({ call, operators }: GrammarAST.InfixRule, at: number): number[] {
    const all = operators.precedences.flatMap((level) => level.operators);
    const afterOperator = (end: number): number[] => all.flatMap((operator) => match(operator, end));
    return repeat(match(call, at), (end) => from(afterOperator(end), (next) => match(call, next)));
  }

  function repeat(starts: readonly number[], step: (at: number) => number[]): number[] {
    const ends = new Set(starts);
    for (const end of ends) for (const next of step(end)) ends.add(next);
    return [...ends];
  }

  function match(element: Element, at: number): number[] {
    const { cardinality } = element;
    if (cardinality === '*') return repeat([at], (end) => matchOnce(element, end));
    if (cardinality === '+') return repeat(matchOnce(element, at), (end) => matchOnce(element, end));
    return cardinality === '?' ? [at, ...matchOnce(element, at)] : matchOnce(element, at);
  }

  function matchOnce(element: Element, at: number): number[] {
    if (GrammarAST.isKeyword(element)) {
      const { value } = element;
      const isWord = /^\w+(-\w+)*$/.test(value);
      if (at === start.length && isWord && !standsForName(element)) found.add(value);
      const end = at + value.length;
      return text.startsWith(value, at) && !(isWord && /\w/.test(text.charAt(end))) ? [skip(end)] : [];
    }
    if (GrammarAST.isRuleCall(element)) return element.rule.ref ? matchRule(element.rule.ref, at) : [];
    if (GrammarAST.isAssignment(element)) return match(element.terminal, at);
    if (GrammarAST.isAlternatives(element)) return [...new Set(element.elements.flatMap((each) => match(each, at)))];
    if (GrammarAST.isGroup(element)) return element.elements.reduce((ends, each) => from(ends, (end) => match(each, end)), [at]);
    return [at];
  }

  const entry = GrammarUtils.getEntryRule(grammar);
  if (entry) matchRule(entry, skip(0));
  return [...found];
}

/** `ID | 'process'` only says that the word is not reserved. */
function standsForName(keyword: AstNode): boolean {
  const choice = keyword.$container;
  return GrammarAST.isAlternatives(choice) && choice.elements.some((each) => GrammarAST.isRuleCall(each) && each.rule.ref?.name === 'ID');
}
