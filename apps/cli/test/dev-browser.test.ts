import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { accessibilityProblems, browserTest, openPage } from './support/browser.ts';
import { project, write } from './support/cli.ts';
import { develop, edit, patiently } from './support/dev.ts';

const folder = project({
  'main.app': `application garden
entity Gardener { name : String (id, name) password : Secret }
entity Bed { name : String (name) plants <> {Plant} (inverse = bed) }
entity Plant { name : String (name) height : Int bed : Bed }
entity Tree : Plant { rings : Int graftedOn : Tree }
page root {
  <h1> "Spring" </h1>
  placeholder result { }
  submit action { replace(result, crash(0)); } { "Divide" }
}
ajax template crash(n : Int) { output(1 / n) }
page secret { }
principal is Gardener with credentials name, password
access control rules
  rule page root { true }
  rule ajaxtemplate crash(*) { true }
  rule page Plants { loggedIn() }
  rule page Plants { principal.name != "" || false }
  rule page Beds { true }
`,
  'views.uimodel': `package garden
ideview Beds { table beds { type Bed useBeanService columns { column name } } }
ideview Plants { table(i18n "all") plants { type Plant useBeanService columns { column name } } }
`,
  'i18n/texts.properties': 'all = Every plant\n',
});

const diagram = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" id="garden"><process id="watering" isExecutable="true">
  <startEvent id="dry" name="Dry"/><userTask id="water" name="Water"/><endEvent id="wet" name="Wet"/>
  <sequenceFlow id="a" sourceRef="dry" targetRef="water"/><sequenceFlow id="b" sourceRef="water" targetRef="wet"/>
</process></definitions>`;

const process = 'package garden { process Watering workload using dto Bed bpmn watering { usertask Water for water } }';

let started: ReturnType<typeof develop> | undefined;

async function open(path: string) {
  const { url } = await (started ??= develop(folder));
  const page = await openPage(url);
  await page.route(
    (address) => address.origin !== url,
    (route) => route.abort(),
  );
  const violations: string[] = [];
  page.on('console', (message) => void (/Content Security Policy/i.test(message.text()) && violations.push(message.text())));
  await page.goto(path);
  return { page, violations };
}

const overlay = (page: Page) => page.locator('modelwright-overlay dialog[open]');

browserTest('an open page reloads by itself, and an error lies over it until it is corrected', async () => {
  const { page, violations } = await open('/');
  edit(folder, 'main.app', 'Spring', 'Summer');
  await page.getByRole('heading', { name: 'Summer' }).waitFor();
  edit(folder, 'main.app', '"Summer"', 'output(season)');
  expect(await overlay(page).locator('mark').innerText()).toBe('season');
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await page.getByRole('heading', { name: 'Summer' }).waitFor();
  await page.getByRole('button', { name: 'The models have an error' }).click();
  await overlay(page).waitFor();
  edit(folder, 'main.app', 'output(season)', '"Autumn"');
  await page.getByRole('heading', { name: 'Autumn' }).waitFor();
  expect(await overlay(page).count()).toBe(0);

  await page.getByRole('button', { name: 'Divide' }).click();
  expect(await overlay(page).innerText()).toMatch(/zero[^]*main\.app:11:/);
  expect(violations).toEqual([]);
  await page.close();
});

browserTest('the preview follows the view being edited, on both devices, logged in and with mock data', async () => {
  const { page, violations } = await open('/_dev/preview');
  const frames = ['desktop', 'phone'].map((device) => page.frameLocator(`.dev-${device} iframe`));
  const shows = async (text: string) => void (await Promise.all(frames.map((frame) => frame.getByText(text).first().waitFor())));
  expect(await page.locator('h1').innerText()).toBe('Beds');
  edit(folder, 'views.uimodel', /(type Plant .*?column name)/, '$1 column height');
  await shows('Height');
  expect(await page.locator('#principal').innerText()).toContain('logged in as');
  expect(await frames[1].locator('tbody tr').count()).toBeGreaterThan(5);
  const [desktop, phone] = await Promise.all(frames.map((frame) => frame.locator('body').evaluate('innerWidth')));
  expect([Number(desktop) >= 1090, phone]).toEqual([true, 375]);

  write(folder, { 'i18n/texts.properties': 'all = All that grows\n' });
  await shows('All that grows');
  edit(folder, 'views.uimodel', 'column height', 'column heigth');
  expect(await overlay(page).innerText()).toContain("Did you mean 'height'?");
  await shows('Height');
  edit(folder, 'views.uimodel', 'column heigth', 'column height');
  await overlay(page).waitFor({ state: 'detached' });
  expect(violations).toEqual([]);
  await page.close();
});

browserTest('a lossy change is explained over the page, and carried out only by its button', async () => {
  const { page } = await open('/');
  edit(folder, 'main.app', /rings : Int([^]*)Autumn/, '$1Winter');
  expect(await overlay(page).innerText()).toContain('Removing Tree.rings loses');
  await page.getByRole('button', { name: 'Migrate and give up this data' }).click();
  await page.getByRole('heading', { name: 'Winter' }).waitFor();
  await page.close();
});

browserTest('the model page draws entities, rules and processes, and follows a diagram as it is edited', async () => {
  const { page, violations } = await open('/_dev');
  expect((await page.locator('.dev-relation title').allTextContents()).sort()).toEqual([
    'Bed.plants * → Plant',
    'Tree extends Plant',
    'Tree.graftedOn → Tree',
  ]);
  const loop = (await page.locator('.dev-relation', { hasText: 'graftedOn' }).locator('path').boundingBox())!;
  const tree = (await page.locator('.dev-entity', { hasText: 'Tree' }).boundingBox())!;
  expect(Math.abs(loop.y + loop.height - tree.y)).toBeLessThan(12);
  expect(loop.x > tree.x && loop.x + loop.width < tree.x + tree.width).toBe(true);
  const ruleOf = (name: string) => page.locator('tr', { hasText: name }).locator('td').nth(2).innerText();
  expect(await Promise.all(['root', 'secret', 'Plants'].map(ruleOf))).toEqual([
    'Anyone',
    'Nobody',
    'loggedIn() && (principal.name != "" || false)',
  ]);
  await page.locator('.dev-entity', { hasText: 'Tree' }).click();
  await expect.poll(() => page.locator('.dev-name').allTextContents(), patiently).toEqual(['Tree', 'Plant']);

  write(folder, { 'watering.bpmn': diagram, 'watering.blip': process });
  const drawn = (text: string) => page.locator('.mw-diagram .djs-label', { hasText: text }).waitFor();
  await drawn('Water');
  edit(folder, 'watering.bpmn', 'name="Water"', 'name="Soak"');
  await drawn('Soak');
  expect(await accessibilityProblems(page)).toEqual([]);
  expect(violations).toEqual([]);
});
