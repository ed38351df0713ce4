import { setImmediate } from 'node:timers/promises';
import { UsageError } from '@modelwright/core';
import { MockDataError, parseIsoDate } from '@modelwright/mock-data';
import { ModelErrors } from '../project/model-errors.ts';
import { formatText, wantsColour } from '../report/text.ts';

const signals = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;
const barWidth = 24;

class Interrupted extends Error {}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `--now`, or the present. */
export function instantOf(text: string | undefined): number {
  const time = text === undefined ? Math.floor(Date.now() / 1000) * 1000 : parseIsoDate(text);
  if (time === undefined) throw new UsageError(`--now ${text} is not a date. Write it as 2024-03-01 or 2024-03-01T09:30:00Z.`);
  return time;
}

/** Shows how far a long run is: a bar on a terminal, a line now and then in a log. */
export class Progress {
  signal: keyof typeof signals | undefined;
  readonly #terminal = process.stderr.isTTY;
  #pauseAt = 0;
  #showAt = performance.now() + (this.#terminal ? 500 : 2000);
  #shown = false;

  /** Lets signals in, and throws if one came. */
  async step(label: string, done: number, total: number): Promise<void> {
    const now = performance.now();
    if (now >= this.#showAt) this.#show(label, done, total, now);
    if (now >= this.#pauseAt) await this.check();
  }

  async check(): Promise<void> {
    await setImmediate();
    this.#pauseAt = performance.now() + 50;
    if (this.signal) throw new Interrupted();
  }

  clear(): void {
    if (this.#shown && this.#terminal) process.stderr.write('\r\x1b[K');
    this.#shown = false;
  }

  #show(label: string, done: number, total: number, now: number): void {
    const share = Math.min(1, done / (total || 1));
    const bar = '#'.repeat(Math.round(share * barWidth)).padEnd(barWidth, '-');
    const line = `[${bar}] ${String(Math.floor(share * 100)).padStart(3)}%  ${formatCount(done)} of ${formatCount(total)}  ${label}`;
    process.stderr.write(this.#terminal ? `\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K` : `${line}\n`);
    this.#showAt = now + (this.#terminal ? 100 : 5000);
    this.#shown = true;
  }
}

/** Runs work that makes rows. A signal ends it as an error would, so that it undoes what it began. A second one ends the process at once. */
export async function withProgress<T>(work: (progress: Progress) => Promise<T>): Promise<T> {
  const progress = new Progress();
  const names = Object.keys(signals) as (keyof typeof signals)[];
  const stop = (signal: keyof typeof signals): void => void (progress.signal = signal);
  for (const name of names) process.once(name, stop);
  try {
    return await work(progress);
  } catch (error) {
    progress.clear();
    if (error instanceof Interrupted) {
      console.error('Stopped. Nothing was changed.');
      process.exit(signals[progress.signal ?? 'SIGINT']);
    }
    // A reader such as `head` may stop early, which is no fault.
    if (error instanceof Error && 'code' in error && error.code === 'EPIPE' && !('address' in error)) process.exit(0);
    if (!(error instanceof MockDataError)) throw error;
    process.stderr.write(formatText(error.diagnostics, { colour: wantsColour(process.stderr) }));
    throw new ModelErrors(error.diagnostics);
  } finally {
    progress.clear();
    for (const name of names) process.off(name, stop);
  }
}
