import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { modelwright, node, project, repository, write } from './support/cli.ts';

const model = `application shapes
native class geometry.Shape as Shape {
  label : String
  area(): Double
  nickname(): String
  static largest(List<Shape>): Shape
}
native class geometry.Square as Square : Shape {
  constructor(Double)
  side(): Side
}
native class geometry.Side as Side { length : Double }
native class geometry.Unused as Unused { constructor() }
native function shout(text: String): String;
page root {}
test shapes {
  var small := Square(2.0);
  var shapes := List<Shape>();
  shapes.add(small);
  shapes.add(Square(3.0));
  small.label := "small";
  assert(small.label == "small" && small.area() == 4.0 && small.side().length == 2.0);
  assert(Shape.largest(shapes).area() == 9.0);
  assert(shapes[0] is a Square);
  assert(small.nickname() == null);
  assert(shout("hey") == "HEY!");
}
`;

const files = {
  'shapes.app': model,
  'native/Shape.ts': `export abstract class Shape {
    label = '';
    abstract area(): number;
    nickname(): string | undefined { return undefined; }
    static async largest(shapes: Shape[]) { return shapes.toSorted((a, b) => b.area() - a.area())[0]; }
  }`,
  'native/geometry/Square.ts': `import { Shape } from '../Shape.ts';
  export class Square extends Shape {
    constructor(private readonly length: number) { super(); }
    area() { return this.length ** 2; }
    side() { return { length: this.length }; }
  }`,
  'nativejava/Shout.ts': `import { format } from 'node:util';
  import loud from 'loud';
  export class Shout { static shout(text: string) { return format('%s!', loud(text)); } }`,
  'package.json': '{ "dependencies": { "loud": "^1.0.0" } }',
};

const loud = {
  'node_modules/loud/package.json': '{ "name": "loud", "version": "1.0.0" }',
  'node_modules/loud/index.js': "module.exports = (text) => require('node:path').basename(text).toUpperCase();",
  'node_modules/loud/index.d.ts': 'declare function loud(text: string): string; export = loud;',
};

test("models call the project's TypeScript, and the packages that it imports", async () => {
  const { stdout, stderr } = await modelwright(['test', project({ ...files, ...loud })]);
  expect(stderr + stdout).toBe('ok   shapes (5 assertions)\n1 passed, 0 failed\n');
});

test.each([
  [
    'a missing module',
    { 'shapes.app': model.replace('geometry.Square', 'geometry.Box') },
    /shapes\.app:8:1: error general\/missing-native.*native.Box\.ts/,
  ],
  ['a missing class', { ...loud, 'native/geometry/Square.ts': 'export class Box {}' }, /Square\.ts:1:1: error: .*'export class Square'/],
  ['a syntax error', { ...loud, 'native/Shape.ts': '\nexport class {' }, /Shape\.ts:2:14: error: /],
  ['a missing package', {}, /Shout\.ts:2:20: error: The package 'loud' is not installed/],
])('%s is an error with its place', async (_, changes, message) => {
  const { status, stderr } = await modelwright(['test', project({ ...files, ...changes })]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(1);
});

test('a generated project has the modules and their packages, and tsc holds them to the declarations', { timeout: 240_000 }, async () => {
  const wrong = files['nativejava/Shout.ts'].replace("format('%s!', loud(text))", '$&.length');
  const [folder, around] = [project({ ...files, 'nativejava/Shout.ts': wrong }), project()];
  const out = join(around, 'out');
  expect((await modelwright(['generate', folder, '--out', out])).status).toBe(0);
  expect(JSON.parse(readFileSync(join(out, 'package.json'), 'utf8')).dependencies.loud).toBe('^1.0.0');
  symlinkSync(join(repository, 'node_modules'), join(around, 'node_modules'));
  write(out, loud);
  const { stdout } = await node([join(repository, 'node_modules/typescript/bin/tsc')], { cwd: out });
  expect(stdout.match(/^(src|native).*/gm)).toEqual([expect.stringMatching(/^src\/natives\.ts.*'typeof Shout' is not assignable/)]);
  expect(stdout).toContain('shout(...)');
});

test("a module supplies the functions that one of the library's classes lacks", async () => {
  const declared = `application main page root {}
    native class java.lang.System as System { static lineSeparator(): String  static getenv(String): String }
    native class java.lang.StringBuilder as Builder { constructor(String)  toString(): String  charAt(Int): String }
    test provided { assert(System.lineSeparator() == "\\n" && Builder("abc").toString() == "abc"); }`;
  expect(await modelwright(['test', project({ 'main.app': declared })])).toMatchObject({ status: 0 });

  const used = { 'main.app': `${declared} test added { assert(System.getenv("FLAVOUR") == "mint" && Builder("abc").charAt(1) == "b"); }` };
  expect((await modelwright(['test', project(used)])).stderr).toMatch(
    /main\.app:2:5: .*java\.lang\.System lacks getenv\. .*native.System\.ts/,
  );
  const folder = project({
    ...used,
    'native/System.ts': 'export class System { static getenv = (name: string | null) => process.env[name!]; }',
    'native/StringBuilder.ts': 'export class StringBuilder { static charAt = (text: unknown, at: number | null) => String(text)[at!]; }',
  });
  expect((await modelwright(['test', folder], { env: { FLAVOUR: 'mint' } })).stdout).toContain('2 passed, 0 failed');
});
