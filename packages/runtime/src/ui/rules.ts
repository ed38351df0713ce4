import type { Rule } from './definition.ts';
import type { Screen } from './screen.ts';

function forRule(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(forRule);
  return value instanceof Date ? value.getTime() - value.getTimezoneOffset() * 60_000 : value;
}

/** What a rule gives. One that fails is logged, and gives undefined. */
export async function runRule(screen: Screen, what: string, rule: Rule, values: readonly unknown[]): Promise<unknown> {
  const read = async (owner: unknown, name: string): Promise<unknown> => forRule(await screen.follow(owner, [name]));
  try {
    return (await rule(values.map(forRule), { now: Number(forRule(new Date())), random: { next: Math.random }, read })) ?? null;
  } catch (error) {
    screen.cx.app.log('warning', `In ${screen.definition.name}, ${what} failed: ${error instanceof Error ? error.message : String(error)}`);
    return undefined;
  }
}
