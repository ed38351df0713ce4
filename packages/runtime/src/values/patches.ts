import type { Patch as Hunk } from '@sanity/diff-match-patch';
import { must } from './nulls.ts';
import { ValueError } from './value-error.ts';

const [removed, kept, added] = [-1, 0, 1] as const;

const library = (): Promise<typeof import('@sanity/diff-match-patch')> => import('@sanity/diff-match-patch');

/** A patch in diff-match-patch's text format. */
export async function make(from: string | null, to: string | null): Promise<string> {
  const { makePatches, stringifyPatches } = await library();
  const { before, after, widen } = narrowed(must(from), must(to));
  const hunks = makePatches(before, after).map((narrow): Hunk => {
    const hunk: Hunk = { ...narrow, diffs: narrow.diffs.map(([kind, text]) => [kind, widen(text)]) };
    const start = Buffer.byteLength(widen(after.slice(0, hunk.start2)));
    return {
      ...hunk,
      utf8Start1: start,
      utf8Start2: start,
      utf8Length1: side(hunk, added).length,
      utf8Length2: side(hunk, removed).length,
    };
  });
  return stringifyPatches(hunks);
}

/** Each change, as `removed: …` or `added: …`. */
export async function describe(from: string | null, to: string | null): Promise<string[]> {
  const { cleanupSemantic, makeDiff } = await library();
  const { before, after, widen } = narrowed(must(from), must(to));
  const changes = cleanupSemantic(makeDiff(before, after)).filter(([kind]) => kind !== kept);
  return changes.map(([kind, text]) => `${kind === added ? 'added' : 'removed'}: ${widen(text)}`);
}

/** The text may have changed since the patch was made. A hunk that no longer fits anywhere is left out. */
export async function apply(patch: string | null, text: string | null): Promise<string> {
  return applyHunks(await hunksOf(must(patch)), must(text));
}

export async function revert(patch: string | null, text: string | null): Promise<string> {
  const hunks = await hunksOf(must(patch));
  return applyHunks(hunks.reverse().map(inverse), must(text));
}

/** The library can cut an emoji's two code units apart, so while it works each such character is one unit that neither text uses. */
function narrowed(from: string, to: string): { before: string; after: string; widen: (text: string) => string } {
  const used = new Set(`${from} ${to}`);
  const standIns = new Map<string, string>();
  let code = 0xd800;
  for (const character of used) {
    if (!/[\ud800-\udfff]/.test(character)) continue;
    do code--;
    while (used.has(String.fromCharCode(code)));
    if (code < 0x80) throw new ValueError('These texts have too many different characters to be compared.');
    standIns.set(character, String.fromCharCode(code));
  }
  const originals = new Map([...standIns].map(([character, standIn]) => [standIn, Buffer.from(character).toString()]));
  const swap = (text: string, table: Map<string, string>): string =>
    table.size > 0 ? Array.from(text, (each) => table.get(each) ?? each).join('') : text;
  return { before: swap(from, standIns), after: swap(to, standIns), widen: (text) => swap(text, originals) };
}

async function hunksOf(patch: string): Promise<Hunk[]> {
  const { parsePatch } = await library();
  try {
    // A browser posts line breaks as CRLF. Those in the patched text itself are encoded.
    return parsePatch(patch.replaceAll('\r\n', '\n'));
  } catch (error) {
    throw new ValueError('This text is not a patch. One comes from makePatch.', { cause: error });
  }
}

/** A hunk's place counts bytes of the text as the hunks before it left it. Only where that does not fit is a place searched for. */
async function applyHunks(hunks: readonly Hunk[], text: string): Promise<string> {
  const { applyPatches } = await library();
  let bytes = Buffer.from(text);
  for (const hunk of hunks) {
    const before = side(hunk, added);
    const [start, end] = [hunk.utf8Start2, hunk.utf8Start2 + before.length];
    bytes = bytes.subarray(start, end).equals(before)
      ? Buffer.concat([bytes.subarray(0, start), side(hunk, removed), bytes.subarray(end)])
      : Buffer.from(applyPatches([hunk], bytes.toString(), { allowExceedingIndices: true })[0]);
  }
  return bytes.toString();
}

function side(hunk: Hunk, without: number): Buffer {
  return Buffer.from(hunk.diffs.map(([kind, text]) => (kind === without ? '' : text)).join(''));
}

function inverse(hunk: Hunk): Hunk {
  const diffs: Hunk['diffs'] = hunk.diffs.map(([kind, text]) => [kind === added ? removed : kind === removed ? added : kept, text]);
  return { ...hunk, diffs, length1: hunk.length2, length2: hunk.length1, utf8Length1: hunk.utf8Length2, utf8Length2: hunk.utf8Length1 };
}
