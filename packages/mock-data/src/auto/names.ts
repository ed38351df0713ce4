import type { Moment } from '../plan.ts';

/** What names suggest. Each pattern meets a name as lower-case words: `shippingAddress2` is `shipping address 2`. */
export function wordsOf(name: string): string {
  return name
    .replace(/([a-z])([A-Z\d])/g, '$1 $2')
    .replace(/_+/g, ' ')
    .toLowerCase()
    .trim();
}

/** A dictionary, or one of the kinds of text that `texts.ts` composes. */
export const textKinds: readonly (readonly [RegExp, string])[] = [
  [/\be? ?mail( address)?$/, 'email'],
  [/\b(user ?name|login|nick ?name|handle)$/, 'username'],
  [/\b(url|web ?site|home ?page|link)$/, 'url'],
  [/\b(first|given|fore) ?name$/, 'first'],
  [/\b(last|family|sur) ?name$/, 'last'],
  [/\b(full ?name|author|contact|owner|manager|(customer|contact|display|author) name)$/, 'person'],
  [/\b(phone|telephone|mobile|fax|tel)( number)?$/, 'phone_numbers'],
  [/\b(zip|post(al)?) ?code$|\bzip$/, 'zip_codes'],
  [/\b(street|address)( line)?( \d)?$/, 'street_address'],
  [/\b(city|town|location|place)$/, 'cities'],
  [/\bcountry code$/, 'country_codes'],
  [/\bcountry$/, 'countries'],
  [/\b(province|region|state)$/, 'states'],
  [/\b(company|organi[sz]ation|employer|supplier|vendor|brand|publisher|manufacturer)( name)?$/, 'companies'],
  [/\b(job|position|occupation|profession|job title)$/, 'jobs'],
  [/\b(department|category|genre|industry)$/, 'departments'],
  [/\bcurrency( code)?$/, 'currency_codes'],
  [/\bcolou?r$/, 'colors'],
  [/\blanguage$/, 'languages'],
  [/\b(gender|sex)$/, 'genders'],
  [/\b(code|sku|number|no|nr|key|ref|reference|id|isbn|serial)$/, 'code'],
  [/\b(description|summary|comment|notes?|remarks?|message|bio|text|body|content|question|answer)$/, 'sentence'],
];

/** For a `name` or `title`, by the name of its entity. */
export const nameKinds: readonly (readonly [RegExp, string])[] = [
  [/\b(user|person|customer|client|employee|staff|author|student|teacher|member|contact)$/, 'person'],
  [/\b(patient|doctor|guest|player|driver|manager|admin|account|owner|voter)$/, 'person'],
  [/\b(company|organi[sz]ation|supplier|vendor|brand|publisher|manufacturer|shop|store)$/, 'companies'],
  [/\b(product|item|article|part)$/, 'product_names'],
  [/\b(category|department|tag|group|team|topic|genre)$/, 'departments'],
  [/\b(book|movie|film|album|song|publication)$/, 'book_titles'],
  [/\b(city|town|location|warehouse|office|branch|site|station)$/, 'cities'],
  [/\bcountry$/, 'countries'],
  [/\blanguage$/, 'languages'],
];

export const numberRanges: readonly (readonly [RegExp, readonly [number, number]])[] = [
  [/\bage$/, [18, 80]],
  [/\byear$/, [1980, 2025]],
  [/\bmonth$/, [1, 12]],
  [/\bday$/, [1, 28]],
  [/\b(rating|stars|priority|level)$/, [1, 5]],
  [/\b(quantity|qty|count|seats|size)$/, [1, 20]],
  [/\b(salary|income|budget|revenue)$/, [25_000, 120_000]],
  [/\b(price|cost|amount|total|fee|balance)$/, [1, 500]],
  [/\b(lat|latitude)$/, [-90, 90]],
  [/\b(lng|lon|longitude)$/, [-180, 180]],
];

/** How often a flag is set, and whether it is in the first row. That row's login is shown, so it is active and may do everything. */
export const flagShares: readonly (readonly [RegExp, readonly [number, boolean]])[] = [
  [/\b(admin\w*|super ?user|manager|moderator)\b/, [0.1, true]],
  [/\b(active|enabled|verified|confirmed|published)\b/, [0.9, true]],
  [/\b(deleted|blocked|banned|locked|disabled|archived)\b/, [0.1, false]],
];

const years = (amount: number): Moment => ({ amount, unit: 'years' });

export const dateRanges = {
  birth: [years(-80), years(-18)],
  past: [years(-2), { amount: -1, unit: 'days' }],
  future: [{ amount: 2, unit: 'days' }, years(1)],
} as const satisfies Record<string, readonly [Moment, Moment]>;

export function lookUp<T>(table: readonly (readonly [RegExp, T])[], name: string): T | undefined {
  return table.find(([pattern]) => pattern.test(wordsOf(name)))?.[1];
}
