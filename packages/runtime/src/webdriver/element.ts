import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { must } from '../values/nulls.ts';
import { WebDriverError } from './error.ts';
import { typeKeys } from './keys.ts';
import * as scripts from './scripts.ts';
import type { SelectBy } from './select-by.ts';
import type { Tab } from './tab.ts';

export function firstFound(elements: readonly WebElement[], by: SelectBy | null): WebElement {
  if (!elements[0]) throw new WebDriverError(`No element matches ${by}.`);
  return elements[0];
}

/** An element of the page. Once it has left the page, every use of it fails. */
export class WebElement {
  private readonly tab: Tab;
  private readonly id: string;
  private typedIn = false;

  constructor(tab: Tab, id: string) {
    this.tab = tab;
    this.id = id;
  }

  async findElement(by: SelectBy | null): Promise<WebElement> {
    return firstFound(await this.findElements(by), by);
  }

  async findElements(by: SelectBy | null): Promise<WebElement[]> {
    const ids = await this.tab.items(await this.tab.call(this.id, scripts.find, must(by), false));
    return ids.map((id) => new WebElement(this.tab, id));
  }

  async click(): Promise<void> {
    await this.tab.act(async () => {
      const point = await this.run<{ x: number; y: number } | null>(scripts.aim);
      if (point) await this.tab.page.mouse.click(point.x, point.y);
    });
  }

  async submit(): Promise<void> {
    await this.tab.act(() => this.run(scripts.submit));
  }

  async clear(): Promise<void> {
    await this.tab.act(() => this.run(scripts.clear));
  }

  /** Types after the text that is there. A file input takes paths, one a line. */
  async sendKeys(keys: string | null): Promise<void> {
    const typed = must(keys);
    await this.tab.act(async () => {
      const { file, focused, hasText } = await this.run<Partial<Record<'file' | 'focused' | 'hasText', boolean>>>(scripts.focus);
      if (file) return this.attach(typed.split('\n'));
      const { keyboard } = this.tab.page;
      if (hasText && !(focused && this.typedIn)) await this.tab.evaluate("getSelection().modify('move', 'forward', 'documentboundary')");
      this.typedIn = true;
      await typeKeys(keyboard, typed);
    });
  }

  async setSelected(): Promise<void> {
    if (!(await this.isSelected())) await this.click();
  }

  async toggle(): Promise<boolean> {
    const before = await this.isSelected();
    await this.click();
    return !before;
  }

  async getText(): Promise<string> {
    return this.run(scripts.text);
  }

  async getValue(): Promise<string | null> {
    return this.getAttribute('value');
  }

  async getTagName(): Promise<string> {
    return this.run('(element) => element.localName');
  }

  async getAttribute(name: string | null): Promise<string | null> {
    return this.run(scripts.attribute, must(name));
  }

  async getCssValue(name: string | null): Promise<string> {
    return this.run('(element, name) => getComputedStyle(element).getPropertyValue(name)', must(name));
  }

  async isEnabled(): Promise<boolean> {
    return this.run(scripts.isEnabled);
  }

  async isSelected(): Promise<boolean> {
    return this.run(scripts.isSelected);
  }

  async isDisplayed(): Promise<boolean> {
    return this.run(scripts.isDisplayed);
  }

  /** Runs a function of this element in the page, as something that may reach the server. */
  async perform(script: string, argument?: unknown): Promise<void> {
    await this.tab.act(() => this.run(script, argument));
  }

  private async run<T>(script: string, argument: unknown = null): Promise<T> {
    return ((await this.tab.call(this.id, script, argument)).value ?? null) as T;
  }

  private async attach(paths: readonly string[]): Promise<void> {
    const missing = paths.find((path) => !existsSync(path));
    if (missing !== undefined) throw new WebDriverError(`There is no file "${missing}" to upload. createTempFile(content) makes one.`);
    await this.tab.protocol.send('DOM.setFileInputFiles', { objectId: this.id, files: paths.map((path) => resolve(path)) });
  }
}
