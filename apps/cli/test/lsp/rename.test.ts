import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { modelwright, project, repository, write } from '../support/cli.ts';
import { editor } from '../support/editor.ts';
import { zooFolder } from './zoo.ts';

let zoo: Awaited<ReturnType<typeof editor>>;
beforeAll(async () => void (zoo = await editor(zooFolder())));

/** The lines that a rename changes, by file. */
async function renamed(name: string, place: string, newName: string) {
  const texts = Object.entries(zoo.edited(await zoo.ask('rename', name, place, { newName })));
  const changed = (file: string, text: string) => text.split('\n').filter((line, index) => line !== zoo.text(file).split('\n')[index]);
  return Object.fromEntries(texts.map(([file, text]) => [file, changed(file, text).map((line) => line.trim())]));
}

describe('rename', () => {
  it('follows a property into queries, interpolations, search, derived names, views and mocks', async () => {
    expect(await renamed('ward.uimodel', 'column nick‸name', 'alias2')).toEqual({
      'zoo.app': [
        'alias2 : String',
        'weight   : Int (validate(weight >= 0, "Weigh ~alias2 again."))',
        'search mapping { alias2 pen }',
        'function call(): String { return alias2; }',
        'extend function setAlias2(value: String) { log(value); }',
        'var found := from Animal as a where a.alias2 = ~wanted and a.pen.area > 10 order by weight desc;',
        'if (found.length == 0) { return findAnimalByAlias2(wanted)[0]; }',
        'a.setAlias2(a.getAlias2().trim());',
        'for (each: Animal order by each.alias2) {',
        'for (hit in results from search Animal matching alias2, pen.code: query) { badge(hit) }',
        'derive viewRows from a for (alias2, weight)',
        'if (a.diet == hunter) { "Keep clear of ~a.alias2!" }',
      ],
      'ward.uimodel': [
        'columns { column alias2 column pen.area }',
        'bind patient.alias2 --> [heading].value',
        'val light = shown.weight < 5 && shown.getAlias2() != ""',
      ],
      'zoo.entitymock': ['var alias2 as beast.title'],
    });
  });

  it("takes an entity's pages and their rules along, and leaves a property of the same name", async () => {
    expect(await renamed('zoo.app', 'entity P‸en', 'Paddock')).toEqual({
      'zoo.app': [
        'entity Paddock {',
        'pen      : Paddock',
        'var mainPen := Paddock{ code := "main", area := 500 }',
        'derive CRUD Paddock',
        'navigate managePaddock() { "Pens" }',
      ],
      'keepers.app': [
        'rule page paddock(*) { true }',
        'rule page createPaddock() { loggedIn() }',
        'rule page editPaddock(*) { loggedIn() }',
      ],
      'zoo.entitymock': ['mocking pens for entity Paddock rows 3 {'],
    });
  });

  it.each([
    [
      'zoo.app',
      'entity Ani‸mal',
      'Creature',
      { 'checkup.blip': 'dto Creature bpmn', 'ward.uimodel': 'dtos.CreatureDto', 'zoo.app': 'page creature(a: Creature)' },
    ],
    ['zoo.app', 'p‸en      : Pen', 'home', { 'zoo.app': 'inverse = Animal.home', 'zoo.entitymock': '(home.area) { home__area * 2 }' }],
    ['zoo.app', 'wei‸ght   : Int', 'mass', { 'ward.uimodel': '[card.mass].enabled' }],
    ['zoo.app', 'na‸me     : String', 'title', { 'zoo.app': 'title     : String (name)' }],
    ['zoo.app', 'hun‸ter("', 'carnivore', { 'zoo.entitymock': 'LION("Lion", "carnivore")' }],
    ['zoo.app', 'session vi‸sit', 'tour', { 'zoo.app': 'tour.seen := tour.seen + 1', 'keepers.app': 'extend session tour' }],
    ['zoo.app', 'action st‸art', 'begin', { 'keepers.app': 'rule action begin(' }],
    ['zoo.app', 'super.c‸all', 'cry', { 'zoo.app': 'function cry(): String { return "Hello, " + super.cry(); }' }],
    ['checkup.blip', 'isH‸eavy', 'isBig', { 'zoo.app': 'function isBig()', 'ward.uimodel': 'patient.isBig' }],
    ['checkup.blip', 'process Ch‸eckup', 'Round', { 'zoo.app': 'startRound(a)', 'keepers.app': 'rule process Round(' }],
    [
      'checkup.blip',
      'Ex‸amine',
      'Weigh',
      { 'zoo.app': 'template Weigh(a: Animal) { input(a.weight) }\ncompleteTask("Weigh"', 'keepers.app': 'usertask Weigh(' },
    ],
    [
      'keepers.app',
      'lo‸gin    :',
      'handle',
      { 'keepers.app': 'credentials handle,', 'keepers.lang': 'handle: loginOf($incr()),\npassword: handle +' },
    ],
    ['ward.uimodel', 'ideview W‸ard', 'Clinic', { 'keepers.app': 'rule page Clinic()' }],
  ])('in %s, %s to %s', async (name, place, newName, expected) => {
    const lines = await renamed(name, place, newName);
    for (const [file, text] of Object.entries(expected)) expect(lines[file]?.join('\n')).toContain(text);
  });

  it('follows an entity that a query tests for', async () => {
    const original = zoo.text('zoo.app');
    zoo.type('zoo.app', original.replace('a.pen.area > 10', 'a.class = Parrot'));
    expect((await renamed('zoo.app', 'entity Par‸rot', 'Macaw'))['zoo.app']).toContainEqual(expect.stringContaining('a.class = Macaw'));
    zoo.type('zoo.app', original);
  });

  it('prepares the part of a derived name that is the property', async () => {
    const { range, placeholder } = await zoo.ask('prepareRename', 'zoo.app', 'findAnimalByNick‸name');
    expect([zoo.document('zoo.app').getText(range), placeholder]).toEqual(['Nickname', 'nickname']);
  });

  it.each([
    ['zoo.app', '.tr‸im()', /'trim' cannot be renamed, because it is built in/],
    ['zoo.app', ': Str‸ing', /built in/],
    ['zoo.app', 'page ro‸ot', /finds it by this name/],
    ['zoo.app', 'page ani‸mal', /follows from that of the entity 'Animal'/],
    ['zoo.app', 'ent‸ity Pen', /nothing here/],
    ['checkup.blip', 'Task_‸look', /an id in a diagram/],
  ])('refuses to prepare, in %s, %s', async (name, place, message) => {
    await expect(zoo.ask('prepareRename', name, place)).rejects.toThrow(message);
  });

  it.each([
    ['ar‸ea    :', 'two words', /is not a name/],
    ['ar‸ea    :', '', /is not a name/],
    ['ar‸ea    :', 'function', /a keyword, or no valid name/],
    ['ar‸ea    :', 'code', /The property 'code' of the entity Pen/],
    ['ar‸ea    :', 'version', /'version'/],
    ['entity P‸en', 'Keeper', /The entity 'Keeper'/],
    ['entity P‸en', 'paddock', /cannot be renamed/],
    ['var qu‸ery', 'hit', /cannot be renamed/],
    ['fe‸ed()', 'isHeavy', /cannot be renamed/],
    ['template ba‸dge', 'Examine', /cannot be renamed/],
  ])('refuses %s to %s', async (place, newName, message) => {
    await expect(zoo.ask('rename', 'zoo.app', place, { newName })).rejects.toThrow(message);
  });

  it('refuses what checks clean but means something else', async () => {
    const original = zoo.text('zoo.app');
    zoo.type('zoo.app', `${original.replace('log(value);', 'log(value + name);')}\npage manageFood { }\n`);
    await expect(zoo.ask('rename', 'zoo.app', 'setNickname(va‸lue', { newName: 'name' })).rejects.toThrow(
      /'name' at zoo.app:29 would then mean something else/,
    );
    await expect(zoo.ask('rename', 'ward.uimodel', 'ideview W‸ard', { newName: 'manageWard' })).rejects.toThrow(
      /'manage\*' at keepers.app:21/,
    );
    zoo.type('zoo.app', original);
  });

  it('refuses while a file does not parse, as its uses are unknown', async () => {
    const original = zoo.text('ward.uimodel');
    zoo.type('ward.uimodel', original.replace('label heading', 'label heading ('));
    await expect(zoo.ask('rename', 'zoo.app', 'ar‸ea    :', { newName: 'size' })).rejects.toThrow(
      /Mend the error at ward.uimodel:15 first/,
    );
    zoo.type('ward.uimodel', original);
  });
});

it('leaves a shop that checks clean and passes its tests, after each of its entities and some of everything else is renamed', async () => {
  const folder = project();
  cpSync(join(repository, 'examples/shop'), folder, { recursive: true, filter: (path) => !path.endsWith('.modelwright') });
  const shop = await editor(folder);
  const files = readdirSync(folder).filter((name) => /\.(app|uimodel|blip|entitymock)$/.test(name));
  // Each rename checks the project twice. RENAME_ALL=1 takes every word of every file.
  const all = process.env.RENAME_ALL !== undefined;
  let count = 0;
  for (const name of files) {
    for (let place = 0, word; (word = [...shop.text(name).matchAll(/\b[A-Za-z]\w*/g)][place]); place++) {
      const isEntity = shop.text(name).slice(0, word.index).endsWith('\nentity ');
      if (/Q2/.test(word[0]) || !(all || isEntity || place % 97 === 0)) continue;
      const position = shop.document(name).positionAt(word.index);
      const prepared = await shop.ask('prepareRename', name, '', { position }).catch(() => undefined);
      if (!prepared || /Q2/.test(prepared.placeholder)) continue;
      write(folder, shop.edited(await shop.ask('rename', name, '', { position, newName: `${prepared.placeholder}Q2` })));
      // What a test compares `openTasks` with is ordinary text, which no rename reaches.
      const comparing = (line: string) => line.replace(`"${prepared.placeholder}"`, `"${prepared.placeholder}Q2"`);
      write(folder, { 'fulfilment.app': shop.text('fulfilment.app').replace(/.*openTasks.*/g, comparing) });
      await shop.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
      count++;
    }
  }
  expect(count).toBeGreaterThan(all ? 200 : 5);
  expect(await modelwright(['check', '--strict', folder])).toMatchObject({ status: 0 });
  const tested = await modelwright(['test', folder]);
  expect(tested.status, tested.stdout + tested.stderr).toBe(0);
}, 1_800_000);
