import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Context } from '../context.ts';
import type { ArgumentCodec } from '../web/arguments.ts';
import type { Criteria } from './criteria.ts';
import { Facet, type FacetData } from './facet.ts';
import { Searcher } from './searcher.ts';

// Signed, or a visitor could take a filter off a searcher.

function seal(cx: Context, purpose: string, data: unknown): string {
  return cx.app.signer.sign(purpose, deflateRawSync(JSON.stringify(data)).toString('base64url'));
}

function unseal<T>(cx: Context, purpose: string, text: string): T | undefined {
  const packed = cx.app.signer.verify(purpose, text);
  return packed ? (JSON.parse(inflateRawSync(Buffer.from(packed, 'base64url')).toString()) as T) : undefined;
}

const facetCodec: ArgumentCodec = {
  write: (cx, facet) => seal(cx, 'facet', (facet as Facet).data),
  read(cx, text) {
    const data = unseal<FacetData>(cx, 'facet', text);
    return data && new Facet(data);
  },
};

/** How a facet or a searcher is written in an address, if `type` is one. */
export function searchCodec(type: string): ArgumentCodec | undefined {
  if (!type.endsWith('Searcher')) return type === 'Facet' ? facetCodec : undefined;
  return {
    write: (cx, searcher) => seal(cx, 'searcher', [(searcher as Searcher).mapping.type.name, (searcher as Searcher).criteria]),
    read(cx, text) {
      const [entity = '', criteria = {}] = unseal<[string, Criteria]>(cx, 'searcher', text) ?? [];
      const mapping = [`${entity}Searcher`, 'Searcher'].includes(type) ? cx.app.search.mapping(entity) : undefined;
      return mapping && Object.assign(new Searcher(cx, mapping.type.class), { criteria });
    },
  };
}
