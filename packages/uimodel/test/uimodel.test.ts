import { Diagnostics, primitive, SourceFile, type Entity, type Type } from '@modelwright/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lowerViews, readUimodels } from '../src/index.ts';
import { elementKeywords } from '../src/vocabulary.ts';

const span = new SourceFile('garden.app', '').span(0);
const entity = (name: string, types: Record<string, Type>): Entity => ({
  kind: 'entity',
  name,
  invariants: [],
  functions: [],
  construct: [],
  span,
  properties: Object.entries(types).map(([property, type]) => ({
    name: property,
    type,
    span,
    ...(property === 'age' && { derived: { value: { kind: 'literal', value: 1, type, span }, cached: false } }),
  })),
});
const text = primitive('String');
const entities = [
  entity('Bed', { name: text, plants: { kind: 'set', element: { kind: 'entity', name: 'Plant' } } }),
  entity('Plant', {
    name: text,
    label: text,
    height: primitive('Int'),
    age: primitive('Int'),
    code: primitive('Secret'),
    bed: { kind: 'entity', name: 'Bed' },
  }),
];

function lower(source: string) {
  const diagnostics = new Diagnostics();
  const { views } = lowerViews(
    readUimodels([new SourceFile('garden.uimodel', source)], diagnostics),
    { entities, globals: [] },
    diagnostics,
  );
  return { views, found: diagnostics.list().map(({ code, span: { start } }) => [code, start]) };
}

const view = (body: string) => `package garden\nideview V {\ndatasource p : Plant\n${body}\n}`;

// A ¦ marks where the diagnostic starts.
test.each([
  ['syntax/unexpected', 'form { textfield a bind p.name ¦== [a].value }'],
  ['uimodel/unknown-type', 'datasource q : ¦Plnat'],
  ['uimodel/duplicate', 'datasource ¦p : Bed'],
  ['uimodel/unknown-name', 'textfield a bind p.name <--> [V.¦b].value'],
  ['uimodel/unknown-name', 'textfield a bind ¦q.name <--> [a].value'],
  ['uimodel/unknown-name', 'textfield a align ¦top-lfet'],
  ['uimodel/unknown-name', 'textfield a fieldValidation a += ¦Missing'],
  ['uimodel/unknown-property', 'textfield a bind p.bed.¦nmae <--> [a].value'],
  ['uimodel/unknown-property', 'table { type Plant columns { column bed.¦size } }'],
  ['uimodel/unknown-endpoint', 'textfield a bind p.name <--> [a].¦selection'],
  ['uimodel/ambiguous', 'form { textfield a } form { textfield a } bind p.name <--> [¦a].value'],
  ['uimodel/misplaced', 'textfield(¦precision=2) a'],
  ['uimodel/misplaced', 'tabsheet { ¦form { } }'],
  ['uimodel/type', 'checkbox a ¦bind p.name <--> [a].value'],
  ['uimodel/type', 'table t { type Bed } ¦bind list p.bed.plants --> [t].collection'],
  ['uimodel/not-writable', 'numericField a ¦bind p.age <--> [a].value'],
  ['uimodel/incomplete', '¦table t'],
  ['uimodel/incomplete', 'table t { type Plant } bind [t].¦multiSelection --> p.bed.plants'],
  ['uimodel/incomplete', 'dataAlias ¦a as a'],
  ['uimodel/value', 'textfield(¦regex="(") a'],
  ['uimodel/value', 'gridlayout(¦columns=0) { }'],
  ['uimodel/idle-action', 'exposedActions { ¦print id "print" }'],
  ['xbase/unknown-member', 'textfield a visibility R { ui [a] as f { f.¦blink = true } }'],
  ['uimodel/secret', 'label a ¦bind p.code --> [a].value'],
  ['uimodel/secret', 'textfield a ¦bind p.code --> [a].value'],
  ['uimodel/secret', 'textfield a label b bind p.code <--> [a].value ¦bind [a].value --> [b].value'],
  ['uimodel/secret', '¦bind p.code --> sendEvent("leak")'],
  ['uimodel/secret', 'table { type Plant columns { column ¦code } }'],
  ['uimodel/incomplete', 'referenceField r { type Bed ¦inMemoryService Bed }'],
  ['uimodel/incomplete', 'label a bind [this].¦value.name --> [a].value'],
  ['uimodel/incomplete', 'form { ¦searchfield name }'],
  ['uimodel/idle-binding', 'textfield a bind p.name ¦-- [a].value'],
  ['uimodel/idle-event', 'bind p --> ¦sendEvent(noAutoTrigger "chosen")'],
])('%s: %s', (code, body) => {
  expect(lower(view(body.replace('¦', ''))).found).toEqual([[code, view(body).indexOf('¦')]]);
});

test('names are optional, and may be keywords', () => {
  const { views, found } = lower(
    view('form { textfield textfield date\ntextfield label\nbutton ^table\nbind p.label <--> [label].value }'),
  );
  expect(found).toEqual([]);
  expect(views[0].root.children![0].children!.map(({ id }) => id)).toEqual(['textfield', 'date', 'label', 'table']);
});

test("a search field's name yields to an element's, however near it is", () => {
  const search = 'searchPanel { type Plant searchfield name searchfield height } table { type Plant }';
  const targets = (body: string) => {
    const { views, found } = lower(view(body));
    expect(found).toEqual([]);
    return views[0].bindings.map(({ to }) => to.cell);
  };
  const deep = `verticalLayout { ${search} tabsheet { tab t form { textfield name } } }`;
  expect(targets(`${deep} bind p.name <--> [name].value`)).toContain('name_2.value');
  expect(targets(`${deep} bind p.name --> [height].value`)).toContain('height.value');
  expect(targets(`verticalLayout { autowire source p ${search} }`)).toEqual(expect.arrayContaining(['name_2.value', 'height_2.value']));
});

test('a two-way binding starts from the data, whichever side that is on', () => {
  const [left, right] = ['p.name <--> [a].value', '[a].value <--> p.name'].map(
    (binding) => lower(view(`textfield a bind ${binding}`)).views[0],
  );
  expect(left.bindings).toEqual([{ from: { cell: 'p', path: ['name'] }, to: { cell: 'a.value' }, both: true, follows: true }]);
  expect(right.bindings).toEqual(left.bindings);
  expect(left.root.actions!.map(({ does }) => does)).toEqual(['load', 'save']);
});

test("a view set's datasources serve its views, in a package with braces", () => {
  const { views, found } = lower(
    'package a.b { viewset S { beanslots { slot bed : a.BedDto } ideview V { table t { bind bed.plants --> [this].collection } } } }',
  );
  expect(found).toEqual([]);
  expect(views[0].sources).toEqual([{ name: 'bed', holds: 'Bed', start: 'new' }]);
  expect(views[0].root.children![0]).toMatchObject({ holds: 'Plant', items: { cell: 'bed', path: ['plants'] } });
});

test('any mix of the vocabulary gives a model or diagnostics, and never throws', () => {
  const name = fc.constantFrom('a', 'b', 'c');
  const endpoint = fc.constantFrom('value', 'selection', 'selection.name', 'collection', 'visible', 'onClick', 'filter');
  const side = fc.oneof(
    fc.constantFrom(
      'p',
      'p.name',
      'p.bed',
      'p.bed.plants',
      'p.code',
      'addToTable a',
      'openDialog dialog { }',
      'searchWith searchdialog { type Bed }',
    ),
    fc.tuple(name, endpoint).map(([element, end]) => `[${element}].${end}`),
  );
  const member = fc.oneof(
    fc.constantFrom('type Plant', 'autowire source p', 'searchfield name', 'MinLengthValidator(1)', 'content label d'),
    fc.tuple(side, fc.constantFrom('-->', '<--', '<-->'), side).map((parts) => `bind ${parts.join(' ')}`),
  );
  const keyword = fc.constantFrom(...elementKeywords.filter((each) => !['tab', 'navButton', 'searchfield'].includes(each)));
  const element = fc
    .tuple(keyword, name, fc.array(member, { maxLength: 2 }))
    .map(([kind, own, members]) => `${kind} ${own} {\n${members.join('\n')}\n}`);
  fc.assert(
    fc.property(fc.array(element, { maxLength: 4 }), (elements) => void expect(lower(view(elements.join('\n'))).views).toHaveLength(1)),
    { seed: 6, numRuns: 300 },
  );
});
