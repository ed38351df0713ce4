import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../packages/runtime/test/persistence/servers.ts';
import { modelwright, project, serve, write } from '../support/cli.ts';
import { Client } from '../support/client.ts';

const model = (name: string, body: string) => ({
  'main.app': `application main
    entity Note { name : String ${name}  body : String ${body} }
    page root {}
    ${name && 'page hits(text: String) { output(count from search Note matching text) }'}`,
  'notes.entitymock': `mock entitymodel for main.* { mock entities {
    mocking notes for entity Note rows 600 to 600 { var name ("heron") var body ("marsh") } } }`,
});

onEachDatabase((server, kind) => {
  test('indexes rows that were there before, are seeded, are newly mapped, or were changed from outside', async () => {
    const url = await server().createDatabase();
    const folder = project(model('', ''));
    const command = (...args: string[]) => modelwright([args[0], folder, ...args.slice(1), '--db', url]);
    const table = kind === 'mysql' ? '`Note`' : '"Note"';
    await command('seed');

    write(folder, model('(searchable)', ''));
    let app = await serve(folder, ['--db', url]);
    const hits = (...texts: string[]) =>
      Promise.all(texts.map(async (text) => Number((await new Client(app.url).get(`/hits/${text}`)).text)));
    expect(await hits('heron', 'marsh')).toEqual([600, 0]);
    await command('seed');
    expect(await hits('heron')).toEqual([1200]);
    await app.stop();

    write(folder, model('(searchable)', '(searchable)'));
    app = await serve(folder, ['--db', url]);
    await server().execute(url, `update ${table} set body = 'reed'`);
    expect(await hits('marsh', 'reed')).toEqual([1200, 0]);
    expect(await command('reindex', 'Note')).toMatchObject({ status: 0, stderr: 'Indexed 1200 rows of Note.\n' });
    expect(await hits('marsh', 'reed')).toEqual([0, 1200]);
    await app.stop();

    await server().execute(url, `delete from ${table}`);
    app = await serve(folder, ['--db', url, '--no-seed']);
    expect(await hits('heron')).toEqual([0]);
    await app.stop();
  });
});

test('reindex names the searchable entities when it is given another', async () => {
  const { status, stderr } = await modelwright(['reindex', project(model('(searchable)', '')), 'Nope']);
  expect([status, stderr]).toEqual([2, "modelwright: 'Nope' is not a searchable entity. These are: Note.\n"]);
});

test('an escaped query has no operators, upkeep changes nothing, and statistics count queries until they are cleared', async () => {
  const folder = project({
    'application.ini': 'searchstats=true',
    'main.app': `application main
      entity Note { text : String (searchable) }
      page root {}
      function found(query: String): Int { return searchNote(query).length; }
      test upkeep {
        Note { text := "cat" }.save();
        Note { text := "catalogue dog" }.save();
        IndexManager.indexSuggestions();
        IndexManager.indexSuggestions(["a"]);
        IndexManager.renewFacetIndexReaders();
        IndexManager.optimizeIndex();
        assert([found(query) | query in ["cat*", "-dog", "cat AND dog"]] == [2, 1, 0]);
        assert([found(NoteSearcher.escapeQuery(query)) | query in ["cat*", "cat -dog", "cat AND dog"]] == [1, 2, 2]);
        assert(rendertemplate(showSearchStats()).contains("<td>Note</td><td>6</td>"));
        SearchStatistics.clear();
        assert(!rendertemplate(showSearchStats()).contains("Note"));
      }`,
  });
  const { stdout, stderr } = await modelwright(['test', folder]);
  expect(stderr + stdout).toContain('1 passed, 0 failed');
});
