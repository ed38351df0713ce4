import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { absence, onEachDatabase } from '../../../../packages/runtime/test/persistence/servers.ts';
import { project, serve } from '../support/cli.ts';
import { Client } from '../support/client.ts';

const read = (path: string) => readFileSync(join(import.meta.dirname, 'library', path), 'utf8');

/** What a visitor types, and the books that it finds. */
const typed = {
  HARBOUR: 'tides wind',
  'tulips dunes': 'garden wind',
  '+cold +harbour': 'tides',
  'cold AND harbour': 'tides',
  'wind -cold': 'wind',
  'wind NOT (tulips OR dunes)': 'tides',
  '-wind': 'coasts',
  '"cold harbour"': 'tides',
  '"harbour cold"': '',
  '"ship cold"~1': 'tides',
  '"ship morning"~1': '',
  '"tides ship"': '',
  'title:wind': 'wind',
  'tul*': 'garden',
  'h?rb*r': 'tides wind',
  '*ips': 'garden',
  'tulisp~': 'garden',
  'any tulips?': 'garden wind',
  'year:2010': 'coasts wind',
  'year:[-100 TO 2010}': 'garden tides',
  'price:{7.1 TO 100]': 'coasts garden tides',
  'published:[1999 TO 2010-11]': 'tides',
  'published:20101201': 'wind',
  'lent:true': 'wind',
  'shelf:"Sea Stories"': 'tides',
  'shelf:sea': '',
  meyer: 'tides',
  'author.sound:Maier': 'tides',
  'tags.name:"Sea Life"': 'tides wind',
  'city:enugu': 'wind',
  'stemmed:runs': 'wind',
  'stemmed:cafe': 'wind',
  'stemmed:boat': 'tides',
  'pieces:arde': 'garden',
  東京: 'garden',
  京東: '',
  the: '',
  '+the +tulips': 'garden',
  ' ': 'coasts garden tides wind',
  '"tulips': 'garden',
  'note: (tulips': 'garden',
  'tulips AND': 'garden',
};

/** Expressions of the model, and their values. */
const expressions = {
  'names(searchBook("wind"))': 'wind tides garden',
  'names(searchBook("wind", 1, 1))': 'tides',
  'names(searchBook("maps dunes^9"))': 'wind coasts',
  'names(BookSearcher().query("harbour").results())': 'tides wind',
  'names(BookSearcher().query("cold dunes").field("summary").setLimit(1).results())': 'wind',
  'names(results from search Book matching title^0.01, summary: "wind")': 'tides garden wind',
  'names(results from search Book matching +"wind", -"dunes" order by price desc)': 'garden tides',
  'names(results from search Book order by year asc, title desc offset 1 limit 2)': 'tides wind',
  'names(results from search Book order by published desc limit 2)': 'wind tides',
  'names(results from search Book matching year: (-40))': 'garden',
  'names(results from search Book matching year: 1990 to 2000)': 'tides',
  'names(results from search Book matching published: [Date("01/01/2000") to *])': 'wind',
  'names(results from search Book matching price: 7.1)': 'wind',
  'names(results from search Book matching shelf: "Sea Stories")': 'tides',
  'names(results from search Book matching "cold harbour" [strict matching])': 'tides',
  'names(results from search Book matching "-tulips" [no lucene])': 'garden',
  'names(results from search Book matching "wind" with filters shelf: "Poems", lent: false)': 'garden',
  'names(results from search Book matching "wind" in namespace "nl")': 'garden',
  'names(results from search Book matching ~("on " + "Maps"): "coasts")': 'coasts',
  'names(BookSearcher().moreLikeThis("tulips, and hands that plant them").results())': 'garden',
  'searchAtlas("region:baltic")[0].name + searchAtlas("wind").length': 'coasts0',
  '"" + (count from search Book matching "wind" limit 1)': '3',
  'counts(shelf facets from search Book with facet shelf(2))': 'Poems=2; Maps=1',
  'counts(tags.name facets from search Book matching "wind" with facet tags.name(5))': 'Sea Life=2; Old=1',
  'counts(year facets from search Book with facet year(2))': '2010=2; -40=1',
  'counts(summary facets from search Book with facet summary(2))': 'cold=2; harbour=2',
  'counts(price facets from search Book with facet price([* to 12.5}, [12.5 to *]))': '[* TO 12.5}=1; [12.5 TO *]=3',
  '(Book completions matching title: "Win").concat(" ")': 'wind winter',
  'BookSearcher.autoCompleteSuggest("win", "nl", "title", 5).concat(" ")': 'winter',
  '(Book corrections matching summary: "cold harbuor").concat(";")': 'cold harbour',
  'BookSearcher.spellSuggest("harbour", "summary", 0.5, 5).concat(";")': '',
  'highlight stemmed: "<i>Runs</i> & ran" from search Book matching "running"': '&lt;i&gt;<b>Runs</b>&lt;/i&gt; &amp; ran',
  'highlight title: "<p class=wind>wind</p>" from (search Book matching "win*") with tags ("[", "]") as HTML': '<p class=wind>[wind]</p>',
  'BookSearcher().query("gull").highlight("title", "one two three four gull five six seven eight nine ten gull", "[", "]", 2, 16, "|")':
    'four [gull] five|ten [gull]',
};

const pages = Object.keys(expressions).map((expression, index) => `page value${index} { output(${expression}) }\n`);
const files = {
  'main.app': read('main.app').replace('access control rules', (rules) => pages.join('') + rules),
  'search/synonyms.txt': read('search/synonyms.txt'),
};

const pieces = fc.constantFrom(
  ...'+ - ! ( ) " \\ * ? ~ ^ ^2 ~2 : [ ] { } \' % _ | & AND OR NOT TO NEAR title: year: wind cold 1e999 é 東 😀 z'.split(' '),
  ' ',
  ' ',
);
const anyText = fc.oneof(
  fc.array(pieces, { maxLength: 14 }).map((parts) => parts.join('')),
  fc.string({ unit: 'grapheme' }),
);

onEachDatabase((server, kind) => {
  let visitor: Client;
  const get = (page: string, text: string) => visitor.get(`/${page}/~~${encodeURIComponent(text)}`);
  const shown = async (page: string, text: string) => (await get(page, text)).text.trim();

  beforeAll(async () => {
    if (!absence(kind)) visitor = new Client((await serve(project(files), ['--db', await server().createDatabase()])).url);
  });

  test('reads the query syntax', async () => {
    const found = {};
    for (const text of Object.keys(typed)) found[text] = await shown('find', text);
    expect(found).toEqual(typed);
  });

  test('ranks, filters, sorts, pages, counts facets, suggests and highlights', async () => {
    const values = {};
    for (const [index, expression] of Object.keys(expressions).entries())
      values[expression] = (await visitor.get(`/value${index}`)).text.trim();
    expect(values).toEqual(expressions);
    expect((await visitor.get('/marked')).source).toContain(
      '<i class="wind"><b>Wind</b> &amp; rain</i><i><b>2010</b></i>&lt;<b>wind</b>&gt;',
    );
  });

  test('takes any text as a query', async () => {
    const long = [
      '('.repeat(3000),
      'w* '.repeat(900),
      '*a* cold~ '.repeat(200),
      'cold-'.repeat(900),
      '"cold wind"~9 '.repeat(99),
      `wind^${'9'.repeat(400)}`,
    ];
    const answers = fc.asyncProperty(anyText, async (text) => (await get('everything', text)).status === 200);
    await fc.assert(answers, { seed: 8, numRuns: 30, examples: long.map((text) => [text]), endOnFailure: true });
  });

  test('a searcher and a facet travel in addresses, and cannot be altered there', async () => {
    const all = await visitor.get('/begin');
    const poems = await visitor.follow(all, 'Poems');
    const both = await visitor.follow(poems, 'Maps');
    const maps = await visitor.follow(both, 'Poems (on)');
    const found = [all, poems, both, maps].map(({ text }) => /found (.*)\./.exec(text)?.[1]);
    expect(found).toEqual(['coasts garden tides', 'garden', 'coasts garden', 'coasts']);
    expect((await visitor.get(all.url.replace('/browse/', '/browse/A'))).status).toBe(404);
  });

  test('results, counts, facets and suggestions leave out rows that the principal may not view', async () => {
    const ann = new Client(visitor.base);
    expect((await ann.get('/diaries')).text.trim()).toBe('|0|||');
    await ann.submit('/', 'Login', { Name: 'ann', Password: 'ann-secret' });
    expect((await ann.get('/diaries')).text).toMatch(/walrus walk\|1\|walk=1; walrus=1\|walk walrus\|walk$/);
  });

  test('follows changes in their own transaction, also those of embedded entities', async () => {
    expect([await shown('change', 'roll back'), await shown('find', 'zeppelin')]).toEqual(['wind', '']);
    const steps = [
      ['rename author', 'find', { meyer: '', lindqvist: 'tides' }],
      ['move book', 'authors', { 'books.title:tides': 'Okafor' }],
      ['move author', 'find', { 'city:turku': 'tides' }],
      ['rename tag', 'authors', { 'books.tags.name:Old': '', 'books.tags.name:Ancient': 'Okafor' }],
      ['delete tag', 'find', { 'tags.name:Ancient': '' }],
      ['add tag', 'authors', { 'books.tags.name:Fresh': 'Okafor' }],
      ['delete book', 'authors', { 'books.title:tides': '', 'books.title:wind': 'Okafor' }],
    ] as const;
    for (const [change, page, expected] of steps) {
      expect((await get('change', change)).status).toBe(200);
      for (const [text, names] of Object.entries(expected)) expect(await shown(page, text), `${change}: ${text}`).toBe(names);
    }
    expect(await shown('find', 'ship')).toBe('');
  });

  test('finds words of any length and script, before and after the commit', async () => {
    for (const word of ['x', 'about', 'Ζέφυρος', 'достопримечательность'.repeat(3), 'q'.repeat(400), '𐐷𐐷', "o'clock", '3.14']) {
      expect([await shown('store', word), await shown('find', word)], word).toEqual(['scrap', 'scrap']);
    }
  });
});
