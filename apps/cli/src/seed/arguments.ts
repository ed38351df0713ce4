import { InvalidArgumentError } from 'commander';

export function parseSeed(text: string): number {
  if (!/^-?\d+$/.test(text) || !Number.isSafeInteger(Number(text))) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

export function parseScale(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError('Give a number above 0, such as 0.5 or 100.');
  return Number(text);
}

export function parsePart(text: string): { index: number; of: number } {
  const [index = 0, of = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > of) throw new InvalidArgumentError('Give a part from 1/n to n/n, such as 2/4.');
  return { index, of };
}
