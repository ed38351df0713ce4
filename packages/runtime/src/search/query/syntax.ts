import { rangeOf, type Clause, type Occurrence, type Range } from './clauses.ts';

// Lucene's query syntax, except that no text is an error: what is not well formed is read as words.

export const longestQuery = 1000;
const mostClauses = 64;
const deepest = 8;

const bound = '("[^"]*"|[^\\s\\]}]+)';
const rangePattern = `([[{])\\s*${bound}\\s+to\\s+${bound}\\s*([\\]}])`;
const unescaped = (text: string): string => text.replace(/\\(.)/gs, '$1');

function toRange([, open, low = '', high = '', close]: readonly string[]): Range {
  const unquoted = (text: string): string => text.replace(/^"(.*)"$/s, '$1');
  return rangeOf(unquoted(low), unquoted(high), open === '[', close === ']');
}

export function parseRanges(text: string): Range[] {
  return [...text.matchAll(new RegExp(rangePattern, 'gi'))].map(toRange);
}

export function plainWords(text: string): Clause[] {
  return (text.slice(0, longestQuery).match(/\S+/g) ?? []).slice(0, mostClauses).map((word) => ({ kind: 'word', text: word }));
}

export function parseQuery(text: string, isField: (name: string) => boolean): Clause[] {
  const source = text.slice(0, longestQuery).replace(/[“”„]/g, '"');
  let at = 0;
  let count = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(source.slice(at));
    at += match?.[0].length ?? 0;
    return match;
  }

  function clauses(depth: number): Clause[] {
    const found: Clause[] = [];
    let joint: Occurrence | undefined;
    let negated = false;
    while (take(/^\s*/) && at < source.length && count < mostClauses) {
      if (take(/^\)/)) {
        if (depth > 0) break;
        continue;
      }
      const operator = take(/^(AND|OR|NOT|&&|\|\|)(?=[\s("]|$)/)?.[0];
      if (operator === 'NOT') negated = true;
      else if (operator) joint = operator === 'AND' || operator === '&&' ? 'must' : 'should';
      if (operator) continue;
      const sign = take(/^[-+!](?=[^\s)])/)?.[0];
      const clause = single(depth);
      if (!clause) continue;
      const previous = found.at(-1);
      // AND binds more tightly, so it overrides an OR before it.
      if (previous && joint && (!previous.occurs || previous.occurs === 'should')) found[found.length - 1] = { ...previous, occurs: joint };
      found.push({ ...clause, occurs: negated || (sign && sign !== '+') ? 'mustNot' : sign ? 'must' : previous && joint });
      [joint, negated] = [undefined, false];
    }
    return found;
  }

  function single(depth: number): Clause | undefined {
    const name = /^([\p{L}\w.]+):\s*(?=[^\s)])/u.exec(source.slice(at));
    const fields = name?.[1] && isField(name[1]) ? [{ name: name[1] }] : undefined;
    if (fields) at += name?.[0].length ?? 0;
    const clause = operand(depth);
    const boost = take(/^\^(\d+(?:\.\d+)?)/)?.[1];
    return clause && { ...clause, fields, boost: boost ? Number(boost) : undefined };
  }

  function operand(depth: number): Clause | undefined {
    if (take(/^\(/)) return depth < deepest ? { kind: 'group', clauses: clauses(depth + 1) } : undefined;
    count++;
    const range = take(new RegExp(`^${rangePattern}`, 'i'));
    if (range) return { kind: 'range', range: toRange(range) };
    const phrase = take(/^"((?:\\.|[^"\\])*)"(?:~(\d+))?/s);
    if (phrase) return { kind: 'phrase', text: unescaped(phrase[1] ?? ''), slop: Number(phrase[2] ?? 0) };
    const [, word, tilde] = take(/^((?:\\.|[^\s()"^~])+)(~[\d.]*)?/s) ?? [];
    if (word === undefined) return void take(/^./s);
    if (tilde) return { kind: 'fuzzy', text: unescaped(word), edits: editsFor(Number(tilde.slice(1) || NaN), word.length) };
    // A question mark at the end asks a question.
    const bare = word.replace(/\?+$/, '');
    return /[*?]/.test(bare.replace(/\\./gs, '')) ? { kind: 'pattern', text: unescaped(bare) } : { kind: 'word', text: unescaped(word) };
  }

  return clauses(0);
}

/** After `~` comes a number of edits, or a similarity below 1. */
function editsFor(given: number, length: number): number {
  const edits = Number.isNaN(given) ? (length > 4 ? 2 : 1) : given > 0 && given < 1 ? (1 - given) * length : given;
  return Math.min(Math.floor(edits), 2);
}
