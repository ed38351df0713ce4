import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { editor } from '../support/editor.ts';
import { zooFolder } from './zoo.ts';

let zoo: Awaited<ReturnType<typeof editor>>;
const originals = new Map<string, string>();
beforeAll(async () => void (zoo = await editor(zooFolder())));
afterEach(() => {
  for (const [name, text] of originals) zoo.type(name, text);
  originals.clear();
  expect(zoo.logged).toEqual([]);
});

/** Changes a buffer for one test. */
function edit(name: string, old: string, replacement: string) {
  if (!originals.has(name)) originals.set(name, zoo.text(name));
  expect(zoo.text(name)).toContain(old);
  zoo.type(
    name,
    zoo.text(name).replace(old, () => replacement),
  );
}

describe('definition', () => {
  it.each([
    ['zoo.app', 'a.pen.ar‸ea > 10', 'zoo.app:11 area'],
    ['zoo.app', 'of ~a.nick‸name', 'zoo.app:19 nickname'],
    ['zoo.app', '~wan‸ted', 'zoo.app:42 wanted'],
    ['zoo.app', 'inverse = Animal.p‸en', 'zoo.app:21 pen'],
    ['zoo.app', 'super.ca‸ll', 'zoo.app:26 call'],
    ['zoo.app', 'submit st‸art', 'zoo.app:50 start'],
    ['zoo.app', '== hun‸ter', 'zoo.app:5 hunter'],
    ['zoo.app', 'findAnimalByNick‸name', 'zoo.app:19 nickname'],
    ['zoo.app', 'startCh‸eckup', 'checkup.blip:2 Checkup'],
    ['zoo.app', 'completeTask("Ex‸amine', 'checkup.blip:3 Examine'],
    ['zoo.app', 'imports kee‸pers', 'keepers.app:1 '],
    ['keepers.app', 'page W‸ard', 'ward.uimodel:3 Ward'],
    ['ward.uimodel', 'Ani‸malDto', 'zoo.app:17 Animal'],
    ['ward.uimodel', '[hea‸ding].value', 'ward.uimodel:15 heading'],
    ['ward.uimodel', 'shown.wei‸ght', 'zoo.app:22 weight'],
    ['zoo.entitymock', 'kind.ea‸ts', 'zoo.entitymock:4 eats'],
    ['zoo.entitymock', 'pen__ar‸ea', 'zoo.app:11 area'],
    ['keepers.lang', 'login: log‸inOf', 'keepers.lang:2 loginOf'],
    ['keepers.lang', 'log‸in + ', 'keepers.lang:7 login'],
    ['checkup.blip', 'when isH‸eavy', 'zoo.app:27 isHeavy'],
    ['checkup.blip', 'usertask Ex‸amine', 'zoo.app:72 Examine'],
    ['checkup.blip', 'Task_‸look', 'checkup.bpmn:5 <userTask id="Task_look" name="Examine" />'],
    ['checkup.blip', 'Flow_‸light', expect.stringMatching(/^checkup.bpmn:13 <sequenceFlow id="Flow_light"/)],
  ])('in %s, of %s', async (name, place, expected) => {
    expect((await zoo.ask('definition', name, place)).map(zoo.shown)).toEqual([expected]);
  });

  it('works beside lines that do not parse, in this file and in others', async () => {
    edit('zoo.app', 'startCheckup(a);', 'startCheckup(a.');
    edit('keepers.app', 'password : Secret', 'password : Secret\n  function (');
    expect((await zoo.ask('definition', 'zoo.app', 'visit.se‸en +')).map(zoo.shown)).toEqual(['zoo.app:36 seen']);
    expect((await zoo.ask('definition', 'keepers.lang', 'pass‸word')).map(zoo.shown)).toEqual(['keepers.app:5 password']);
  });
});

describe('references', () => {
  const references = async (name: string, place: string, includeDeclaration = false) =>
    (await zoo.ask('references', name, place, { context: { includeDeclaration } })).map(zoo.shown);

  it('finds a property in every language', async () => {
    expect(await references('zoo.app', 'ar‸ea    : Int')).toEqual([
      ...['ward.uimodel:10', 'zoo.app:14', 'zoo.app:38', 'zoo.app:43'].map((place) => `${place} area`),
      ...['zoo.entitymock:20', 'zoo.entitymock:27', 'zoo.entitymock:27'].map((place) => `${place} area`),
    ]);
  });

  it('tells variables of one name apart', async () => {
    expect(await references('zoo.app', 'badge(‸a: Animal', true)).toEqual(['zoo.app:70 a', 'zoo.app:70 a', 'zoo.app:70 a']);
  });

  it('leads from a diagram to its binding', async () => {
    expect(await references('checkup.bpmn', 'id="Task_‸feed"')).toEqual(['checkup.blip:8 Task_feed']);
  });
});

describe('hover', () => {
  it.each([
    ['zoo.app', 'for (ea‸ch', '```webdsl\n(loop variable) each : Animal\n```'],
    ['zoo.app', 'return fo‸und[0]', '```webdsl\n(variable) found : List<Animal>\n```'],
    ['zoo.app', 'heav‸iest("Bo")', '```webdsl\nfunction heaviest(wanted : String) : Animal\n```'],
    ['zoo.app', '.tr‸im()', '```webdsl\ntrim() : String\n```\n\nBuilt in.'],
    ['zoo.app', 'inp‸ut(a.weight)', '```webdsl\ntemplate input(Ref<Int>)\n```\n\nBuilt in.'],
    ['zoo.entitymock', 'entity P‸en', '```webdsl\nentity Pen\n```\n\nA place where animals live.\n\nIn `zoo.app`.'],
    ['ward.uimodel', 'pen.ar‸ea', '```webdsl\nPen.area : Int\n```\n\nIn square metres.\n\nIn `zoo.app`.'],
    ['keepers.lang', ': login‸Of', '```bobcat\nlambda loginOf(number)\n```\n\nMakes a login from a number.'],
    ['checkup.blip', 'Task_‸look', "```text\nuser task 'Examine' (Task_look)\n```\n\nIn `checkup.bpmn`."],
  ])('in %s, on %s', async (name, place, expected) => {
    expect((await zoo.ask('hover', name, place)).contents.value).toBe(expected);
  });

  it('has nothing to say of a keyword', async () => {
    expect(await zoo.ask('hover', 'zoo.app', 'ent‸ity Pen')).toBeNull();
  });
});

describe('completion', () => {
  const statement = 'startCheckup(a);';
  const element = 'navigate managePen() { "Pens" }';
  const binding = 'bind patient.nickname --> [heading].value';
  const mocked = 'var nickname as beast.title';

  it.each([
    ['zoo.app', statement, 'a.‸', ['nickname', 'keeper', 'call', 'save', 'id'], ['area', 'query', 'if']],
    ['zoo.app', statement, 'log(a.pen.ar‸', ['area', 'isRoomy'], ['nickname']],
    ['zoo.app', statement, 'if (a.nickname.‸)', ['trim', 'length'], ['area']],
    ['zoo.app', statement, 'a.pen.animals.‸', ['add', 'length'], ['nickname']],
    [
      'zoo.app',
      statement,
      '‸',
      ['a', 'query', 'mainPen', 'heaviest', 'startCheckup', 'findPen', 'now', 'while'],
      ['each', 'badge', 'submit'],
    ],
    ['zoo.app', statement, 'var other : ‸', ['Animal', 'String', 'List'], ['query']],
    ['zoo.app', statement, 'var pen := Pen{ ‸ };', ['code', 'area'], ['nickname']],
    ['zoo.app', statement, 'var all := from Animal as b where b.pen.‸', ['area'], ['nickname']],
    ['zoo.app', statement, 'log("It is ~a.‸', ['nickname'], ['area']],
    ['zoo.app', statement, '// a.‸', [], ['nickname', 'if', 'var']],
    ['zoo.app', element, '‸', ['badge', 'output', 'form', 'navigate', 'for'], ['heaviest', 'while']],
    ['zoo.app', element, 'navigate ‸', ['animal', 'managePen', 'Ward'], ['badge']],
    ['zoo.app', element, 'submit ‸', ['start'], ['badge']],
    ['zoo.app', element, 'for (b: Animal where b.‸', ['weight'], ['area']],
    ['zoo.app', element, '<p class="note">"In ~mainPen.‸', ['code'], ['weight']],
    ['zoo.app', '(validate(weight >= 0, "Weigh ~nickname again."))', '(validate(‸', ['weight'], ['area']],
    ['zoo.app', 'derive CRUD Pen', 'ent‸', ['entity', 'page', 'function'], ['while', 'badge']],
    ['zoo.app', 'diet     : Diet', 'diet : Di‸', ['Diet'], ['heaviest']],
    ['keepers.app', 'rule page Ward() { loggedIn() }', 'rule page ‸', ['Ward', 'root'], ['badge']],
    ['ward.uimodel', binding, 'bind patient.‸', ['nickname', 'isHeavy'], ['area']],
    ['ward.uimodel', binding, 'bind patient.nickname --> [‸', ['heading', 'patients'], ['patient']],
    ['ward.uimodel', binding, 'bind [patients].‸', ['selection', 'filter'], ['nickname']],
    ['ward.uimodel', 'column pen.area', 'column pen.‸', ['area'], ['nickname']],
    ['ward.uimodel', 'title.bold = light', 'title.‸', ['bold', 'visible'], ['nickname']],
    ['ward.uimodel', 'label heading', '‸', ['textfield', 'bind'], ['ideview']],
    ['zoo.entitymock', mocked, 'var ‸', ['nickname', 'weight'], ['area']],
    ['zoo.entitymock', mocked, 'var nickname as beast.‸', ['title', 'kind'], ['weight']],
    ['zoo.entitymock', mocked, 'var nickname randomize ‸', ['dictionary', 'words'], ['mocking']],
    ['zoo.entitymock', 'ref pen to pens', 'ref pen to ‸', ['pens', 'existing'], ['weight']],
    ['zoo.entitymock', '"P" + rowNumber', '"P".‸', ['toLowerCase'], ['rowNumber']],
    ['checkup.blip', 'when isHeavy', 'when ‸', ['isHeavy'], ['feed', 'usertask']],
    ['checkup.blip', 'for Task_look', 'for ‸', ['Task_look'], ['Task_feed']],
    ['checkup.blip', 'dto Animal', 'dto ‸', ['Animal', 'Pen'], ['process']],
    ['checkup.blip', 'scripttask Feed for Task_feed function feed', '‸', ['scripttask', 'usertask'], ['package']],
    ['keepers.lang', 'login + "-secret"', '‸', ['login', 'headcount', 'loginOf', '$str'], ['number']],
    ['keepers.lang', 'generate(headcount, Keeper)', 'generate(‸', ['headcount'], ['login']],
    ['keepers.lang', 'login + "-secret"', '$‸', ['$str', '$incr'], ['login']],
  ])('in %s, for %s, at %s', async (name, old, typed, wanted, unwanted) => {
    const offset = zoo.text(name).indexOf(old) + typed.indexOf('‸');
    edit(name, old, typed.replace('‸', ''));
    const items = await zoo.ask('completion', name, '', { position: zoo.document(name).positionAt(offset) });
    const labels = items.map(({ label }) => label);
    expect(wanted.filter((label) => !labels.includes(label))).toEqual([]);
    expect(labels.filter((label) => unwanted.includes(label) || label.includes('Zq'))).toEqual([]);
  });

  it('replaces the typed letters and shows the type and comment, with other lines broken and a block open', async () => {
    edit('zoo.app', 'return nickname;', 'return nickname +;');
    edit('keepers.app', 'rule page pen(*) { true }', 'rule page pen(*) { true');
    edit('zoo.app', 'completeTask("Examine", a);\n}\n', 'a.pen.ar');
    const items = await zoo.ask('completion', 'zoo.app', '"Bo");\n  a.pen.ar‸');
    const item = items.find(({ label }) => label === 'area');
    expect(item).toMatchObject({ detail: 'Pen.area : Int', documentation: 'In square metres.' });
    expect(zoo.document('zoo.app').getText(item.textEdit.range)).toBe('ar');
  });
});

describe('outline', () => {
  const names = (symbols) => symbols.map(({ name, children }) => (children.length > 0 ? `${name}(${names(children)})` : name)).join(' ');

  it.each([
    ['keepers.app', 'Keeper(login password) Animal(keeper) visit(guide) seeing'],
    ['ward.uimodel', 'Ward(patient patients card heading Hungry(title shown))'],
    ['zoo.entitymock', 'Kinds(LION ZEBRA) Beast(kind title) pens animals(beast)'],
    ['keepers.lang', 'loginOf headcount Keeper(login password)'],
    ['checkup.blip', 'Checkup(Examine Weighty(Heavy Light) Feed)'],
    [
      'zoo.app',
      expect.stringMatching(/^Diet\(grazer hunter\) Pen\(code area animals isRoomy\) .* root\(start\) animal badge Examine checkup$/),
    ],
  ])('of %s', async (name, expected) => {
    expect(names(await zoo.ask('documentSymbol', name))).toEqual(expected);
  });

  it('searches the workspace', async () => {
    expect((await zoo.request('workspace/symbol', { query: 'isroo' })).map(({ location }) => zoo.shown(location))).toEqual([
      'zoo.app:14 isRoomy',
    ]);
  });
});

describe('quick fixes', () => {
  async function fixes(name: string, place: string) {
    const { position } = zoo.at(name, place);
    return zoo.ask('codeAction', name, place, { range: { start: position, end: position }, context: { diagnostics: [] } });
  }

  it.each([
    ['zoo.app', '"Keep clear of ~a.nickname', '"Keep clear of ~a.nikname'],
    ['zoo.app', 'a.pen.area > 10', 'a.pen.are > 10'],
    ['zoo.app', '{ badge(hit) }', '{ badg(hit) }'],
    ['zoo.app', 'return animal(a)', 'return animl(a)'],
    ['zoo.app', 'imports keepers', 'imports keeprs'],
    ['zoo.app', 'log(value); }', 'log(value) }'],
    ['ward.uimodel', 'type Animal', 'type Animl'],
    ['zoo.entitymock', 'beast.title', 'beast.titel'],
    ['keepers.lang', '(headcount,', '(hedcount,'],
    ['checkup.blip', 'Task_look', 'Task_lock'],
    ['checkup.blip', 'scripttask', 'scriptask'],
    ['checkup.blip', 'Flow_light\n    }\n    scripttask Feed for Task_feed function feed', 'Flow_light\n    }', 'process Checkup'],
    ['checkup.blip', '\n      default Light for Flow_light', '', 'Weighty'],
  ])('in %s restore %s', async (name, right, wrong, place = wrong) => {
    edit(name, right, wrong);
    expect((await fixes(name, place)).flatMap(({ edit }) => (edit.changes ? zoo.edited(edit)[name] : []))).toContain(originals.get(name));
  });

  it('binds an element from its place in the diagram', async () => {
    edit('checkup.blip', '\n    scripttask Feed for Task_feed function feed', '');
    const [fix] = await fixes('checkup.bpmn', '<scriptTask');
    expect(fix).toMatchObject({ title: "Bind the script task 'Feed' (Task_feed)", diagnostics: [{ code: 'blip/unbound' }] });
    expect(zoo.edited(fix.edit)).toEqual({ 'checkup.blip': originals.get('checkup.blip') });
  });

  it('creates a module that is imported', async () => {
    edit('zoo.app', 'imports keepers', 'imports keepers\nimports tickets');
    const [
      {
        edit: { documentChanges },
      },
    ] = await fixes('zoo.app', 'tickets');
    expect(documentChanges).toMatchObject([
      { kind: 'create', uri: zoo.uriOf('tickets.app') },
      { edits: [{ newText: 'module tickets\n' }] },
    ]);
  });

  it('imports the script that declares a name', async () => {
    zoo.type('more.lang', 'generate(1, Keeper)\n');
    const [fix] = await fixes('more.lang', 'Keeper');
    expect(zoo.edited(fix.edit)).toEqual({ 'more.lang': 'import "keepers.lang"\ngenerate(1, Keeper)\n' });
    zoo.close('more.lang');
  });
});
