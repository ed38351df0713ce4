import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express from 'express';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { SetupError } from '../../src/setup-error.ts';
import { Select, SelectBy, webdriver, WebDriverError } from '../../src/webdriver/index.ts';

vi.setConfig({ testTimeout: 60_000, hookTimeout: 60_000 });

const servers: Server[] = [];
const strayRequests: string[] = [];
let base = '';
let elsewhere = '';

async function listen(app: express.Express) {
  const server = app.listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

beforeAll(async () => {
  const app = express();
  app.get('/page', (request, response) => void response.send(`<!doctype html><title>Page</title>${request.query.html}`));
  app.all('/echo', express.text({ type: () => true }), (request, response) => {
    setTimeout(() => response.send(`<title>Echo</title><pre>${request.body ?? request.url}</pre>`), 80);
  });
  app.post('/redirect', (_, response) => void setTimeout(() => response.redirect(303, '/echo?redirected'), 50));
  app.get('/data', (_, response) => void response.json({ tag: '<b>' }));
  app.all('/file', (_, response) => void response.attachment('a.bin').send('saved'));
  app.get('/empty', (_, response) => void response.status(404).end());
  app.get('/cookie', (request, response) => void response.cookie('seen', '1').send(`cookie: ${request.headers.cookie}`));
  base = await listen(app);
  elsewhere = await listen(express().use((request, response) => void response.json(strayRequests.push(request.url))));
});

afterEach(async () => {
  webdriver.hooks.beforeRequest = webdriver.hooks.pause = undefined;
  await webdriver.closeAll();
});

afterAll(async () => {
  await webdriver.quit();
  for (const server of servers) server.close();
});

const driver = webdriver.getDriver();
const open = (html: string) => driver.get(`${base}/page?html=${encodeURIComponent(html)}`);
const element = (selector: string) => driver.findElement(SelectBy.cssSelector(selector));
const textOf = async (selector: string) => (await element(selector)).getText();

test('says how to get a browser', async () => {
  vi.stubEnv('MODELWRIGHT_CHROMIUM', '/no/such/browser');
  await expect(open('')).rejects.toThrow(SetupError);
  vi.unstubAllEnvs();
});

test('fills in a form, waits for the answer, and finds the old elements stale', async () => {
  await open(`<form method=post action=/echo enctype=text/plain><input name=a value=one autofocus><input name=b type=email value=x>
    <textarea name=c>l1\nl2</textarea><input name=d value=old><input type=checkbox name=e><select name=f><option>p<option>q</select>
    <button webdsl-submit-select="1">Go</button></form>`);
  const first = await element('[name=a]');
  await first.sendKeys(' twp');
  await first.sendKeys('\ue003é\ue012');
  await first.sendKeys('\ue008x');
  await (await element('[name=b]')).sendKeys('@example.org');
  await (await element('textarea')).sendKeys('!');
  await (await driver.findElement(SelectBy.fieldName('d'))).clear();
  await (await element('[name=e]')).setSelected();
  await (await driver.findElements(SelectBy.tagName('option')))[1]!.click();
  expect(await first.getValue()).toBe('one twXé');
  await (await driver.getSubmit()).click();
  expect(await textOf('pre')).toBe('a=one twXé\nb=x@example.org\nc=l1\nl2!\nd=\ne=on\nf=q');
  await expect(first.isEnabled()).rejects.toThrow(/no longer in the page/);
});

test('waits for every kind of navigation', async () => {
  const pages = [
    '<a id=go href=/echo>go</a>',
    '<form method=post action=/redirect><button id=go>go</button></form>',
    '<form method=post action=/redirect></form><p id=go onclick="document.forms[0].submit()">go</p>',
    `<p id=go onclick="window.modelwright={pending:1};setTimeout(()=>location='/echo',150)">go</p>`,
  ];
  for (const html of [...pages, ...pages]) {
    await open(html);
    await (await element('#go')).click();
    expect(await driver.runJavaScript('return document.title')).toBe('Echo');
  }
  await driver.back();
  expect(await driver.getTitle()).toBe('Page');
  await open('<form action=/echo><input name=q></form>');
  await (await element('input')).sendKeys('x\ue007');
  expect(await driver.getCurrentUrl()).toBe(`${base}/echo?q=x`);
});

test('waits for Ajax, with real key events', async () => {
  await open(`<script>window.modelwright={pending:0}; async function ask(key){modelwright.pending++;
    await fetch('/echo'); out.textContent+=key; modelwright.pending--}</script><input onkeyup="ask(event.key)"><p id=out></p>
    <b onclick="this.remove()">x</b>`);
  const out = await element('#out');
  await (await element('input')).sendKeys('k');
  expect(await out.getText()).toBe('k');
  const removed = await element('b');
  await removed.click();
  await expect(removed.getText()).rejects.toThrow(WebDriverError);
});

test('a download leaves the page usable', async () => {
  await open('<form method=post action=/file onsubmit="window.modelwright={pending:1}"><button>save</button></form><a href=#end>end</a>');
  await (await element('button')).click();
  await (await driver.findElement(SelectBy.linkText('end'))).click();
  expect(await driver.getCurrentUrl()).toMatch(/#end$/);
});

test('gives the source of pages, data, files and errors', async () => {
  await open('<p>a &gt; b<br/>');
  expect(await driver.getPageSource()).toContain('<p>a &gt; b<br></p>');
  await driver.get(`${base}/data`);
  expect(await driver.getPageSource()).toBe('{"tag":"<b>"}');
  await driver.get(`${base}/file`);
  expect(await driver.getPageSource()).toBe('saved');
  await driver.get(`${base}/empty`);
  // Chromium shows an error page of its own for an empty 404, and its headless shell shows nothing.
  expect(await driver.getPageSource()).toMatch(/^$|404/);
});

test('uploads a temporary file', async () => {
  await open('<form method=post action=/echo enctype=multipart/form-data><input type=file name=f><button>up</button></form>');
  const path = await webdriver.createTempFile('file content');
  await (await element('input')).sendKeys(path);
  await (await element('input')).submit();
  expect(await textOf('pre')).toContain('file content');
  await webdriver.closeAll();
  expect(existsSync(path)).toBe(false);
});

test('selects options and reads elements', async () => {
  await open(`<select multiple class="a b" onchange="document.title+='!'"><option value=1 selected>One<option value=2> Two <option>Three</select>
    <a href=/x data-n=1>x</a><i hidden>h</i>`);
  const select = new Select(await driver.findElement(SelectBy.className('b')));
  await select.deselectAll();
  await select.selectByVisibleText('Two');
  await select.selectByIndex(2);
  expect(await Promise.all((await select.getAllSelectedOptions()).map((option) => option.getText()))).toEqual(['Two', 'Three']);
  expect([await select.isMultiple(), await driver.getTitle()]).toEqual([true, 'Page!!!']);
  await expect(select.selectByValue('9')).rejects.toThrow('No option has the value "9"');
  const link = await driver.findElement(SelectBy.xpath('//a[text()="x"]'));
  expect(await Promise.all(['href', 'data-n', 'hidden', 'none'].map((name) => link.getAttribute(name)))).toEqual([
    `${base}/x`,
    '1',
    null,
    null,
  ]);
  await expect((await element('i')).click()).rejects.toThrow(/not visible/);
  await expect(element('table')).rejects.toThrow('No element matches SelectBy.cssSelector("table").');
});

test('answers alerts', async () => {
  await open(`<a href=/echo onclick="return confirm('Sure?')">go</a><b onclick="document.title=prompt('Name?');alert('Done')">ask</b>`);
  await (await element('b')).click();
  const prompt = await driver.getAlert();
  prompt.sendKeys('Ada');
  await prompt.accept();
  await expect(driver.getTitle()).rejects.toThrow(/"Done" was open/);
  await (await element('a')).click();
  await (await driver.getAlert()).dismiss();
  expect(await driver.getTitle()).toBe('Ada');
  await (await element('a')).click();
  expect((await driver.getAlert()).getText()).toBe('Sure?');
  await (await driver.getAlert()).accept();
  expect(await driver.getTitle()).toBe('Echo');
});

test('reaches only the application', async () => {
  await open(`<img src="${elsewhere}/image"><script src="${elsewhere}/script"></script><a href="${elsewhere}/link">out</a>`);
  await (await element('a')).click();
  await expect(driver.get(elsewhere)).rejects.toThrow(/not in the application/);
  expect(strayRequests).toEqual([]);
});

test('each new driver and each test has its own cookies', async () => {
  const seen = async (visitor = webdriver.getDriver()) => {
    await visitor.get(`${base}/cookie`);
    return (await visitor.getPageSource()).includes('seen=1');
  };
  expect([await seen(), await seen(), await seen(webdriver.newDriver())]).toEqual([false, true, false]);
  await webdriver.closeAll();
  expect(await seen()).toBe(false);
});

test('calls the hooks', async () => {
  const calls: unknown[] = [];
  webdriver.hooks.beforeRequest = () => calls.push('request');
  webdriver.hooks.pause = (milliseconds) => calls.push(milliseconds);
  await open('<p>x</p>');
  await webdriver.sleep(600_000);
  await (await element('p')).click();
  expect(calls).toEqual(['request', 600_000, 'request']);
});
