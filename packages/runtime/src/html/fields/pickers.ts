import type { Ref } from '../../library/refs.ts';
import type { Entity } from '../../persistence/index.ts';
import { openTag, tag } from '../../view/attributes.ts';
import type { ActionCall } from '../../view/submission.ts';
import type { View } from '../../view/view.ts';
import { inSentence } from '../../words.ts';
import { offer, posting } from '../buttons.ts';
import { region } from '../placeholders.ts';
import type { Choices } from './choices.ts';
import { companion, type Drawing, type Widget } from './field.ts';
import { optionFor } from './options.ts';
import { pickerControls, type Option, type PickerStyle } from './picker-controls.ts';

/** Past this many choices a picker gets a search box, and lists only `maxMatches`. */
const maxListed = 100;
const maxMatches = 20;

/** An input that chooses one entity or, for a collection, several. */
export function picker(view: View, place: Ref<unknown>, choices: Choices, style: PickerStyle): Widget {
  const { cx } = view;
  const multiple = /^(List|Set)</.test(place.type);
  const required = place.property?.notNull === true || 'not null' in view.attributes;
  const held = async (): Promise<Entity[]> =>
    [(await place.get()) as Entity | (Entity | null)[] | null].flat().filter((entity) => entity !== null);
  const keysOf = (entities: readonly Entity[]): string[] => entities.map((entity) => choices.keyOf(entity));
  let searchToken: string | undefined;

  /** What is held may stay, though it is no longer on offer. */
  async function resolve(keys: readonly string[]): Promise<(Entity | undefined)[]> {
    const found = [...(await choices.known(await held())), ...(await choices.find([...new Set(keys)]))];
    const byKey = new Map(found.map((entity) => [choices.keyOf(entity), entity]));
    return keys.map((key) => byKey.get(key));
  }

  async function options(entities: readonly Entity[], { name, values }: Drawing): Promise<Option[]> {
    const input = style === 'radio' || style === 'checkboxes' ? { type: style === 'radio' ? 'radio' : 'checkbox', name } : undefined;
    const listed: Option[] = [];
    for (const entity of entities)
      listed.push(await optionFor(view, entity, choices.keyOf(entity), values.includes(choices.keyOf(entity)), input));
    return listed;
  }

  async function draw(drawing: Drawing): Promise<string> {
    const { name, values } = drawing;
    const chosen = (await resolve(values.filter(Boolean))).filter((entity) => entity !== undefined);
    const listed = await choices.first('', style === 'radio' ? Number.MAX_SAFE_INTEGER : maxListed + 1);
    const searching = style !== 'radio' && listed.length > maxListed;
    const search = (searching && cx.page.feedback.typed(`${name}-search`)?.[0]?.trim()) || '';
    const matches = !searching ? listed : search === '' ? listed.slice(0, maxMatches) : await choices.first(search, maxMatches);
    const offered = style === 'list' ? matches : [...chosen.filter((entity) => !matches.includes(entity)), ...matches];
    const controls = pickerControls[style]({
      ...drawing,
      multiple,
      // With a search box, an empty first choice keeps a browser from picking a row that nobody asked for.
      emptyChoice: !multiple && (!required || ((searching || 'choose first' in view.attributes) && chosen.length === 0)),
      options: await options(offered, drawing),
      chosen: style === 'list' ? await options(chosen, drawing) : [],
    });
    // Each checkbox has a companion of its own.
    if (!searching || searchToken === undefined) return (style === 'checkboxes' ? '' : companion(name)) + controls;

    const box = openTag('input', {
      type: 'search',
      name: `${name}-search`,
      value: search,
      placeholder: 'Type to search…',
      autocomplete: 'off',
      'aria-label': `Search ${inSentence(place.name)}`,
      'data-picker': `${name}-choices`,
      oninput: `modelwright.send(this, event, '${searchToken}', ${JSON.stringify(view.pass.root.url)});`,
    });
    const button = `<noscript>${tag('button', posting(view, searchToken), 'Search')}</noscript>`;
    const hint =
      matches.length === 0
        ? 'Nothing matches.'
        : matches.length === maxMatches
          ? `The first ${maxMatches} are listed. Search to find others.`
          : '';
    const found = region(view, `${name}-choices`, 'span', {}, `${controls}<small class="mw-hint" role="status">${hint}</small>`);
    return `${companion(name)}<span class="mw-picker">${box}${button}${found}</span>`;
  }

  return {
    name: { select: multiple ? 'inputSelectMultiple' : 'inputSelect', radio: 'inputRadio', checkboxes: 'checkbox-set', list: 'inputList' }[
      style
    ],
    isGroup: style !== 'select',
    async current() {
      const keys = keysOf(await choices.known(await held()));
      return multiple ? keys : [keys[0] ?? ''];
    },
    async prepare(name) {
      searchToken = await offer(view, view.pass.idAt('search'), searchAction(view, `${name}-choices`));
    },
    async bind(values) {
      const picked = await resolve(values.filter(Boolean).slice(0, multiple ? undefined : 1));
      if (picked.includes(undefined)) return 'This choice is not available. Pick another.';
      const before = await held();
      const known = await choices.known(before);
      // What the visitor could not see, they cannot have meant to remove.
      const kept = before.filter((entity) => !known.includes(entity));
      if (multiple) await place.set([...kept, ...(place.type.startsWith('Set') ? new Set(picked) : picked)]);
      else if (picked.length === 0 && required && kept.length === 0) return 'Choose one.';
      else await place.set(picked[0] ?? kept[0] ?? null);
      return undefined;
    },
    draw,
  };
}

function searchAction({ cx }: View, regionId: string): ActionCall {
  return {
    ignoreValidation: true,
    async run() {
      cx.discard = true;
      cx.page.feedback.keepInput = true;
      if (cx.request?.fromScript) cx.page.updates.push({ do: 'render', id: regionId });
      else cx.page.feedback.cancelled = true;
    },
  };
}
