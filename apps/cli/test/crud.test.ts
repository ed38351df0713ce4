import { beforeAll, describe, expect, test } from 'vitest';
import { serveModel } from './support/cli.ts';
import { Client, control, filled } from './support/client.ts';

const names = (answer) => answer.page.querySelectorAll('td.mw-name').map((cell) => cell.text);
const errors = (answer) => answer.page.querySelectorAll('.mw-error').map((error) => error.text);
const detail = (answer, label) => answer.page.querySelectorAll('dt').find((term) => term.text === label).nextElementSibling.text;

describe('names that could clash', () => {
  let client: Client;
  beforeAll(async () => {
    const { url } = await serveModel(`
      entity Error { name : String  index : Int  group : String  class : String  constructor : String  then : String }
      entity Request { name : String  promise : Promise }
      entity Promise { name : String }
      entity Order { name : String }
      entity Sheep { name : String }
      entity Item { name : String }
      entity Items { name : String }
      entity Tag { name : String }
      entity Post { name : String  tags : {Tag} }
      entity Post_tags { name : String }
      entity Person { name : String  follows : {Person}  followers : {Person} (inverse = follows) }
      ${'Error Request Promise Order Sheep Item Items Tag Post Post_tags Person'.replace(/\w+/g, 'derive CRUD $&')}
      page root {}`);
    client = new Client(url);
  });

  test('properties named like keywords are stored and shown', async () => {
    const shown = await client.submit('/createError', 'Save', {
      Name: 'e',
      Index: '7',
      Group: 'g',
      Class: 'c',
      Constructor: 'k',
      Then: 't',
    });
    expect(['Index', 'Group', 'Class', 'Constructor', 'Then'].map((label) => detail(shown, label))).toEqual(['7', 'g', 'c', 'k', 't']);
    expect(names(await client.get('/manageError?sort=-constructor&q=k'))).toEqual(['e']);
  });

  test.each(['Promise', 'Request', 'Order', 'Sheep', 'Item', 'Items', 'Post_tags'])(
    '%s has pages and a table of its own',
    async (entity) => {
      await client.submit(`/create${entity}`, 'Save', { Name: `one ${entity}` });
      expect(names(await client.get(`/manage${entity}`))).toEqual([`one ${entity}`]);
    },
  );

  test('a link table is apart from an entity with its name', async () => {
    await client.submit('/createTag', 'Save', { Name: 'news' });
    expect(names(await client.submit('/createPost', 'Save', { Name: 'p', Tags: ['news'] }))).toEqual(['news']);
    expect(names(await client.get('/managePost_tags'))).not.toContain('news');
  });

  test('a relation of an entity to itself is right in both directions', async () => {
    const ann = await client.submit('/createPerson', 'Save', { Name: 'Ann' });
    const bob = await client.submit('/createPerson', 'Save', { Name: 'Bob', Follows: ['Ann'] });
    const sections = (answer) => answer.page.querySelectorAll('.mw-related').map((section) => names({ page: section }));
    expect(sections(bob)).toEqual([['Ann'], []]);
    expect(sections(await client.get(ann.url))).toEqual([[], ['Bob']]);
  });
});

describe('forms', () => {
  let client: Client;
  beforeAll(async () => {
    const model = `
      entity Author { name : String (id)  born : Date  fee : Float  active : Bool (not null, default = true)  mail : Email  pin : Secret  books : {Book} }
      entity Book { name : String  author : Author (inverse = books)  chapters <> [Chapter] }
      entity Chapter { name : String (validate(name != "", "Name the chapter."))  pages : Int }
      entity Review { name : String  book : Book (not null) }
      derive CRUD Author derive CRUD Book derive CRUD Review
      page root { "chapters: " output(select count(*) from Chapter) }`;
    client = new Client((await serveModel(model, { env: { TZ: 'Pacific/Tongatapu' } })).url);
  });

  test('a date, a float and an unticked box come back as they were entered', async () => {
    let shown = await client.submit('/createAuthor', 'Save', { Name: 'Ada', Born: ' 01/03/2026 ', Fee: '1234.56', Active: false });
    expect(shown.text).toContain('Created author “Ada”.');
    shown = await client.submit('/editAuthor/Ada', 'Save', { Mail: 'ada@example.com' });
    expect(['Born', 'Fee', 'Active'].map((label) => detail(shown, label))).toEqual(['01/03/2026', '1234.56', 'No']);
  });

  test.each([
    ['Fee', '1.234,5', '1234.5'],
    ['Fee', '1 234.5', '1234.5'],
    ['Fee', '12,5', '12.5'],
    ['Born', '2024-02-29', '29/02/2024'],
  ])('%s typed as %s is understood', async (label, typed, expected) => {
    expect(detail(await client.submit('/createAuthor', 'Save', { Name: typed, [label]: typed }), label)).toBe(expected);
  });

  test('every malformed field gets its message, and the input is kept', async () => {
    const typed = { Name: 'Bad', Born: '31/02/2026', Fee: '1,234', Mail: 'nobody' };
    const refused = await client.submit('/createAuthor', 'Save', typed);
    for (const [label, value] of Object.entries(typed)) expect(control(refused, label).getAttribute('value')).toBe(value);
    expect(errors(refused)).toEqual([
      expect.stringContaining('dd/MM/yyyy'),
      expect.stringContaining('1250.75'),
      expect.stringContaining('email'),
    ]);
    expect((await client.get('/author/Bad')).status).toBe(404);
  });

  test('a second row with the same id is refused at its field', async () => {
    await client.submit('/createAuthor', 'Save', { Name: 'Twin' });
    const refused = await client.submit('/createAuthor', 'Save', { Name: 'Twin', Fee: '3' });
    expect(refused.status).toBe(200);
    expect(errors(refused)).toEqual(["Identity 'Twin' is already used."]);
    expect(control(refused, 'Name').getAttribute('aria-invalid')).toBe('true');
    expect(control(refused, 'Fee').getAttribute('value')).toBe('3');
  });

  test.each(['a/b?c#d', '..', '~null', '<b>"x"</b> & 100%', 'ü 😀'])('the name %s works in addresses and stays text', async (name) => {
    const shown = await client.submit('/createAuthor', 'Save', { Name: name });
    expect(shown.page.querySelector('h1').text).toBe(name);
    expect(control(await client.follow(shown, 'Edit'), 'Name').getAttribute('value')).toBe(name);
  });

  test('a row that others refer to is not deleted', async () => {
    const book = await client.submit('/createBook', 'Save', { Name: 'Kept' });
    const review = await client.submit('/createReview', 'Save', { Name: 'r', Book: 'Kept' });
    expect(errors(await client.press(await client.follow(book, 'Delete'), 'Yes, delete')).join()).toMatch(/Review/);
    expect((await client.get(book.url)).status).toBe(200);

    await client.press(await client.follow(review, 'Delete'), 'Yes, delete');
    expect((await client.press(await client.follow(book, 'Delete'), 'Yes, delete')).text).toContain('Deleted book “Kept”.');
    expect((await client.get(book.url)).status).toBe(404);
  });

  test('a required reference must be chosen', async () => {
    expect(errors(await client.submit('/createReview', 'Save', { Name: 'none' }))).toHaveLength(1);
  });

  test('the second of two editors is told, and keeps what they typed', async () => {
    await client.submit('/createAuthor', 'Save', { Name: 'Shared', Fee: '1' });
    const other = new Client(client.base);
    const opened = await other.get('/editAuthor/Shared');
    await client.submit('/editAuthor/Shared', 'Save', { Fee: '2', Mail: 'first@example.com' });

    const told = await other.press(opened, 'Save', { Fee: '3' });
    expect(errors(told)).toEqual([expect.stringContaining('Someone else changed this to “2.0”'), expect.stringContaining('Someone else')]);
    expect(control(told, 'Fee').getAttribute('value')).toBe('3');
    expect(detail(await client.get('/author/Shared'), 'Fee')).toBe('2.0');
    const saved = await other.press(told, 'Save');
    expect([detail(saved, 'Fee'), detail(saved, 'Mail')]).toEqual(['3.0', 'first@example.com']);
  });

  test('composite rows are added, checked and removed in their owner’s form', async () => {
    let form = await client.press(await client.get('/createBook'), 'Add chapter', { Name: 'Long' });
    form = await client.press(form, 'Add chapter', { 'Name#2': 'One', Pages: '12' });
    form = await client.press(form, 'Save');
    expect(errors(form)).toEqual(['Name the chapter.']);
    const shown = await client.press(form, 'Save', { 'Name#3': 'Two' });
    expect(names(shown)).toEqual(['One', 'Two']);
    expect(names(await client.press(await client.follow(shown, 'Edit'), 'Save', { Remove: true }))).toEqual(['Two']);
    expect((await client.get('/')).text).toBe('chapters: 1');
  });

  test('a secret never comes back', async () => {
    await client.submit('/createAuthor', 'Save', { Name: 'Spy', Pin: 'hunter2hunter2' });
    for (const path of ['/author/Spy', '/editAuthor/Spy', '/manageAuthor', '/manageAuthor?format=csv']) {
      expect((await client.get(path)).source).not.toMatch(/hunter2|scrypt/);
    }
    expect(names(await client.get('/manageAuthor?q=scrypt'))).toEqual([]);
  });

  test('a post that this visitor was not offered is refused', async () => {
    const { action, data } = filled(await client.get('/createAuthor'), 'Save', { Name: 'Forged' });
    const stranger = new Client(client.base);
    await stranger.get('/createAuthor');
    expect((await stranger.post(action, data)).status).toBe(403);
    data.delete('_form');
    expect((await client.post(action, data)).status).toBe(403);
    expect((await client.post(action, new URLSearchParams({ name: 'Forged' }))).status).toBe(403);
    expect((await client.get('/author/Forged')).status).toBe(404);
  });

  test('a form sent without a button runs its first', async () => {
    const { action, data } = filled(await client.get('/createAuthor'), 'Save', { Name: 'Scripted' });
    data.delete('_action');
    expect((await client.post(action, data)).text).toContain('Created author “Scripted”.');
  });

  test('an oversized body is refused', async () => {
    expect(
      (await client.post('/createAuthor', new URLSearchParams({ x: 'x'.repeat(2 ** 21) })).catch(() => ({ status: 413 }))).status,
    ).toBe(413);
  });
});

describe('lists', () => {
  let client: Client;
  beforeAll(async () => {
    const { url } = await serveModel(`
      enum Size { small("Small"), large("Large") }
      entity Maker { name : String }
      entity Part { name : String  maker : Maker  size : Size  weight : Int  sold : Bool  made : Date }
      derive CRUD Maker derive CRUD Part
      init {
        for (i from 0 to 120) {
          Part { name := "Part " + (1000 + i)  maker := Maker { name := "Maker " + (2000 - i) }  size := if (i % 3 == 0) large else small
                 weight := i  sold := i < 5  made := Date("01/01/2030").addDays(i) }.save();
        }
        Part { name := "=SUM(A1), \\"50%\\""  weight := -1 }.save();
      }
      page root {}`);
    client = new Client(url);
  });

  test('pages cover every row once', async () => {
    const first = await client.get('/managePart');
    const second = await client.follow(first, 'Next');
    const all = [first, second, await client.follow(second, 'Next')].flatMap(names);
    expect(second.text).toContain('51–100 of 121 rows');
    expect(new Set(all).size).toBe(121);
    expect(all).toEqual(all.toSorted());
  });

  test.each([
    ['q=part+1007', ['Part 1007']],
    ['q=maker+1999', ['Part 1001']],
    ['q=%25', ['=SUM(A1), "50%"']],
    ["q=' or 1=1 --", []],
    ['sold.is=yes&weight.from=3', ['Part 1003', 'Part 1004']],
    ['made.from=2030-01-02&made.to=03/01/2030&sort=-weight', ['Part 1002', 'Part 1001']],
    ['weight.from=0&weight.to=1&sort=maker', ['Part 1001', 'Part 1000']],
    ['weight.from=many', []],
    ['maker.is=nonsense', []],
    ['q=1119&sort=nonsense&page=99', ['Part 1119']],
  ])('?%s', async (query, expected) => {
    const answer = await client.get(`/managePart?${query}`);
    expect([answer.status, names(answer)]).toEqual([200, expected]);
  });

  test('an enum filters', async () => {
    const large = (await client.get('/managePart')).page
      .querySelectorAll('select[name="size.is"] option')
      .find((option) => option.text === 'Large');
    expect((await client.get(`/managePart?size.is=${large.getAttribute('value')}`)).text).toContain('40 rows');
  });

  test('the export has every matching row, and no formula', async () => {
    const { source, headers } = await client.follow(await client.get('/managePart?sort=weight'), 'Export CSV');
    const lines = source
      .trimEnd()
      .split('\r\n')
      .map((line) => line.replace(/,[^,]*$/, ''));
    expect(headers.get('content-disposition')).toContain('Part.csv');
    expect(lines.slice(0, 3)).toEqual([
      'name,maker,size,weight,sold,made',
      `"'=SUM(A1), ""50%""",,,-1,false,`,
      'Part 1000,Maker 2000,Large,0,true,2030-01-01',
    ]);
    expect(lines).toHaveLength(122);
  });

  test('a picker over many rows searches without JavaScript', async () => {
    const form = await client.get('/createPart');
    expect(control(form, 'Maker').querySelectorAll('option').length).toBeLessThan(25);
    const found = await client.press(form, 'Search', { Name: 'New', 'Search maker': '1990' });
    expect(errors(found)).toEqual([]);
    const saved = await client.press(found, 'Save', { Maker: 'Maker 1990' });
    expect([detail(saved, 'Name'), detail(saved, 'Maker')]).toEqual(['New', 'Maker 1990']);
  });
});
