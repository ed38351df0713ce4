import { must } from '../values/nulls.ts';
import { firstFound, type WebElement } from './element.ts';
import { choose } from './scripts.ts';
import { SelectBy } from './select-by.ts';

/** Without a `property`, it is about every option. */
const chooseMatching = `(select, { property, value, selected }) => {
  if (select.localName !== 'select') throw 'Select needs a <select> element, and this is a <' + select.localName + '>.';
  if (!selected && !select.multiple) throw 'Options can be deselected only in a <select multiple>.';
  const all = [...select.options];
  const options = all.filter((option) => !property || option[property] === value);
  if (property && options.length === 0) {
    throw 'No option has the ' + property + ' ' + JSON.stringify(value) + '. There are: ' + JSON.stringify(all.map((option) => option[property]));
  }
  for (const option of select.multiple ? options : options.slice(0, 1)) (${choose})(option, selected);
}`;

const selectedOptions = SelectBy.cssSelector('option:checked');

/** A `<select>` element. */
export class Select {
  private readonly element: WebElement;

  constructor(element: WebElement | null) {
    this.element = must(element);
  }

  async isMultiple(): Promise<boolean> {
    return (await this.element.getAttribute('multiple')) !== null;
  }

  async getOptions(): Promise<WebElement[]> {
    return this.element.findElements(SelectBy.tagName('option'));
  }

  async getAllSelectedOptions(): Promise<WebElement[]> {
    return this.element.findElements(selectedOptions);
  }

  async getFirstSelectedOption(): Promise<WebElement> {
    return firstFound(await this.getAllSelectedOptions(), selectedOptions);
  }

  async selectByIndex(index: number | null): Promise<void> {
    await this.choose('index', index, true);
  }

  async selectByValue(value: string | null): Promise<void> {
    await this.choose('value', value, true);
  }

  async selectByVisibleText(text: string | null): Promise<void> {
    await this.choose('text', must(text).trim(), true);
  }

  async deselectByIndex(index: number | null): Promise<void> {
    await this.choose('index', index, false);
  }

  async deselectByValue(value: string | null): Promise<void> {
    await this.choose('value', value, false);
  }

  async deselectByVisibleText(text: string | null): Promise<void> {
    await this.choose('text', must(text).trim(), false);
  }

  async deselectAll(): Promise<void> {
    await this.element.perform(chooseMatching, { selected: false });
  }

  private async choose(property: string, value: string | number | null, selected: boolean): Promise<void> {
    await this.element.perform(chooseMatching, { property, value: must(value), selected });
  }
}
