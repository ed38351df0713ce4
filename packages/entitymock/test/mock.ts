import { Diagnostics, SourceFile } from '@modelwright/core';
import { expect } from 'vitest';
import { applicationOf, rowsOf } from '../../mock-data/test/application.ts';
import { checkEntitymock } from '../src/index.ts';

export const application = applicationOf({
  Kind: ['cat', 'dog'],
  Pet: {
    name: 'String',
    text: 'Text',
    age: 'Int',
    limit: 'Int',
    weight: 'Float',
    tame: 'Bool',
    date: 'Date',
    seen: 'DateTime',
    kind: 'Kind',
    keeper: 'Keeper',
    mother: 'Pet',
    toys: 'Set<Toy>',
    photo: 'Image',
  },
  Keeper: { name: 'String', wage: 'Double', site: 'Site', favourite: 'Pet', pets: 'Set<Pet> inverse=keeper', badge: 'Badge' },
  Site: { code: 'String id length=6', size: 'Int' },
  Badge: { number: 'Int id', holder: 'Keeper inverse=badge' },
  Toy: { name: 'String' },
});

export async function check(text, path = 'test.entitymock') {
  const diagnostics = new Diagnostics();
  const plans = await checkEntitymock([new SourceFile(path, text)], application, diagnostics);
  return {
    plans,
    diagnostics: diagnostics.list(),
    found: diagnostics.list().map(({ code, span }) => [code, span.file.text.slice(span.start, span.end)]),
  };
}

export const wrap = (mockings, before = '') => `mock entitymodel for zoo.entities.* { ${before} mock entities { ${mockings} } }`;

export async function run(text, options = {}) {
  const { plans, diagnostics } = await check(text, options.path);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return rowsOf(application, plans, options);
}

export async function pets(members, count = 2000, before = '') {
  return (await run(wrap(`mocking pets for entity Pet rows ${count} to ${count} { ${members} }`, before))).Pet;
}

export const everything = `
mock entitymodel for zoo.entities.* {
  run with priority 3
  import java.util.Random
  import zoo.interchange.*
  resources {
    resource Species { attributes(label, legs) items { CAT("cat" "4") DOG("dog", "4") } }
    resource Sites { attributes(code size) items { NORTH("N" "10") SOUTH("S" "20") } }
  }
  objects {
    object Collar { var colour("red" "blue") }
    object Animal {
      var species by enum Species
      var label with species.label
      var legs with species.legs
      var name switch on species { when CAT("Tom" "Felix") when DOG("Rex") }
      embed collar defined as Collar
      var age randomize unsigned integer in range 1 up to and including 15
      var story calculate as String based on (String name, int age, int legs) { return name + " is " + age + " on " + (legs + 0) + " legs" }
    }
  }
  mock entities {
    mocking sites for entity Site by resource Sites { var code as code var size as size }
    mocking keepers for entity zoo.KeeperDto rows 8 to 12 {
      var name randomize words 2
      var wage randomize unsigned double in range 1000.0 up to and including 3000.0 with 2 decimals round to 500.0
      ref site to existing entities
    }
    mocking pets for entity Pet rows 200 to 200 {
      template animal by object Animal
      var name as animal.name
      var kind as animal.label
      var age as animal.age
      var text as animal.story
      var date randomize past date 2 years
      ref keeper to keepers
      var weight calculate based on (age, keeper.wage, keeper.site.size) { return age + keeper__wage / keeper__site__size }
    }
  }
}`;
