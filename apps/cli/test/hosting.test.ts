import { expect, test } from 'vitest';
import { browserTest, openPage } from './support/browser.ts';
import { project, serve } from './support/cli.ts';
import { Client } from './support/client.ts';

const model = `application main
  imports lib/charts
  entity User { name : String }
  var ann := User{ name := "Ann" }
  principal is User with credentials name
  native class javax.servlet.http.HttpServletRequest as Http { getRequestURL() : StringBuffer  getQueryString() : String }
  native class java.lang.StringBuffer as StringBuffer { toString() : String }
  native class org.webdsl.tools.MedianList as Medians { constructor() insert(Float) median() : Float }

  function middle : Float { var all := Medians(); for (n in [9.0, 1.0, 2.0, 5.0]) { all.insert(n); } return all.median(); }
  page facts {
    var request : Http := getDispatchServlet().getRequest()
    "~request.getRequestURL().toString() asks ~request.getQueryString(); median ~middle(); logged ~(select count(*) from RequestLogEntry) "
    ~(("*so*" as WikiText).format("").trim())
  }
  page root {
    if (loggedIn()) { "Hello" } else { "Stranger" }
    form { submit action { principal := ann; ann.created := now(); ann.version := 9; getSessionManager().stayLoggedIn := true; } { "Enter" } }
    form { submit action { for (s in from SessionManager where securityContext.principal = ~ann) { s.securityContext.principal := null; } } { "Evict" } }
    form { validate { handleValidationErrors(["no"]); } submit action { principal := ann; } { "Refused" } }
  }
  page parts {
    includeJS(IncludePaths.jQueryJS())
    postProcess("$(node).find('i').text('seen');")
    <i>"first"</i>
    placeholder spot { }
    submit action { replace(spot, later()); } { "More" }
  }
  ajax template later { <i id="later">"second"</i> }
  access control rules rule page *(*) { true } rule ajaxtemplate later { true }`;

const server = serve(
  project({
    'main.app': model,
    'lib/charts.app': 'module lib/charts template chart { }',
    'lib/javascript/own.js': 'library',
    'lib/javascript/chart.js': 'chart',
    'javascript/own.js': 'project',
  }),
);

test('a model reads the request, the empty request log and the helper classes', async () => {
  const { url } = await server;
  const { text } = await new Client(url).get('/facts?a=1');
  expect(text).toBe(`${new URL('/facts', url).href} asks a=1; median 3.5; logged 0 <p><em>so</em></p>`);
});

test("one visitor's action ends another's session, and an input's errors stop an action", async () => {
  const { url } = await server;
  const [ann, admin] = [new Client(url), new Client(url)];
  expect((await ann.submit('/', 'Refused')).text).toContain('Stranger');
  expect((await ann.submit('/', 'Enter')).text).toContain('Hello');
  await admin.submit('/', 'Evict');
  expect((await ann.get('/')).text).toContain('Stranger');
});

browserTest('postProcess sees the document and each inserted part, with one copy of jQuery', async () => {
  const page = await openPage((await server).url);
  await page.goto('/parts');
  await page.getByRole('button', { name: 'More' }).click();
  await page.locator('#later').waitFor();
  expect(await page.locator('i').allTextContents()).toEqual(['seen', 'seen']);
  expect(await page.locator('script[src*=jquery]').count()).toBe(1);
});

test("a module's static files are served behind the project's own", async () => {
  const client = new Client((await server).url);
  expect([(await client.get('/javascript/chart.js')).source, (await client.get('/javascript/own.js')).source]).toEqual([
    'chart',
    'project',
  ]);
});
