import { violationsOf } from '../library/validation.ts';
import { compile } from '../values/regex/regex.ts';
import type { Check, Element } from './definition.ts';
import { isNew } from './graph.ts';
import { runRule } from './rules.ts';
import type { Screen } from './screen.ts';

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

/** A check as data, which the browser applies too. `pattern` is JavaScript's. */
export interface SimpleCheck {
  readonly min?: number;
  readonly max?: number;
  readonly pattern?: string;
  readonly message: string;
}

export function simpleCheck(screen: Screen, check: Exclude<Check, { kind: 'rule' }>): SimpleCheck {
  const own = screen.text(check.message);
  if (check.kind === 'regex') return { pattern: compile(check.pattern).whole.source, message: own || 'This is not in the expected form.' };
  const characters = `${check.length} character${check.length === 1 ? '' : 's'}`;
  return { [check.kind]: check.length, message: own || `Use at ${check.kind === 'min' ? 'least' : 'most'} ${characters}.` };
}

/** Whether leaving this field empty keeps a stored Secret. */
export async function keepsSecret(screen: Screen, { holds, place }: Element): Promise<boolean> {
  const owner = holds === 'Secret' && place ? await screen.ownerOf(place) : null;
  return owner !== null && !isNew(owner);
}

/** What an element's validators, and the rules of its type, say of a value and its text. */
export async function findingsOf(screen: Screen, element: Element, value: unknown, text: string): Promise<Finding[]> {
  if (text === '' && (await keepsSecret(screen, element))) return [];
  const findings: Finding[] = [];
  for (const check of element.checks ?? []) {
    if (check.kind === 'rule') {
      const result = await runRule(screen, `a validator of ${element.id}`, check.rule, [
        value,
        ...check.messages.map((message) => screen.text(message)),
      ]);
      if (result !== null) findings.push((result as Finding | undefined) ?? { severity: 'error', message: 'This is not valid.' });
      continue;
    }
    const { min = 0, max = Infinity, pattern, message } = simpleCheck(screen, check);
    const { length } = [...text];
    if (length < min || length > max || (pattern !== undefined && !new RegExp(pattern, 'u').test(text)))
      findings.push({ severity: 'error', message });
  }
  const ofType = element.place && screen.cx.app.definition.types?.[element.holds ?? ''];
  for (const { message } of await violationsOf(() => ofType?.check?.(screen.cx, value))) findings.push({ severity: 'error', message });
  return findings;
}

/** What the entity says of the property that the visitor has changed with this element. */
export async function entityErrors(screen: Screen, { place }: Element): Promise<string[]> {
  const owner = place && (await screen.ownerOf(place));
  const name = place?.path?.at(-1);
  if (!owner || name === undefined || !screen.draft.hasChanged(owner, name)) return [];
  return (await screen.cx.work.validate(owner, name)).map(({ message }) => message);
}
