// Another tool's use of the API. try-install.js compiles and runs it beside the installed package and a copy of the shop.
import { checkProject, type Application, type Diagnostic } from 'modelwright';
import * as blip from 'modelwright/blip';
import * as bobcat from 'modelwright/bobcat';
import * as entitymock from 'modelwright/entitymock';
import * as uimodel from 'modelwright/uimodel';
import * as webdsl from 'modelwright/webdsl';

function expect(actual: unknown, expected: unknown): void {
  if (JSON.stringify(actual) !== JSON.stringify(expected))
    throw new Error(`Expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}.`);
}

const places = (diagnostics: readonly Diagnostic[]): string[] => diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`);
const propertiesOf = (application: Application | undefined, entity: string): string[] | undefined =>
  application?.entities.find(({ name }) => name === entity)?.properties.map(({ name, type }) => `${name} ${type}`);

const starter = await webdsl.check(['planner/main.app']);
expect(propertiesOf(starter.application, 'Project'), ['name String', 'tasks Set<Task>']);
// @ts-expect-error The outline has real types, and not `any`.
void starter.application?.entities[0]?.properties[0]?.type.colour;

const { application, diagnostics } = await checkProject('shop');
expect(diagnostics, []);
const { processes } = await blip.check(['shop/fulfilment.blip', 'shop/fulfilment.bpmn'], { application });
expect(
  processes?.map(({ name }) => name),
  ['OrderFulfilment'],
);
for (const [language, path] of [
  [entitymock, 'shop/shop.entitymock'],
  [uimodel, 'shop/order-desk.uimodel'],
] as const) {
  expect(await language.check([path], { application }), { diagnostics: [] });
  expect((await language.check([path], starter)).diagnostics.length > 0, true);
}
expect(places((await bobcat.check(['absent.lang'])).diagnostics), ['source/unreadable 1:1']);

expect(webdsl.format('entity A{b:Int}').text, 'entity A { b : Int }\n');
expect(places(webdsl.format('entity A {\n  b :\n}').diagnostics), ['syntax/unexpected 3:1']);
expect(blip.format('package  a{}').text, 'package a {}\n');
expect(bobcat.format('let a=1').text, 'let a = 1\n');
expect(entitymock.format('mock  a{}').text, 'mock a {}\n');
expect(uimodel.format('ideview  A{}').text, 'ideview A {}\n');
