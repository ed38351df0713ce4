import { describe, expect, test } from 'vitest';
import { evenly, misfit, now, upTo } from '../../mock-data/test/application.ts';
import { everything, pets, run, wrap } from './mock.ts';

const day = 86_400_000;
const distinct = (values) => [...new Set(values)].sort((a, b) => (a < b ? -1 : 1));
const column = (rows, name) => rows.map((row) => row[name]);

test('objects, resources, references and calculations agree within a row', async () => {
  const { Site, Keeper, Pet } = await run(everything);
  expect(Site.map(({ code, size }) => [code, size])).toEqual([
    ['N', 10],
    ['S', 20],
  ]);
  expect(Keeper.length).toBeGreaterThanOrEqual(8);
  expect(Keeper.length).toBeLessThanOrEqual(12);
  expect(distinct(Pet.map(({ kind, name }) => `${kind} ${name}`))).toEqual(['cat Felix', 'cat Tom', 'dog Rex']);
  for (const pet of Pet) {
    const keeper = Keeper.find(({ id }) => id === pet.keeper);
    expect(pet.text).toBe(`${pet.name} is ${pet.age} on 4 legs`);
    expect(pet.weight).toBe(pet.age + keeper.wage / Site.find(({ id }) => id === keeper.site).size);
  }
});

test('the newer dialect gives the same rows', async () => {
  const old = await pets(
    'template t by object O var name as t.name var date as t.born',
    50,
    `
    resources { resource R { items { A B } } }
    objects { object O { var r by enum R var name switch on r { when A("a") when B("b") } var born randomize date in range -5 up to and including -2 years } }`,
  );
  const newer = await run(`import ns zoo.^entities.Pet
    package zoo.mocks { mock Zoo { priority 1
      resources { resource R { items { A B } } }
      objects { object O { var r byEnum R var name switchOn r { when A("a") when B("b") } var born randomize dateRange from -5 until -2 years } }
      entities { mocking pets entity Pet rows 50 to 50 { template t byObject O var name as t.name var date as t.born } } } }`);
  expect(newer.Pet).toEqual(old);
});

describe('fillers draw evenly', () => {
  test.each([
    ['age', 'randomize signed integer in range -3 up to and including 3', upTo(7, -3)],
    ['age', 'randomize unsigned integer in range 1 up to and including 30 round to 10', [10, 20, 30]],
    ['age', 'randomize signed integer from(-1 8, 11)', [-1, 8, 11]],
    ['age', 'randomize unsigned integer from (2 4)', [2, 4]],
    ['weight', 'randomize signed double in range -0.2 up to and including 0.3 with 1 decimals', [-0.2, -0.1, 0, 0.1, 0.2, 0.3]],
    ['weight', 'randomize unsigned double in range 1 up to and including 2 with 2 decimals round to 0.25', [1, 1.25, 1.5, 1.75, 2]],
    ['weight', 'randomize signed double from (-1.5 2)', [-1.5, 2]],
    ['weight', 'randomize unsigned double from (1.5 2)', [1.5, 2]],
    ['tame', 'randomize boolean', [true, false]],
    ['name', 'randomize text from ("a" "b" "c")', ['a', 'b', 'c']],
    ['name', 'randomize pattern "[ab]\\\\d"', upTo(10).flatMap((digit) => [`a${digit}`, `b${digit}`])],
    ['name', 'randomize dictionary "weekdays_short"', ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat']],
    ['date', 'randomize future date 3 days', [16, 17, 18].map((date) => Date.UTC(2024, 5, date))],
    ['age', 'calculate based on () { new Random().nextInt(5) }', upTo(5)],
  ])('%s %s', async (name, filler, values) => {
    expect(misfit(column(await pets(`var ${name} ${filler}`, 6000), name), evenly(values))).toBeLessThan(4);
  });

  test('and independently', async () => {
    const rows = await pets('var age (0 1 2 3 4) var limit (0 1 2 3 4)', 20_000);
    expect(
      misfit(
        rows.map(({ age, limit }) => age * 5 + limit),
        evenly(upTo(25)),
      ),
    ).toBeLessThan(4);
    expect(
      misfit(
        rows.slice(1).map(({ age }, index) => age * 5 + rows[index].age),
        evenly(upTo(25)),
      ),
    ).toBeLessThan(4);
  });
});

test.each([
  ['past date 2 years', Date.UTC(2022, 5, 15, 12), now],
  ['future date 1 years', now, Date.UTC(2025, 5, 15, 12)],
  ['date in range -50 up to and including -20 years', Date.UTC(1974, 5, 15, 12), Date.UTC(2004, 5, 15, 12)],
])('%s fills its range', async (filler, from, to) => {
  const tenths = column(await pets(`var seen randomize ${filler}`), 'seen').map((time) =>
    Math.floor(((time - from) / (to + 1 - from)) * 10),
  );
  expect(misfit(tenths, evenly(upTo(10)))).toBeLessThan(4);
});

test('a bound can be another property, defined later', async () => {
  const rows = await pets('var age randomize unsigned integer in range 1 up to and including limit var limit (2 4)');
  expect(distinct(rows.map(({ age, limit }) => `${age}/${limit}`))).toEqual(['1/2', '1/4', '2/2', '2/4', '3/4', '4/4']);
});

test('text has as many words, sentences or paragraphs as asked for', async () => {
  expect(distinct((await pets('var text randomize words 4')).map(({ text }) => text.split(' ').length))).toEqual([4]);
  expect(distinct((await pets('var text randomize sentences 5')).map(({ text }) => text.match(/[A-Z][a-z ]*\./g).length))).toEqual([5]);
  expect(distinct((await pets('var text randomize paragraphs 2')).map(({ text }) => text.split('\n\n').length))).toEqual([2]);
});

test.each([
  ['age with integer from 10 until 20 step 5', 'age', [10, 15, 20]],
  ['age with integer from 2 until -3 step -2', 'age', [2, 0, -2]],
  ['date with date from yesterday until tomorrow every 1 days', 'date', [14, 15, 16].map((date) => Date.UTC(2024, 5, date))],
  [
    'date with date from 2024 - 01 - 31 until 2024-03-31 every 1 months',
    'date',
    [Date.UTC(2024, 0, 31), Date.UTC(2024, 1, 29), Date.UTC(2024, 2, 31)],
  ],
  ['date with date from 2024-05-20 until today every 2 weeks', 'date', [Date.UTC(2024, 4, 20), Date.UTC(2024, 4, 20) + 14 * day]],
  ['date with date from 2022-06-15 until today every 2 years', 'date', [Date.UTC(2022, 5, 15), Date.UTC(2024, 5, 15)]],
])('iterate %s', async (steps, name, values) => {
  expect(column((await run(wrap(`mocking p for entity Pet iterate ${steps} {}`), { scale: 9 })).Pet, name)).toEqual(values);
});

describe('references', () => {
  const withKeepers = (ref, options) =>
    run(wrap(`mocking p for entity Pet rows 5000 to 5000 { ${ref} } mocking k for entity Keeper rows 50 to 50 {}`), options);

  test('reach every row evenly', async () => {
    const { Pet, Keeper } = await withKeepers('ref keeper to existing entities');
    expect(misfit(column(Pet, 'keeper'), evenly(column(Keeper, 'id')))).toBeLessThan(4);
  });

  test("'optional for' draws from a share of the rows", async () => {
    const used = distinct(column((await withKeepers('ref keeper to k optional for 80 percent')).Pet, 'keeper'));
    expect([used.length, used.includes(null)]).toEqual([40, false]);
  });

  test("'empty for' leaves a share null", async () => {
    const { Pet } = await withKeepers('ref keeper to k empty for 30 percent var name ("a") empty for 10 percent');
    expect(
      misfit(
        Pet.map(({ keeper }) => keeper === null),
        new Map([
          [true, 0.3],
          [false, 0.7],
        ]),
      ),
    ).toBeLessThan(4);
    expect(
      misfit(
        column(Pet, 'name'),
        new Map([
          [null, 0.1],
          ['a', 0.9],
        ]),
      ),
    ).toBeLessThan(4);
  });

  test('to the same mocking form a tree, and can be calculated with', async () => {
    const rows = await pets(
      'ref mother to pets var age calculate based on (mother.limit) { (mother__limit ?: 0) + 1 } var limit calculate based on (age) { age }',
      9000,
    );
    const byId = new Map(rows.map((row) => [row.id, row]));
    expect(rows.filter(({ mother }) => mother === null)).toHaveLength(1);
    expect(rows.every(({ age, mother }) => age === (byId.get(mother)?.age ?? 0) + 1)).toBe(true);
  });

  test('can go both ways between two mockings', async () => {
    const { Pet, Keeper } = await run(
      wrap('mocking p for entity Pet rows 30 to 30 { ref keeper to k } mocking k for entity Keeper rows 5 to 5 { ref favourite to p }'),
    );
    expect(column(Keeper, 'id')).toEqual(expect.arrayContaining(column(Pet, 'keeper')));
    expect(column(Pet, 'id')).toEqual(expect.arrayContaining(column(Keeper, 'favourite')));
  });

  test('that are one-to-one never share a target', async () => {
    const { Keeper } = await run(
      wrap(
        'mocking k for entity Keeper rows 40 to 40 { ref badge to b } mocking b for entity Badge iterate number with integer from 1 until 40 step 1 {}',
      ),
    );
    expect(distinct(column(Keeper, 'badge'))).toHaveLength(40);
  });

  test('fill collections with different rows', async () => {
    const { Pet } = await run(
      wrap('mocking p for entity Pet rows 900 to 900 { ref toys to t rows 2 to 4 } mocking t for entity Toy rows 5 to 5 {}'),
    );
    expect(
      misfit(
        Pet.map(({ toys }) => new Set(toys).size),
        evenly([2, 3, 4]),
      ),
    ).toBeLessThan(4);
  });
});

describe('rules and uniqueness', () => {
  const sites = (code, count) => wrap(`mocking s for entity Site rows ${count} to ${count} { var code ${code} var size (1 2 3) }`);

  test('every possible value can be used once', async () => {
    expect(
      distinct(column((await run(sites('randomize unsigned integer in range 1 up to and including 5000', 5000))).Site, 'code')),
    ).toHaveLength(5000);
    expect(distinct(column((await run(sites('randomize pattern "[a-z]{2}"', 600))).Site, 'code'))).toHaveLength(600);
  });

  test('too few possible values are refused before any row is made', async () => {
    await expect(run(sites('randomize unsigned integer in range 1 up to and including 50', 1000))).rejects.toThrow(
      'only 50 possible values for 1,000 rows',
    );
    await expect(run(sites('calculate based on (size) { "s" + size }', 4))).rejects.toThrow('only 3 possible values for 4 rows');
  });

  test('redraws are bounded, and the error names the rule', async () => {
    await expect(run(sites('randomize pattern "[ab]"', 3))).rejects.toThrow(/Row 3 of Site .* 10,000 draws: 'code' must be unique/);
    await expect(run(sites('randomize pattern "a{7,9}"', 3))).rejects.toThrow('at most 6 characters');
  });

  test('a broken rule redraws its own properties only, and calculations see the accepted values', async () => {
    const judge = (row, entity) => (entity === 'Keeper' && row.wage < 2500 ? { message: 'too low', properties: ['wage'] } : undefined);
    const [plain, judged] = [await run(everything), await run(everything, { judge })];
    expect(distinct(column(judged.Keeper, 'wage'))).toEqual([2500, 3000]);
    expect(column(judged.Keeper, 'name')).toEqual(column(plain.Keeper, 'name'));
    for (const pet of judged.Pet) {
      const keeper = judged.Keeper.find(({ id }) => id === pet.keeper);
      expect(pet.weight).toBe(pet.age + keeper.wage / judged.Site.find(({ id }) => id === keeper.site).size);
    }
  });

  test('a calculation that fails names its property and row', async () => {
    await expect(pets('var age calculate based on (rowNumber) { 10 / (3 - rowNumber) }')).rejects.toThrow(
      "'age' cannot be made for row 3: it divides by zero",
    );
  });
});

describe('repeatability', () => {
  test('another seed gives other rows', async () => {
    expect(column((await run(everything, { seed: 2 })).Pet, 'age')).not.toEqual(column((await run(everything)).Pet, 'age'));
  });

  test('a new field, member or mocking leaves the others as they were', async () => {
    const changed = everything
      .replace('var name as animal.name', 'var tame randomize boolean var name as animal.name')
      .replace('var label with', 'var mood("calm" "wild") var label with')
      .replace('mocking sites', 'mocking toys for entity Toy rows 1 to 9 {} mocking sites');
    expect((await run(changed)).Pet.map((pet) => ({ ...pet, tame: false }))).toEqual((await run(everything)).Pet);
  });

  test('the parts together are the whole, redraws included', async () => {
    const text = everything.replace(
      'mocking keepers',
      'mocking more for entity Site rows 300 to 300 { var code randomize pattern "[a-z]{2}" var size (5 8) } mocking keepers',
    );
    const judge = (row) => (row.wage < 2000 || row.age === 7 ? { message: 'no', properties: ['wage', 'age'] } : undefined);
    const whole = await run(text, { judge });
    const parts = await Promise.all([1, 2, 3].map((index) => run(text, { judge, part: { index, of: 3 } })));
    const byId = (rows) => rows.toSorted((a, b) => (a.id < b.id ? -1 : 1));
    for (const entity of Object.keys(whole)) expect(byId(parts.flatMap((part) => part[entity]))).toEqual(byId(whole[entity]));
  });

  test('scale multiplies the random counts only', async () => {
    const { Site, Pet } = await run(everything, { scale: 2.5 });
    expect([Site.length, Pet.length]).toEqual([2, 500]);
  });

  test('a lower priority runs first', async () => {
    const mock = (priority, entity) => `mock M { priority ${priority} entities { mocking m entity ${entity} rows 1 to 1 {} } }`;
    expect(Object.keys(await run(mock(11, 'Pet') + mock(2, 'Toy') + wrap('mocking k for entity Keeper rows 1 to 1 {}')))).toEqual([
      'Toy',
      'Keeper',
      'Pet',
    ]);
  });
});
