import { must } from '../nulls.ts';
import type { XMLDocument } from './nodes.ts';

/** Reads XML. Nothing is fetched, and of entities only XML's own five and character references are known. */
export async function parse(text: string | null): Promise<XMLDocument> {
  const { read } = await import('./read.ts');
  return read(must(text).trimStart());
}
