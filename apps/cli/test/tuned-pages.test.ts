import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { modelwright, project, serve } from './support/cli.ts';
import { Client } from './support/client.ts';

/** The body of a loop over books `b`, and the paths that its query should fetch. Null: whole entities. */
const loops: [body: string, reads: string[] | null][] = [
  ['output(b.pages) output(b.price) output(b.printed) output(b.lent)', ['pages', 'price', 'printed', 'lent']],
  ['output(b.author.name) output(b.author.mentor.name)', ['author.name', 'author.mentor.name']],
  ['navigate book(b) { output(b.title) }', ['code', 'title', 'pages']],
  ['output(b) output(b.genre)', ['title', 'code', 'pages', 'genre.name']],
  ['row[class = "r"] { column { card(b) } }', ['title', 'author.name']],
  ['if (b.isLong() && b.author == ann) { "~b.label" }', ['pages', 'code', 'title', 'author']],
  ['for (other in b.author.books) { output(other.title) }', ['author']],
  ['output(b.shelf.place) if (b.shelf is a Cabinet) { "locked" }', ['shelf']],
  ['output(b.author.mentor == ann) output(b.author == b.author.mentor) output(b.author.name)', ['author.mentor', 'author.name']],
  ['output(b.version)', null],
  ['if (b in ann.books) { "hers" }', null],
  ['output(rename()) output(b.title)', null],
  ['keeping(b)', null],
  ['label("Pages") { input(b.pages) }', null],
];

const model = `application main
  enum Genre { poetry("Poetry"), crime("Crime") }
  entity Author { name : String  mentor : Author  books : [Book] (inverse = author) }
  entity Shelf { place : String }
  entity Cabinet : Shelf {}
  entity Book {
    code : String (id)  title : String (name)  blurb : Text  pages : Int  price : Float  printed : Date  lent : Bool
    author : Author  genre : Genre  shelf : Shelf
    label : String := code + title
    predicate isLong() { pages > 100 }
  }
  var ann := Author { name := "Ann <1>" }
  var bob := Author { name := "Bob", mentor := ann }
  init {
    Book { code := "a/1", title := "Ash", pages := 300, price := 9.95, printed := Date("01/02/2003"), lent := true, author := ann, genre := poetry }.save();
    Book { code := "b", title := "Birch & co", pages := 20, author := bob, shelf := Cabinet { place := "attic" } }.save();
    Book { code := "c", title := "Cedar", pages := 150, genre := crime, shelf := Shelf { place := "hall" } }.save();
  }
  function rename() : String { for (b : Book) { b.title := b.title + "!"; } rollback(); return ""; }
  function isShown(b : Book) : Bool { return b.pages > 50; }
  template card(shown : Book) { <b>output(shown.title)</b> " by " output(shown.author.name) }
  template keeping(given : Book) { var held := given output(held.title) }
  function orphan(b : Book) : Author { b.author := null; rollback(); return ann; }
  page root {}
  page compared(b : Book, other : Book) { <li>output(b.author == other.author)</li> }
  page opened(b : Book) { <li>output(b.author.name) "," output(b.shelf.place) "," output(b.genre.name)</li> }
  page openedById(a : Author) { <li>output(a.mentor.name)</li> }
  page openedIndex { navigate openedById(bob) { "Bob" } }
  page comparedFirst(b : Book) { <li>output(b.author == orphan(b))</li> }
  page book(b : Book) {}
  page byAuthor(a : Author) {
    for (b in (from Book as b where b.author = ~a order by b.printed desc, b.blurb desc)) { output(b.code) }
    for (b : Book where b.lent == true order by b.pages desc limit 5) { output(b.code) }
  }
  ${loops
    .map(
      ([body], n) => `
    page query${n} { for (b in (from Book as b order by b.code)) { <li>${body}</li> } }
    page filter${n} { for (b : Book where b.pages > 0 order by b.code) { <li>${body}</li> } }
    page whole${n} { var all := from Book as b order by b.code  for (b in all) { <li>${body}</li> } }`,
    )
    .join('')}
  principal is Author with credentials name
  access control rules
    rule logsql { true }
    rule page root() { true }
    rule page compared*(*) { true }
    rule page opened*(*) { true }
    rule page byAuthor(*) { true }
    rule page query*() { true }
    rule page filter*() { true }
    rule page whole*() { true }
    rule page book(b : Book) { isShown(b) }
`;

let client: Client;
let generated: (path: string) => string;

beforeAll(async () => {
  const [folder, out] = [project({ 'main.app': model }), project()];
  expect(await modelwright(['generate', folder, '--out', out])).toMatchObject({ status: 0 });
  generated = (path) => readFileSync(join(out, 'src', path), 'utf8');
  client = new Client((await serve(folder)).url);
});

const items = async (path: string) =>
  (await client.get(path)).page.querySelectorAll('li').map((item) => item.innerHTML.replace(/m[\da-f]{12}/g, ''));

test.each(loops.map((loop, n) => [...loop, n] as const))(
  'a loop over %s fetches %j, and shows what whole entities do',
  async (_, reads, n) => {
    const expected = await items(`/whole${n}`);
    expect(expected).toHaveLength(3);
    expect(expected.join('')).not.toBe('');
    for (const page of [`query${n}`, `filter${n}`]) {
      const fetched = /reads: \[(.*?)\]/s.exec(generated(`pages/${page}.ts`))?.[1].match(/[\w.]+/g);
      expect(fetched?.sort() ?? null).toEqual(reads?.toSorted() ?? null);
      expect(await items(`/${page}`)).toEqual(expected);
    }
  },
);

test('links and outputs that are written in place obey rules, escape text and drop nulls', async () => {
  expect(await items('/query2')).toEqual([
    '<a href="/book/a%2F1" class="navigate">Ash</a>',
    '',
    '<a href="/book/c" class="navigate">Cedar</a>',
  ]);
  expect(await items('/query0')).toEqual(['3009.9501/02/2003true', '200.0false', '1500.0false']);
  expect(await items('/query1')).toEqual(['Ann &lt;1&gt;', 'BobAnn &lt;1&gt;', '']);
});

test('a loop waits for no reference that its query has joined', () => {
  expect(generated('pages/query1.ts')).not.toContain('.get()');
  expect(generated('pages/whole1.ts')).toContain('.get()');
});

test('references are compared without loading them, and in the order written', async () => {
  const answers = [await items('/compared/b/b'), await items('/compared/b/c'), await items('/compared/c/c')];
  expect(answers.flat()).toEqual(['true', 'false', 'true']);
  expect(generated('pages/compared.ts')).not.toContain('.get()');
  expect(await items('/comparedFirst/a%2F1')).toEqual(['true']);
});

test('a page loads its argument and the references that it reads in one query', async () => {
  const byId = (await client.get('/openedIndex')).page.querySelector('a')!.getAttribute('href')!;
  const shown = { '/opened/b': 'Bob,attic,', '/opened/c': ',hall,Crime', [byId]: 'Ann &lt;1&gt;' };
  for (const [path, text] of Object.entries(shown)) {
    expect((await items(path))[0]).toBe(text);
    expect((await client.get(`${path}?logsql`)).page.querySelector('#sqllogcount')!.text).toBe('1');
  }
  expect((await client.get('/opened/none')).status).toBe(404);
  expect((await client.get(byId.replace(/.{4}$/, '0000'))).status).toBe(404);
});

test('a query that filters and sorts gets an index, as far as its columns can have one', () => {
  const indexes = /indexes: (\[.*?\],?\s*\]),/s.exec(generated('entities/Book.ts'))![1];
  expect(indexes.replace(/\s/g, '')).toBe("[['author','printed'],['lent','pages']]");
});
