import type { LocaleDefinition } from '@faker-js/faker';

type Words = readonly string[] | null | undefined;

const months = 'January February March April May June July August September October November December'.split(' ');
const weekdays = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const short = (names: string[]): string[] => names.map((name) => name.slice(0, 3));
const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const join = (...lists: Words[]): string[] => [...new Set(lists.flatMap((list) => list ?? []))];
const pairs = (first: Words, second: Words): string[] => join(first).flatMap((a) => join(second).map((b) => `${a} ${b}`));
const letters = (words: Words): string[] => join(words).filter((word) => /^[A-Za-z]+$/.test(word));

/** Each built-in dictionary, from Faker's English words. A name that ends in `_format` holds formats. */
const dictionaries: Readonly<Record<string, (en: LocaleDefinition) => Words>> = {
  adjectives: (en) => en.commerce?.product_name?.adjective,
  book_titles: (en) => en.book?.title,
  characters: () => [...'abcdefghijklmnopqrstuvwxyz0123456789'],
  cities: (en) => en.location?.city_name,
  colors: (en) => en.color?.human?.map(capital),
  companies: (en) => pairs(letters(en.person?.last_name?.generic), ['Group', 'Inc', 'LLC', 'Ltd', 'Partners', 'and Sons']),
  continents: (en) => en.location?.continent,
  countries: (en) => en.location?.country,
  country_codes: (en) => en.location?.country_code?.map(({ alpha2 }) => alpha2),
  currencies: (en) => en.finance?.currency?.map(({ name }) => name),
  currency_codes: (en) => en.finance?.currency?.map(({ code }) => code),
  departments: (en) => en.commerce?.department,
  domain_words: (en) => letters(en.person?.last_name?.generic).map((name) => name.toLowerCase()),
  domain_names_format: () => ['domain_words|.|top_level_domains'],
  domain_zones: (en) => en.location?.country_code?.map(({ alpha2 }) => alpha2.toLowerCase()),
  email_address_format: () => ['user_words|.|domain_words|##|@|domain_names_format', 'user_words|domain_words|@|domain_names_format'],
  female_first_names: (en) => en.person?.first_name?.female,
  first_names: (en) => join(en.person?.first_name?.generic, en.person?.first_name?.female, en.person?.first_name?.male),
  full_address_format: () => ['street_address_format|, |cities|, |state_abbrevs| |zip_codes_format'],
  full_names_format: () => ['first_names| |last_names'],
  genders: (en) => join(['Female', 'Male'], en.person?.gender),
  industries: (en) => join(en.commerce?.department, en.person?.job_area),
  jobs: (en) => pairs(en.person?.job_area, en.person?.job_type),
  languages: (en) => en.location?.language?.map(({ name }) => name),
  last_names: (en) => en.person?.last_name?.generic,
  male_first_names: (en) => en.person?.first_name?.male,
  materials: (en) => en.commerce?.product_name?.material,
  months: () => months,
  months_short: () => short(months),
  name_prefixes: (en) => join(en.person?.prefix?.generic, en.person?.prefix?.female, en.person?.prefix?.male),
  name_suffixes: (en) => en.person?.suffix,
  nouns: (en) => en.commerce?.product_name?.product,
  patronymics: (en) => en.person?.first_name?.male,
  phone_numbers_format: () => ['#-###-###-####', '###-###-####'],
  product_names_format: () => ['adjectives| |materials| |nouns'],
  state_abbrevs: (en) => en.location?.state_abbr,
  states: (en) => en.location?.state,
  street_address_format: () => ['street_numbers| |streets| |street_suffixes'],
  street_numbers: () => Array.from({ length: 9999 }, (_, index) => String(index + 1)),
  street_suffixes: (en) => en.location?.street_suffix,
  streets: (en) =>
    join(en.location?.street_name?.filter((name) => name.includes(' ')).map((name) => name.slice(0, name.indexOf(' ')))).filter(
      (name) => name.length > 3,
    ),
  top_level_domains: (en) => en.internet?.domain_suffix,
  user_words: (en) => letters(join(en.person?.first_name?.female, en.person?.first_name?.male)).map((name) => name.toLowerCase()),
  weekdays: () => weekdays,
  weekdays_short: () => short(weekdays),
  words: (en) => en.lorem?.word,
  zip_codes_format: () => ['#####'],
};

export const dictionaryNames: readonly string[] = Object.keys(dictionaries).map((name) => name.replace(/_format$/, ''));

export type WordLists = (name: string) => readonly string[] | undefined;

/** The words are a large module, loaded only when rows are made. */
export async function builtinWords(): Promise<WordLists> {
  const { faker } = await import('@faker-js/faker/locale/en');
  return (name) => (Object.hasOwn(dictionaries, name) ? (dictionaries[name]?.(faker.rawDefinitions) ?? undefined) : undefined);
}
