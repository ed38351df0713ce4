import type { Ref } from '../library/refs.ts';
import { equal } from '../values/index.ts';
import { shortHash } from '../web/signer.ts';

// Against lost updates, a form carries a note for each input on a stored property: the input, a hash of the value that
// it showed, and the entity's version. A change by someone else counts only if it touched a value in this form.

const idLength = 7;
const hashLength = 6;

const hashOf = (values: readonly string[]): string => shortHash(JSON.stringify(values), hashLength);

/** Our own ids end in a hash already; a model's may be anything. */
const shortId = (id: string): string => (/^m\w{7,}$/.test(id) ? id.slice(-idLength) : shortHash(id, idLength));

export function noteShown(id: string, place: Ref<unknown>, values: readonly string[]): string | undefined {
  const { owner } = place;
  if (!owner?.$stored || owner.$type.kind === 'session' || place.property?.transient) return undefined;
  return `${shortId(id)}${hashOf(values)}${owner.version}`;
}

/** `theirs`: someone else changed the value, and this visitor left it alone. `both`: each changed it, differently. */
export function findConflict(
  notes: readonly string[],
  id: string,
  place: Ref<unknown>,
  current: readonly string[],
  sent: readonly string[],
): 'theirs' | 'both' | undefined {
  const start = shortId(id);
  const note = notes.find((candidate) => candidate.startsWith(start));
  if (!note || Number(note.slice(idLength + hashLength)) === place.owner?.version) return undefined;
  const shown = note.slice(idLength, idLength + hashLength);
  if (equal(sent, current) || shown === hashOf(current)) return undefined;
  return shown === hashOf(sent) ? 'theirs' : 'both';
}
