import { choicesFor, storedChoices } from '../html/fields/choices.ts';
import { property } from '../library/refs.ts';
import { must } from '../values/index.ts';
import type { Element } from './definition.ts';
import { display } from './formats.ts';
import { listOf } from './graph.ts';
import { valueCell, type Screen } from './screen.ts';

/** Past this many, a picker gets a search box. */
export const maxOptions = 100;

export interface Option {
  readonly item: unknown;
  readonly key: string;
  readonly caption: string;
}

/** What a picker offers, and what it holds. Nothing else can be chosen. */
export async function optionsOf(screen: Screen, picker: Element): Promise<{ readonly options: Option[]; readonly searchable: boolean }> {
  const search = String(screen.cells.get(`${picker.id}.search`) ?? '').trim();
  const found = await (picker.items ? listed(screen, picker, search) : stored(screen, picker, search));
  const offered = found.slice(0, maxOptions);
  const held = listOf(await screen.read(valueCell(picker))).filter((item) => !offered.includes(item));
  const options: Option[] = [];
  for (const item of [...held, ...offered])
    options.push({ item, key: screen.graph.fingerprint(item), caption: await captionOf(screen, picker, item) });
  return { options, searchable: search !== '' || found.length > maxOptions };
}

async function captionOf(screen: Screen, picker: Element, item: unknown): Promise<string> {
  return (await display(screen, await screen.follow(item, picker.caption), picker.holds)) || '(no name)';
}

async function listed(screen: Screen, picker: Element, search: string): Promise<unknown[]> {
  const found: unknown[] = [];
  for (const item of new Set(listOf(await screen.read(must(picker.items))))) {
    if (search === '' || (await captionOf(screen, picker, item)).toLowerCase().includes(search.toLowerCase())) found.push(item);
  }
  return found;
}

async function stored(screen: Screen, picker: Element, search: string): Promise<unknown[]> {
  const { place } = picker;
  const owner = place && (await screen.ownerOf(place));
  const ref = owner && property(owner, must(place.path?.at(-1)));
  const choices = ref?.property?.allowed
    ? await choicesFor(screen.cx, ref, undefined)
    : storedChoices(screen.cx, must(screen.typeOf(picker)));
  return listOf(await screen.graph.shown(await choices.first(search, maxOptions + 1)));
}
