import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../packages/runtime/test/persistence/servers.ts';
import { listening, modelwright, node, project, repository, serve } from '../support/cli.ts';

const model = (settings: string, rest = '') => ({
  'main.app': `application main
    entity Reader { name : String (id)  password : Secret }
    entity Book { name : String (id)  banned : Bool }
    entity Rating { reader : Reader  book : Book  stars : Int }
    recommend Rating { user = reader item = book value = stars algorithm = Tanimoto ${settings} }

    function rate(who: String, books: String, stars: Int) {
      for (name in books.split(" ")) { Rating { reader := getUniqueReader(who) book := getUniqueBook(name) stars := stars }.save(); }
    }
    function names(books: [Book]): String { return [book.name | book in books].concat(" "); }

    // Ann shares 2 of 3 books with Bob, and 1 of 4 with Cy: C scores 2/3 × 2, D and E 1/4 × 5 and 1/4 × 4.
    init {
      rate("ann", "A B", 5);
      rate("bob", "A B C", 2);
      rate("cy", "A E", 4);
      rate("cy", "D", 5);
      Rating { book := getUniqueBook("A") }.save();
    }
    page root {}
    ${rest}`,
});

const services = `
  page book(book: Book) {}
  service forReader(reader: Reader) { return names(Rating.getUserRecommendations(reader)); }
  service like(book: Book) { return names(Rating.getItemRecommendations(book, 2)); }
  service add(who: String, books: String) { rate(who, books, 5); }
  service ban(book: Book) { book.banned := true; }
  service took() { return "~Rating.getLastExecutionTime()"; }
  principal is Reader with credentials name, password
  access control rules
    rule page book(book: Book) { !book.banned }
    rule page root() { true }
    ${['forReader', 'like', 'add', 'ban', 'took'].map((name) => `rule page ${name}(*) { true }`).join('\n')}`;

const ask = async ({ url }, path: string) => (await fetch(url + path)).text();
const soon = (server, path: string) => expect.poll(() => ask(server, path), { timeout: 30_000 });

async function serveGenerated(models: string, db: string) {
  const cwd = project();
  await modelwright(['generate', models, '--out', cwd]);
  symlinkSync(join(repository, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  await node(['build.js'], { cwd });
  return listening(['dist/main.js'], { cwd, env: { PORT: '0', DATABASE_URL: db } });
}

onEachDatabase((server, kind) => {
  test('instances share one result, which is built at the first start and again on schedule', async () => {
    const [folder, db] = [project(model('schedule = 2 seconds', services)), await server().createDatabase()];
    const [first, second] = await Promise.all([
      serve(folder, ['--db', db]),
      kind === 'sqlite' ? serveGenerated(folder, db) : serve(folder, ['--db', db]),
    ]);
    await soon(first, '/forReader/ann').toBe('C D E');
    expect([await ask(second, '/forReader/ann'), await ask(second, '/like/A')]).toEqual(['C D E', 'B C']);
    await ask(first, '/add/dee/A B F');
    await soon(second, '/forReader/ann').toBe('F C D E');
    expect(await ask(first, '/forReader/ann')).toBe('F C D E');
    expect((await Promise.all([first.stop(), second.stop()])).map(({ stderr }) => stderr).join('')).not.toMatch(/warning|error/);
  }, 300_000);
});

test('between rebuilds a list drops what is hidden or owned, and a newcomer is served; other settings rebuild at the start', async () => {
  const db = ['--db', `sqlite:${project()}/data.sqlite`];
  const weekly = await serve(project(model('', services)), db);
  await soon(weekly, '/forReader/ann').toBe('C D E');
  const took = await ask(weekly, '/took');
  await ask(weekly, '/add/new/D');
  expect(await ask(weekly, '/forReader/new')).toBe('E A');
  await ask(weekly, '/ban/E');
  await ask(weekly, '/add/ann/D');
  expect([await ask(weekly, '/forReader/ann'), await ask(weekly, '/took')]).toEqual(['C', took]);
  await weekly.stop();

  const strict = await serve(project(model('neighborhoodalg = Threshold neighborhoodsize = 0.6', services)), db);
  await soon(strict, '/like/A').toBe('B');
});

test('the functions work in a test block, which sees its own rows', async () => {
  const folder = project(
    model(
      'neighborhoodsize = 1',
      `entity Follow { fan : Reader  idol : Reader }
      recommend Follow { user = fan item = idol type = Item }
      invoke Follow.reconstructRecommendationCache() every 2 days
      test nearest {
        rate("bob", "G", 1);
        Rating.reconstructRecommendationCache();
        assert(names(Rating.getUserRecommendations(findReader("ann"))) == "C G");
        assert(names(Rating.getUserRecommendations(findReader("ann"), 1)) == "C");
        assert(Rating.getUserRecommendations(findReader("nobody")).length == 0);
        assert(Rating.getUserRecommendations(Reader {}, -1).length == 0);
        assert(/\\d\\.\\d{4}\\s::\\s\\d\\.\\d{4}/.match(Rating.evaluateIRStats()));
      }
      test friends {
        var ann := findReader("ann");
        for (name in ["ann", "bob", "cy"]) { Follow { fan := getUniqueReader("dee") idol := findReader(name) }.save(); }
        Follow { fan := ann idol := findReader("bob") }.save();
        Follow.reconstructRecommendationCache();
        assert(Follow.getUserRecommendations(ann) == [findReader("cy")]);
      }`,
    ),
  );
  const { stdout, stderr } = await modelwright(['test', folder]);
  expect(stderr + stdout).toContain('2 passed, 0 failed');
});
