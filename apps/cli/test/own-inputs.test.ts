import { expect, test } from 'vitest';
import { browserTest, openPage } from './support/browser.ts';
import { serveModel } from './support/cli.ts';
import { Client, control } from './support/client.ts';

const server = serveModel(`
  entity Colour { name : String }
  entity Kite { span : Int (validate(span < 10, "Too wide"))  colour : Colour  size : String  flown : Date }
  var red := Colour{ name := "red" }
  var blue := Colour{ name := "<blue>" }
  var kite := Kite{ span := 2  flown := Date("05/03/2031") }
  page root { }

  template counter(value : ref Int) {
    request var errors : [String] := null
    inputIntInternal(value, "own-span")[oninput = verify(), all attributes]
    placeholder faults { if (errors != null) { showMessages(errors) } }
    validate { errors := faultsOf(getRequestParameter("own-span"), value.getValidationErrors()); if (errors.length > 0) { cancel(); } }
    action ignore-validation verify {
      errors := faultsOf(getRequestParameter("own-span"), value.getValidationErrors());
      if (errors.length > 0) { replace(faults, showMessages(errors)); } else { replace(faults, noMessages()); }
      rollback();
    }
  }
  function faultsOf(typed : String, broken : [String]) : [String] {
    var malformed := checkIntWellformedness(typed);
    return if (malformed == null) broken else malformed;
  }
  page measure { "Span ~kite.span " form { label("Span") { counter(kite.span) } submit action { } { "Save" } } }

  page paint {
    template outputLabel(choice : Entity) { strong { "~choice.name!" } }
    "Is ~kite.colour.name "
    form { label("Colour") { radio(kite.colour) } label("Again") { select(kite.colour) } }
  }
  page boxes {
    template selectionInput(choice : Entity, checked : Bool, type : String, field : String) {
      <label class="own"> <input type=type name=field if (checked) { checked="checked" } all attributes /> outputLabel(choice) </label>
    }
    "Is ~kite.colour.name " form { label("Colour") { radio(kite.colour) } submit action { } { "Save" } }
  }
  page plan {
    "Size ~kite.size "
    form {
      label("Size") { select(kite.size, ["small", "<large>"]) }
      label("Flown") { input(kite.flown, DateTime("01/03/2031 18:00"), Date("31/03/2031")) }
      submit action { } { "Save" }
    }
  }
  override template output(day : ref Date) { "on " dateoutputgeneric(day as ref DateTime, "d MMM") }
  template tabs(all : [label : String, content : TemplateElements]) { for (tab in all) { h2 { ~tab.label } tab.content } }
  template sky { "Clear" }
  page report {
    addBodyAttribute("data-wind", "\\"strong\\"")
    init { getDispatchServlet().getResponse().setStatus(202); getDispatchServlet().getResponse().addHeader("x-wind", "west"); }
    tabs([("Day", { output(kite.flown) }), ("Note", { "<none>" }), ("Sky", { sky() })])
  }
  ajax template gust(force : Int) { "Force ~force" }
  page wind { gust(1) submit action { replace(gust, gust(7)); } { "Blow" } }`);

const visitor = async () => new Client((await server).url);

test("a model's own input binds, and shows each fault once", async () => {
  const client = await visitor();
  const malformed = await client.submit('/measure', 'Save', { Span: 'wide' });
  expect(malformed.text.match(/Not a valid number/g)).toHaveLength(1);
  expect(control(malformed, 'Span').getAttribute('value')).toBe('wide');
  expect((await client.submit('/measure', 'Save', { Span: '12' })).text.match(/Too wide/g)).toHaveLength(1);
  expect((await client.submit('/measure', 'Save', { Span: '4' })).text).toContain('Span 4');
});

browserTest("a model's own input validates while one types, and an Ajax template is a target", async () => {
  const { url } = await server;
  const page = await openPage(url);
  await page.goto('/measure');
  await page.getByLabel('Span').fill('50');
  await page.getByText('Too wide').waitFor();
  await page.getByLabel('Span').fill('5');
  await page.getByText('Too wide').waitFor({ state: 'detached' });
  await page.goto(`${url}/wind`);
  await page.getByText('Blow').click();
  await page.getByText('Force 7').waitFor();
  expect(await page.getByText('Force 1').count()).toBe(0);
});

test('redefining outputLabel or selectionInput changes how choices look', async () => {
  const client = await visitor();
  const { page } = await client.get('/paint');
  expect(page.querySelectorAll('label strong').map(({ text }) => text)).toEqual(['<blue>!', 'red!']);
  expect(page.querySelectorAll('option').map(({ innerHTML }) => innerHTML)).toEqual(['', '&lt;blue&gt;!', 'red!']);
  const saved = await client.submit('/boxes', 'Save', { Colour: 'red' });
  expect(saved.text).toContain('Is red');
  expect(saved.page.querySelector('.own input[checked]')?.parentNode.text).toBe('red');
});

test('a text is chosen from a list, and a date within bounds', async () => {
  const client = await visitor();
  expect((await client.submit('/plan', 'Save', { Flown: '28/02/2031' })).text).toContain('Too early. The earliest is 01/03/2031.');
  expect((await client.submit('/plan', 'Save', { Flown: '01/04/2031' })).text).toContain('Too late. The latest is 31/03/2031.');
  expect((await client.submit('/plan', 'Save', { Size: '<large>', Flown: '01/03/2031' })).text).toContain('Size <large>');
});

test('a page sets its status, headers and body attributes, and passes a lone element as a value', async () => {
  const { status, headers, page, text } = await (await visitor()).get('/report');
  expect([status, headers.get('x-wind'), page.querySelector('body')?.getAttribute('data-wind')]).toEqual([202, 'west', '"strong"']);
  expect(text).toMatch(/^Day on \d Mar Note <none> Sky Clear$/);
});
