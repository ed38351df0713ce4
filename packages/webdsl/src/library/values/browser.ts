import type { ClassLibrary, FunctionLibrary } from '../declaration.ts';

const selectors = ['id', 'className', 'tagName', 'cssSelector', 'xpath', 'linkText', 'partialLinkText'];
const finders = ['async findElement(SelectBy): WebElement', 'async findElements(SelectBy): List<WebElement>'];

export const browserFunctions: readonly FunctionLibrary[] = [
  {
    owner: 'webdriver',
    functions: [
      'getDriver(): WebDriver',
      'getFirefoxDriver(): WebDriver = getDriver',
      'getHtmlUnitDriver(): WebDriver = getDriver',
      'HtmlUnitDriver(): WebDriver = newDriver',
      'FirefoxDriver(): WebDriver = newDriver',
      'async createTempFile(String): String',
      'async sleep(Int)',
    ],
  },
];

export const browserClasses: readonly ClassLibrary[] = [
  {
    name: 'WebDriver',
    javaNames: ['org.openqa.selenium.WebDriver'],
    members: [
      ...finders,
      'async get(String)',
      'async refresh()',
      'async back()',
      'async getPageSource(): String',
      'async getTitle(): String',
      'async getCurrentUrl(): String',
      'async getSubmit(): WebElement',
      'async getSubmits(): List<WebElement>',
      'async getAlert(): Alert',
      'async runJavaScript(String): String',
      'async takeScreenshot(): String',
      'async deleteAllCookies()',
      'async close()',
      'async quit() = close',
    ],
  },
  {
    name: 'WebElement',
    javaNames: ['org.openqa.selenium.WebElement'],
    members: [
      ...finders,
      'async click()',
      'async submit()',
      'async clear()',
      'async sendKeys(String)',
      'async setSelected()',
      'async toggle(): Bool',
      'async getText(): String',
      'async getValue(): String',
      'async getTagName(): String',
      'async getAttribute(String): String',
      'async getCssValue(String): String',
      'async isEnabled(): Bool',
      'async isSelected(): Bool',
      'async isDisplayed(): Bool',
    ],
  },
  {
    name: 'SelectBy',
    javaNames: ['org.openqa.selenium.By'],
    members: [...selectors.map((name) => `static ${name}(String): SelectBy`), 'static name(String): SelectBy = fieldName'],
  },
  {
    name: 'Select',
    javaNames: ['org.openqa.selenium.support.ui.Select'],
    members: [
      'constructor(WebElement)',
      'async isMultiple(): Bool',
      'async getOptions(): List<WebElement>',
      'async getAllSelectedOptions(): List<WebElement>',
      'async getFirstSelectedOption(): WebElement',
      'async deselectAll()',
      ...['select', 'deselect'].flatMap((verb) =>
        ['Index(Int)', 'Value(String)', 'VisibleText(String)'].map((by) => `async ${verb}By${by}`),
      ),
    ],
  },
  {
    name: 'Alert',
    javaNames: ['org.openqa.selenium.Alert'],
    members: ['getText(): String', 'sendKeys(String)', 'async accept()', 'async dismiss()'],
  },
];
