import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Entity } from '../../src/persistence/index.ts';
import { connect, entity, saved } from './harness.ts';
import type { Kind, TestServer } from './servers.ts';

// Entities and properties have a `key` that no edit changes, by which their values are followed.
const initialModel = () => ({
  entities: [
    { key: 'A', name: 'A' },
    { key: 'B', name: 'B', parent: 'A' },
    { key: 'C', name: 'C' },
    { key: 'D', name: 'D' },
  ],
  properties: [
    ['A', 'String'],
    ['A', 'Int'],
    ['B', 'String'],
    ['C', 'Int'],
    ['D', 'Double'],
    ['C', 'Reference', 'A', 'p6'],
    ['A', 'List', 'C', 'p5'],
    ['C', 'List', 'D', 'p8'],
    ['D', 'Set', 'C', 'p7'],
    ['D', 'Reference', 'B', 'p10'],
    ['B', 'Reference', 'D', 'p9'],
    ['A', 'List', 'A'],
    ['D', 'Reference', 'C'],
    ['C', 'Set', 'D'],
  ].map(([owner, type, target, inverse], n) => ({ key: `p${n}`, name: `p${n}`, owner, type, target, inverse, mirror: n % 2 === 0 })),
});

const isA = (model, key, ancestor) =>
  key !== undefined && (key === ancestor || isA(model, model.entities.find((item) => item.key === key).parent, ancestor));
const unlink = (model, property) =>
  model.properties.forEach((other) => (other === property || other.inverse === property.key) && (other.inverse = undefined));
const rename = (item, name) => Object.assign(item, { name, renamedFrom: item.recorded });

const edits = {
  renameEntity: (model, { type, fresh }) => rename(type, `E${fresh}`),
  renameProperty: (model, { property, fresh }) => rename(property, `q${fresh}`),
  addProperty: (model, { type, fresh }) => model.properties.push({ key: `n${fresh}`, name: `n${fresh}`, owner: type.key, type: 'String' }),
  addEntity: (model, { type, fresh }) => model.entities.push({ key: `N${fresh}`, name: `N${fresh}`, parent: type.key }),
  removeProperty(model, { property }) {
    unlink(model, property);
    model.properties = model.properties.filter((other) => other !== property);
  },
  changeType: (model, { property, n }) =>
    (property.type = (property.target ? ['Reference', 'List', 'Set'] : ['String', 'Double', 'Int'])[n % 3]),
  changeParent: (model, { type, other }) => (type.parent = isA(model, other.key, type.key) ? undefined : other.key),
  moveProperty(model, { property, type }) {
    unlink(model, property);
    property.owner = type.key;
  },
  changeTarget(model, { property, type }) {
    unlink(model, property);
    property.target &&= type.key;
  },
  unlink: (model, { property }) => unlink(model, property),
  flip: (model, { property }) =>
    model.properties.forEach((other) => (other === property || other.inverse === property.key) && (other.mirror = !other.mirror)),
  link(model, { property, fresh }) {
    if (!property.target || property.inverse) return;
    let partner = model.properties.find(
      (other) => other !== property && !other.inverse && other.owner === property.target && other.target === property.owner,
    );
    if (!partner)
      model.properties.push(
        (partner = { key: `n${fresh}`, name: `n${fresh}`, owner: property.target, target: property.owner, type: 'Set' }),
      );
    [property.inverse, partner.inverse, partner.mirror] = [partner.key, property.key, !property.mirror];
  },
};

function classesOf(model) {
  const nameOf = (key) => [...model.entities, ...model.properties].find((item) => item.key === key)?.name;
  const classes = new Map();
  function build(key) {
    const { name, parent, renamedFrom } = model.entities.find((item) => item.key === key);
    const own = model.properties.filter((property) => property.owner === key);
    const properties = own.map((own) => [
      own.name,
      { type: own.type, target: nameOf(own.target), inverse: nameOf(own.inverse), mirror: own.mirror, renamedFrom: own.renamedFrom },
    ]);
    if (!classes.has(key)) classes.set(key, entity(name, Object.fromEntries(properties), { renamedFrom }, parent && build(parent)));
    return classes.get(key);
  }
  return model.entities.map(({ key }) => build(key));
}

/** The values of every row by id and key, each as a list of texts. */
async function contents(app, model) {
  const result = new Map();
  for (const row of await app.begin().all(Entity)) {
    for (const { key, name, target, type } of model.properties.filter((property) => row.$type.properties.has(property.name))) {
      const values = [await row.$get(name)]
        .flat()
        .filter(Boolean)
        .map((value) => String(target ? value.id : value));
      result.set(`${row.id} ${key}`, { values: target ? values : values.filter((value) => value !== '0'), type });
    }
    result.set(row.id, { values: [`${row.version} ${row.created.getTime()}`] });
  }
  return result;
}

async function seed(app, numbers) {
  let at = 0;
  const next = () => numbers[at++ % numbers.length];
  await app.run(async (work) => {
    const rows = [];
    for (const type of work.schema.types) for (let n = 0; n < 3; n++) rows.push(await saved(work, type.class));
    for (const row of rows) {
      for (const property of row.$type.properties.values()) {
        const candidates = rows.filter((other) => property.targetType && other.$type.isA(property.targetType));
        const pick = () => candidates[next() % candidates.length];
        const values = { String: () => ['7', 'x', ''][next() % 3], Int: next, Double: () => next() / 2, Reference: pick };
        await row.$set(property.name, values[property.type]?.() ?? Array.from({ length: next() % 4 }, pick));
      }
    }
  });
}

export function randomMigrationTests(server: () => TestServer, kind: Kind) {
  test('after random edits to a model, every value is kept unless the plan said it would be lost', async () => {
    const edit = fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(99), fc.nat(99));
    const rounds = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 4 });
    let lossless = 0;
    async function run(numbers, script) {
      const url = await server().createDatabase();
      const model = initialModel();
      let app = await connect(url, classesOf(model));
      await app.database.prepare();
      await seed(app, numbers);
      let fresh = 0;
      for (const round of script) {
        const before = await contents(app, model);
        await app.close();
        for (const item of [...model.entities, ...model.properties]) item.recorded = item.name;
        const touched = new Set();
        for (const [name, a, b] of round) {
          const [property, type, other] = [
            model.properties[a % model.properties.length],
            ...[b, a].map((n) => model.entities[n % model.entities.length]),
          ];
          if (!/^(rename|add)/.test(name)) [property.key, property.inverse].forEach((key) => touched.add(key));
          edits[name](model, { property, type, other, n: b, fresh: ++fresh });
          if (name === 'link') touched.add(property.inverse);
        }
        app = await connect(url, classesOf(model));
        const { losses } = await app.database.plan();
        if (losses.length > 0) await expect(app.database.prepare()).rejects.toThrow('--allow-data-loss');
        else lossless++;
        await app.database.prepare({ allowDataLoss: true });
        const after = await contents(app, model);

        const reparented = round.some(([name]) => name === 'changeParent');
        for (const [place, { values }] of before) {
          const [id, key] = place.split(' ');
          const now = after.get(place)?.values;
          const isRelation = values[0]?.length === 36;
          if (!key || (now && !touched.has(key) && !(reparented && isRelation))) expect(now, place).toEqual(values);
          else if (losses.length === 0 && now) expect(now, place).toEqual(expect.arrayContaining(values));
          // A removed property loses nothing only if it was empty, or its inverse stays.
          else if (losses.length === 0)
            for (const value of values)
              expect(
                [...after].some(([other, held]) => other.startsWith(value) && held.values.includes(id)),
                place,
              ).toBe(true);
        }
        if (kind === 'sqlite') expect(await server().execute(url, 'select * from pragma_foreign_key_check')).toEqual([]);
      }
      await app.close();
    }
    const numRuns = Number(process.env.RUNS ?? (kind === 'sqlite' ? 25 : 3));
    await fc.assert(fc.asyncProperty(fc.array(fc.nat(50), { minLength: 23, maxLength: 23 }), rounds, run), {
      seed: 17,
      numRuns,
      endOnFailure: true,
    });
    expect(lossless).toBeGreaterThan(numRuns / 2);
  });
}
