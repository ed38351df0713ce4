import { mkdtemp, readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { must } from '../values/nulls.ts';
import { Alert } from './alert.ts';
import { localHosts } from './browser.ts';
import { firstFound, WebElement } from './element.ts';
import { WebDriverError } from './error.ts';
import { hooks } from './hooks.ts';
import type { Download } from './playwright.ts';
import { find } from './scripts.ts';
import { SelectBy } from './select-by.ts';
import { Tab } from './tab.ts';

const submits = SelectBy.cssSelector('[webdsl-submit-select="1"]');

/** The drivers that have a tab. */
export const openDrivers = new Set<WebDriver>();

/** One visitor of the application, with cookies of their own. The browser starts at the first operation. */
export class WebDriver {
  private opened: Promise<Tab> | undefined;
  private firstOrigin: string | undefined;
  /** What `get` fetched, if the browser saved it instead of showing it. */
  private download: Download | undefined;

  async get(address: string | null): Promise<void> {
    const url = this.resolve(must(address));
    const tab = await this.tab();
    this.download = undefined;
    const download = new Promise<Download>((resolve) => (tab.onDownload = resolve));
    await tab.act(async () => {
      const { errorText, isDownload } = await tab.protocol.send('Page.navigate', { url });
      if (isDownload) this.download = await download;
      // An error status without a body is still an answer, and a 204 leaves the page as it is.
      else if (errorText && !/HTTP_RESPONSE_CODE|ABORTED/.test(errorText)) throw new WebDriverError(`${url} did not load: ${errorText}.`);
    });
  }

  async refresh(): Promise<void> {
    await this.runJavaScript('location.reload()');
  }

  async back(): Promise<void> {
    // Going back starts in another process, so the page is made to wait for it.
    await this.runJavaScript('if (navigation.canGoBack) navigation.back().committed.catch(() => {})');
  }

  /** The page as it is now. For an answer that is not HTML, its body as it came. */
  async getPageSource(): Promise<string> {
    if (this.download) return readFile(await this.download.path(), 'utf8');
    const html = await this.read("/html/.test(document.contentType) ? document.documentElement?.outerHTML ?? '' : null");
    return html ?? (await this.tab()).response?.text() ?? '';
  }

  async getTitle(): Promise<string | null> {
    return this.read('document.title');
  }

  async getCurrentUrl(): Promise<string | null> {
    return this.read('location.href');
  }

  async findElement(by: SelectBy | null): Promise<WebElement> {
    return firstFound(await this.findElements(by), by);
  }

  async findElements(by: SelectBy | null): Promise<WebElement[]> {
    const expression = `(${find})(document, ${JSON.stringify(must(by))})`;
    const tab = await this.restingTab();
    this.download = undefined;
    return (await tab.items(await tab.evaluate(expression, false))).map((id) => new WebElement(tab, id));
  }

  async getSubmit(): Promise<WebElement> {
    return this.findElement(submits);
  }

  async getSubmits(): Promise<WebElement[]> {
    return this.findElements(submits);
  }

  async getAlert(): Promise<Alert> {
    const tab = await this.restingTab();
    if (!tab.dialog) throw new WebDriverError('No alert is open.');
    return new Alert(tab, tab.dialog);
  }

  /** Runs the body of a function, and gives what it returns as text. */
  async runJavaScript(script: string | null): Promise<string | null> {
    const expression = `(function () {\n${must(script)}\n})()?.toString()`;
    const tab = await this.tab();
    let result: unknown;
    await tab.act(async () => (result = (await tab.evaluate(expression)).value));
    return typeof result === 'string' ? result : null;
  }

  /** Gives the path of a PNG file, which outlives the test. */
  async takeScreenshot(): Promise<string> {
    const { page } = await this.restingTab();
    const path = join(await mkdtemp(join(tmpdir(), 'modelwright-screenshot-')), 'page.png');
    await page.screenshot({ path, fullPage: true });
    return path;
  }

  async deleteAllCookies(): Promise<void> {
    await (await this.tab()).context.clearCookies();
  }

  /** Forgets the page and its cookies. Using the driver again starts afresh. */
  async close(): Promise<void> {
    const { opened } = this;
    this.opened = this.firstOrigin = this.download = undefined;
    openDrivers.delete(this);
    await (await opened?.catch(() => undefined))?.context.close();
  }

  /** The tab, once its page has stopped loading and has no Ajax call pending. */
  async restingTab(): Promise<Tab> {
    const tab = await this.tab();
    await tab.rest();
    return tab;
  }

  private tab(): Promise<Tab> {
    openDrivers.add(this);
    return (this.opened ??= Tab.open((url) => url.origin === this.origin()));
  }

  private origin(): string | undefined {
    return hooks.origin === undefined ? this.firstOrigin : new URL(hooks.origin).origin;
  }

  private resolve(address: string): string {
    if (!URL.canParse(address, this.origin())) throw new WebDriverError(`"${address}" is not an address. Use navigate(page()) to get one.`);
    const url = new URL(address, this.origin());
    if (url.href === 'about:blank') return url.href;
    if (localHosts.includes(url.hostname) && url.protocol.startsWith('http')) this.firstOrigin ??= url.origin;
    if (url.origin !== this.origin())
      throw new WebDriverError(`${url} is not in the application under test, which is all that a test can open.`);
    return url.href;
  }

  private async read(expression: string): Promise<string | null> {
    const { value } = await (await this.restingTab()).evaluate(expression);
    return typeof value === 'string' ? value : null;
  }
}
