import { createHash } from 'node:crypto';
import type { Row, Table, Value } from '@modelwright/mock-data';
import type { Project } from '../project/load.ts';
import type { Progress } from './progress.ts';

const atOnce = 4;

/** Digests each different secret once, since that is slow by design. The salt follows from the seed, so that the bytes repeat. */
export class Secrets {
  readonly #runtime: Project['runtime'];
  readonly #seed: string;
  readonly #progress: Progress;
  readonly #digests = new Map<Value, string>();

  constructor(runtime: Project['runtime'], seed: number | string, progress: Progress) {
    this.#runtime = runtime;
    this.#seed = String(seed);
    this.#progress = progress;
  }

  async digest(secret: Value): Promise<Value> {
    if (typeof secret !== 'string' || secret === '' || this.#runtime.secrets.isDigest(secret)) return secret;
    // The salt is stored in the open, so it must say nothing about the secret.
    const salt = createHash('sha256').update(`salt ${this.#seed}`).digest().subarray(0, 16);
    const digest = this.#digests.get(secret) ?? (await this.#runtime.secrets.digest(secret, salt));
    this.#digests.set(secret, digest);
    return digest;
  }

  /** Copies of the rows, with digests in place of their secrets. */
  async inRows({ columns }: Table, rows: Row[]): Promise<Row[]> {
    const places = columns.flatMap(({ type }, index) => (type === 'Secret' ? [index + 1] : []));
    if (places.length === 0) return rows;
    const missing = [...new Set(places.flatMap((place) => rows.map((row) => row[place] ?? null)))].filter(
      (secret) => secret && !this.#digests.has(secret),
    );
    for (let done = 0; done < missing.length; done += atOnce) {
      await Promise.all(missing.slice(done, done + atOnce).map((secret) => this.digest(secret)));
      await this.#progress.step('secrets of this batch (few different ones are quicker)', done, missing.length);
    }
    return rows.map((row) => row.map((value, place) => (places.includes(place) ? (this.#digests.get(value) ?? value) : value)));
  }
}
