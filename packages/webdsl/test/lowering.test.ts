import { typeName, type Expression } from '@modelwright/core';
import { expect, test } from 'vitest';
import { checkText } from './support.ts';

function lower(text: string) {
  const { application, errors } = checkText(text);
  expect(errors.map(({ message }) => message)).toEqual([]);
  return { ...application!, template: (name: string) => application!.templates.find((each) => each.name === name)! };
}

function show(expression: Expression | undefined): string {
  if (expression?.kind === 'binary') return `(${show(expression.left)} ${expression.operator} ${show(expression.right)})`;
  if (expression?.kind === 'variable') return expression.variable.name;
  return expression?.kind === 'literal' ? String(expression.value) : (expression?.kind ?? 'open');
}

const secured = 'entity User { name : String }\nprincipal is User with credentials name\n';

test('operators bind as in Java, and numbers widen', () => {
  const [statement] = lower('function f(a : Int, b : Long) : Bool { return a-1 * 2 < b || a == 3 && true; }').functions[0]!.body;
  expect(show(statement!.value)).toBe('(((a - (1 * 2)) < b) || ((a == 3) && true))');
  expect(typeName(statement!.value.left.left.type)).toBe('Int');
});

test('null takes the type of its context', () => {
  const { body } = lower('function f(d : Date) { var n : Int := null; f(null); log(d == null); log(n); }').functions[0]!;
  const nulls = [body[0]!.value, body[1]!.expression.arguments[0], body[2]!.expression.arguments[0].right];
  expect(nulls.map(({ type }) => typeName(type))).toEqual(['Int', 'Date', 'Date']);
});

test('the nearest overload wins', () => {
  const { template } = lower(`entity A { } entity B : A { } entity C : B { }
    template t(x : A) { } template t(x : B) { } template t(x : String) { } template t(x : Object) { }
    page root { t(C{}) t(A{}) t("" as Email) t(1) }`);
  expect(template('root').body.map(({ target }) => target.key)).toEqual(['t(B)', 't(A)', 't(String)', 't(Object)']);
});

test('declarations are hoisted, each variable before its use', () => {
  const { body } = lower('page root { ~a action go { } init { } var a := b var b := p  if (true) { placeholder p { } } }').template('root');
  expect(body.map((element) => element.variable?.name ?? element.kind)).toEqual(['p', 'b', 'a', 'code', 'action', 'call', 'if']);
});

test("a list's items use the application's own output", () => {
  const [list] = lower('entity A { } template output(a : A) { } page root { output(from A) }').template('root').body;
  expect([list!.target.key, list!.children[0].body[0].children[0].target]).toEqual(['list()', { kind: 'template', key: 'output(A)' }]);
});

test('only the generated functions that are called reach the model', () => {
  const { functions } = lower('entity Tag { word : String (id) } function f() { findTag("a"); findTagByWordLike("b"); findTag("c"); }');
  expect(functions.map(({ key }) => key)).toEqual(['f()', 'findTag(String)', 'findTagByWordLike(String)']);
});

test('a placeholder that a function names gets that name as its id', () => {
  const { body } = lower('function f() { clear(far); } page root { placeholder far { } placeholder near { } }').template('root');
  expect(body.slice(0, 2).map(({ value }) => show(value))).toEqual(['far', 'placeholderId']);
});

test('what has an address is closed without a rule, and matching rules all hold', () => {
  const { template } = lower(`${secured} page shut { } ajax template part { } template free { } page open(n : Int, s : String) { }
    access control rules
      pointcut numbered(k : Int) { page open(k, *) }
      rule pointcut numbered(j : Int) { j > 1 }
      rule page op*(m : Int, *) { m < 9 }
      rule template part() { true }`);
  expect(['shut', 'part', 'free', 'open'].map((name) => show(template(name).rule))).toEqual([
    'false',
    'false',
    'open',
    '((n < 9) && (n > 1))',
  ]);
});

test('a policy joins the rule sets, and a set without a rule refuses', () => {
  const { template } = lower(`${secured} page a(n : Int) { } page b(n : Int) { }
    access control rules rule page *(n : Int) { n == 1 }
    access control rules staff rule page a(n : Int) { n == 2 }
    access control policy anonymous OR staff`);
  expect(['a', 'b'].map((name) => show(template(name).rule))).toEqual(['((n == 1) || (n == 2))', '((n == 1) || false)']);
});

test('nested action rules allow only the actions that they match', () => {
  const { template } = lower(`${secured} page a(n : Int) { action keep(k : Int) { } action drop { } } page b { action keep { } }
    access control rules
      rule page a(m : Int) { true  rule action keep(j : Int) { j < m } }
      rule page b { true }`);
  expect([...template('a').body, ...template('b').body].map(({ action }) => show(action.rule))).toEqual(['(k < n)', 'false', 'open']);
});

test('a call of a setter assigns, and leaves its extension to the change', () => {
  const { functions } = lower('entity A { n : Int  extend function setN(v : Int) { } } function f(a : A) { a.setN(a.getN()); }');
  const { callee, arguments: values } = functions[0]!.body[0]!.expression;
  expect([callee.body[0].kind, callee.body[0].target.name, values[1].kind]).toEqual(['assign', 'n', 'property']);
});
